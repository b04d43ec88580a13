/* Shapes translations, breaks their lines, and gathers the glyphs that they need. */
#ifndef LCDPACK_TOOLS_COMMANDS_STRINGS_LETTERING_H
#define LCDPACK_TOOLS_COMMANDS_STRINGS_LETTERING_H

#include "tools/commands/strings/proof.h"
#include "tools/options/fonts.h"

typedef struct lettering {
    glyph_set set;
    size_t chosen; /* the set's first glyphs, which are for values */
    raster_font font;
    lcdp_font for_proofs; /* it also has the digit that stands in for values */
} lettering;

/* Gives each translation the text that is drawn, and the proof its font. */
bool lettering_make(proof *checked, lettering *made);

/* Adds one font, or one for each language, and rewrites what is drawn in its codes. */
bool lettering_write_gfx(const translations *all, const lettering *made, c_unit *code);

#endif
