/* The bitmap fonts that are read here and not by FreeType. Each fills a dot_font. */
#ifndef LCDPACK_FONTS_READERS_H
#define LCDPACK_FONTS_READERS_H

#include "formats/fonts/font_file.h"
#include "font/dot_face.h"

bool is_bdf(scope *owner, span bytes);
bool bdf_read(span bytes, dot_font *font);

/* A font of Adafruit GFX or u8g2, or an array of cells. `index` chooses among several. */
bool c_read_font(span bytes, int index, const cell_layout *cells, dot_font *font);

/* Our own .bin, as a face again. Null after an error. */
face *face_from_packed(scope *owner, const char *name, span bytes, face_request request);

bool grid_read(span bytes, const cell_layout *cells, dot_font *font);

#endif
