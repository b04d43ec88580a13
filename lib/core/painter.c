/* Clips areas and places them on the surface. */
#include "core/painter.h"

void lcdpi_painter_open(lcdpi_painter *painter, const lcdp_surface *surface, int x, int y)
{
    lcdpi_zero(painter, sizeof *painter);
    painter->surface = *surface;
    painter->put_page = surface->format == LCDP_MONO ? NULL : lcdpi_put_page_as_runs;
    painter->seen = painter->clip = (lcdp_rect){x, y, surface->width, surface->height};
}

/* Only differences are taken, so that no sum overflows. */
static LCDPI_INLINE bool overlaps(int start, int size, int first, int room)
{
    int offset = lcdpi_minus(start, first);
    return offset < room && (offset >= 0 || lcdpi_plus(offset, size) > 0);
}

LCDPI_NO_INLINE bool lcdpi_shows_rows(const lcdpi_painter *painter, int y, int height)
{
    return overlaps(y, height, painter->clip.y, painter->clip.height);
}

LCDPI_NO_INLINE bool lcdpi_shows_columns(const lcdpi_painter *painter, int x, int width)
{
    return overlaps(x, width, painter->clip.x, painter->clip.width);
}

/* Returns the size that is left, which is not above 0 if there is none. */
static LCDPI_NO_INLINE int clip_axis(int *start, int size, int first, int room)
{
    int offset = lcdpi_minus(*start, first);
    if (offset >= 0)
        return lcdpi_min(size, room - offset);
    *start = first;
    return size > 0 ? lcdpi_min(size + offset, room) : 0;
}

bool lcdpi_clip(lcdp_rect *area, const lcdp_rect *clip)
{
    area->width = clip_axis(&area->x, area->width, clip->x, clip->width);
    area->height = clip_axis(&area->y, area->height, clip->y, clip->height);
    if (area->width > 0 && area->height > 0)
        return true;
    lcdpi_zero(area, sizeof *area);
    return false;
}

static LCDPI_INLINE void place_area(const lcdpi_painter *painter, lcdp_rect *area)
{
    area->x -= painter->seen.x;
    area->y -= painter->seen.y;
    if (painter->turn_area)
        painter->turn_area(area, painter->seen.width, painter->seen.height, painter->turn);
}

void lcdpi_place_area(const lcdpi_painter *painter, lcdp_rect *area)
{
    place_area(painter, area);
}

void lcdpi_paint_area(lcdpi_painter *painter, int x, int y, int width, int height)
{
    lcdp_rect area;
    area.y = y;
    area.height = clip_axis(&area.y, height, painter->clip.y, painter->clip.height);
    if (area.height <= 0)
        return;
    area.x = x;
    area.width = clip_axis(&area.x, width, painter->clip.x, painter->clip.width);
    if (area.width <= 0)
        return;
    place_area(painter, &area);
    painter->fill(painter, &area);
}
