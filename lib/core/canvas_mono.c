/* A canvas whose bands are whole pages. */
#include "core/canvas.h"

static void mono_canvas_prepare(lcdp_canvas *canvas)
{
    lcdp_rect *area = &canvas->band;
    int bottom = lcdpi_min((area->y + area->height + 7) & ~7, canvas->panel->height);
    area->y &= ~7;
    area->height = bottom - area->y;
    size_t size = 0;
    int rows = 0;
    for (; rows < area->height && canvas->room - size >= (size_t)area->width; rows += 8)
        size += (size_t)area->width;
    canvas->band_size = size;
    canvas->band_rows = rows;
}

static LCDPI_INLINE void send_band(lcdp_canvas *canvas, bool may_reverse)
{
    lcdp_rect page = canvas->band;
    for (uint8_t *bytes = canvas->painter.surface.bytes; page.height > 0;
         page.height -= 8, page.y += 8, bytes += page.width) {
        /* A page's window is only where it starts. */
        canvas->panel->chip->window(canvas->out, canvas->panel, &page, NULL);
        if (may_reverse)
            lcdpi_send_page(canvas->out, canvas->panel, bytes, (size_t)page.width);
        else
            lcdpi_put_bytes(canvas->out, bytes, (size_t)page.width, LCDP_ITEM_DATA);
    }
}

static void mono_canvas_send(lcdp_canvas *canvas)
{
    send_band(canvas, true);
}

static void simple_canvas_send(lcdp_canvas *canvas)
{
    send_band(canvas, false);
}

static LCDPI_INLINE void use_pages(lcdp_canvas *canvas)
{
    canvas->painter.fill = lcdpi_fill_pages;
    canvas->prepare = mono_canvas_prepare;
}

static LCDPI_INLINE lcdp_status mono_canvas_open(lcdp_canvas *canvas)
{
    use_pages(canvas);
    canvas->send = mono_canvas_send;
    return lcdpi_canvas_accept(canvas,
                               canvas->painter.surface.format == LCDP_MONO &&
                                   canvas->panel->chip->formats >> LCDP_MONO & 1,
                               (size_t)canvas->panel->width);
}

lcdp_status lcdp_canvas_open_mono(lcdp_canvas *canvas, lcdp_stream *out, const lcdp_panel *panel,
                                  lcdp_format format, uint8_t *buffer, size_t size)
{
    lcdpi_canvas_set_up(canvas, out, panel, format, buffer, size);
    return mono_canvas_open(canvas);
}

lcdp_status lcdp_canvas_open_mono_turned(lcdp_canvas *canvas, lcdp_stream *out,
                                         const lcdp_panel *panel, lcdp_format format,
                                         uint8_t *buffer, size_t size)
{
    lcdpi_canvas_set_up(canvas, out, panel, format, buffer, size);
    lcdpi_canvas_let_turn(canvas);
    return mono_canvas_open(canvas);
}

lcdp_status lcdp_canvas_open_simple(lcdp_canvas *canvas, lcdp_stream *out, const lcdp_panel *panel,
                                    lcdp_format format, uint8_t *buffer, size_t size)
{
    lcdpi_canvas_set_up(canvas, out, panel, LCDP_MONO, buffer, size);
    use_pages(canvas);
    canvas->send = simple_canvas_send;
    if (format != LCDP_MONO)
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    if (size < (size_t)panel->width)
        return lcdpi_refuse(out, LCDP_ERROR_FULL);
    canvas->width = panel->width;
    canvas->height = panel->height;
    return out->status;
}
