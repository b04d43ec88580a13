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

/* Kerning from the GPOS table, through HarfBuzz. */
typedef struct gpos gpos;
bool has_gpos(FT_Face font);

/* Null after an error, or if HarfBuzz is missing. */
gpos *gpos_open(scope *owner, FT_Face font);
bool gpos_may_kern(const gpos *table, unsigned id);
int gpos_kerning(const gpos *table, uint32_t left, uint32_t right); /* in font units */

#endif
