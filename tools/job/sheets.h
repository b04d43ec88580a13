/* Glyphs for the ST7032, from a sheet, a sketch or a picture. */
#ifndef LCDPACK_JOB_SHEETS_H
#define LCDPACK_JOB_SHEETS_H

#include "tools/options/fonts.h"

#include "characters/spelling.h"

/* By its name alone, so that a pipe is not read: a .glyphs file, C source, or a bundled sheet. */
bool is_sheet_input(lcdp_job *job, const setting *given);

/* --cell. */
lcdp_rect read_glyph_size(lcdp_job *job);

/* The job's options apply only to its main input. */
bool add_glyphs_from(lcdp_job *job, const setting *given, bool is_main, sheet *glyphs);

/* All of one that is not the main input. Null after an error. */
sheet *load_sheet(lcdp_job *job, const setting *given);

/* --glyphs, --font and the bundled font. */
bool read_glyph_sources(lcdp_job *job, const panel_spec *spec, glyph_sources *sources);

#endif
