/* The font encoding, shared by the decoder and the packer; docs/formats.md describes it. */
#ifndef LCDPACK_FONT_H
#define LCDPACK_FONT_H

#include <lcdpack/text.h>

#include "core/bits.h"
#include "core/painter.h"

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

enum { SIMPLE_FONT_LIMIT = 8192 };

#define FONT_RANGE_FLOOR 0x8000U

/* A field's bits are in the byte before its base. */
static inline unsigned font_base_offset(unsigned field)
{
    return FONT_FIELDS + field * FONT_FIELD_SIZE + 1;
}

static inline unsigned font_context_count(unsigned bpp, unsigned neighbours)
{
    return bpp == 1 ? 1U << neighbours : (unsigned)FONT_GREY_CLASSES << 2 * neighbours;
}

/* The contexts below are for the pixel whose column is `column[0]`, in a row of bytes that each
 * hold a column's latest pixels. To the left those are of this row, and elsewhere of the row above.
 * A context with fewer neighbours is the whole one modulo font_context_count(). */

/* Here the newest pixel is highest, so that after eight rows the bytes are a page. */
enum { FONT_NEWEST = 0x80, FONT_SECOND = 0x40, FONT_THIRD = 0x20 };

static LCDPI_INLINE unsigned font_mono_context(const uint8_t *column)
{
    uint8_t near = 0;
    uint8_t far = 0;
    if (column[0] & FONT_NEWEST) /* up */
        near |= 0x01;
    if (column[-1] & FONT_NEWEST) /* left */
        near |= 0x02;
    if (column[1] & FONT_NEWEST) /* up, right */
        near |= 0x04;
    if (column[-1] & FONT_SECOND) /* up, left */
        near |= 0x08;
    if (column[0] & FONT_SECOND) /* two up */
        near |= 0x10;
    if (column[-2] & FONT_NEWEST) /* two left */
        near |= 0x20;
    if (column[2] & FONT_NEWEST) /* up, two right */
        near |= 0x40;
    if (column[-2] & FONT_SECOND) /* up, two left */
        near |= 0x80;
    if (column[1] & FONT_SECOND) /* two up, right */
        far |= 0x01;
    if (column[-1] & FONT_THIRD) /* two up, left */
        far |= 0x02;
    return (unsigned)far << 8 | near;
}

/* Here the newest pixel is lowest. In order: up, left, up and right, up and left, two up. */
static inline void font_grey_neighbours(const uint8_t *column, uint8_t bpp,
                                        uint8_t around[FONT_GREY_NEIGHBOURS])
{
    uint8_t full = (uint8_t)((1 << bpp) - 1);
    around[0] = column[0] & full;
    around[1] = column[-1] & full;
    around[2] = column[1] & full;
    around[3] = (uint8_t)(column[-1] >> bpp & full);
    around[4] = (uint8_t)(column[0] >> bpp & full);
}

/* For the bit `shift` of a pixel whose higher bits are `prefix`. Each neighbour either agrees so
 * far and has a 0 or a 1 next, or is already lighter or darker. */
static inline unsigned font_grey_context(const uint8_t *around, uint8_t neighbours, uint8_t bpp,
                                         uint8_t shift, uint8_t prefix)
{
    uint8_t bit = (uint8_t)(1 << shift);
    uint8_t least = (uint8_t)(prefix * 2 * bit);
    uint8_t end = (uint8_t)(least + 2 * bit);
    unsigned context = 0;
    while (neighbours--) {
        uint8_t pixel = around[neighbours];
        context = context * 4 + (pixel < least ? 2U : pixel >= end ? 3U : (pixel & bit) != 0);
    }
    uint8_t so_far = prefix == 0 ? 0 : end == 1 << bpp ? 1 : 2;
    return context * FONT_GREY_CLASSES + shift * 3U + so_far;
}

/* At entry `index` of a table. */
static LCDPI_INLINE void lcdpi_font_seek(lcdpi_bits *bits, const lcdp_font *font, uint32_t table,
                                         size_t index, uint8_t entry_bits)
{
    lcdpi_bits_open(bits, font->asset, font->size);
    lcdpi_bits_seek(bits, table, index, entry_bits);
}

static inline uint32_t lcdpi_font_header(const lcdp_font *font, unsigned offset, unsigned bytes)
{
    return lcdpi_asset_number(font->asset + offset, bytes);
}

/* A field's base is its least value in the font. */
static LCDPI_INLINE int lcdpi_font_least(const lcdp_font *font, unsigned field)
{
    return (int16_t)lcdpi_asset_word(font->asset + font_base_offset(field));
}

