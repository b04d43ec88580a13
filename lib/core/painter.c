/* Puts pages and rows of ink on a surface of any format. */
#include "core/target.h"

static void paint_dot(const lcdpi_painter *painter, int x, int y)
{
    const lcdp_surface *surface = painter->surface;
    if (painter->pixel.bits == 1)
        lcdp_surface_set(surface, x, y, painter->colour);
    else
        lcdpi_store_pixels(surface->bytes, (size_t)y * (size_t)surface->width + (size_t)x, 1,
                           &painter->pixel);
}

/* A piece lies across two pages. What is clipped is not in its mask, so both exist if needed. */
static void paint_on_pages(const lcdpi_painter *painter, const lcdpi_piece *page)
{
    uint8_t *pages = painter->surface->bytes;
    int stride = painter->surface->width;
    unsigned from_above = (unsigned)(page->y + 8);
    ptrdiff_t lower = (ptrdiff_t)(from_above / 8) * stride + page->x;
    uint8_t weight = (uint8_t)(1 << from_above % 8);
    uint8_t ink = painter->pixel.bytes[0];
    for (const uint8_t *at = page->bytes, *end = at + page->count; at != end; at++, lower++) {
        unsigned dots =
            (unsigned)(uint8_t)(lcdpi_byte_at(at, page->in_flash) & page->mask) * weight;
        if ((uint8_t)dots)
            pages[lower - stride] = (uint8_t)((pages[lower - stride] & ~dots) | (dots & ink));
        dots >>= 8;
        if (dots)
            pages[lower] = (uint8_t)((pages[lower] & ~dots) | (dots & ink));
    }
}

static void paint_page(const lcdpi_target *target, const lcdpi_piece *whole)
{
    const lcdpi_painter *painter = (const lcdpi_painter *)target;
    lcdpi_piece page = *whole;
    if (!lcdpi_overlaps(page.y, 8, target->height) || !lcdpi_clip_across(target, &page))
        return;
    if (page.y < 0)
        page.mask = (uint8_t)(page.mask & 0xFF << -page.y);
    if (page.y > target->height - 8)
        page.mask &= (uint8_t)((1 << (target->height - page.y)) - 1);
    page.x += painter->x;
    page.y += painter->y;
    if (painter->surface->format == LCDP_MONO) {
        paint_on_pages(painter, &page);
        return;
    }
    for (int i = 0; i < page.count; i++) {
        int y = page.y;
        for (uint8_t dots = lcdpi_byte_at(page.bytes + i, page.in_flash) & page.mask; dots;
             dots >>= 1, y++)
            if (dots & 1)
                paint_dot(painter, page.x + i, y);
    }
}

static void paint_row(const lcdpi_target *target, lcdpi_piece *row)
{
    const lcdpi_painter *painter = (const lcdpi_painter *)target;
    if (!lcdpi_overlaps(row->y, 1, target->height) || !lcdpi_clip_across(target, row))
        return;
    uint8_t step = row->mask == 3 ? 85 : row->mask == 15 ? 17 : 1;
    int y = painter->y + row->y;
    for (int i = 0, x = painter->x + row->x; i < row->count; i++, x++) {
        uint8_t ink = (uint8_t)((row->bytes[i] & row->mask) * step);
        if (ink == 255)
            paint_dot(painter, x, y);
        else if (ink)
            lcdp_surface_set(
                painter->surface, x, y,
                lcdpi_blend(lcdp_surface_get(painter->surface, x, y), painter->colour, ink));
    }
}

void lcdpi_painter_open(lcdpi_painter *painter, const lcdp_surface *surface, const lcdp_rect *area)
{
    painter->target = (lcdpi_target){area->width, area->height, paint_page, paint_row};
    painter->surface = surface;
    painter->x = area->x;
    painter->y = area->y;
}

void lcdpi_painter_colour(lcdpi_painter *painter, lcdp_colour colour)
{
    painter->colour = colour;
    lcdpi_pixel_of(&painter->pixel, painter->surface->format, painter->surface->flags, colour);
}
