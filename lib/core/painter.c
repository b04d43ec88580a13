/* Puts pages and rows of ink on a surface of any format. */
#include "core/target.h"

static size_t index_on(const lcdp_surface *surface, int x, int y)
{
    return (size_t)y * (size_t)surface->width + (size_t)x;
}

static LCDPI_INLINE void find_dot(const lcdpi_painter *painter, int *x, int *y)
{
    int across = painter->turn & FLIP_X ? painter->target.width - 1 - *x : *x;
    int down = painter->turn & FLIP_Y ? painter->target.height - 1 - *y : *y;
    *x = painter->x + (painter->turn & TRANSPOSE ? down : across);
    *y = painter->y + (painter->turn & TRANSPOSE ? across : down);
}

void lcdpi_paint_dot(const lcdpi_painter *painter, int x, int y)
{
    const lcdp_surface *surface = painter->surface;
    find_dot(painter, &x, &y);
    if (surface->format == LCDP_MONO) {
        uint8_t *byte = surface->bytes + index_on(surface, x, y >> 3);
        uint8_t dot = (uint8_t)(1 << (y & 7));
        *byte = (uint8_t)((*byte & ~dot) | (dot & painter->pixel.bytes[0]));
    } else if (painter->pixel.bits == 1) {
        lcdp_surface_set(surface, x, y, painter->colour);
    } else {
        lcdpi_store_pixels(surface->bytes, index_on(surface, x, y), 1, &painter->pixel);
    }
}

void lcdpi_blend_dot(const lcdpi_painter *painter, int x, int y, uint8_t ink)
{
    const lcdp_surface *surface = painter->surface;
    if (ink == 255) {
        lcdpi_paint_dot(painter, x, y);
        return;
    }
    find_dot(painter, &x, &y);
    lcdp_surface_set(surface, x, y,
                     lcdpi_blend(lcdp_surface_get(surface, x, y), painter->colour, ink));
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
    if (painter->surface->format == LCDP_MONO && !painter->turn) {
        page.x += painter->x;
        page.y += painter->y;
        paint_on_pages(painter, &page);
        return;
    }
    for (int i = 0; i < page.count; i++) {
        int y = page.y;
        for (uint8_t dots = lcdpi_byte_at(page.bytes + i, page.in_flash) & page.mask; dots;
             dots >>= 1, y++)
            if (dots & 1)
                lcdpi_paint_dot(painter, page.x + i, y);
    }
}

static void paint_row(const lcdpi_target *target, lcdpi_piece *row)
{
    const lcdpi_painter *painter = (const lcdpi_painter *)target;
    if (!lcdpi_overlaps(row->y, 1, target->height) || !lcdpi_clip_across(target, row))
        return;
    uint8_t step = row->mask == 3 ? 85 : row->mask == 15 ? 17 : 1;
    for (int i = 0; i < row->count; i++) {
        uint8_t ink = (uint8_t)((row->bytes[i] & row->mask) * step);
        if (ink)
            lcdpi_blend_dot(painter, row->x + i, row->y, ink);
    }
}

void lcdpi_painter_open(lcdpi_painter *painter, const lcdp_surface *surface, const lcdp_rect *area,
                        unsigned turn)
{
    painter->target.width = turn & TRANSPOSE ? area->height : area->width;
    painter->target.height = turn & TRANSPOSE ? area->width : area->height;
    painter->surface = surface;
    painter->x = area->x;
    painter->y = area->y;
    painter->turn = (uint8_t)turn;
}

const lcdpi_target *lcdpi_painter_target(lcdpi_painter *painter)
{
    painter->target.put_page = paint_page;
    painter->target.put_row = paint_row;
    return &painter->target;
}

void lcdpi_painter_colour(lcdpi_painter *painter, lcdp_colour colour)
{
    painter->colour = colour;
    lcdpi_pixel_of(&painter->pixel, painter->surface->format, painter->surface->flags, colour);
}

static void fill_pages(const lcdp_surface *surface, const lcdp_rect *area, uint8_t ink,
                       bool inverts)
{
    for (int y = area->y, end = y + area->height; y < end; y = (y | 7) + 1) {
        uint8_t dots = (uint8_t)(0xFF << (y & 7));
        if ((y | 7) >= end)
            dots = (uint8_t)(dots & ~(0xFF << (end & 7)));
        uint8_t kept = inverts ? 0xFF : (uint8_t)~dots;
        uint8_t flipped = dots & ink;
        for (uint8_t *at = surface->bytes + index_on(surface, area->x, y >> 3),
                     *last = at + area->width;
             at != last; at++)
            *at = (*at & kept) ^ flipped;
    }
}

/* By half bytes, since rgb444 runs on across them. */
static void flip_pixels(uint8_t *bytes, size_t index, int count, const lcdpi_pixel *pixel)
{
    uint8_t halves = pixel->bits / 4;
    for (size_t half = index * halves; count; count--) {
        for (uint8_t own = 0; own < halves; own++, half++) {
            uint8_t bits = own % 2 ? pixel->bytes[own / 2] & 0x0F : pixel->bytes[own / 2] >> 4;
            bytes[half / 2] = (uint8_t)(bytes[half / 2] ^ (half % 2 ? bits : bits << 4));
        }
    }
}

void lcdpi_paint_area(const lcdpi_painter *painter, lcdp_rect area, bool inverts)
{
    const lcdp_surface *surface = painter->surface;
    if (!lcdpi_clip(&area, &(lcdp_rect){0, 0, painter->target.width, painter->target.height}))
        return;
    lcdpi_turn_rect(&area, painter->target.width, painter->target.height, painter->turn);
    area.x += painter->x;
    area.y += painter->y;
    if (surface->format == LCDP_MONO) {
        fill_pages(surface, &area, painter->pixel.bytes[0], inverts);
        return;
    }
    for (int y = area.y; y < area.y + area.height; y++) {
        if (inverts)
            flip_pixels(surface->bytes, index_on(surface, area.x, y), area.width, &painter->pixel);
        else
            lcdpi_store_pixels(surface->bytes, index_on(surface, area.x, y), (size_t)area.width,
                               &painter->pixel);
    }
}
