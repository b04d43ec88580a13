/* Glyph art from pictures, fonts and other sheets. Each adds to a sheet. */
#ifndef LCDPACK_CHARACTERS_ART_H
#define LCDPACK_CHARACTERS_ART_H

#include "characters/sheet.h"
#include "font/choice.h"
#include "host/bitmap.h"

typedef struct cutting {
    lcdp_rect size; /* of a glyph; all zeros for the whole picture */
    int gap;        /* dots between cells */
} cutting;

/* `dots` are mono, and `stem` names the glyphs. */
bool art_from_picture(place at, const char *stem, const bitmap *dots, cutting settings,
                      sheet *glyphs);

/* With a size of all zeros, the fewest cells that hold the ink of them all. */
bool art_from_font(face *from, const character_choice *choice, lcdp_rect size, sheet *glyphs);

/* All of it, if nothing is chosen. */
bool art_from_sheet(const sheet *from, const character_choice *choice, sheet *glyphs);

/* Halves each glyph, and warns of those that lose detail. */
bool art_reduce_for_double_height(scope *owner, const sheet *glyphs);

#endif
