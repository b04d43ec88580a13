#include "font/packer.h"

#include "core/font.h"
#include "host/bitmap.h"
#include "host/words.h"

#include <string.h>

/* A font can only be asked pair by pair. */
enum { MOST_KERNED_GLYPHS = 8000 };

lcdp_rect font_ink_box(const raster_font *font)
{
    lcdp_rect box = {0};
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        box = rect_union(
            box, (lcdp_rect){glyph->left, glyph->top - glyph->height, glyph->width, glyph->height});
    return box;
}

static bool is_tabular(const raster_glyph *glyph)
{
    enum { FIGURE_SPACE = 0x2007 };
    return is_digit((int)glyph->code_point) || glyph->code_point == FIGURE_SPACE;
}

static bool add_kerning_of(scope *owner, raster_font *font, const face *from, bool skips_digits)
{
    const raster_glyph *first = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    buffer kerned = buffer_in(owner);
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        if (glyph->from == from && !(skips_digits && is_tabular(glyph)))
            buffer_add(&kerned, (const void *)&glyph, sizeof(raster_glyph *));
    if (from->prepare_kerning && !from->prepare_kerning(owner, from, &kerned))
        return false;
    size_t count = BUFFER_COUNT(&kerned, raster_glyph *);
    if (count > MOST_KERNED_GLYPHS ||
        (count && BUFFER_ITEMS(&kerned, const raster_glyph *)[count - 1] - first >= 0xFFFF))
        return fail(owner,
                    "--kerning takes up to %d glyphs of a kerned font, among the first 65535",
                    MOST_KERNED_GLYPHS);
    int most = (1 << (FONT_KERNING_AMOUNT_BITS - 1)) - 1;
    BUFFER_EACH (const raster_glyph *, left, &kerned) {
        BUFFER_EACH (const raster_glyph *, right, &kerned) {
            kerning_pair pair = {(uint32_t)(*left - first), (uint32_t)(*right - first),
                                 clamp_int(from->kerning(from, *left, *right), -most, most)};
            if (pair.amount)
                buffer_add(&font->kerning, &pair, sizeof pair);
        }
    }
    return true;
}

static int compare_pairs(const void *a, const void *b)
{
    const kerning_pair *first = a;
    const kerning_pair *second = b;
    return first->left != second->left ? (int)first->left - (int)second->left
                                       : (int)first->right - (int)second->right;
}

static bool add_kerning(scope *owner, raster_font *font, bool skips_digits)
{
    buffer done = buffer_in(owner);
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        bool is_new = glyph->from->has_kerning;
        BUFFER_EACH (const face *, seen, &done)
            is_new &= *seen != glyph->from;
        if (!is_new)
            continue;
        if (!add_kerning_of(owner, font, glyph->from, skips_digits))
            return false;
        buffer_add(&done, (const void *)&glyph->from, sizeof(face *));
    }
    buffer_sort(&font->kerning, sizeof(kerning_pair), compare_pairs);
    return true;
}

static int widest_advance(const raster_font *font)
{
    int widest = 1;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        widest = max_int(widest, glyph->advance);
    return widest;
}

static void centre_glyph(raster_glyph *glyph, int advance)
{
    glyph->left += glyph->width ? (advance - glyph->advance) / 2 : 0;
    glyph->advance = advance;
}

static void centre_in_advance(const raster_font *font, int advance)
{
    BUFFER_EACH (raster_glyph, glyph, &font->glyphs)
        centre_glyph(glyph, advance);
}

/* As wide as the widest of all ten, so that it does not depend on which of them are taken. */
static bool make_digits_tabular(scope *owner, const raster_font *font)
{
    int widest = 0;
    const face *measured = NULL;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        if (!is_tabular(glyph))
            continue;
        widest = max_int(widest, glyph->advance);
        for (uint32_t code = '0'; glyph->from != measured && code <= '9'; code++) {
            raster_glyph digit = {0};
            unsigned id = glyph->from->find(glyph->from, code);
            if (id && !face_render(owner, glyph->from, code, id, &digit))
                return false;
            widest = max_int(widest, digit.advance);
        }
        measured = glyph->from;
    }
    BUFFER_EACH (raster_glyph, glyph, &font->glyphs)
        if (is_tabular(glyph))
            centre_glyph(glyph, widest);
    return true;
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
        *glyph = (raster_glyph){glyph->code_point, width,         height, 0,
                                font->ascent,      width,         ink,    glyph->from,
                                glyph->id,         glyph->source, false};
    }
    return true;
}

bool font_apply_spacing(scope *owner, raster_font *font, spacing settings)
{
    if (settings.is_monospace)
        centre_in_advance(font, widest_advance(font));
    else if (settings.has_tabular_digits && !make_digits_tabular(owner, font))
        return false;
    BUFFER_EACH (raster_glyph, glyph, &font->glyphs)
        if (glyph->advance > 0 && !glyph->is_joined)
            glyph->advance =
                clamp_int(glyph->advance + settings.between_letters, 1, FONT_LARGEST_METRIC);
    return !settings.is_kerned || add_kerning(owner, font, settings.has_tabular_digits);
}
