/* Dots, lines, boxes and circles. */
#include "core/canvas.h"

void lcdp_canvas_pixel(lcdp_canvas *canvas, int x, int y, lcdp_colour colour)
{
    lcdpi_canvas_fill(canvas, (lcdp_rect){x, y, 1, 1}, colour, false);
}

void lcdp_canvas_invert(lcdp_canvas *canvas, lcdp_rect area)
{
    /* The colour in which all bits are set. */
    lcdpi_canvas_fill(canvas, area, canvas->band.format == LCDP_MONO ? LCDP_BLACK : LCDP_WHITE,
                      true);
}

static int distance_between(int a, int b)
{
    return a < b ? b - a : a - b;
}

/* Bresenham's line, along its longer side from the top or the left, and only where it can show. */
void lcdp_canvas_line(lcdp_canvas *canvas, int x0, int y0, int x1, int y1, lcdp_colour colour)
{
    lcdp_rect area = {lcdpi_min(x0, x1), lcdpi_min(y0, y1), distance_between(x0, x1) + 1,
                      distance_between(y0, y1) + 1};
    lcdpi_painter painter;
    if (!lcdpi_canvas_painter(canvas, &area, colour, &painter))
        return;
    if (area.width == 1 || area.height == 1) {
        lcdpi_paint_area(&painter, area, false);
        return;
    }
    bool is_steep = area.height > area.width;
    lcdp_rect along = area;
    lcdp_rect room = {0, 0, painter.target.width, painter.target.height};
    lcdpi_turn_rect(&along, 0, 0, is_steep ? TRANSPOSE : 0);
    lcdpi_turn_rect(&room, 0, 0, is_steep ? TRANSPOSE : 0);
    unsigned run = (unsigned)along.width - 1;
    unsigned rise = (unsigned)along.height - 1;
    bool falls = (x0 < x1) == (y0 < y1);
    uint32_t so_far = (uint32_t)-along.x * rise + run / 2;
    int risen = (int)(so_far / run);
    unsigned error = (unsigned)(so_far % run);
    for (int step = 0; step < room.width; step++) {
        int side = along.y + (falls ? risen : (int)rise - risen);
        if (side >= 0 && side < room.height)
            lcdpi_paint_dot(&painter, is_steep ? side : step, is_steep ? step : side);
        error += rise;
        if (error >= run) {
            error -= run;
            risen++;
        }
    }
}

/* A box with round corners, which hold the dots whose distance squared is at most r (r + 1). */
typedef struct rounded_box {
    lcdp_rect area;
    int radius;
    int reach; /* of the corner, across, in the last row that was asked for */
} rounded_box;

/* How far in a row of the box starts; beyond the middle for a row that it lacks. */
static int rounded_inset(rounded_box *box, int row)
{
    int from_edge = lcdpi_min(row, box->area.height - 1 - row);
    if (from_edge < 0)
        return box->area.width;
    if (from_edge >= box->radius)
        return 0;
    int32_t room = (int32_t)from_edge * (2 * box->radius - from_edge) + box->radius;
    while ((int32_t)box->reach * box->reach > room)
        box->reach--;
    while ((int32_t)(box->reach + 1) * (box->reach + 1) <= room)
        box->reach++;
    return box->radius - box->reach;
}

static void draw_rounded(const lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour,
                         bool is_filled)
{
    lcdpi_painter painter;
    if (!lcdpi_canvas_painter(canvas, &area, colour, &painter))
        return;
    rounded_box box = {
        area, lcdpi_max(lcdpi_min(radius, (lcdpi_min(area.width, area.height) - 1) / 2), 0), 0};
    for (int y = 0, rows; y < painter.target.height; y += rows) {
        int row = y - area.y;
        int inset = rounded_inset(&box, row);
        /* An outline reaches in to where the rows above and below both start. */
        int inner = is_filled ? area.width
                              : lcdpi_max(inset + 1, lcdpi_max(rounded_inset(&box, row - 1),
                                                               rounded_inset(&box, row + 1)));
        int straight = is_filled ? box.radius : box.radius + 1;
        rows = row >= straight ? lcdpi_max(area.height - straight - row, 1) : 1;
        if (inner >= area.width - inner) {
            lcdpi_paint_area(&painter, (lcdp_rect){area.x + inset, y, area.width - 2 * inset, rows},
                             false);
        } else {
            lcdpi_paint_area(&painter, (lcdp_rect){area.x + inset, y, inner - inset, rows}, false);
            lcdpi_paint_area(
                &painter, (lcdp_rect){area.x + area.width - inner, y, inner - inset, rows}, false);
        }
    }
}

void lcdp_canvas_box(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour)
{
    draw_rounded(canvas, area, radius, colour, true);
}

void lcdp_canvas_frame(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour)
{
    draw_rounded(canvas, area, radius, colour, false);
}

static lcdp_rect around(int x, int y, int radius)
{
    return (lcdp_rect){x - radius, y - radius, 2 * radius + 1, 2 * radius + 1};
}

void lcdp_canvas_disc(lcdp_canvas *canvas, int x, int y, int radius, lcdp_colour colour)
{
    draw_rounded(canvas, around(x, y, radius), radius, colour, true);
}

void lcdp_canvas_circle(lcdp_canvas *canvas, int x, int y, int radius, lcdp_colour colour)
{
    draw_rounded(canvas, around(x, y, radius), radius, colour, false);
}
