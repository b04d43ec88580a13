/* Text with no buffer but a tile on the stack. A tile is as tall as the area and a few glyphs wide,
 * and ends between two glyphs where it can, so that each is decoded once. */
#ifndef LCDPACK_TILE_H
#define LCDPACK_TILE_H

#include "core/font.h"

/* With these, a whole program's stack stays under 480 bytes on AVR. */
enum { TILE_BYTES = 95, TILE_LEAST_SIDE = 2 /* the ST7624's least window */ };

/* The painter's clip is the tile, on the glass. Its surface is the ink, black on white. */
typedef struct lcdpi_tile {
    lcdpi_layout layout;
    lcdpi_painter painter;
    uint8_t ink[TILE_BYTES];
} lcdpi_tile;

/* Starts the text afresh, left of a first tile at x,y. A column of `rows` takes `halves` half
 * bytes. */
void lcdpi_tile_open(lcdpi_tile *tile, const lcdp_text *text, int x, int y, int rows,
                     uint8_t halves);

/* Moves on to the next tile, which is at most `width` wide, and draws it. It stays that wide if it
 * is the last. The pen is left at the first glyph that reaches beyond it. */
void lcdpi_tile_next(lcdpi_tile *tile, const lcdp_text *text, int width, bool is_last);

static inline uint8_t lcdpi_pages_of(int rows)
{
    LCDPI_ASSERT(rows > 0 && rows <= 8 * TILE_BYTES);
    return (uint8_t)((unsigned)(rows + 7) / 8);
}

#endif
