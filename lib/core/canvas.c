/* Cuts an area into bands. */
#include "core/canvas.h"

lcdp_status lcdpi_canvas_accept(lcdp_canvas *canvas, bool has_format, size_t line_size)
{
    const lcdp_panel *panel = canvas->panel;
    lcdp_status fault = LCDP_OK;
    if (!has_format || (lcdpi_is_turned(panel) && !canvas->painter.turn_area))
        fault = LCDP_ERROR_UNSUPPORTED;
    else if (canvas->room < line_size)
        fault = LCDP_ERROR_FULL;
    if (lcdpi_refuse(canvas->out, fault) != LCDP_OK)
        return canvas->out->status;
    bool is_transposed = canvas->painter.turn & TRANSPOSE;
    canvas->width = is_transposed ? panel->height : panel->width;
    canvas->height = is_transposed ? panel->width : panel->height;
    return LCDP_OK;
}

lcdp_status lcdp_canvas_open(lcdp_canvas *canvas, lcdp_stream *out, const lcdp_panel *panel,
                             lcdp_format format, uint8_t *buffer, size_t size)
{
    lcdp_canvas_opener *opener =
        format == LCDP_MONO ? lcdp_canvas_open_mono_turned : lcdp_canvas_open_colour_turned;
    return opener(canvas, out, panel, format, buffer, size);
}

void lcdp_canvas_begin(lcdp_canvas *canvas, const lcdp_rect *area, lcdp_colour background)
{
    lcdpi_painter *painter = &canvas->painter;
    lcdp_rect *band = &canvas->band;
    canvas->background = background;
    canvas->bottom = 0;
    painter->seen = (lcdp_rect){0, 0, canvas->width, canvas->height};
    *band = *(area ? area : &painter->seen);
    if (lcdpi_clip(band, &painter->seen)) {
        lcdpi_place_area(painter, band);
        canvas->prepare(canvas);
        canvas->bottom = band->y + band->height;
    }
    band->height = painter->seen.height = painter->clip.height = 0;
}

bool lcdp_canvas_next(lcdp_canvas *canvas)
{
    lcdpi_painter *painter = &canvas->painter;
    lcdp_rect *band = &canvas->band;
    if (band->height)
        canvas->send(canvas);
    band->y += band->height;
    band->height =
        canvas->out->status == LCDP_OK ? lcdpi_min(canvas->band_rows, canvas->bottom - band->y) : 0;
    painter->surface.width = band->width;
    painter->surface.height = band->height;
    painter->seen = *band;
    if (painter->turn_area)
        painter->turn_area(&painter->seen, canvas->panel->width, canvas->panel->height,
                           canvas->turn_back);
    painter->clip = painter->seen;
    if (!band->height)
        return false;
    lcdpi_zero(painter->surface.bytes, canvas->band_size);
    painter->colour = canvas->background;
    if (painter->surface.format != LCDP_MONO || lcdpi_is_dark(painter->colour))
        lcdpi_paint_area(painter, 0, 0, canvas->width, canvas->height);
    return true;
}

void lcdp_canvas_clip(lcdp_canvas *canvas, const lcdp_rect *area)
{
    lcdpi_painter *painter = &canvas->painter;
    painter->clip = *(area ? area : &painter->seen);
    lcdpi_clip(&painter->clip, &painter->seen);
}
