/* Turns rasterised glyphs into the font that lib/core draws. */
#ifndef LCDPACK_PACKER_H
#define LCDPACK_PACKER_H

#include "font/face.h"
#include "host/bit_writer.h"

#include <lcdpack/text.h>

typedef struct kerning_pair {
    uint32_t left, right; /* indices of glyphs */
    int amount;
} kerning_pair;

typedef struct raster_font {
    buffer glyphs;  /* by code point */
    buffer kerning; /* by left, then right */
    int ascent, descent, bits_per_pixel;
} raster_font;

/* A code point and where its glyph comes from; the two differ for a remapped icon. */
typedef struct wanted_glyph {
    uint32_t code_point, source;
} wanted_glyph;

typedef struct spacing {
    bool is_monospace, is_kerned, has_tabular_digits;
    int between_letters;
} spacing;

/* Around all its glyphs, from the pen on the baseline, with y upwards. */
lcdp_rect font_ink_box(const raster_font *font);

bool font_apply_spacing(scope *owner, raster_font *font, spacing settings);

/* Gives every glyph the same cell; 0 x 0 is the widest advance by the line's height. The code
 * points that lose ink go to `clipped`. */
bool font_make_fixed_cell(scope *owner, raster_font *font, int width, int height, buffer *clipped);

bool font_pack(scope *owner, const raster_font *font, bool compress, span *packed);

/* Such as "95 glyphs, 8 px a line, 1 bpp, plain". */
const char *font_summary(scope *owner, const raster_font *font, span packed);

/* For the packer. */

extern const uint8_t font_chances[];

/* Codes all glyphs against a model trained on them; offsets are in bits. Returns the number of
 * neighbours in the model, or 0 after an error. */
unsigned font_compress(scope *owner, const raster_font *font, bit_writer *model,
                       bit_writer *bitmaps, uint32_t *offsets);

#endif
