/* The font encoding, shared by the decoder and the packer; docs/formats.md describes it. */
#ifndef LCDPACK_FONT_H
#define LCDPACK_FONT_H

#include <lcdpack/text.h>

#include "core/core.h"

/* The fields of a glyph's record, in order. */
enum {
    FIELD_WIDTH,
    FIELD_HEIGHT,
    FIELD_LEFT,
    FIELD_TOP,
    FIELD_ADVANCE,
    FIELD_POSITION,
    FIELD_MODEL,
    FIELD_NEIGHBOURS,
    FIELD_COUNT
};

/* Byte offsets in the header. The tables' positions count in bits. */
enum {
    FONT_SIZE = 4,
    FONT_FLAGS = 8, /* and the bits per pixel */
    FONT_RECORD_BITS = 9,
    FONT_INDEX_BITS = 10,
    FONT_LINE_HEIGHT = 11,
    FONT_ASCENT = 13,
    FONT_RANGE_COUNT = 15,
    FONT_RECORDS = 19,
    FONT_KERNING_COUNT = 23,
    FONT_KERNING = 27,
    FONT_CHANCES = 31,
    FONT_FIELDS = 47, /* for each, its bits in a byte and its base in four */
    FONT_FIELD_SIZE = 5,
    FONT_HEADER_SIZE = FONT_FIELDS + FIELD_COUNT * FONT_FIELD_SIZE
};

enum { FONT_IS_COMPRESSED = 0x10, FONT_IS_KERNED = 0x20 };

enum {
    FONT_VERSION = 1,
    FONT_CODE_BITS = 21,
    FONT_RANGE_BITS = 2 * FONT_CODE_BITS,
    FONT_KERNING_AMOUNT_BITS = 12,
    FONT_LARGEST_METRIC = 4096,
    FONT_CHANCE_COUNT = 16,
    FONT_REPLACEMENT = 0, /* the index of what stands in for a missing glyph */
    FONT_MONO_NEIGHBOURS = 10,
    FONT_GREY_NEIGHBOURS = 5,
    FONT_GREY_CLASSES = 12,
    FONT_STRIP = 64, /* wider glyphs are coded in strips, which bounds the decoder's stack */
    FONT_MARGIN = 2
};

#define FONT_RANGE_FLOOR 0x8000U

static inline uint32_t font_context_count(unsigned bpp, unsigned neighbours)
{
    return bpp == 1 ? UINT32_C(1) << neighbours : (uint32_t)FONT_GREY_CLASSES << 2 * neighbours;
}

/* The context of bit `shift` of a pixel whose higher bits are `prefix`. `column` points into a
 * row of bytes that each hold a column's latest pixels, newest lowest. The neighbours, in order:
 * up, left, up-right, up-left, two up, two left, then four farther ones. A context with fewer
 * neighbours is this one modulo font_context_count(). */
static LCDPI_INLINE unsigned font_context(const uint8_t *column, unsigned bpp, unsigned neighbours,
                                          unsigned shift, unsigned prefix)
{
    uint32_t across = 01304021312; /* octal digits from the right: x + FONT_MARGIN */
    uint32_t back = 02110011000;   /* and how many pixels back in that column */
    unsigned context = 0;
    for (unsigned weight = 1; neighbours--; weight <<= bpp == 1 ? 1 : 2, across >>= 3, back >>= 3) {
        unsigned pixel = (unsigned)column[(int)(across & 7) - FONT_MARGIN] >> (back & 7) * bpp &
                         ((1U << bpp) - 1);
        unsigned higher = pixel >> (shift + 1);
        unsigned relation = higher == prefix ? pixel >> shift & 1 : 2 + (higher > prefix);
        context += relation * weight;
    }
    if (bpp == 1)
        return context;
    unsigned so_far = prefix == 0 ? 0U : 1U + (prefix + 1 != 1U << (bpp - 1 - shift));
    return context * FONT_GREY_CLASSES + shift * 3 + so_far;
}

/* Bits from `position` on, lowest first; zeros beyond the end. */
uint32_t lcdpi_font_bits(const lcdp_font *font, uint32_t position, unsigned count);

static LCDPI_INLINE uint32_t lcdpi_font_header(const lcdp_font *font, unsigned offset,
                                               unsigned bytes)
{
    return lcdpi_font_bits(font, offset * 8, bytes * 8);
}

uint32_t lcdpi_font_index(const lcdp_font *font, uint32_t code_point);
void lcdpi_font_record(const lcdp_font *font, uint32_t index, uint32_t fields[FIELD_COUNT]);

enum { FULL_INK = 255 };

struct lcdpi_decoder {
    const lcdp_font *font;
    uint32_t fields[FIELD_COUNT];
    unsigned range, value;
    uint8_t history[FONT_STRIP + 2 * FONT_MARGIN];
};

/* The ink of the next pixel, from 0 to FULL_INK: strip by strip, and in each row by row. */
unsigned lcdpi_plain_pixel(struct lcdpi_decoder *decoder, uint32_t x, uint32_t y);
unsigned lcdpi_compressed_mono_pixel(struct lcdpi_decoder *decoder, uint32_t x, uint32_t y);
unsigned lcdpi_compressed_grey_pixel(struct lcdpi_decoder *decoder, uint32_t x, uint32_t y);

/* Receives the glyphs' pixels within an area, counted from its corner. */
typedef struct lcdpi_plotter {
    lcdp_rect area;
    void (*plot)(struct lcdpi_plotter *plotter, unsigned x, unsigned y, unsigned ink);
} lcdpi_plotter;

/* Returns the text's width. */
int32_t lcdpi_text_plot(const lcdp_text *text, lcdpi_plotter *plotter);

#endif
