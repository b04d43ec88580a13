/* Dots, lines, boxes and circles. Most shapes miss most bands, so each looks at that first. */
#include "core/painter.h"

void lcdp_canvas_pixel(lcdp_canvas *canvas, int x, int y, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    if (lcdpi_shows_rows(&canvas->painter, y, 1))
        lcdpi_paint_area(&canvas->painter, x, y, 1, 1);
}

void lcdp_canvas_fill(lcdp_canvas *canvas, lcdp_rect area, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    lcdpi_paint_area(&canvas->painter, area.x, area.y, area.width, area.height);
}

void lcdp_canvas_invert(lcdp_canvas *canvas, lcdp_rect area)
{
    canvas->painter.inverts = true;
    /* The colour in which all bits are set. */
    lcdp_canvas_fill(canvas, area,
                     canvas->painter.surface.format == LCDP_MONO ? LCDP_BLACK : LCDP_WHITE);
    canvas->painter.inverts = false;
}

/* Bresenham's line from its top or its left, along its longer side. Its straight runs are areas. */
static LCDPI_NO_INLINE void draw_line_between(lcdpi_painter *painter, int x0, int y0, int x1,
                                              int y1)
{
    int across = x0 < x1 ? x1 - x0 : x0 - x1;
    int down = y0 < y1 ? y1 - y0 : y0 - y1;
    bool is_steep = down > across;
    bool is_reversed = is_steep ? y1 < y0 : x1 < x0;
    int x = is_reversed ? x1 : x0;
    int y = is_reversed ? y1 : y0;
    int8_t side_step = (x0 < x1) == (y0 < y1) ? 1 : -1;
    unsigned length = (unsigned)(is_steep ? down : across);
    unsigned rise = (unsigned)(is_steep ? across : down);
    unsigned error = length / 2;
    int run = 0;
    for (unsigned left = length + 1; left--;) {
        run++;
        error += rise;
        if (error < length && left)
            continue;
        error -= length;
        if (is_steep) {
            lcdpi_paint_area(painter, x, y, 1, run);
            x += side_step;
            y += run;
        } else {
            lcdpi_paint_area(painter, x, y, run, 1);
            x += run;
            y += side_step;
        }
        run = 0;
    }
}

void lcdp_canvas_line(lcdp_canvas *canvas, int x0, int y0, int x1, int y1, lcdp_colour colour)
{
    lcdpi_painter *painter = &canvas->painter;
    int top = painter->clip.y;
    int bottom = lcdpi_clip_bottom(painter);
    int left = painter->clip.x;
    int right = lcdpi_clip_right(painter);
    if ((y0 < top && y1 < top) || (y0 >= bottom && y1 >= bottom) || (x0 < left && x1 < left) ||
        (x0 >= right && x1 >= right))
        return;
    painter->colour = colour;
    draw_line_between(painter, x0, y0, x1, y1);
}

/* The first dot of a row that is not left of a side. The row lies between the side's ends. */
static int side_at(int row, int x0, int y0, int x1, int y1)
{
    int32_t across = ((int32_t)x1 - x0) * (y0 < y1 ? row - y0 : y0 - row);
    int down = y0 < y1 ? y1 - y0 : y0 - y1;
    return x0 + (int)((across > 0 ? across + down - 1 : across) / down);
}

void lcdp_canvas_triangle(lcdp_canvas *canvas, int x0, int y0, int x1, int y1, int x2, int y2,
                          lcdp_colour colour)
{
    enum { CORNERS = 3 };
    lcdpi_painter *painter = &canvas->painter;
    const int x[CORNERS + 1] = {x0, x1, x2, x0};
    const int y[CORNERS + 1] = {y0, y1, y2, y0};
    for (uint8_t i = 0; i < CORNERS; i++)
        lcdp_canvas_line(canvas, x[i], y[i], x[i + 1], y[i + 1], colour);
    painter->colour = colour;
    for (int row = painter->clip.y; row < lcdpi_clip_bottom(painter); row++) {
        int crossings[2];
        uint8_t count = 0;
        for (uint8_t i = 0; i < CORNERS; i++)
            if ((y[i] <= row) != (y[i + 1] <= row))
                crossings[count++] = side_at(row, x[i], y[i], x[i + 1], y[i + 1]);
        if (count < 2)
            continue;
        int left = lcdpi_min(crossings[0], crossings[1]);
        lcdpi_paint_area(painter, left, row, lcdpi_max(crossings[0], crossings[1]) - left, 1);
    }
}

/* Rows of a box from `inset` in. An outline has only their ends, as far in as `inner`. */
static void draw_rows(lcdpi_painter *painter, const lcdp_rect *box, int y, int rows, int inset,
                      int inner)
{
    if (!lcdpi_shows_rows(painter, y, rows))
        return;
    int end = box->width - inset;
    if (inner < box->width - inner) {
        lcdpi_paint_area(painter, box->x + box->width - inner, y, inner - inset, rows);
        end = inner;
    }
    lcdpi_paint_area(painter, box->x + inset, y, end - inset, rows);
}

/* A round corner holds the dots whose distance squared from its centre is at most r (r + 1). */
static void draw_rounded(lcdpi_painter *painter, const lcdp_rect *box, int radius, bool is_filled)
{
    if (box->height <= 0 || !lcdpi_shows_rows(painter, box->y, box->height) ||
        !lcdpi_shows_columns(painter, box->x, box->width))
        return;
    radius = lcdpi_max(lcdpi_min(radius, (lcdpi_min(box->width, box->height) - 1) >> 1), 0);
    int top = box->y + radius;
    int bottom = box->y + box->height - 1 - radius;
    draw_rows(painter, box, top + 1, bottom - top - 1, 0, is_filled ? box->width : 1);
    /* `slack` is what the outermost dot of a row leaves of r (r + 1). */
    for (int row = 0, reach = radius, slack = radius; row <= radius; row++) {
        int inset = radius - reach;
        for (slack -= 2 * row + 1; slack < 0 && reach; reach--)
            slack += 2 * reach - 1;
        /* An outline reaches in to where the next row starts. */
        int inner = is_filled || row == radius ? box->width : lcdpi_max(inset + 1, radius - reach);
        draw_rows(painter, box, top - row, 1, inset, inner);
        draw_rows(painter, box, bottom + row, 1, inset, inner);
    }
}

void(lcdp_canvas_box)(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    draw_rounded(&canvas->painter, &area, radius, true);
}

void lcdp_canvas_frame(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    draw_rounded(&canvas->painter, &area, radius, false);
}

static void draw_round(lcdpi_painter *painter, int x, int y, int radius, bool is_filled)
{
    const lcdp_rect around = {x - radius, y - radius, 2 * radius + 1, 2 * radius + 1};
    draw_rounded(painter, &around, radius, is_filled);
}

void lcdp_canvas_disc(lcdp_canvas *canvas, int x, int y, int radius, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    draw_round(&canvas->painter, x, y, radius, true);
}

void lcdp_canvas_circle(lcdp_canvas *canvas, int x, int y, int radius, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    draw_round(&canvas->painter, x, y, radius, false);
}
