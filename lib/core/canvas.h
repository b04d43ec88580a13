/* What the two kinds of canvas share. */
#ifndef LCDPACK_CORE_CANVAS_H
#define LCDPACK_CORE_CANVAS_H

#include "core/painter.h"

/* A canvas's `band`, `top` and `bottom` lie as the chip's RAM does. Each kind has two functions:
 * `prepare` widens `band` to an area that the chip can address, and sets how many `band_rows` of it
 * the buffer holds, in `band_size` bytes; `send` sends the band. */

static LCDPI_INLINE void lcdpi_canvas_set_up(lcdp_canvas *canvas, lcdp_stream *out,
                                             const lcdp_panel *panel, lcdp_format format,
                                             uint8_t *buffer, size_t size)
{
    lcdpi_zero(canvas, sizeof *canvas);
    canvas->out = out;
    canvas->panel = panel;
    canvas->room = size;
    canvas->painter.surface.bytes = buffer;
    canvas->painter.surface.format = format;
}

static LCDPI_INLINE void lcdpi_canvas_let_turn(lcdp_canvas *canvas)
{
    canvas->painter.turn = (uint8_t)lcdpi_turn_into_ram(canvas->panel);
    canvas->turn_back = (uint8_t)lcdpi_turn_back(canvas->painter.turn);
    if (lcdpi_is_turned(canvas->panel)) {
        canvas->painter.turn_area = lcdpi_turn_rect;
        canvas->painter.put_page = lcdpi_put_page_as_runs;
    }
}

/* Ends an opening. The buffer needs `line_size` bytes for the panel's width. */
lcdp_status lcdpi_canvas_accept(lcdp_canvas *canvas, bool has_format, size_t line_size);

#endif
