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
