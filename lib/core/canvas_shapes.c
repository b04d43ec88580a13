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

/* A line along its longer side, from the top or the left. */
typedef struct straight_line {
    int along, aside;      /* its start */
    int length, side_step; /* the steps along it, and which way each step aside goes */
    int rise;              /* the steps aside */
    bool is_steep;
} straight_line;

/* Bresenham's line, as far as the clip reaches along it. Its straight runs are areas. */
static LCDPI_INLINE void draw_straight(lcdpi_painter *painter, straight_line line)
{
    int first = lcdpi_max(line.along, line.is_steep ? painter->clip.y : painter->clip.x);
    int end = lcdpi_min(line.along + line.length + 1,
                        line.is_steep ? lcdpi_clip_bottom(painter) : lcdpi_clip_right(painter));
    unsigned error = (unsigned)line.length / 2;
    if (first > line.along) {
        uint32_t risen = (uint32_t)(unsigned)(first - line.along) * (unsigned)line.rise + error;
        line.aside += line.side_step * (int)(risen / (unsigned)line.length);
        error = (unsigned)(risen % (unsigned)line.length);
    }
    for (int next = first + 1; first < end; next++) {
        error += (unsigned)line.rise;
        if (error < (unsigned)line.length && next < end)
            continue;
        if (line.is_steep)
            lcdpi_paint_area(painter, line.aside, first, 1, next - first);
        else if (lcdpi_shows_rows(painter, line.aside, 1))
            lcdpi_paint_area(painter, first, line.aside, next - first, 1);
        line.aside += line.side_step;
        error -= (unsigned)line.length;
        first = next;
    }
}

static LCDPI_NO_INLINE void draw_line_between(lcdpi_painter *painter, int x0, int y0, int x1,
                                              int y1)
{
    int across = x0 < x1 ? x1 - x0 : x0 - x1;
    int down = y0 < y1 ? y1 - y0 : y0 - y1;
    int side_step = (x0 < x1) == (y0 < y1) ? 1 : -1;
    draw_straight(painter, down > across ? (straight_line){lcdpi_min(y0, y1), y0 < y1 ? x0 : x1,
                                                           down, side_step, across, true}
                                         : (straight_line){lcdpi_min(x0, x1), x0 < x1 ? y0 : y1,
                                                           across, side_step, down, false});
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
