/* What the canvas's drawing functions share. */
#ifndef LCDPACK_CORE_CANVAS_H
#define LCDPACK_CORE_CANVAS_H

#include <lcdpack/canvas.h>

#include "core/target.h"

/* Opens a painter on the part of an area that can be drawn on now, and makes the area count from
 * that part's corner. False if there is none. */
bool lcdpi_canvas_painter(const lcdp_canvas *canvas, lcdp_rect *area, lcdp_colour colour,
                          lcdpi_painter *painter);

void lcdpi_canvas_fill(const lcdp_canvas *canvas, lcdp_rect area, lcdp_colour colour, bool inverts);

/* Draws an array whose area covers all of the painter's target. */
void lcdpi_paint_array(lcdpi_painter *painter, const lcdp_rect *area, lcdp_format format,
                       unsigned flags, const uint8_t *asset);

#endif
