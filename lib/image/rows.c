#include "image/rows.h"

#include <string.h>

bool picture_replay(const bitmap *picture, lcdp_rect area, picture_sink *sink)
{
    if (!sink->begin(sink, &(picture_shape){area.width, area.height, picture->channels, 0}))
        return false;
    for (int y = 0; y < area.height; y++)
        sink->row(sink, bitmap_at(picture, area.x, area.y + y));
    return true;
}

static bool begin_collecting(picture_sink *sink, const picture_shape *shape)
{
    collector *to = (collector *)sink;
    to->upright = shape->upright;
    return bitmap_new(to->owner, shape->width, shape->height, shape->channels, &to->picture);
}

static void collect_row(picture_sink *sink, const uint8_t *pixels)
{
    collector *to = (collector *)sink;
    memcpy(bitmap_at(&to->picture, 0, to->rows++), pixels, bitmap_stride(&to->picture));
}

collector collector_make(scope *owner)
{
    return (collector){.sink = {begin_collecting, collect_row}, .owner = owner};
}

bool collector_finish(const collector *all, bitmap *picture)
{
    return bitmap_orient(all->owner, &all->picture, all->upright, picture);
}

static bool begin_keying(picture_sink *sink, const picture_shape *shape)
{
    key_filter *filter = (key_filter *)sink;
    filter->shape = *shape;
    filter->row = scope_alloc(filter->owner, (size_t)shape->width, 4);
    return filter->row &&
           filter->next->begin(filter->next,
                               &(picture_shape){shape->width, shape->height, 4, shape->upright});
}

static void key_row(picture_sink *sink, const uint8_t *pixels)
{
    key_filter *filter = (key_filter *)sink;
    uint8_t *to = filter->row;
    filter->first = filter->has_first ? filter->first : colour_of(pixels[0], pixels[1], pixels[2]);
    filter->has_first = true;
    for (int x = 0; x < filter->shape.width; x++, to += 4, pixels += filter->shape.channels) {
        bool is_key = colour_of(pixels[0], pixels[1], pixels[2]) == filter->key;
        filter->has_matched |= is_key;
        memcpy(to, pixels, 3);
        to[3] = is_key ? 0 : filter->shape.channels == 4 ? pixels[3] : UINT8_MAX;
    }
    filter->next->row(filter->next, filter->row);
}

key_filter key_filter_make(scope *owner, lcdp_colour key, picture_sink *next)
{
    return (key_filter){.sink = {begin_keying, key_row}, .next = next, .owner = owner, .key = key};
}
