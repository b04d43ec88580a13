/* Fonts as files: a sheet, what FreeType reads, or our own .bin. */
#ifndef LCDPACK_FONT_FILE_H
#define LCDPACK_FONT_FILE_H

#include "font/packer.h"

/* The bytes must outlive what these return. Null after an error. */
sheet *sheet_from_bytes(scope *owner, const char *name, span bytes);
face *face_from_bytes(scope *owner, const char *name, span bytes, face_request request);
face *bundled_face(scope *owner, face_request request);

bool is_packed_font(span bytes);
bool packed_font_open(scope *owner, const char *name, span bytes, lcdp_font *font);

/* The bundled font's ASCII, for labels. */
bool label_font(scope *owner, lcdp_font *font);

#endif
