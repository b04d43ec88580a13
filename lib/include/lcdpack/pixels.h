/* Pixels in the controllers' memory layouts. Freestanding. */
#ifndef LCDPACK_PIXELS_H
#define LCDPACK_PIXELS_H

#include <lcdpack/base.h>

LCDP_BEGIN_C

/* The values are those of NAME_FORMAT in generated C. */
typedef enum lcdp_format {
    LCDP_MONO = 0,     /* a byte is 8 rows of one column, bit 0 on top, 1 is dark */
    LCDP_MONO_MSB = 1, /* row-major, bit 7 on the left, each row padded to a byte */
    LCDP_MONO_LSB = 2, /* row-major, bit 0 on the left, as in XBM */
    LCDP_RGB332 = 3,
    LCDP_RGB444 = 4, /* type A: two pixels in three bytes, across row ends */
    LCDP_RGB444B = 5,
    LCDP_RGB565 = 6,
    LCDP_RGB666 = 7,
    LCDP_RGB888 = 8
} lcdp_format;

/* Variations of the colour formats; NAME_FLAGS in generated C. */
enum {
    LCDP_BUS16 = 1,      /* 16-bit bus words, high byte first */
    LCDP_SWAP_BYTES = 2, /* low byte first; only where a pixel is whole 16-bit words */
    LCDP_BGR = 4         /* blue in red's field and red in blue's */
};

/* A packed picture in RAM that the caller owns: lcdp_surface_size() bytes. */
typedef struct lcdp_surface {
    uint8_t *bytes;
    int width, height;
    lcdp_format format;
    unsigned flags;
} lcdp_surface;

/* Whether it has one bit a pixel. */
bool lcdp_format_is_mono(lcdp_format format);
/* The bits that one pixel takes. */
unsigned lcdp_format_bits(lcdp_format format, unsigned flags);

/* The bytes that its pixels take. */
uint32_t lcdp_surface_size(const lcdp_surface *surface);

/* `pixels` has one byte a pixel for the mono formats (below 128 is dark) and R, G, B for the rest;
 * `stride` is the bytes from one row to the next. Packing keeps each channel's top bits and
 * unpacking repeats them downwards. Padding bits are written as 0. */
void lcdp_surface_pack(const lcdp_surface *surface, const uint8_t *pixels, size_t stride);
/* The reverse of lcdp_surface_pack(). */
void lcdp_surface_unpack(const lcdp_surface *surface, uint8_t *pixels, size_t stride);

/* Sets a pixel, unless it lies outside the surface. */
void lcdp_surface_set(const lcdp_surface *surface, int x, int y, lcdp_colour colour);
/* A pixel's colour; white outside the surface. */
lcdp_colour lcdp_surface_get(const lcdp_surface *surface, int x, int y);

LCDP_END_C

#endif
