#include "font/face.h"

#include "core/font.h"

#include <stdlib.h>
#include <string.h>

static void trim(raster_glyph *glyph)
{
    int left = glyph->width;
    int right = 0;
    int top = glyph->height;
    int bottom = 0;
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            if (!glyph->ink[cell_at(x, y, glyph->width)])
                continue;
            left = min_int(left, x);
            right = max_int(right, x + 1);
            top = min_int(top, y);
            bottom = y + 1;
        }
    }
    if (!bottom) {
        glyph->width = glyph->height = glyph->left = glyph->top = 0;
        return;
    }
    for (int y = top; y < bottom; y++)
        memmove(glyph->ink + area_of(right - left, y - top),
                glyph->ink + cell_at(left, y, glyph->width), (size_t)(right - left));
    glyph->width = right - left;
    glyph->height = bottom - top;
    glyph->left += left;
    glyph->top -= top;
}

bool face_render(scope *owner, const face *from, uint32_t code_point, unsigned id,
                 raster_glyph *glyph)
{
    *glyph = (raster_glyph){.code_point = code_point, .from = from, .id = id, .source = code_point};
    if (!from->draw(owner, from, id, glyph))
        return false;
    trim(glyph);
    int reach = max_int(max_int(glyph->width, glyph->height),
                        max_int(max_int(abs(glyph->left), abs(glyph->top)), abs(glyph->advance)));
    return reach <= FONT_LARGEST_METRIC ||
           fail_at(owner, in_file(from->name), "%s reaches %d pixels; the limit is %d",
                   unicode_label(owner, code_point), reach, FONT_LARGEST_METRIC);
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
