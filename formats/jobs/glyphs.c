/* glyphs: art as CGRAM patterns and maps of codes. */
#include "formats/jobs/fonts.h"

#include <lcdpack/st7032.h>

#include <string.h>

enum { SPACE = 0x20, TILE_COLUMNS = 4, TILE_LINES = 2 };
#define BLANK SIZE_MAX

typedef struct allocation {
    cell_set cells;
    buffer labels; /* a name for each cell */
    buffer map;    /* of size_t: each glyph's cells in turn, as an index or BLANK */
    buffer all;    /* every cell, shared or not */
} allocation;

static bool allocate(scope *owner, const sheet *glyphs, allocation *slots)
{
    *slots = (allocation){cell_set_in(owner), buffer_in(owner), buffer_in(owner), buffer_in(owner)};
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs) {
        int count = cells_across(glyph) * cells_down(glyph);
        for (int i = 0; i < count; i++) {
            cell pattern = glyph_cell(glyph, i % cells_across(glyph), i / cells_across(glyph));
            size_t index = cell_is_blank(pattern) ? BLANK : cell_share(&slots->cells, pattern);
            if (index == BUFFER_COUNT(&slots->labels, char *)) {
                const char *label =
                    count > 1 ? scope_format(owner, "%s, cell %d", glyph->name, i) : glyph->name;
                buffer_add(&slots->labels, (const void *)&label, sizeof label);
            }
            buffer_add(&slots->map, &index, sizeof index);
            buffer_add(&slots->all, &pattern, sizeof pattern);
        }
    }
    return scope_ok(owner);
}

static const char *helper_function(scope *owner, const c_unit *code)
{
    return scope_format(
        owner,
        "%s\n/* Copies a pattern to RAM, where LiquidCrystal wants it:\n"
        " *     uint8_t rows[8];\n"
        " *     lcd.createChar(slot, %s_cell(slot, rows)); */\n"
        "static inline uint8_t *%s_cell(unsigned long slot, uint8_t rows[8])\n{\n"
        "    unsigned row;\n    for (row = 0; row < 8; row++)\n%s%s%s"
        "        rows[row] = %s[slot * 8 + row];\n%s    return rows;\n}\n",
        code->attribute ? "" : "#ifdef __AVR__\n#include <avr/pgmspace.h>\n#endif\n", code->name,
        code->name, code->attribute ? "" : "#ifdef __AVR__\n        rows[row] = pgm_read_byte(&",
        code->attribute ? "" : code->name, code->attribute ? "" : "[slot * 8 + row]);\n#else\n",
        code->name, code->attribute ? "" : "#endif\n");
}

static void describe_art(scope *owner, c_unit *code, const sheet_glyph *glyph, const size_t *map,
                         size_t blank, bool words)
{
    const char *name = c_name_from(owner, glyph->name, NULL);
    name = *name ? name : scope_format(owner, "line%d", glyph->line);
    size_t count = area_of(cells_across(glyph), cells_down(glyph));
    if (count == 1) {
        c_add_constant(code, name, (long)(*map == BLANK ? blank : *map));
        return;
    }
    /* The art of a picture called logo is logo_map, not logo_logo_map. */
    const char *prefix = strcmp(name, code->name) ? scope_format(owner, "%s_", name) : "";
    buffer codes = buffer_in(owner);
    for (size_t i = 0; i < count; i++) {
        size_t index = map[i] == BLANK ? blank : map[i];
        buffer_add(&codes, (const uint8_t[]){(uint8_t)index, (uint8_t)(index >> 8)}, words ? 2 : 1);
    }
    c_add_constant(code, scope_format(owner, "%scolumns", prefix), cells_across(glyph));
    c_add_constant(code, scope_format(owner, "%slines", prefix), cells_down(glyph));
    c_add_array(code, (c_array){scope_format(owner, "%smap", prefix), buffer_span(&codes), words,
                                .per_line = (size_t)cells_across(glyph)});
}