typedef struct lcdpi_glyph {
    int16_t metrics[FIELD_POSITION + 1]; /* the position is here in a simple font, */
    uint32_t position;                   /* and otherwise here */
    int x, y;                            /* of its corner */
} lcdpi_glyph;

/* A place in a text. */
typedef struct lcdpi_pen {
    lcdpi_utf8 text;
    int x;
    size_t previous; /* the last glyph's index */
} lcdpi_pen;

/* A text on its way, and the glyph that it has come to. */
typedef struct lcdpi_layout {
    const lcdp_font *font;
    lcdpi_pen pen;
    lcdpi_glyph glyph;
    size_t glyph_index; /* a glyph that the next tile starts with is not read again */
    /* The last range of code points, which is tried first. */
    uint32_t first_code;
    size_t first_index, count;
} lcdpi_layout;

static LCDPI_INLINE void lcdpi_layout_open(lcdpi_layout *layout, const lcdp_font *font,
                                           const char *utf8, int x)
{
    layout->font = font;
    layout->pen.text.next = (const uint8_t *)utf8;
    layout->pen.text.in_flash = font->text_in_flash;
    layout->pen.x = x;
    layout->pen.previous = FONT_REPLACEMENT;
    layout->glyph_index = (size_t)-1;
    layout->first_code = 0;
    layout->count = 0;
}

/* The `find` of a font that is not simple. It kerns too. */
lcdp_glyph_finder lcdpi_glyph_in_any_font;

size_t lcdpi_font_index(lcdpi_layout *layout, uint32_t code_point);
void lcdpi_font_record(const lcdp_font *font, size_t index, lcdpi_glyph *glyph);
int lcdpi_font_kerning(const lcdp_font *font, size_t left_index, size_t right_index);

/* Null unless the glyph is LCDP_MONO bytes within the font. */
const uint8_t *lcdpi_glyph_pages(const lcdp_font *font, const lcdpi_glyph *glyph);

static LCDPI_INLINE const uint8_t *lcdpi_simple_pages(const lcdp_font *font,
                                                      const lcdpi_glyph *glyph)
{
    return font->asset + (uint16_t)glyph->metrics[FIELD_POSITION] / 8;
}

/* The decoders, each for a font's `draw`. */
void lcdpi_draw_plain_mono(const lcdp_font *font, const lcdpi_glyph *glyph, lcdpi_painter *painter);
void lcdpi_draw_plain_grey(const lcdp_font *font, const lcdpi_glyph *glyph, lcdpi_painter *painter);
void lcdpi_draw_compressed_mono(const lcdp_font *font, const lcdpi_glyph *glyph,
                                lcdpi_painter *painter);
void lcdpi_draw_compressed_grey(const lcdp_font *font, const lcdpi_glyph *glyph,
                                lcdpi_painter *painter);

/* Finds the next glyph and its x, and moves past it. False at the end. */
bool lcdpi_layout_step(lcdpi_layout *layout);

/* The same, but false too once no glyph can reach back into the painter's clip. */
static LCDPI_INLINE bool lcdpi_layout_step_within(lcdpi_layout *layout,
                                                  const lcdpi_painter *painter)
{
    return layout->pen.x < lcdpi_clip_right(painter) + layout->font->reach &&
           lcdpi_layout_step(layout);
}

/* Paints that glyph, for a line whose top is at `y`, if any of it shows. */
static LCDPI_INLINE void lcdpi_layout_paint(lcdpi_layout *layout, lcdpi_painter *painter, int y)
{
    const lcdp_font *font = layout->font;
    lcdpi_glyph *glyph = &layout->glyph;
    glyph->y = lcdpi_plus(y, font->ascent - glyph->metrics[FIELD_TOP]);
    if (lcdpi_shows_rows(painter, glyph->y, glyph->metrics[FIELD_HEIGHT]) &&
        lcdpi_shows_columns(painter, glyph->x, glyph->metrics[FIELD_WIDTH]))
        font->draw(font, glyph, painter);
}

/* A text's glyphs from `utf8` up to `end`, which may be null, with the pen starting at x,y. */
void lcdpi_paint_line(lcdpi_painter *painter, const lcdp_font *font, const char *utf8,
                      const char *end, int x, int y);

/* Takes as much of a text as fits a width: up to a line's end, else up to the last space, else at
 * least one character. `text` moves on to the next line, or to null after the last. */
typedef struct lcdpi_line {
    const char *start, *end;
    int width; /* without the spaces at its end */
} lcdpi_line;

void lcdpi_wrap_line(const lcdp_font *font, const char **text, int width, lcdpi_line *line);

#endif
