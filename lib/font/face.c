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