static bool describe_glyphs(scope *owner, asset *made, allocation *slots)
{
    c_unit *code = &made->code;
    /* Beyond 32 patterns the space's code is also an index, so a blank becomes a pattern. */
    size_t blank = SPACE;
    bool has_blank = false;
    BUFFER_EACH (const size_t, index, &slots->map)
        has_blank |= *index == BLANK;
    buffer patterns = buffer_in(owner);
    buffer_add(&patterns, slots->cells.cells.bytes, slots->cells.cells.size);
    if (has_blank && cell_count(&slots->cells) > SPACE) {
        blank = cell_count(&slots->cells);
        buffer_grow(&patterns, sizeof(cell));
        buffer_add(&slots->labels, (const void *)&(const char *){"blank"}, sizeof(char *));
    }
    size_t count = BUFFER_COUNT(&patterns, cell);
    if (count > UINT16_MAX &&
        BUFFER_COUNT(&slots->map, size_t) > BUFFER_COUNT(&made->glyphs->glyphs, sheet_glyph))
        return fail(owner,
                    "art of several cells can be mapped to at most %d patterns, and there are %zu",
                    UINT16_MAX, count);
    c_add_comment(
        code,
        scope_format(owner,
                     "%s: %s for the ST7032. A pattern is 8 bytes, a byte is a row, and bit 4 "
                     "is on the left. Constants and maps give each cell's pattern, which is its "
                     "character code once they are loaded from slot 0%s.",
                     code->name, made->summary,
                     has_blank && blank == SPACE ? "; a blank cell is a space, 32" : ""));
    c_add_constant(code, "count", (long)count);
    c_add_array(code, (c_array){"", buffer_span(&patterns), .layout = "format=cgram",
                                .labels = BUFFER_ITEMS(&slots->labels, const char *)});
    const size_t *map = BUFFER_ITEMS(&slots->map, size_t);
    BUFFER_EACH (const sheet_glyph, glyph, &made->glyphs->glyphs) {
        describe_art(owner, code, glyph, map, blank, count > 256);
        map += area_of(cells_across(glyph), cells_down(glyph));
    }
    c_add_function(code, "cell", helper_function(owner, code));
    return true;
}

/* The glyphs side by side, in rows of the panel's width. */
typedef struct cell_grid {
    int columns, lines;
    buffer cells; /* of size_t */
} cell_grid;

static bool lay_out(scope *owner, const sheet *glyphs, const allocation *slots, int columns,
                    cell_grid *grid)
{
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs)
        columns = max_int(columns, cells_across(glyph));
    *grid = (cell_grid){columns, 0, buffer_in(owner)};
    const size_t *map = BUFFER_ITEMS(&slots->map, size_t);
    int x = 0;
    int y = 0;
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs) {
        int across = cells_across(glyph);
        if (x + across > columns) {
            x = 0;
            y = grid->lines;
        }
        for (; grid->lines < y + cells_down(glyph); grid->lines++) {
            void *line = buffer_grow(&grid->cells, (size_t)columns * sizeof *map);
            if (!line)
                return false;
            memset(line, 0xFF, (size_t)columns * sizeof *map);
        }
        for (int line = 0; line < cells_down(glyph); line++, map += across)
            memcpy(BUFFER_ITEMS(&grid->cells, size_t) + cell_at(x, y + line, columns), map,
                   (size_t)across * sizeof *map);
        x += across + (across > 1 && x + 2 * across < columns);
    }
    return true;
}

static size_t grid_cell(const cell_grid *grid, int x, int y)
{
    return grid->cells.bytes && x < grid->columns && y < grid->lines
               ? BUFFER_ITEMS(&grid->cells, size_t)[cell_at(x, y, grid->columns)]
               : BLANK;
}

static int lines_of(const lcdp_panel *panel)
{
    return panel->double_height ? 1 : panel->height;
}

static void show_grid(lcdp_stream *out, const lcdp_panel *panel, const cell_grid *grid,
                      lcdp_rect at)
{
    for (int y = 0; y < min_int(grid->lines, lines_of(panel) - at.y); y++) {
        int end = min_int(grid->columns, panel->width - at.x);
        lcdp_st7032_move(out, panel, at.x, at.y + y);
        for (int x = 0; x < end; x++) {
            size_t index = grid_cell(grid, x, y);
            uint8_t code = index == BLANK ? SPACE : (uint8_t)index;
            lcdp_stream_data(out, &code, 1);
        }
    }
}

/* What does not fit the panel or its slots is shown eight cells at a time. */
static bool show_in_tiles(scope *owner, asset *made, const allocation *slots, const cell_grid *grid)
{
    lcdp_panel panel = made->spec->panel;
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
                if (index != BLANK && slots->cells.cells.bytes)
                    pattern = BUFFER_ITEMS(&slots->cells.cells, cell)[index];
                lcdp_st7032_cgram(&stream->stream, &panel, slot, 1, pattern.rows);
                lcdp_st7032_move(&stream->stream, &panel, slot % TILE_COLUMNS, slot / TILE_COLUMNS);
                lcdp_stream_data(&stream->stream, &(uint8_t){(uint8_t)slot}, 1);
            }
            lcdp_st7032_display(&stream->stream, true, 0);
            buffer_add(&made->screens, &(screen){panel, stream, left == 0}, sizeof(screen));
        }
    }
    return scope_ok(owner);
}

