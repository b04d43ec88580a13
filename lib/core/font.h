/* The font encoding, shared by the decoder and the packer; docs/formats.md describes it. */
#ifndef LCDPACK_FONT_H
#define LCDPACK_FONT_H

#include <lcdpack/text.h>

/* Byte offsets in the header. */
enum {
    FONT_SIZE = 4,
    FONT_BPP = 8,
    FONT_NEIGHBOURS = 9, /* 0 in a plain font */
    FONT_FIELD_BITS = 10,
    FONT_FIELD_BASES = 16,
    FONT_LINE_HEIGHT = 26,
    FONT_ASCENT = 28,
    FONT_RECORD_BITS = 30,
    FONT_INDEX_BITS = 31,
    FONT_GLYPH_COUNT = 32,
    FONT_RANGE_COUNT = 36,
    FONT_KERNING_COUNT = 40,
    FONT_KERNING = 44,
    FONT_RECORDS = 48,
    FONT_MODEL = 52,
    FONT_BITMAPS = 56,
    FONT_HEADER_SIZE = 60
};

/* The fields of a glyph's record, in order. */
enum { FIELD_WIDTH, FIELD_HEIGHT, FIELD_LEFT, FIELD_TOP, FIELD_ADVANCE, FIELD_OFFSET, FIELD_COUNT };

enum {
    FONT_VERSION = 1,
    FONT_CODE_BITS = 21,
    FONT_RANGE_BITS = 2 * FONT_CODE_BITS,
    FONT_KERNING_AMOUNT_BITS = 12,
    FONT_LARGEST_METRIC = 4096,
    FONT_CHANCES = 16,
    FONT_MONO_NEIGHBOURS = 10,
    FONT_GREY_NEIGHBOURS = 5,
    FONT_GREY_CLASSES = 12,
    FONT_STRIP = 48, /* wider glyphs are coded in strips, which bounds the decoder's stack */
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
static inline unsigned font_context(const uint8_t *column, unsigned bpp, unsigned neighbours,
                                    unsigned shift, unsigned prefix)
{
    const uint32_t across = 01304021312; /* octal digits from the right: x + FONT_MARGIN */
    const uint32_t back = 02110011000;   /* and how many pixels back in that column */
    unsigned context = 0;
    while (neighbours--) {
        unsigned history = column[(int)(across >> 3 * neighbours & 7) - FONT_MARGIN];
        unsigned pixel = history >> (back >> 3 * neighbours & 7) * bpp & ((1U << bpp) - 1);
        unsigned higher = pixel >> (shift + 1);
        unsigned relation = higher == prefix ? pixel >> shift & 1 : 2 + (higher > prefix);
        context = context << (bpp == 1 ? 1 : 2) | relation;
    }
    if (bpp == 1)
        return context;
    unsigned so_far = prefix == 0 ? 0 : 1 + (prefix + 1 != 1U << (bpp - 1 - shift));
    return context * FONT_GREY_CLASSES + shift * 3 + so_far;
}

/* Receives each pixel that has ink: 1 up to all ones of the font's bits per pixel. */
typedef struct lcdpi_plotter {
    lcdp_rect clip;
    void (*plot)(const struct lcdpi_plotter *plotter, int x, int y, unsigned ink);
    void *context;
} lcdpi_plotter;

/* Bits from `position` on, lowest first; zeros beyond the end. */
uint32_t lcdpi_font_bits(const lcdp_font *font, uint32_t position, unsigned count);
uint32_t lcdpi_font_header(const lcdp_font *font, unsigned offset, unsigned bytes);
void lcdpi_font_record(const lcdp_font *font, uint32_t index, lcdp_glyph *glyph);
int lcdpi_font_kerning(const lcdp_font *font, uint32_t left_index, uint32_t right_index);

/* The index of the box that stands in for a missing glyph. */
#define FONT_BOX UINT32_MAX

/* x and y are of the glyph's first pixel. */
void lcdpi_glyph_plot(const lcdp_font *font, const lcdp_glyph *glyph, int x, int y,
                      const lcdpi_plotter *plotter);

/* Plots the text, unless the plotter is null, and returns its width. */
int32_t lcdpi_text_plot(const lcdp_text *text, const lcdpi_plotter *plotter);

#endif
