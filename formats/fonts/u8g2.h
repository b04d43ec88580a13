/* u8g2's fonts: a header, then chains of run-length coded glyphs, up to code 255 and beyond. */
#ifndef LCDPACK_FONTS_U8G2_H
#define LCDPACK_FONTS_U8G2_H

#include "font/dot_face.h"
#include "font/packer.h"
#include "formats/c_writer/source.h"

/* Whether its header is plausible and its chains end where the bytes do. */
bool u8g2_is_font(span bytes);
bool u8g2_read(span bytes, place at, dot_font *font);

bool u8g2_write(c_unit *code, const raster_font *font, span *bytes);

#endif
