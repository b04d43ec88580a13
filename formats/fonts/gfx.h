/* Adafruit GFX's fonts, which TFT_eSPI takes too: one range of byte codes, and bitmaps with no
 * padding. */
#ifndef LCDPACK_FONTS_GFX_H
#define LCDPACK_FONTS_GFX_H

#include "font/dot_face.h"
#include "font/packer.h"
#include "formats/c_reader/arrays.h"
#include "formats/c_writer/source.h"

bool gfx_read(const c_file *file, const found_array *header, dot_font *font);

/* ASCII keeps its codes, and other characters get those that are free. */
typedef struct gfx_codes {
    const raster_glyph *glyph_at[UINT8_MAX + 1];
    unsigned first, last;
} gfx_codes;

/* False, with no message, if there are more glyphs than codes. */
bool gfx_assign_codes(const raster_font *font, gfx_codes *codes);
/* 0 if the font lacks it. */
uint8_t gfx_code_of(const gfx_codes *codes, uint32_t code_point);

/* Adds the GFXfont and its two tables. */
bool gfx_write(c_unit *code, const raster_font *font, const gfx_codes *codes);
/* Adds a macro for each character beyond ASCII, and a function from UTF-8. */
void gfx_write_recoding(c_unit *code, const gfx_codes *codes);

#endif
