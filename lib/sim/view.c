#include "sim/view.h"

#include "sim/model.h"

#include <string.h>

#define GLASS 0xB9C7A5
#define CLEAR_DOT 0xAEBD99
#define DARK_DOT 0x1C2418

static void free_sim(void *sim)
{
    lcdp_sim_free(sim);
}

lcdp_sim *sim_in_scope(scope *owner, const lcdp_panel *panel)
{
    lcdp_sim *sim = lcdp_sim_new(panel);
    if (!sim)
        (void)fail_memory(owner);
    return sim && scope_defer(owner, free_sim, sim) ? sim : NULL;
}

void report_finding(scope *owner, const char *file, const lcdp_finding *found,
                    lcdp_severity severity)
{
    scope_report(owner, severity, LCDP_OK, on_line(file, found->line), "%s%s [%s]", found->text,
                 found->count > 1 ? scope_format(owner, " (%lu times)", found->count) : "",
                 found->rule);
}

sim_totals sim_get_totals(const lcdp_sim *sim)
{
    return (sim_totals){sim->byte_count, sim->bus_time, sim->now - sim->started};
}

void sim_forget_history(lcdp_sim *sim)
{
    sim->finding_count = 0;
    sim->has_drawn = false;
    memset(sim->is_code_sent, 0, sizeof sim->is_code_sent);
    memset(sim->rules_broken, 0, sizeof sim->rules_broken);
    sim->byte_count = sim->bus_time = 0;
    sim->now += sim->pace;
    sim->started = sim->now;
    sim->pace = 0;
}

void lcdp_sim_size(const lcdp_sim *sim, int *width, int *height)
{
    bool sideways = sim->panel.rotation % 180;
    int across = sim->panel.width * sim->model->cell_width;
    int down = sim->panel.height * sim->model->cell_height;
    *width = sideways ? down : across;
    *height = sideways ? across : down;
}

lcdp_colour lcdp_sim_pixel(const lcdp_sim *sim, int x, int y)
{
    const lcdp_panel *panel = &sim->panel;
    int width;
    int height;
    lcdp_sim_size(sim, &width, &height);
    if (x < 0 || y < 0 || x >= width || y >= height || sim->is_dark)
        return LCDP_WHITE;
    /* Content is turned clockwise by the rotation on its way into RAM. */
    for (int turned = 0; turned < panel->rotation; turned += 90) {
        int old_x = x;
        int old_width = width;
        x = height - 1 - y;
        y = old_x;
        width = height;
        height = old_width;
    }
    return sim->model->dot(sim, panel->offset_x + (panel->mirror_x ? width - 1 - x : x),
                           panel->offset_y + (panel->mirror_y ? height - 1 - y : y));
}

bool lcdp_sim_icon(const lcdp_sim *sim, int segment)
{
    return segment >= 1 && segment <= sim->model->icon_segments && !sim->is_dark &&
           sim->model->icon(sim, segment - 1) == LCDP_BLACK;
}

/* Inverse video lights the ST7576's whole icon row, which matters only on glass that has icons. */
static bool shows_icons(const lcdp_sim *sim)
{
    int lit = 0;
    for (int segment = 1; segment <= sim->model->icon_segments; segment++)
        lit += lcdp_sim_icon(sim, segment);
    return lit && (lit < sim->model->icon_segments || sim->panel.icons);
}

static lcdp_colour tinted(const lcdp_sim *sim, const view_style *style, lcdp_colour dot)
{
    if (dot == LCDP_SIM_UNDEFINED)
        return dot & 0xFFFFFF;
    if (sim->model->mono && style->zoom > 1 && !style->is_oled)
        return dot == LCDP_BLACK ? DARK_DOT : CLEAR_DOT;
    if (!style->tone)
        return dot;
    return colour_of(style->tone->shown[0][colour_channel(dot, 0)],
                     style->tone->shown[1][colour_channel(dot, 1)],
                     style->tone->shown[2][colour_channel(dot, 2)]);
}

/* Between colour dots there is only a little less light. */
static lcdp_colour gap_beside(lcdp_colour dot)
{
    return dot - (dot >> 3 & 0x1F1F1F);
}

/* A gap is an eighth of a dot. Below zoom 8 that is part of a pixel, and is drawn as such. */
static void draw_dot(const bitmap *picture, int x, int y, int zoom, lcdp_colour dot,
                     lcdp_colour behind)
{
    int cover = min_int(zoom, 8);
    lcdp_colour gap = 0;
    for (int c = 0; c < 3; c++)
        gap = gap << 8 |
              (unsigned)(colour_channel(behind, c) * cover + colour_channel(dot, c) * (8 - cover)) /
                  8;
    int size = zoom > 1 ? zoom - max_int(zoom / 8, 1) : 1;
    if (zoom > 1)
        bitmap_fill(picture, (lcdp_rect){x * zoom, y * zoom, zoom, zoom}, gap);
    bitmap_fill(picture, (lcdp_rect){x * zoom, y * zoom, size, size}, dot);
}

bool sim_view(scope *owner, const lcdp_sim *sim, view_style style, bitmap *picture)
{
    const sim_model *model = sim->model;
    int width;
    int height;
    lcdp_sim_size(sim, &width, &height);
    int zoom = max_int(style.zoom, 1);
    int cell_gap = model->cell_width > 1 && (style.cell_gaps || zoom > 1);
    int margin = cell_gap && zoom > 1;
    bool icons = shows_icons(sim);
    int columns = icons ? max_int(width, model->icon_segments) : width;

    int across = columns + cell_gap * ((columns - 1) / model->cell_width) + 2 * margin;
    int down = height + icons + cell_gap * ((height + icons - 1) / model->cell_height) + 2 * margin;
    if (!bitmap_new(owner, across * zoom, down * zoom, 3, picture))
        return false;
    bitmap_fill(picture, (lcdp_rect){0, 0, picture->width, picture->height},
                zoom > 1 ? GLASS : LCDP_WHITE);
    for (int y = 0; y < height + icons; y++) {
        for (int x = 0; x < (y < height ? width : model->icon_segments); x++) {
            lcdp_colour dot = lcdp_sim_pixel(sim, x, y);
            if (y == height && lcdp_sim_icon(sim, x + 1))
                dot = LCDP_BLACK;
            dot = tinted(sim, &style, dot);
            draw_dot(picture, margin + x + cell_gap * (x / model->cell_width),
                     margin + y + cell_gap * (y / model->cell_height), zoom, dot,
                     model->mono && !style.is_oled ? GLASS : gap_beside(dot));
        }
    }
    return true;
}

bool view_as_glass(scope *owner, const bitmap *rgb, bool is_mono, int zoom, bitmap *picture)
{
    if (!bitmap_new(owner, rgb->width * zoom, rgb->height * zoom, 3, picture))
        return false;
    for (int y = 0; y < rgb->height; y++) {
        for (int x = 0; x < rgb->width; x++) {
            lcdp_colour dot = bitmap_colour(rgb, x, y);
            if (is_mono)
                dot = dot == LCDP_BLACK ? DARK_DOT : CLEAR_DOT;
            draw_dot(picture, x, y, zoom, dot, is_mono ? GLASS : gap_beside(dot));
        }
    }
    return true;
}
