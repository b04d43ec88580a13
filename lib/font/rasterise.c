#include "font/packer.h"

#include "core/font.h"

#include <string.h>

/* FreeType can only be asked pair by pair. */
enum { MOST_KERNED_GLYPHS = 8000 };

bool font_rasterise(scope *owner, face *const *faces, size_t face_count, const buffer *wanted,
                    raster_font *font, buffer *missing)
{
    *font = (raster_font){buffer_in(owner), buffer_in(owner), faces[0]->ascent, faces[0]->descent,
                          faces[0]->bits_per_pixel};
    BUFFER_EACH (const wanted_glyph, want, wanted) {
        size_t from = 0;
        unsigned id = 0;
        while (from < face_count && !(id = faces[from]->find(faces[from], want->source)))
            from++;
        if (!id) {
            if (missing)
                buffer_add(missing, &want->source, sizeof want->source);
            continue;
        }
        if (BUFFER_COUNT(&font->glyphs, raster_glyph) == MOST_GLYPHS)
            return fail(owner, "there are more glyphs than the limit of %d", MOST_GLYPHS);
        raster_glyph *glyph = BUFFER_PUSH(&font->glyphs, raster_glyph);
        if (!glyph || !face_render(owner, faces[from], want->code_point, id, glyph))
            return false;
    }
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

static bool add_kerning(scope *owner, raster_font *font)
{
    const raster_glyph *glyphs = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    buffer kerned = buffer_in(owner);
    for (uint32_t i = 0; i < BUFFER_COUNT(&font->glyphs, raster_glyph); i++)
        if (glyphs[i].from->has_kerning)
            buffer_add(&kerned, &i, sizeof i);
    size_t count = BUFFER_COUNT(&kerned, uint32_t);
    if (count > MOST_KERNED_GLYPHS ||
        (count && BUFFER_ITEMS(&kerned, uint32_t)[count - 1] >= 0xFFFF))
        return fail(owner,
                    "--kerning takes up to %d glyphs of a kerned font, among the first 65535",
                    MOST_KERNED_GLYPHS);
    int most = (1 << (FONT_KERNING_AMOUNT_BITS - 1)) - 1;
    BUFFER_EACH (const uint32_t, left, &kerned) {
        const face *from = glyphs[*left].from;
        BUFFER_EACH (const uint32_t, right, &kerned) {
            int amount = glyphs[*right].from == from
                             ? from->kerning(from, glyphs[*left].id, glyphs[*right].id)
                             : 0;
            if (amount)
                buffer_add(&font->kerning,
                           &(kerning_pair){*left, *right, clamp_int(amount, -most, most)},
                           sizeof(kerning_pair));
        }
    }
    return true;
}

static int widest_advance(const raster_font *font)
{
    int widest = 1;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        widest = max_int(widest, glyph->advance);
    return widest;
}

static void centre_in_advance(const raster_font *font, int advance)
{
    BUFFER_EACH (raster_glyph, glyph, &font->glyphs) {
        glyph->left += glyph->width ? (advance - glyph->advance) / 2 : 0;
        glyph->advance = advance;
    }
}

static void make_monospace(const raster_font *font)
{
    centre_in_advance(font, widest_advance(font));
}

/* In a cell lower than the line, the baseline goes where the ink wants it. */
static int ascent_in_cell(const raster_font *font, int height)
{
    if (height >= font->ascent + font->descent)
        return font->ascent;
    int highest = 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        highest = max_int(highest, glyph->top);
    return min_int(highest, height);
}

bool font_make_fixed_cell(scope *owner, raster_font *font, int width, int height, buffer *clipped)
{
    width = width ? width : widest_advance(font);
    height = height ? height : font->ascent + font->descent;
    font->ascent = ascent_in_cell(font, height);
    font->descent = height - font->ascent;
    centre_in_advance(font, width);
    BUFFER_EACH (raster_glyph, glyph, &font->glyphs) {
        uint8_t *ink = scope_alloc(owner, area_of(width, height), 1);
        if (!ink)
            return false;
        int top = font->ascent - glyph->top;
        if (glyph->width && (glyph->left < 0 || glyph->left + glyph->width > width || top < 0 ||
                             top + glyph->height > height))
            buffer_add(clipped, &glyph->code_point, sizeof glyph->code_point);
        for (int y = max_int(top, 0); y < min_int(top + glyph->height, height); y++)
            for (int x = max_int(glyph->left, 0); x < min_int(glyph->left + glyph->width, width);
                 x++)
                ink[cell_at(x, y, width)] =
                    glyph->ink[cell_at(x - glyph->left, y - top, glyph->width)];
        *glyph = (raster_glyph){glyph->code_point, width,    height, 0, font->ascent, width, ink,
                                glyph->from,       glyph->id};
    }
    return true;
}

bool font_apply_spacing(scope *owner, raster_font *font, spacing how)
{
    if (how == SPACING_MONO)
        make_monospace(font);
    return how != SPACING_KERNED || add_kerning(owner, font);
}