static bool add_streams(lcdp_job *job, asset *made, const allocation *slots)
{
    scope *owner = &job->owner;
    const lcdp_panel *panel = &made->spec->panel;
    lcdp_stream *out = &made->content->stream;
    size_t needed = cell_count(&slots->cells);
    bool loads = needed <= (size_t)panel->slots;
    if (!loads && job_wants_stream(job))
        return fail(
            owner,
            "the glyphs need %zu CGRAM slots, and the panel has %d available; an array alone (.h, "
            ".bin) may hold any number",
            needed, panel->slots);
    lcdp_rect at = job_point(job, OPT_AT);
    if (at.x >= panel->width || at.y >= lines_of(panel))
        return fail(owner, "--at %d,%d is outside the panel; it counts characters and lines from 0",
                    at.x, at.y);
    cell_grid grid;
    if (!lay_out(owner, made->glyphs, slots, panel->width - at.x, &grid))
        return false;
    lcdp_st7032_mode(out, panel);
    if (loads)
        lcdp_st7032_cgram(out, panel, 0, (int)needed, slots->cells.cells.bytes);

    /* A stream that only loads the slots leaves the screen alone; a picture of it shows them. */
    bool shows = job->command == CMD_SEND || job_has(job, OPT_AT) ||
                 (job_wants_stream(job) && job_switch(job, OPT_INIT));
    bool fits =
        loads && grid.columns <= panel->width - at.x && grid.lines <= lines_of(panel) - at.y;
    if (job_wants_view(job) && fits) {
        recording *shown = recording_new(owner);
        if (!shown)
            return false;
        recording_append(shown, made->content);
        show_grid(&shown->stream, panel, &grid, at);
        const recording *whole = asset_with_start_up(owner, made, shown);
        if (whole)
            buffer_add(&made->screens, &(screen){*panel, whole, true}, sizeof(screen));
    } else if (job_wants_view(job)) {
        show_in_tiles(owner, made, slots, &grid);
    }
    if (shows)
        show_grid(out, panel, &grid, at);
    return scope_ok(owner) && asset_finish_stream(job, made);
}

static bool reduce_for_double_height(scope *owner, const sheet *glyphs)
{
    BUFFER_EACH (sheet_glyph, glyph, &glyphs->glyphs) {
        place at = {glyphs->name, glyph->line};
        if (glyph->height > 2 * CELL_HEIGHT)
            return fail_at(owner, at, "glyph %s has %d rows, and double height shows 16",
                           glyph->name, glyph->height);
        int lost = glyph_halve(glyph);
        if (lost)
            warn_at(owner, at,
                    "glyph %s loses detail in double height: %d dot%s change, since each row is "
                    "drawn twice",
                    glyph->name, lost, plural((size_t)lost));
    }
    return true;
}

asset *make_glyphs(lcdp_job *job, const panel_spec *spec, sheet *glyphs)
{
    scope *owner = &job->owner;
    allocation slots;
    asset *made = asset_new(job, spec, glyphs->name, false);
    if (!made || (spec->panel.double_height && !reduce_for_double_height(owner, glyphs)) ||
        !allocate(owner, glyphs, &slots))
        return NULL;
    size_t count = BUFFER_COUNT(&glyphs->glyphs, sheet_glyph);
    made->glyphs = glyphs;
    made->bin = buffer_span(&slots.all);
    made->summary = scope_format(owner, "%zu glyph%s in %zu CGRAM pattern%s", count, plural(count),
                                 cell_count(&slots.cells), plural(cell_count(&slots.cells)));
    return describe_glyphs(owner, made, &slots) && add_streams(job, made, &slots) ? made : NULL;
}

bool run_glyphs(lcdp_job *job)
{
    const panel_spec *spec = job_panel(job, "st7032");
    if (spec && spec->chip->bit != CHIP_ST7032)
        return fail(&job->owner, "the %s has no CGRAM; lcdpack font makes a font of a sheet",
                    spec->chip->title);
    sheet *glyphs = spec ? gather_glyphs(job) : NULL;
    return glyphs && make_glyphs(job, spec, glyphs);
}
