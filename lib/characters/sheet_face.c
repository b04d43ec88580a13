/* Between a sheet's art and a font's glyphs. */
#include "characters/sheet.h"

#include "font/dot_face.h"

/* Where art of this height has its baseline: 7 rows down in 8, 13 in 16. */
static int art_ascent(int height)
{
    return height - height * 3 / 16;
}

face *face_from_sheet(scope *owner, const sheet *glyphs, face_request request)
{
    dot_font font = dot_font_in(owner, glyphs->name);
    int height = CELL_HEIGHT;
    BUFFER_EACH (const sheet_glyph, art, &glyphs->glyphs)
        height = art->code_point == NO_CODE_POINT ? height : max_int(height, art->height);
    font.ascent = art_ascent(height);
    font.descent = height - font.ascent;
    BUFFER_EACH (const sheet_glyph, art, &glyphs->glyphs) {
        if (art->code_point == NO_CODE_POINT)
            continue;
        uint8_t *ink = dot_font_add(&font, on_line(glyphs->name, art->line),
                                    (raster_glyph){.code_point = art->code_point,
                                                   .width = art->width,
                                                   .height = art->height,
                                                   .top = font.ascent,
                                                   .advance = art->width + 1});
        if (!ink)
            return NULL;
        for (size_t i = 0; i < area_of(art->width, art->height); i++)
            ink[i] = art->ink[i] ? UINT8_MAX : 0;
    }
    if (font.glyphs.size)
        return face_from_dots(&font, request);
    (void)fail(owner, "%s is no font: none of its glyphs has a code point", glyphs->name);
    return NULL;
}

bool glyph_into_art(const raster_glyph *glyph, const sheet_glyph *art)
{
    int x = glyph->left >= 0 && glyph->left + glyph->width <= art->width &&
                    glyph->advance >= art->width - 1
                ? glyph->left
                : (art->width - glyph->width) / 2;
    int y = min_int(art_ascent(art->height) - glyph->top, art->height - glyph->height);
    y = max_int(y, 0);
    for (int row = 0; row < glyph->height && y + row < art->height; row++)
        for (int column = max_int(-x, 0); column < glyph->width && x + column < art->width;
             column++)
            art->ink[cell_at(x + column, y + row, art->width)] =
                glyph->ink[cell_at(column, row, glyph->width)];
    return glyph->width <= art->width && glyph->height <= art->height;
}
