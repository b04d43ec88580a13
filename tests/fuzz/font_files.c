/* The fonts that are read here and not by FreeType. */
#include "fuzz.h"

#include "formats/fonts/readers.h"

enum { MOST_FUZZED_DOTS = 1000000 };

static void draw_some(scope *owner, const dot_font *font)
{
    const face *from = font->dots < MOST_FUZZED_DOTS
                           ? face_from_dots(font, (face_request){.bits_per_pixel = 2})
                           : NULL;
    for (uint32_t code_point = 0; from && code_point < 128; code_point++) {
        raster_glyph glyph;
        unsigned id = from->find(from, code_point);
        if (id && face_render(owner, from, code_point, id, &glyph))
            require(glyph.width >= 0 && (!glyph.width || glyph.ink[0] < 4));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    span input = {bytes, size};
    scope owner = scope_root((lcdp_reporter){0});
    cell_layout cells = {{0, 0, (int)(size % 7), 9},           NO_CODE_POINT, 0,
                         size % 2 ? LCDP_MONO : LCDP_MONO_LSB, size % 3,      NULL};
    dot_font font = dot_font_in(&owner, "font");
    if (is_bdf(&owner, input) ? bdf_read(input, &font) : c_read_font(input, 0, &cells, &font))
        draw_some(&owner, &font);
    scope_close(&owner);
    return 0;
}
