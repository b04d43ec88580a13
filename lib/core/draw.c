/* Window writes, for any chip that has a window(). */
#include "core/core.h"

/* Packed bytes, from an asset, from RAM, or a pattern repeated. */
typedef struct draw_source {
    const uint8_t *bytes;
    size_t period; /* 0 unless it repeats */
    bool is_asset;
} draw_source;

lcdp_status lcdpi_check_area(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                             lcdp_format format)
{
    uint8_t least = panel->chip->least_window;
    if (!(panel->chip->formats >> format & 1))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    if (area->x < 0 || area->width < least || area->width > panel->width - area->x || area->y < 0 ||
        area->height < least || area->height > panel->height - area->y ||
        (format == LCDP_MONO && area->y & 7))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    return out->status;
}

static int clamped(int value, int least, int most)
{
    return lcdpi_min(lcdpi_max(value, least), most);
}

void lcdpi_make_addressable(const lcdp_panel *panel, lcdp_rect *area, bool paged)
{
    int least = panel->chip->least_window;
    int left = clamped(area->x, 0, panel->width - least);
    int top = clamped(area->y, 0, panel->height - least);
    int right = clamped(area->x + area->width, left + least, panel->width);
    int bottom = clamped(area->y + area->height, top + least, panel->height);
    if (paged) {
        top &= ~7;
        bottom = lcdpi_min((bottom + 7) & ~7, panel->height);
    }
    *area = (lcdp_rect){left, top, right - left, bottom - top};
}

void lcdpi_reverse_bits(uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t reversed = 0;
        for (uint8_t bit = 0, byte = bytes[i]; bit < 8; bit++, byte >>= 1)
            reversed = (uint8_t)(reversed << 1 | (byte & 1));
        bytes[i] = reversed;
    }
}

void lcdpi_send_page(lcdp_stream *out, const lcdp_panel *panel, uint8_t *bytes, size_t count)
{
    if (panel->msb_top)
        lcdpi_reverse_bits(bytes, count);
    lcdp_stream_data(out, bytes, count);
}

static void draw_send(lcdp_stream *out, const lcdp_panel *panel, draw_source *source,
                      uint32_t count)
{
    if (source->period) {
        lcdpi_repeat(out, source->bytes, source->period, count);
        return;
    }
    const uint8_t *at = source->bytes;
    source->bytes += count;
    if (!source->is_asset && !panel->msb_top) {
        lcdp_stream_data(out, at, (size_t)count);
        return;
    }
    uint8_t chunk[LCDPI_BULK];
    for (size_t used; count; count -= (uint32_t)used, at += used) {
        used = count < sizeof chunk ? (size_t)count : sizeof chunk;
        if (source->is_asset)
            lcdpi_asset_copy(chunk, at, used);
        else
            for (size_t i = 0; i < used; i++)
                chunk[i] = at[i];
        lcdpi_send_page(out, panel, chunk, used);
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
    int pages = area->width == panel->chip->width ? (area->height + 7) / 8 : 1;
    for (int y = 0; y < area->height; y += 8 * pages) {
        lcdp_rect page = {area->x, area->y + y, area->width, 8};
        panel->chip->window(out, panel, &page, y == 0 ? previous : NULL);
        draw_send(out, panel, source, (unsigned)(area->width * pages));
    }
    return out->status;
}

lcdp_status lcdp_draw(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area, lcdp_format format,
                      const uint8_t *asset)
{
    draw_source source = {asset, 0, true};
    return draw_area(out, panel, &area, NULL, format, &source);
}

lcdp_status lcdpi_draw_next(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                            const lcdp_rect *previous, const lcdp_surface *surface)
{
    draw_source source = {surface->bytes, 0, false};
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
    lcdpi_pixel pixel;
    lcdpi_pixel_of(&pixel, format, lcdpi_bus_flags(panel), colour);
    draw_source source = {pixel.bytes, pixel.bits == 12 ? 3 : (pixel.bits + 7U) / 8, false};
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
