/* Shared by lib/core and lib/chips. Names that begin with lcdpi_ are not public. */
#ifndef LCDPACK_CORE_H
#define LCDPACK_CORE_H

#include <lcdpack/panel.h>

#if defined(__AVR__) && !defined(LCDP_ASSETS_IN_RAM)
#include <avr/pgmspace.h>
#define LCDPI_ASSET_BYTE(address) pgm_read_byte(address)
#define LCDPI_IN_FLASH PROGMEM
#else
#define LCDPI_ASSET_BYTE(address) (*(address))
#define LCDPI_IN_FLASH
#endif

/* For the few places where the compiler's own choice costs flash. */
#ifdef __GNUC__
#define LCDPI_INLINE inline __attribute__((always_inline))
#else
#define LCDPI_INLINE inline
#endif

/* The most bytes that any function here stages on the stack. */
#define LCDPI_CHUNK 32

struct lcdp_chip {
    int16_t width, height;
    uint16_t formats;      /* a bit for each lcdp_format */
    uint8_t pixel_command; /* the data after it are pixels, which a 16-bit bus pairs up */
    uint8_t least_window;  /* on either axis */
    /* Points the chip at an area of the glass (one page of it, on the mono chips). What is already
     * set by `previous`, the window just before this one or null, is not sent again. */
    void (*window)(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                   const lcdp_rect *previous);
};

/* An opcode, then its parameters as data. */
#define LCDP_COMMAND(out, ...) \
    lcdpi_command(out, (const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int))

lcdp_status lcdpi_command(lcdp_stream *out, const int *values, size_t count);
lcdp_status lcdpi_refuse(lcdp_stream *out, lcdp_status why);
lcdp_status lcdpi_delay_ms(lcdp_stream *out, unsigned milliseconds);
void lcdpi_reset(lcdp_stream *out, const lcdp_panel *panel, unsigned then_ms);
lcdp_status lcdpi_repeat(lcdp_stream *out, const uint8_t *pattern, size_t period, uint32_t count);

void lcdpi_fill(uint8_t *bytes, size_t count, uint8_t value);

uint32_t lcdpi_asset_number(const uint8_t *asset, unsigned bytes); /* little-endian */

/* Our binary formats start with "LC", a letter, a version, and their whole size in four bytes. */
#define LCDPI_MAGIC(letter, version) \
    ('L' | 'C' << 8 | (uint32_t)(letter) << 16 | (uint32_t)(version) << 24)
lcdp_status lcdpi_check_header(const uint8_t *asset, size_t size, uint32_t magic);

/* A colour as the bits of one pixel, in the low lcdp_format_bits() bits. */
uint32_t lcdpi_encode_pixel(lcdp_format format, unsigned flags, lcdp_colour colour);

static inline unsigned lcdpi_bus_flags(const lcdp_panel *panel)
{
    return panel->bus == LCDP_BUS_6800_16 || panel->bus == LCDP_BUS_8080_16 ? LCDP_BUS16 : 0;
}

static inline int lcdpi_duty(const lcdp_panel *panel)
{
    return panel->duty ? panel->duty : panel->chip->height;
}

static inline int lcdpi_logic_mv(const lcdp_panel *panel)
{
    return panel->logic_mv ? panel->logic_mv : panel->supply_mv;
}

/* The address of the glass's first dot, along an axis of `length` dots that the chip may mirror. */
static inline int lcdpi_origin(int offset, int size, int length, bool mirrored)
{
    return mirrored ? length - offset - size : offset;
}

/* Refuses, on the stream, an area or format that the panel cannot take. */
lcdp_status lcdpi_check_area(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                             lcdp_format format);

/* lcdp_draw_surface() as one of a series; `previous` is as for the chip's window(). */
lcdp_status lcdpi_draw_next(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                            const lcdp_rect *previous, const lcdp_surface *surface);

#endif
