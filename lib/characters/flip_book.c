#include "characters/moving.h"

#include "chips/charset.h"
#include "characters/cgram.h"

#include <string.h>

enum { CGRAM_ROWS = SCREEN_SLOTS * CELL_HEIGHT };

typedef struct book_plan {
    const sheet_glyph *frames;
    size_t count;
    cell_grid grid;
    size_t slots;
    int cell_of_slot[MOST_COLUMNS * MOST_LINES];
} book_plan;

/* Blank beyond a frame that is smaller than the others. */
static cell cell_in_frame(const book_plan *plan, size_t frame, int index)
{
    const sheet_glyph *art = &plan->frames[frame];
    int x = index % plan->grid.columns;
    int y = index / plan->grid.columns;
    return x < cells_across(art) && y < cells_down(art) ? glyph_cell(art, x, y) : (cell){{0}};
}

/* Whether two cells agree in every frame; `other` is -1 for a blank. */
static bool always_agree(const book_plan *plan, int index, int other)
{
    for (size_t frame = 0; frame < plan->count; frame++) {
        cell own = cell_in_frame(plan, frame, index);
        cell compared = other >= 0 ? cell_in_frame(plan, frame, other) : (cell){{0}};
        if (memcmp(own.rows, compared.rows, sizeof own.rows) != 0)
            return false;
    }
    return true;
}

static void share_slots(book_plan *plan)
{
    for (int index = 0; index < plan->grid.columns * plan->grid.lines; index++) {
        size_t slot = always_agree(plan, index, -1) ? BLANK_CELL : 0;
        while (slot < plan->slots && !always_agree(plan, index, plan->cell_of_slot[slot]))
            slot++;
        if (slot == plan->slots)
            plan->cell_of_slot[plan->slots++] = index;
        buffer_add(&plan->grid.cells, &slot, sizeof slot);
    }
}

static void rows_of_frame(const book_plan *plan, size_t frame, uint8_t *rows)
{
    for (size_t slot = 0; slot < plan->slots; slot++)
        memcpy(rows + slot * CELL_HEIGHT, cell_in_frame(plan, frame, plan->cell_of_slot[slot]).rows,
               CELL_HEIGHT);
}

static void send_changed_rows(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *before,
                              const uint8_t *rows)
{
    if (!memcmp(before, rows, CGRAM_ROWS))
        return;
    for (int first = 0; first < CGRAM_ROWS; first++) {
        int end = first;
        while (end < CGRAM_ROWS && before[end] != rows[end])
            end++;
        if (end > first)
            lcdpi_st7032_cgram_rows(out, first, rows + first, (size_t)(end - first));
        first = end;
    }
    lcdp_st7032_move(out, panel, 0, 0);
}

bool flip_book_send(scope *owner, const flip_book *book, lcdp_stream *out, size_t *slots)
{
    const lcdp_panel *panel = book->panel;
    book_plan plan = {.frames = BUFFER_ITEMS(&book->frames->glyphs, sheet_glyph),
                      .count = BUFFER_COUNT(&book->frames->glyphs, sheet_glyph),
                      .grid.cells = buffer_in(owner)};
    BUFFER_EACH (const sheet_glyph, frame, &book->frames->glyphs) {
        plan.grid.columns = max_int(plan.grid.columns, cells_across(frame));
        plan.grid.lines = max_int(plan.grid.lines, cells_down(frame));
    }
    lcdp_rect at = book->at;
    if (at.x + plan.grid.columns > panel->width || at.y + plan.grid.lines > lines_of(panel))
        return fail(owner, "frames of %d x %d cells at %d,%d do not fit the panel's %d x %d",
                    plan.grid.columns, plan.grid.lines, at.x, at.y, panel->width, lines_of(panel));
    at.x = book->is_centred ? (panel->width - plan.grid.columns) / 2 : at.x;
    share_slots(&plan);
    *slots = plan.slots;
    if (plan.slots > (size_t)panel->slots)
        return fail(owner,
                    "the frames need %zu CGRAM slots, one for each cell that differs from the "
                    "others, and the panel has %d",
                    plan.slots, panel->slots);

    uint8_t rows[CGRAM_ROWS] = {0};
    rows_of_frame(&plan, 0, rows);
    lcdp_st7032_mode(out, panel);
    lcdp_st7032_cgram(out, panel, 0, (int)plan.slots, rows);
    grid_show(out, panel, &plan.grid, at);
    for (size_t frame = 0; frame < plan.count + book->loops; frame++) {
        uint8_t before[CGRAM_ROWS];
        memcpy(before, rows, sizeof before);
        rows_of_frame(&plan, frame % plan.count, rows);
        send_changed_rows(out, panel, before, rows);
        lcdp_stream_frame(out, book->delays_us[frame % plan.count]);
    }
    return scope_ok(owner);
}
