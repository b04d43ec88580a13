/* Cuts an area into bands, and sends them. A band lies as the chip's RAM does. */
#include "core/canvas.h"

static bool canvas_is_mono(const lcdp_canvas *canvas)
{
    return canvas->band.format == LCDP_MONO;
}

/* How many rows of this width the buffer holds. */
static int canvas_rows_of(const lcdp_canvas *canvas, int width)
{
    size_t halves =
        canvas_is_mono(canvas) ? 2 : lcdp_format_bits(canvas->band.format, canvas->band.flags) / 4;
    size_t lines = canvas->room / (((size_t)width * halves + 1) / 2);
    int rows = lines < (size_t)canvas->panel->height ? (int)lines : canvas->panel->height;
    return canvas_is_mono(canvas) ? 8 * rows : rows;
}

lcdp_status lcdp_canvas_open(lcdp_canvas *canvas, lcdp_stream *out, const lcdp_panel *panel,
                             lcdp_format format, uint8_t *buffer, size_t size)
{
    lcdpi_zero(canvas, sizeof *canvas);
    canvas->out = out;
    canvas->panel = panel;
    canvas->room = size;
    canvas->band.bytes = buffer;
    canvas->band.format = format;
    canvas->band.flags = lcdpi_bus_flags(panel);
    canvas->turn = (uint8_t)lcdpi_turn_into_ram(panel);
    if (lcdpi_check_area(out, panel, &(lcdp_rect){0, 0, panel->width, panel->height}, format) !=
        LCDP_OK)
        return out->status;
    if (!canvas_rows_of(canvas, panel->width))
        return lcdpi_refuse(out, LCDP_ERROR_FULL);
    canvas->width = canvas->turn & TRANSPOSE ? panel->height : panel->width;
    canvas->height = canvas->turn & TRANSPOSE ? panel->width : panel->height;
    return LCDP_OK;
}

void lcdp_canvas_begin(lcdp_canvas *canvas, const lcdp_rect *area, lcdp_colour background)
{
    const lcdp_rect screen = {0, 0, canvas->width, canvas->height};
    const lcdp_panel *panel = canvas->panel;
    canvas->area = area ? *area : screen;
    canvas->background = background;
    canvas->band.height = canvas->band_rows = canvas->clip.width = canvas->seen.width = 0;
    if (!lcdpi_clip(&canvas->area, &screen))
        return;
    lcdpi_turn_rect(&canvas->area, canvas->width, canvas->height, canvas->turn);
    lcdpi_make_addressable(panel, &canvas->area, canvas_is_mono(canvas));
    canvas->band.width = canvas->area.width;
    canvas->band_y = canvas->area.y;
    canvas->band_rows = canvas_rows_of(canvas, canvas->area.width);
    if (panel->chip->set_format)
        panel->chip->set_format(canvas->out, panel, canvas->band.format, canvas->lut);
}

static void canvas_send_band(const lcdp_canvas *canvas)
{
    const lcdp_panel *panel = canvas->panel;
    if (panel->chip->least_window == 1) {
        lcdp_draw_surface(canvas->out, panel, canvas->area.x, canvas->band_y, &canvas->band);
        return;
    }
    /* A band may be too low for a window of its own, so one runs through them all. */
    if (canvas->band_y == canvas->area.y)
        panel->chip->window(canvas->out, panel, &canvas->area, NULL);
    lcdp_stream_data(canvas->out, canvas->band.bytes, (size_t)lcdp_surface_size(&canvas->band));
}

bool lcdp_canvas_next(lcdp_canvas *canvas)
{
    lcdp_surface *band = &canvas->band;
    if (band->height)
        canvas_send_band(canvas);
    canvas->band_y += band->height;
    band->height =
        canvas->band_rows
            ? lcdpi_min(canvas->band_rows, canvas->area.y + canvas->area.height - canvas->band_y)
            : 0;
    if (canvas->out->status != LCDP_OK || !band->height) {
        band->height = canvas->band_rows = canvas->clip.width = canvas->seen.width = 0;
        return false;
    }
    canvas->seen = (lcdp_rect){canvas->area.x, canvas->band_y, band->width, band->height};
    lcdpi_turn_rect(&canvas->seen, canvas->panel->width, canvas->panel->height,
                    lcdpi_turn_back(canvas->turn));
    canvas->clip = canvas->seen;
    /* The last byte may reach beyond the last pixel. */
    lcdpi_zero(band->bytes, (size_t)lcdp_surface_size(band));
    if (!canvas_is_mono(canvas) || lcdpi_is_dark(canvas->background))
        lcdpi_canvas_fill(canvas, canvas->seen, canvas->background, false);
    return true;
}

void lcdp_canvas_clip(lcdp_canvas *canvas, const lcdp_rect *area)
{
    canvas->clip = area ? *area : canvas->seen;
    if (!lcdpi_clip(&canvas->clip, &canvas->seen))
        canvas->clip.width = 0;
}

bool lcdpi_canvas_painter(const lcdp_canvas *canvas, lcdp_rect *area, lcdp_colour colour,
                          lcdpi_painter *painter)
{
    lcdp_rect part = *area;
    if (!lcdpi_clip(&part, &canvas->clip))
        return false;
    area->x -= part.x;
    area->y -= part.y;
    part.x -= canvas->seen.x;
    part.y -= canvas->seen.y;
    lcdpi_turn_rect(&part, canvas->seen.width, canvas->seen.height, canvas->turn);
    lcdpi_painter_open(painter, &canvas->band, &part, canvas->turn);
    lcdpi_painter_colour(painter, colour);
    return true;
}

void lcdpi_canvas_fill(const lcdp_canvas *canvas, lcdp_rect area, lcdp_colour colour, bool inverts)
{
    lcdpi_painter painter;
    if (lcdpi_canvas_painter(canvas, &area, colour, &painter))
        lcdpi_paint_area(&painter, area, inverts);
}
