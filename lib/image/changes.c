#include "image/changes.h"

#include "host/buffer.h"
#include "host/catalogue.h"

#include <string.h>

/* Areas here count rows in lines: a row of pixels, or on the mono chips a page. */
typedef struct planner {
    const placement *where;
    const chip_info *chip;
    const bitmap *after;
    int line_height, lines;
    int bits; /* of one column of one line */
    buffer areas;
} planner;

static bool is_paged(const planner *plan)
{
    return plan->line_height > 1;
}

static int data_cost(const planner *plan, int cells)
{
    return (cells * plan->bits + 7) / 8;
}

/* Grows an area to the least that the chip can address. */
static lcdp_rect addressable(const planner *plan, lcdp_rect area)
{
    int least = plan->chip->chip->least_window;
    area.width = max_int(area.width, least);
    area.height = max_int(area.height, least);
    area.x = min_int(area.x, plan->after->width - area.width);
    area.y = min_int(area.y, plan->lines - area.height);
    return area;
}

/* Bytes on the bus, as lcdpi_draw_next() will send them. */
static int cost_after(const planner *plan, const lcdp_rect *area, const lcdp_rect *previous)
{
    int window = plan->chip->window_bytes;
    int saving = window - plan->chip->shift_bytes;
    int cost = window + data_cost(plan, area->width * area->height);
    if (is_paged(plan) && area->width < plan->chip->chip->width)
        cost += (area->height - 1) * window;
    if (previous && previous->y == area->y && previous->height == area->height)
        cost -= saving;
    if (previous && !is_paged(plan) && previous->x == area->x && previous->width == area->width)
        cost -= saving;
    return cost;
}

static int cost_alone(const planner *plan, lcdp_rect area)
{
    area = addressable(plan, area);
    return cost_after(plan, &area, NULL);
}

static lcdp_rect joined(lcdp_rect a, lcdp_rect b)
{
    int x = min_int(a.x, b.x);
    int y = min_int(a.y, b.y);
    return (lcdp_rect){x, y, max_int(a.x + a.width, b.x + b.width) - x,
                       max_int(a.y + a.height, b.y + b.height) - y};
}

/* Joins a run to the area above it for which that saves most, or else starts a new area. */
static void add_run(planner *plan, lcdp_rect run, size_t first_open)
{
    lcdp_rect *areas = BUFFER_ITEMS(&plan->areas, lcdp_rect);
    lcdp_rect *best = NULL;
    int best_extra = cost_alone(plan, run) + 1;
    for (size_t i = first_open; !is_paged(plan) && i < BUFFER_COUNT(&plan->areas, lcdp_rect); i++) {
        if (areas[i].y + areas[i].height < run.y - 1)
            continue;
        int extra = cost_alone(plan, joined(areas[i], run)) - cost_alone(plan, areas[i]);
        if (extra < best_extra) {
            best_extra = extra;
            best = &areas[i];
        }
    }
    if (best)
        *best = joined(*best, run);
    else
        buffer_add(&plan->areas, &run, sizeof run);
}

static void mark_changes(const planner *plan, const bitmap *before, int line,
                         uint8_t *restrict changed)
{
    size_t width = (size_t)before->width;
    memset(changed, 0, width);
    int end = min_int((line + 1) * plan->line_height, before->height);
    for (int y = line * plan->line_height; y < end; y++) {
        const uint8_t *old = bitmap_at(before, 0, y);
        const uint8_t *now = bitmap_at(plan->after, 0, y);
        if (before->channels == 1)
            for (size_t x = 0; x < width; x++)
                changed[x] |= old[x] ^ now[x];
        else
            for (size_t x = 0; x < width; x++, old += 3, now += 3)
                changed[x] = (old[0] ^ now[0]) | (old[1] ^ now[1]) | (old[2] ^ now[2]);
    }
}

