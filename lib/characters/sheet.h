/* Glyph art for the ST7032, and its cutting into 5 x 8 cells. */
#ifndef LCDPACK_CHARACTERS_SHEET_H
#define LCDPACK_CHARACTERS_SHEET_H

#include "font/face.h"

enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, LARGEST_ART = 1000 };

typedef struct sheet_glyph {
    const char *name;
    uint32_t code_point; /* or NO_CODE_POINT */
    int width, height;
    uint8_t *ink; /* 0 or 1 for each dot */
    int line;
    /* The sheet's comments, kept so that it can be saved again; any may be null. */
    const char *above;    /* whole lines */
    const char **remarks; /* after the header, then after each row */
} sheet_glyph;

typedef struct sheet {
    const char *name;
    buffer glyphs;
    const char *preamble, *ending;
} sheet;

static inline sheet sheet_in(scope *owner, const char *name)
{
    return (sheet){.name = name, .glyphs = buffer_in(owner)};
}

/* Adds a blank glyph, or returns null. The pointer holds until the next one is added. */
sheet_glyph *sheet_add(sheet *to, const char *name, int width, int height);
const sheet_glyph *sheet_find(const sheet *from, uint32_t code_point);

static inline int cells_across(const sheet_glyph *glyph)
{
    return (glyph->width + CELL_WIDTH - 1) / CELL_WIDTH;
}

static inline int cells_down(const sheet_glyph *glyph)
{
    return (glyph->height + CELL_HEIGHT - 1) / CELL_HEIGHT;
}

typedef struct cell {
    uint8_t rows[CELL_HEIGHT];
} cell;

cell glyph_cell(const sheet_glyph *glyph, int column, int line);
bool cell_is_blank(cell pattern);

/* Distinct cells, in the order in which they first came. */
typedef struct cell_set {
    buffer cells;
    size_t *buckets; /* index + 1 */
    size_t bucket_count;
} cell_set;

static inline cell_set cell_set_in(scope *owner)
{
    return (cell_set){.cells = buffer_in(owner)};
}

static inline size_t cell_count(const cell_set *set)
{
    return BUFFER_COUNT(&set->cells, cell);
}

/* The index of a pattern, which is added if it is new. */
size_t cell_share(cell_set *set, cell pattern);

/* Reduces art of more than 8 rows to the pattern that double height draws twice. Returns the
 * number of dots that then differ. */
int glyph_halve(sheet_glyph *glyph);

/* A sheet as a font, which it must outlive. Null after an error. */
face *face_from_sheet(scope *owner, const sheet *glyphs, face_request request);

/* Places a mono glyph in the art, on the baseline if it can. False if ink had to be cut off. */
bool glyph_into_art(const raster_glyph *glyph, const sheet_glyph *art);

#endif
