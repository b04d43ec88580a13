#include "host/bitmap.h"

#include <string.h>

bool bitmap_new(scope *owner, int width, int height, int channels, bitmap *made)
{
    *made = (bitmap){width, height, channels,
                     scope_alloc(owner, area_of(width, height), (size_t)channels)};
    return made->pixels;
}

bool bitmap_new_filled(scope *owner, int width, int height, lcdp_colour colour, bitmap *made)
{
    if (!bitmap_new(owner, width, height, 3, made))
        return false;
    bitmap_fill(made, bitmap_area(made), colour);
    return true;
}

lcdp_colour bitmap_colour(const bitmap *picture, int x, int y)
{
    const uint8_t *at = bitmap_at(picture, x, y);
    return picture->channels == 1 ? colour_of(*at, *at, *at) : colour_of(at[0], at[1], at[2]);
}

void bitmap_fill(const bitmap *picture, lcdp_rect area, lcdp_colour colour)
{
    int right = min_int(area.x + area.width, picture->width);
    int bottom = min_int(area.y + area.height, picture->height);
    for (int y = max_int(area.y, 0); y < bottom; y++)
        for (int x = max_int(area.x, 0); x < right; x++)
            for (int c = 0; c < picture->channels; c++)
                bitmap_at(picture, x, y)[c] = colour_channel(colour, picture->channels > 1 ? c : 1);
}

void bitmap_invert(const bitmap *picture)
{
    for (size_t i = 0; i < bitmap_size(picture); i++)
        picture->pixels[i] ^= UINT8_MAX;
}

void bitmap_paste(const bitmap *picture, int x, int y, const bitmap *from)
{
    int left = max_int(x, 0);
    int width = min_int(x + from->width, picture->width) - left;
    int bottom = min_int(y + from->height, picture->height);
    for (int row = max_int(y, 0); row < bottom && width > 0; row++)
        memcpy(bitmap_at(picture, left, row), bitmap_at(from, left - x, row - y),
               area_of(width, picture->channels));
}

lcdp_rect rect_union(lcdp_rect a, lcdp_rect b)
{
    if (!a.width || !b.width)
        return b.width ? b : a;
    int left = min_int(a.x, b.x);
    int top = min_int(a.y, b.y);
    return (lcdp_rect){left, top, max_int(a.x + a.width, b.x + b.width) - left,
                       max_int(a.y + a.height, b.y + b.height) - top};
}

lcdp_rect orient_rect(lcdp_rect area, int width, int height, orientation turn)
{
    lcdpi_turn_rect(&area, width, height, turn);
    return area;
}

void orient_cells(const void *from, void *to, int width, int height, size_t cell_size,
                  orientation turn)
{
    int turned_width = turn & TRANSPOSE ? height : width;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            lcdp_rect at = orient_rect((lcdp_rect){x, y, 1, 1}, width, height, turn);
            memcpy((uint8_t *)to + cell_at(at.x, at.y, turned_width) * cell_size,
                   (const uint8_t *)from + cell_at(x, y, width) * cell_size, cell_size);
        }
    }
}

bool bitmap_orient(scope *owner, const bitmap *from, orientation turn, bitmap *to)
{
    bitmap original = *from;
    *to = original;
    if (!turn)
        return true;
    lcdp_rect size = orient_rect((lcdp_rect){0, 0, original.width, original.height}, original.width,
                                 original.height, turn);
    if (!bitmap_new(owner, size.width, size.height, original.channels, to))
        return false;
    orient_cells(original.pixels, to->pixels, original.width, original.height,
                 (size_t)original.channels, turn);
    return true;
}
