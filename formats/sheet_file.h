/* Glyph sheets (.glyphs). */
#ifndef LCDPACK_SHEET_FILE_H
#define LCDPACK_SHEET_FILE_H

#include "characters/sheet.h"

bool sheet_read(scope *owner, const char *name, span bytes, sheet *glyphs);

/* With the comments that were read, each where it was. */
void sheet_write(const sheet *glyphs, buffer *to);

/* Whether the first thing that is not a comment is "glyph". */
bool looks_like_sheet(scope *owner, span bytes);

#endif
