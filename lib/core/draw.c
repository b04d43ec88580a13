/* Window writes, for any chip that has a window(). */
#include "core/core.h"

/* Packed bytes, from an asset, from RAM, or a pattern repeated. */
typedef struct draw_source {
    const uint8_t *bytes;
    size_t period; /* 0 unless it repeats */
    bool is_asset;
    uint32_t taken;
} draw_source;

lcdp_status lcdpi_check_area(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                             lcdp_format format)
{
    int least = panel->chip->least_window;
    lcdp_status status = LCDP_ERROR_RANGE;
    if ((area->x | area->y) >= 0 && area->width >= least && area->height >= least &&
        area->width <= panel->width - area->x && area->height <= panel->height - area->y &&
        (format != LCDP_MONO || !(area->y & 7)))
        status = LCDP_OK;
    return lcdpi_refuse(out, panel->chip->formats >> format & 1 ? status : LCDP_ERROR_UNSUPPORTED);
}

static void send_page(lcdp_stream *out, const lcdp_panel *panel, uint8_t *bytes, size_t count)
{
    for (size_t i = 0; panel->msb_top && i < count; i++) {
        unsigned reversed = 0;
        for (unsigned bit = 0; bit < 8; bit++)
            reversed = reversed << 1 | (bytes[i] >> bit & 1);
        bytes[i] = (uint8_t)reversed;
    }
    lcdp_stream_data(out, bytes, count);
}

static void draw_send(lcdp_stream *out, const lcdp_panel *panel, draw_source *source,
                      uint32_t count)
{
    if (source->period) {
        lcdpi_repeat(out, source->bytes, source->period, count);
        return;
    }
    const uint8_t *at = source->bytes + source->taken;
    source->taken += count;
    if (!source->is_asset && !panel->msb_top) {
        lcdp_stream_data(out, at, (size_t)count);
        return;
    }
    while (count) {
        uint8_t chunk[LCDPI_CHUNK];
        size_t used = 0;
        for (; count && used < sizeof chunk; count--, at++)
            chunk[used++] = source->is_asset ? LCDPI_ASSET_BYTE(at) : *at;
        send_page(out, panel, chunk, used);
    }
}

static lcdp_status draw_area(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                             const lcdp_rect *previous, lcdp_format format, draw_source *source)
{
    if (lcdpi_check_area(out, panel, area, format) != LCDP_OK)
        return out->status;
    if (format != LCDP_MONO) {
        lcdp_surface shape = {NULL, area->width, area->height, format, lcdpi_bus_flags(panel)};
        panel->chip->window(out, panel, area, previous);
        draw_send(out, panel, source, lcdp_surface_size(&shape));
        return out->status;
    }
    /* At the chip's full width the address runs on into the next page by itself. */
    bool runs_on = area->width == panel->chip->width;
    for (int y = 0; y < area->height; y += 8) {
        lcdp_rect page = {area->x, area->y + y, area->width, 8};
        if (y == 0 || !runs_on)
            panel->chip->window(out, panel, &page, y == 0 ? previous : NULL);
        draw_send(out, panel, source, (uint32_t)area->width);
    }
    return out->status;
}

lcdp_status lcdp_draw(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area, lcdp_format format,
                      const uint8_t *asset)
{
    draw_source source = {asset, 0, true, 0};
    return draw_area(out, panel, &area, NULL, format, &source);
}

lcdp_status lcdpi_draw_next(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                            const lcdp_rect *previous, const lcdp_surface *surface)
{
    draw_source source = {surface->bytes, 0, false, 0};
    if ((surface->flags & (LCDP_BUS16 | LCDP_SWAP_BYTES)) != lcdpi_bus_flags(panel))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    return draw_area(out, panel, area, previous, surface->format, &source);
}

lcdp_status lcdp_draw_surface(lcdp_stream *out, const lcdp_panel *panel, int x, int y,
                              const lcdp_surface *surface)
{
    lcdp_rect area = {x, y, surface->width, surface->height};
    return lcdpi_draw_next(out, panel, &area, NULL, surface);
}

lcdp_status lcdp_fill(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area, lcdp_format format,
                      lcdp_colour colour)
{
    uint8_t pattern[8] = {0};
    draw_source source = {pattern, 1, false, 0};
    if (lcdp_format_is_mono(format)) {
        pattern[0] = colour & 0x8000 ? 0x00 : 0xFF;
    } else {
        /* Two pixels are a whole number of bytes in every format. */
        lcdp_surface pair = {pattern, 2, 1, format, lcdpi_bus_flags(panel)};
        lcdp_surface_set(&pair, 0, 0, colour);
        lcdp_surface_set(&pair, 1, 0, colour);
        source.period = (size_t)lcdp_surface_size(&pair);
    }
    return draw_area(out, panel, &area, NULL, format, &source);
}

lcdp_status lcdp_clear(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                       lcdp_colour colour)
{
    lcdp_rect all = {0, 0, panel->chip->width, panel->chip->height};
    lcdp_panel whole = {
        .chip = panel->chip, .width = all.width, .height = all.height, .bus = panel->bus};
    return lcdp_fill(out, &whole, all, format, colour);
}
