/* Plain arrays on a canvas. They are made as the RAM lies, so they need no turning. */
#include "core/painter.h"

static lcdp_colour array_pixel(const lcdp_surface *shape, const uint8_t *asset, int x, int y)
{
    uint8_t bytes[4] = {0};
    lcdp_surface part = {bytes, 8, 1, shape->format, shape->flags};
    size_t index = (size_t)y * (size_t)shape->width + (size_t)x;
    unsigned bits = lcdp_format_bits(shape->format, shape->flags);
    if (bits == 1) {
        lcdpi_asset_copy(bytes,
                         asset + (size_t)y * (((size_t)shape->width + 7) / 8) + (size_t)x / 8, 1);
        return lcdp_surface_get(&part, x % 8, 0);
    }
    /* The second pixel of a pair starts in the middle of a byte. */
    size_t odd = bits == 12 ? index % 2 : 0;
    lcdpi_asset_copy(bytes + odd, asset + index * (bits / 4) / 2, (bits + 7) / 8);
    return lcdp_surface_get(&part, (int)odd, 0);
}

void lcdpi_paint_array(lcdpi_painter *painter, const lcdp_rect *area, lcdp_format format,
                       unsigned flags, const uint8_t *asset)
{
    const lcdp_surface *surface = &painter->surface;
    const lcdp_surface shape = {NULL, area->width, area->height, format, flags};
    unsigned bits = lcdp_format_bits(format, flags);
    bool can_copy =
        format == surface->format && flags == surface->flags && !painter->turn && bits % 8 == 0;
    lcdp_rect part = *area;
    lcdpi_clip(&part, &painter->clip);
    for (int y = part.y; y < part.y + part.height; y++) {
        if (can_copy) {
            size_t to = (size_t)(y - painter->seen.y) * (size_t)surface->width +
                        (size_t)(part.x - painter->seen.x);
            size_t from = (size_t)(y - area->y) * (size_t)area->width + (size_t)(part.x - area->x);
            lcdpi_asset_copy(surface->bytes + to * (bits / 8), asset + from * (bits / 8),
                             (size_t)part.width * (bits / 8));
        }
        for (int x = part.x; !can_copy && x < part.x + part.width; x++) {
            painter->colour = array_pixel(&shape, asset, x - area->x, y - area->y);
            lcdpi_paint_area(painter, x, y, 1, 1);
        }
    }
}

/* Opens an unturned painter on the part of a picture that shows, and places the picture's area. */
static LCDPI_INLINE bool open_on_picture(lcdpi_painter *painter, const lcdpi_painter *turned,
                                         lcdp_rect *area)
{
    if (turned->turn & TRANSPOSE)
        *area = (lcdp_rect){area->x, area->y, area->height, area->width};
    lcdp_rect part = *area;
    if (!lcdpi_clip(&part, &turned->clip))
        return false;
    lcdpi_painter_open(painter, &turned->surface, 0, 0);
    painter->fill = turned->fill;
    painter->clip = part;
    lcdpi_place_area(turned, &painter->clip);
    lcdpi_place_area(turned, area);
    return true;
}

void lcdp_canvas_picture_mono(lcdp_canvas *canvas, int x, int y, int width, int height,
                              const uint8_t *asset)
{
    lcdpi_painter painter;
    lcdp_rect area = {x, y, width, height};
    if (!open_on_picture(&painter, &canvas->painter, &area))
        return;
    painter.colour = LCDP_WHITE;
    painter.fill(&painter, &painter.clip);
    painter.colour = LCDP_BLACK;
    lcdpi_paint_pages(&painter, &area, asset, true);
}

/* Not inlined, so that its painter is not on the stack beside the other one. */
static LCDPI_NO_INLINE void paint_any_picture(lcdp_canvas *canvas, lcdp_rect area,
                                              lcdp_format format, const uint8_t *asset)
{
    lcdpi_painter painter;
    if (open_on_picture(&painter, &canvas->painter, &area))
        lcdpi_paint_array(&painter, &area, format, painter.surface.flags, asset);
}

void(lcdp_canvas_picture)(lcdp_canvas *canvas, int x, int y, int width, int height,
                          lcdp_format format, const uint8_t *asset)
{
    if (format == LCDP_MONO)
        lcdp_canvas_picture_mono(canvas, x, y, width, height, asset);
    else
        paint_any_picture(canvas, (lcdp_rect){x, y, width, height}, format, asset);
}
