/* A font that lcdpack has packed, as a source of glyphs. The runtime draws them. */
#include "formats/fonts/readers.h"

#include "core/font.h"
#include "host/bitmap.h"

typedef struct packed_face {
    face base;
    lcdp_font font;
} packed_face;

static unsigned find_packed(const face *from, uint32_t code_point)
{
    lcdp_glyph glyph;
    bool is_there = lcdp_font_glyph(&((const packed_face *)from)->font, code_point, &glyph);
    return code_point && is_there ? code_point : 0;
}

static bool draw_packed(scope *owner, const face *from, unsigned id, raster_glyph *glyph)
{
    const lcdp_font *font = &((const packed_face *)from)->font;
    lcdp_glyph own;
    lcdp_font_glyph(font, id, &own);
    glyph->width = own.width;
    glyph->height = own.height;
    glyph->left = own.left;
    glyph->top = own.top;
    glyph->advance = own.advance;
    glyph->ink = scope_alloc(owner, area_of(own.width, own.height), 1);
    scope work = scope_child(owner);
    buffer text = buffer_in(&work);
    bitmap rgb;
    unicode_append(&text, id);
    bool ok = glyph->ink && bitmap_new(&work, own.width, own.height, 3, &rgb);
    if (ok) {
        lcdp_surface surface = surface_of(&rgb);
        lcdp_text_draw(&surface,
                       &(lcdp_text){font, buffer_text(&text), -own.left, own.top - font->ascent,
                                    LCDP_WHITE, LCDP_BLACK},
                       NULL);
    }
    int full = (1 << from->bits_per_pixel) - 1;
    for (size_t i = 0; ok && i < area_of(own.width, own.height); i++)
        glyph->ink[i] = (uint8_t)((rgb.pixels[3 * i] * full + 127) / 255);
    scope_close(&work);
    return ok;
}

static int find_packed_kerning(const face *from, const raster_glyph *left,
                               const raster_glyph *right)
{
    const lcdp_font *font = &((const packed_face *)from)->font;
    lcdpi_layout layout;
    lcdpi_layout_open(&layout, font, "", 0);
    size_t left_index = lcdpi_font_index(&layout, left->id);
    return font->kerning(font, left_index, lcdpi_font_index(&layout, right->id));
}

face *face_from_packed(scope *owner, const char *name, span bytes, face_request request)
{
    packed_face *own = scope_alloc(owner, 1, sizeof *own);
    if (!own || !packed_font_open(owner, name, bytes, &own->font))
        return NULL;
    if (request.size && request.size != own->font.line_height) {
        (void)fail(owner, "%s is packed already, at %d px a line; leave out --size", name,
                   own->font.line_height);
        return NULL;
    }
    own->base = (face){.name = name,
                       .ascent = own->font.ascent,
                       .descent = own->font.line_height - own->font.ascent,
                       .bits_per_pixel = request.bits_per_pixel,
                       .has_kerning = own->font.flags & FONT_IS_KERNED,
                       .packed = &own->font,
                       .find = find_packed,
                       .draw = draw_packed,
                       .kerning = find_packed_kerning};
    return &own->base;
}
