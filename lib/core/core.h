/* Shared by lib/core and lib/chips. Names that begin with lcdpi_ are not public. */
#ifndef LCDPACK_CORE_H
#define LCDPACK_CORE_H

#include <lcdpack/canvas.h>

#include "core/basics.h"

/* For the runtime's own tables, which are no assets. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LCDPI_TABLE PROGMEM
#define LCDPI_TABLE_BYTE(address) pgm_read_byte(address)
#else
#define LCDPI_TABLE
#define LCDPI_TABLE_BYTE(address) (*(address))
#endif

struct lcdp_chip {
    int16_t width, height;
    uint16_t formats;      /* a bit for each lcdp_format */
    uint8_t pixel_command; /* the data after it are pixels, which a 16-bit bus pairs up */
    uint8_t least_window;  /* on either axis */
    bool cannot_mirror;
    /* Points the chip at an area of the glass (one page of it, on the mono chips). What is already
     * set by `previous`, the window just before this one or null, is not sent again. */
    void (*window)(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                   const lcdp_rect *previous);
    /* Null on the mono chips. `lut` is an asset, or null for even levels. */
    void (*set_format)(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                       const uint8_t *lut);
};

/* An opcode, then its parameters as data. */
#define LCDP_COMMAND(out, ...) \
    lcdpi_command(out, (const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int))

lcdp_status lcdpi_command(lcdp_stream *out, const int *values, size_t count);
lcdp_status lcdpi_delay_ms(lcdp_stream *out, unsigned milliseconds);
void lcdpi_reset(lcdp_stream *out, const lcdp_panel *panel, unsigned then_ms);
/* `count` bytes of a pattern whose period is 1 to 4. */
lcdp_status lcdpi_repeat(lcdp_stream *out, const uint8_t *pattern, size_t period, uint32_t count);

void lcdpi_zero(void *memory, size_t size);
static LCDPI_INLINE unsigned lcdpi_asset_word(const uint8_t *asset)
{
#ifdef LCDPI_ASSETS_IN_PROGMEM
    return pgm_read_word(asset);
#else
    return LCDP_ASSET_BYTE(asset) | (unsigned)LCDP_ASSET_BYTE(asset + 1) << 8;
#endif
}

/* Of LCDP_MONO. */
static LCDPI_INLINE uint32_t lcdpi_pages_size(int width, int height)
{
    return (uint32_t)(uint16_t)width * (uint16_t)((uint16_t)((uint16_t)height + 7U) / 8);
}

/* A colour, ready to be stored. In rgb444 the bytes hold it twice. */
typedef struct lcdpi_pixel lcdpi_pixel;

void lcdpi_pixel_of(lcdpi_pixel *pixel, lcdp_format format, unsigned flags, lcdp_colour colour);
void lcdpi_store_pixels(uint8_t *bytes, size_t index, size_t count, const lcdpi_pixel *pixel);

/* Of a dot on a surface in a colour format. */
lcdp_colour lcdpi_colour_at(const lcdp_surface *surface, int x, int y);
/* `ink` is how much of `over` shows, up to 255. */
lcdp_colour lcdpi_blend(lcdp_colour under, lcdp_colour over, uint8_t ink);

static inline bool lcdpi_is_dark(lcdp_colour colour)
{
    return (uint8_t)(colour >> 8) < 0x80;
}

static inline int lcdpi_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int lcdpi_max(int a, int b)
{
    return a > b ? a : b;
}

/* For positions, which may be anything: these wrap where int would overflow. */
static inline int lcdpi_plus(int a, int b)
{
    return (int)((unsigned)a + (unsigned)b);
}

static inline int lcdpi_minus(int a, int b)
{
    return (int)((unsigned)a - (unsigned)b);
}

static LCDPI_INLINE uint8_t lcdpi_byte_at(const uint8_t *address, bool in_flash)
{
    return in_flash ? LCDP_ASSET_BYTE(address) : *address;
}

/* Reads UTF-8 from RAM or from an asset. */
typedef struct lcdpi_utf8 {
    const uint8_t *next;
    bool in_flash;
} lcdpi_utf8;

#define LCDPI_BAD_UTF8 UINT32_C(0xFFFD)

/* 0 at the end, where it stays. */
uint32_t lcdpi_utf8_next(lcdpi_utf8 *text);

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

/* Cuts an area to the glass, and widens it to what the chip can address. */
void lcdpi_make_addressable(const lcdp_panel *panel, lcdp_rect *area, bool paged);

void lcdpi_reverse_bits(uint8_t *bytes, size_t count);

/* Sends a part of a page in the panel's bit order, into which it turns the bytes. */
void lcdpi_send_page(lcdp_stream *out, const lcdp_panel *panel, uint8_t *bytes, size_t count);

/* lcdp_draw_surface() as one of a series; `previous` is as for the chip's window(). */
lcdp_status lcdpi_draw_next(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                            const lcdp_rect *previous, const lcdp_surface *surface);

#endif
