/* A canvas whose bands are rows of pixels. */
#include "core/canvas.h"

static size_t colour_canvas_size(const lcdp_canvas *canvas, int width, int rows)
{
    const lcdp_surface *surface = &canvas->painter.surface;
    return ((size_t)width * (size_t)rows * (lcdp_format_bits(surface->format, surface->flags) / 4) +
            1) /
           2;
}

static void colour_canvas_prepare(lcdp_canvas *canvas)
{
    const lcdp_panel *panel = canvas->panel;
    lcdp_rect *area = &canvas->band;
    lcdpi_make_addressable(panel, area, false);
    size_t rows = canvas->room / colour_canvas_size(canvas, area->width, 1);
    canvas->band_rows = rows < (size_t)area->height ? (int)rows : area->height;
    canvas->band_size = colour_canvas_size(canvas, area->width, canvas->band_rows);
    canvas->top = area->y;
    if (panel->chip->set_format)
        panel->chip->set_format(canvas->out, panel, canvas->painter.surface.format, canvas->lut);
}

static void colour_canvas_send(lcdp_canvas *canvas)
{
    const lcdp_panel *panel = canvas->panel;
    lcdp_rect window = canvas->band;
    /* Where a band may be too low for a window of its own, one runs through them all. */
    bool shares_window = panel->chip->least_window > 1;
    if (shares_window)
        window.height = canvas->bottom - window.y;
    if (!shares_window || window.y == canvas->top)
        panel->chip->window(canvas->out, panel, &window, NULL);
    lcdp_stream_data(canvas->out, canvas->painter.surface.bytes,
                     colour_canvas_size(canvas, canvas->band.width, canvas->band.height));
}

static lcdp_status colour_canvas_open(lcdp_canvas *canvas)
{
    const lcdp_panel *panel = canvas->panel;
    lcdp_format format = canvas->painter.surface.format;
    canvas->painter.surface.flags = lcdpi_bus_flags(panel);
    canvas->painter.fill = lcdpi_fill_pixels;
    canvas->painter.get = lcdpi_colour_at;
    canvas->prepare = colour_canvas_prepare;
    canvas->painter.put_page = lcdpi_put_page_as_runs;
    canvas->send = colour_canvas_send;
    if (lcdpi_min(panel->width, panel->height) < panel->chip->least_window)
        lcdpi_refuse(canvas->out, LCDP_ERROR_RANGE);
    return lcdpi_canvas_accept(canvas,
                               !lcdp_format_is_mono(format) && panel->chip->formats >> format & 1,
                               colour_canvas_size(canvas, panel->width, 1));
}

lcdp_status lcdp_canvas_open_colour(lcdp_canvas *canvas, lcdp_stream *out, const lcdp_panel *panel,
                                    lcdp_format format, uint8_t *buffer, size_t size)
{
    lcdpi_canvas_set_up(canvas, out, panel, format, buffer, size);
    return colour_canvas_open(canvas);
}

lcdp_status lcdp_canvas_open_colour_turned(lcdp_canvas *canvas, lcdp_stream *out,
                                           const lcdp_panel *panel, lcdp_format format,
                                           uint8_t *buffer, size_t size)
{
    lcdpi_canvas_set_up(canvas, out, panel, format, buffer, size);
    lcdpi_canvas_let_turn(canvas);
    return colour_canvas_open(canvas);
}
