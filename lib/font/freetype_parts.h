/* What the files around FreeType share. */
#ifndef LCDPACK_FONT_FREETYPE_PARTS_H
#define LCDPACK_FONT_FREETYPE_PARTS_H

#include "font/face.h"

#include <ft2build.h>
#include FT_FREETYPE_H

/* Chooses the instance of a variable font, and says which. */
bool variation_apply(scope *owner, const char *name, FT_Face font, variation wanted);

/* If the outlines are made of squares, how many of those go to the em; else 0. */
int pixel_grid_of(FT_Face font);

/* Kerning from the GPOS table, and shaping. */
typedef struct harfbuzz harfbuzz;
bool has_gpos(FT_Face font);
bool has_gsub(FT_Face font);

/* Null after an error, or if HarfBuzz is missing. */
harfbuzz *harfbuzz_open(scope *owner, FT_Face font, bool substitutes);
void harfbuzz_shape(const harfbuzz *hb, const text_run *run, buffer *glyphs);
bool harfbuzz_may_kern(const harfbuzz *table, unsigned id);
int harfbuzz_kerning(const harfbuzz *table, uint32_t left, uint32_t right); /* in font units */

#endif