/* Splits a line's changes wherever the gap costs more than addressing what follows it. */
static void add_line(planner *plan, const uint8_t *changed, int line, size_t first_open)
{
    int longest_gap = plan->chip->shift_bytes * 8 / plan->bits;
    int start = -1;
    int last = 0;
    for (int x = 0; x < plan->after->width; x++) {
        if (!changed[x])
            continue;
        if (start >= 0 && x - last - 1 > longest_gap) {
            add_run(plan, (lcdp_rect){start, line, last - start + 1, 1}, first_open);
            start = -1;
        }
        start = start < 0 ? x : start;
        last = x;
    }
    if (start >= 0)
        add_run(plan, (lcdp_rect){start, line, last - start + 1, 1}, first_open);
}

static void find_areas(planner *plan, const bitmap *before, uint8_t *changed)
{
    size_t first_open = 0;
    for (int line = 0; line < plan->lines; line++) {
        const lcdp_rect *areas = BUFFER_ITEMS(&plan->areas, lcdp_rect);
        while (first_open < BUFFER_COUNT(&plan->areas, lcdp_rect) &&
               areas[first_open].y + areas[first_open].height < line - 1)
            first_open++;
        mark_changes(plan, before, line, changed);
        add_line(plan, changed, line, first_open);
    }
}

/* Replaces the areas with one box around them, or with the whole picture, if that is cheaper. */
static void consider_one_area(planner *plan, lcdp_rect whole)
{
    lcdp_rect *previous = NULL;
    lcdp_rect box = *BUFFER_ITEMS(&plan->areas, lcdp_rect);
    int cost = 0;
    BUFFER_EACH (lcdp_rect, area, &plan->areas) {
        box = joined(box, *area);
        *area = addressable(plan, *area);
        cost += cost_after(plan, area, previous);
        previous = area;
    }
    /* At the chip's full width, pages need no addressing of their own. */
    lcdp_rect band = {0, box.y, whole.width, box.height};
    lcdp_rect single = cost_alone(plan, band) < cost_alone(plan, box) ? band : box;
    if (cost_alone(plan, single) <= cost) {
        *BUFFER_ITEMS(&plan->areas, lcdp_rect) = addressable(plan, single);
        buffer_truncate(&plan->areas, sizeof single);
    }
}

static bool send_areas(scope *work, lcdp_stream *out, const planner *plan)
{
    const placement *where = plan->where;
    lcdp_surface surface = {NULL, plan->after->width, plan->after->height, where->format,
                            where->flags};
    surface.bytes = scope_alloc(work, lcdp_surface_size(&surface), 1);
    if (!surface.bytes)
        return false;
    lcdp_rect previous = {0};
    BUFFER_EACH (const lcdp_rect, area, &plan->areas) {
        int top = area->y * plan->line_height;
        surface.width = area->width;
        surface.height = min_int(area->height * plan->line_height, plan->after->height - top);
        lcdp_surface_pack(&surface, bitmap_at(plan->after, area->x, top),
                          bitmap_stride(plan->after));
        lcdp_rect on_glass = {where->x + area->x, where->y + top, surface.width, surface.height};
        lcdpi_draw_next(out, where->panel, &on_glass, previous.width ? &previous : NULL, &surface);
        previous = on_glass;
    }
    return true;
}

bool send_changes(scope *owner, lcdp_stream *out, const placement *where, const bitmap *before,
                  const bitmap *after)
{
    scope work = scope_child(owner);
    bool paged = where->format == LCDP_MONO;
    planner plan = {.where = where,
                    .chip = chip_of(where->panel),
                    .after = after,
                    .line_height = paged ? 8 : 1,
                    .lines = paged ? (after->height + 7) / 8 : after->height,
                    .bits = paged ? 8 : (int)lcdp_format_bits(where->format, where->flags),
                    .areas = buffer_in(&work)};
    lcdp_rect whole = {0, 0, after->width, plan.lines};
    uint8_t *changed = scope_alloc(&work, (size_t)after->width, 1);
    if (!before)
        buffer_add(&plan.areas, &whole, sizeof whole);
    else if (changed)
        find_areas(&plan, before, changed);
    if (plan.areas.size)
        consider_one_area(&plan, whole);
    bool ok = send_areas(&work, out, &plan) && scope_status(&work) != LCDP_ERROR_MEMORY;
    scope_close(&work);
    return ok;
}
