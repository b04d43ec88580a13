/* Glyph art as CGRAM patterns, and laid out on a screen of characters. */
#ifndef LCDPACK_CHARACTERS_CGRAM_H
#define LCDPACK_CHARACTERS_CGRAM_H

#include <lcdpack/panel.h>

#include "characters/sheet.h"
#include "host/bitmap.h"

enum { SPACE_CODE = 0x20 };
#define BLANK_CELL SIZE_MAX

typedef struct allocation {
    cell_set cells;
    buffer labels; /* a name for each cell */
    buffer map;    /* of size_t: each glyph's cells in turn, as an index or BLANK_CELL */
    buffer all;    /* every cell, shared or not */
} allocation;

bool cgram_allocate(scope *owner, const sheet *glyphs, allocation *slots);

/* Patterns as a mono picture, 16 to a row. */
bool cgram_unpack(scope *owner, span bytes, bitmap *codes);

typedef struct cell_grid {
    int columns, lines;
    int used_columns, indent; /* up to the last glyph; blank ones to show before the first */
    buffer cells;             /* of size_t, as in the allocation's map */
} cell_grid;

/* The glyphs side by side, in rows of `columns` or of the widest glyph. */
bool grid_lay_out(scope *owner, const sheet *glyphs, const allocation *slots, int columns,
                  cell_grid *grid);
size_t grid_cell(const cell_grid *grid, int x, int y);

/* Writes the codes of as much as fits, for patterns that are loaded from slot 0. */
void grid_show(lcdp_stream *out, const lcdp_panel *panel, const cell_grid *grid, lcdp_rect at);

static inline int lines_of(const lcdp_panel *panel)
{
    return panel->double_height ? 1 : panel->height;
}

#endif
