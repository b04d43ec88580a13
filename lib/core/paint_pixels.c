/* Colour surfaces, and ink that is blended. */
#include "core/painter.h"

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

void lcdpi_fill_pixels(lcdpi_painter *painter, const lcdp_rect *area)
{
    const lcdp_surface *surface = &painter->surface;
    if (!painter->packed.bits || painter->packed_colour != painter->colour) {
        painter->packed_colour = painter->colour;
        lcdpi_pixel_of(&painter->packed, surface->format, surface->flags, painter->colour);
    }
    size_t index = (size_t)area->y * (size_t)surface->width + (size_t)area->x;
    for (int rows = area->height; rows; rows--, index += (size_t)surface->width) {
        if (painter->inverts)
            flip_pixels(surface->bytes, index, area->width, &painter->packed);
        else
            lcdpi_store_pixels(surface->bytes, index, (size_t)area->width, &painter->packed);
    }
}

static void blend_on_page(const lcdp_surface *surface, const lcdp_rect *dot, lcdp_colour colour,
                          uint8_t ink)
{
    uint8_t *byte = surface->bytes + (size_t)(dot->y >> 3) * (size_t)surface->width + dot->x;
    uint8_t bit = (uint8_t)(1 << (dot->y & 7));
    bool is_dark = lcdpi_is_dark(lcdpi_blend(*byte & bit ? LCDP_BLACK : LCDP_WHITE, colour, ink));
    *byte = is_dark ? *byte | bit : *byte & (uint8_t)~bit;
}

void lcdpi_blend_dot(lcdpi_painter *painter, int x, int y, lcdp_colour colour, uint8_t ink)
{
    lcdp_rect dot = {x, y, 1, 1};
    lcdpi_place_area(painter, &dot);
    if (painter->surface.format == LCDP_MONO) {
        blend_on_page(&painter->surface, &dot, colour, ink);
        return;
    }
    lcdp_colour own = painter->colour;
    painter->colour = ink == 255
                          ? colour
                          : lcdpi_blend(painter->get(&painter->surface, dot.x, dot.y), colour, ink);
    painter->fill(painter, &dot);
    painter->colour = own;
}

void lcdpi_paint_row(lcdpi_painter *painter, const lcdp_rect *area, const uint8_t *levels,
                     uint8_t full)
{
    if (!lcdpi_shows_rows(painter, area->y, 1))
        return;
    uint8_t step = full == 3 ? 85 : 17;
    int end = lcdpi_min(area->x + area->width, lcdpi_clip_right(painter));
    for (int x = lcdpi_max(area->x, painter->clip.x); x < end; x++) {
        uint8_t ink = (uint8_t)((levels[x - area->x] & full) * step);
        if (ink && painter->put_level)
            painter->put_level(painter, x, area->y, ink);
        else if (ink)
            lcdpi_blend_dot(painter, x, area->y, painter->colour, ink);
    }
}
