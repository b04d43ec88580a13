/* Plain arrays on a canvas. They are made as the RAM lies, so they need no turning. */
#include "core/canvas.h"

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

static void paint_mono_array(lcdpi_painter *painter, const lcdp_rect *area, const uint8_t *asset)
{
    const lcdpi_target *target = lcdpi_painter_target(painter);
    lcdpi_painter_colour(painter, LCDP_WHITE);
    lcdpi_paint_area(painter, *area, false);
    lcdpi_painter_colour(painter, LCDP_BLACK);
    for (int row = -area->y & ~7; area->y + row < painter->target.height; row += 8) {
        const uint8_t *page = asset + (size_t)(row / 8) * (size_t)area->width;
        target->put_page(target,
                         &(lcdpi_piece){area->x, area->y + row, area->width, page, 0xFF, true});
    }
}

void lcdpi_paint_array(lcdpi_painter *painter, const lcdp_rect *area, lcdp_format format,
                       unsigned flags, const uint8_t *asset)
{
    if (format == LCDP_MONO) {
        paint_mono_array(painter, area, asset);
        return;
    }
    const lcdp_surface *surface = painter->surface;
    const lcdp_surface shape = {NULL, area->width, area->height, format, flags};
    size_t size = painter->pixel.bits / 8;
    bool is_alike = format == surface->format && flags == surface->flags && !painter->turn &&
                    painter->pixel.bits % 8 == 0;
    for (int y = 0; y < painter->target.height; y++) {
        if (is_alike)
            lcdpi_asset_copy(
                surface->bytes +
                    ((size_t)(painter->y + y) * (size_t)surface->width + (size_t)painter->x) * size,
                asset + ((size_t)(y - area->y) * (size_t)area->width + (size_t)-area->x) * size,
                (size_t)painter->target.width * size);
        for (int x = 0; !is_alike && x < painter->target.width; x++) {
            lcdpi_painter_colour(painter, array_pixel(&shape, asset, x - area->x, y - area->y));
            lcdpi_paint_dot(painter, x, y);
        }
    }
}

void lcdp_canvas_picture(lcdp_canvas *canvas, int x, int y, int width, int height,
                         lcdp_format format, const uint8_t *asset)
{
    bool is_turned = canvas->turn & TRANSPOSE;
    lcdp_rect area = {x, y, is_turned ? height : width, is_turned ? width : height};
    lcdpi_painter painter;
    if (!lcdpi_canvas_painter(canvas, &area, LCDP_BLACK, &painter))
        return;
    lcdp_rect part = {0, 0, painter.target.width, painter.target.height};
    lcdpi_turn_rect(&area, part.width, part.height, canvas->turn);
    lcdpi_turn_rect(&part, part.width, part.height, canvas->turn);
    part.x = painter.x;
    part.y = painter.y;
    lcdpi_painter_open(&painter, &canvas->band, &part, 0);
    lcdpi_paint_array(&painter, &area, format, canvas->band.flags, asset);
}
