#include "sim/screens.h"

#include "host/words.h"

#include <lcdpack/st7032.h>

#include "image/changes.h"

#define MOST_VIEW_PIXELS 100000000
enum { TILE_COLUMNS = 4, TILE_LINES = 2 };

static bool show_tile(buffer *screens, const panel_spec *spec, const pixel_mode *mode,
                      const bitmap *codes, lcdp_rect tile)
{
    scope *owner = screens->owner;
    const chip_info *chip = spec->chip;
    lcdp_panel panel = spec->panel;
    panel.width = chip->chip->width;
    panel.height = chip->chip->height;
    panel.offset_x = panel.offset_y = panel.duty = panel.rotation = 0;
    panel.mirror_x = panel.mirror_y = panel.invert = false;

    bitmap padded;
    recording *stream = recording_new(owner);
    if (!stream || !bitmap_new(owner, max_int(tile.width, 2), max_int(tile.height, 2),
                               codes->channels, &padded))
        return false;
    bitmap_paste(&padded, -tile.x, -tile.y, codes);
    chip->start(&stream->stream, &panel);
    chip->prepare(&stream->stream, &panel, mode);
    placement where = {&panel, mode->format, lcdpi_bus_flags(&panel), 0, 0};
    if (!send_changes(owner, &stream->stream, &where, NULL, &padded))
        return false;
    chip->turn_on(&stream->stream, &panel);
    panel.width = tile.width;
    panel.height = tile.height;
    buffer_add(screens, &(screen){panel, stream, tile.x == 0}, sizeof(screen));
    return recording_check(owner, stream);
}

bool screens_add_pixels(buffer *screens, const panel_spec *spec, const pixel_mode *mode,
                        const bitmap *codes)
{
    const lcdp_chip *chip = spec->chip->chip;
    for (int y = 0; y < codes->height; y += chip->height)
        for (int x = 0; x < codes->width; x += chip->width)
            if (!show_tile(screens, spec, mode, codes,
                           (lcdp_rect){x, y, min_int(chip->width, codes->width - x),
                                       min_int(chip->height, codes->height - y)}))
                return false;
    return true;
}

/* Eight cells at a time, since that is all the slots there are. */
bool screens_add_cells(buffer *screens, const panel_spec *spec, const allocation *slots,
                       const cell_grid *grid)
{
    scope *owner = screens->owner;
    lcdp_panel panel = spec->panel;
    panel.slots = TILE_COLUMNS * TILE_LINES;
    panel.width = TILE_COLUMNS;
    panel.height = TILE_LINES;
    for (int top = 0; top < grid->lines; top += lines_of(&panel)) {
        for (int left = 0; left < grid->columns; left += TILE_COLUMNS) {
            recording *stream = recording_new(owner);
            if (!stream)
                return false;
            lcdp_st7032_start(&stream->stream, &panel);
            for (int slot = 0; slot < TILE_COLUMNS * lines_of(&panel); slot++) {
                size_t index =
                    grid_cell(grid, left + slot % TILE_COLUMNS, top + slot / TILE_COLUMNS);
                cell pattern = {{0}};
                if (index != BLANK_CELL && slots->cells.cells.bytes)
                    pattern = BUFFER_ITEMS(&slots->cells.cells, cell)[index];
                lcdp_st7032_cgram(&stream->stream, &panel, slot, 1, pattern.rows);
                lcdp_st7032_move(&stream->stream, &panel, slot % TILE_COLUMNS, slot / TILE_COLUMNS);
                lcdp_stream_data(&stream->stream, &(uint8_t){(uint8_t)slot}, 1);
            }
            lcdp_st7032_display(&stream->stream, true, 0);
            buffer_add(screens, &(screen){panel, stream, left == 0}, sizeof(screen));
        }
    }
    return scope_ok(owner);
}

static bool view_screen(scope *owner, const screen *shown, view_style style, bitmap *picture)
{
    scope work = scope_child(owner);
    lcdp_sim *sim = sim_in_scope(&work, &shown->panel);
    if (sim)
        sim_play(sim, shown->stream);
    bool ok = sim && sim_view(owner, sim, style, picture);
    scope_close(&work);
    return ok;
}

typedef struct placed_view {
    int x, y;
    bitmap picture;
} placed_view;

bool screens_view(scope *owner, const buffer *screens, view_style style, bitmap *picture)
{
    /* Character screens meet at a gap between cells, of which zoomed ones have one on each side. */
    int joint = 0;
    if (screens->size && shows_characters(chip_of(&BUFFER_ITEMS(screens, screen)->panel)))
        joint = style.zoom > 1 ? -style.zoom : style.cell_gaps;
    buffer views = buffer_in(owner);
    lcdp_rect all = {0};
    int x = 0;
    int y = 0;
    BUFFER_EACH (const screen, shown, screens) {
        if (shown->starts_row && views.size) {
            x = 0;
            y = all.height + joint;
        }
        placed_view view = {x, y, {0}};
        if (!view_screen(owner, shown, style, &view.picture))
            return false;
        buffer_add(&views, &view, sizeof view);
        all.width = max_int(all.width, x + view.picture.width);
        all.height = max_int(all.height, y + view.picture.height);
        x += view.picture.width + joint;
        if (area_of(all.width, all.height) > MOST_VIEW_PIXELS)
            return fail(owner, "the picture would be above %d megapixels; use a lower --zoom",
                        MOST_VIEW_PIXELS / 1000000);
    }
    if (!bitmap_new_filled(owner, all.width, all.height, LCDP_WHITE, picture))
        return false;
    BUFFER_EACH (const placed_view, view, &views)
        bitmap_paste(picture, view->x, view->y, &view->picture);
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

lcdp_sim *started_sim(scope *owner, const panel_spec *spec)
{
    lcdp_sim *sim = sim_in_scope(owner, &spec->panel);
    const recording *start_up = sim ? panel_start_up(owner, spec) : NULL;
    if (!start_up)
        return NULL;
    recording_play(start_up, lcdp_sim_stream(sim));
    sim_forget_history(sim);
    return sim;
}

bool warn_of_panel(scope *owner, const char *file, const panel_spec *spec)
{
    scope work = scope_child(owner);
    lcdp_sim *sim = sim_in_scope(&work, &spec->panel);
    bool is_harmful = false;
    if (sim) {
        spec->chip->start(lcdp_sim_stream(sim), &spec->panel);
        spec->chip->turn_on(lcdp_sim_stream(sim), &spec->panel);
        lcdp_sim_finish(sim);
    }
    for (size_t i = 0; sim && lcdp_sim_finding(sim, i); i++) {
        const lcdp_finding *found = lcdp_sim_finding(sim, i);
        is_harmful |= found->harmful;
        if (!same_word(found->rule, "undefined-ram"))
            warn_at(owner, in_file(file), "%s [%s]", found->text, found->rule);
    }
    scope_close(&work);
    return is_harmful;
}
