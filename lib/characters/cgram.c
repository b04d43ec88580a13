#include "characters/cgram.h"

#include <lcdpack/st7032.h>

#include <string.h>

bool cgram_allocate(scope *owner, const sheet *glyphs, allocation *slots)
{
    *slots = (allocation){cell_set_in(owner), buffer_in(owner), buffer_in(owner), buffer_in(owner)};
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs) {
        int count = cells_across(glyph) * cells_down(glyph);
        for (int i = 0; i < count; i++) {
            cell pattern = glyph_cell(glyph, i % cells_across(glyph), i / cells_across(glyph));
            size_t index = cell_is_blank(pattern) ? BLANK_CELL : cell_share(&slots->cells, pattern);
            if (index == BUFFER_COUNT(&slots->labels, char *)) {
                const char *label =
                    count > 1 ? scope_format(owner, "%s, cell %d", glyph->name, i) : glyph->name;
                buffer_add_string(&slots->labels, label);
            }
            buffer_add(&slots->map, &index, sizeof index);
            buffer_add(&slots->all, &pattern, sizeof pattern);
        }
    }
    return scope_ok(owner);
}

bool grid_lay_out(scope *owner, const sheet *glyphs, const allocation *slots, int columns,
                  cell_grid *grid)
{
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs)
        columns = max_int(columns, cells_across(glyph));
    *grid = (cell_grid){.columns = columns, .cells = buffer_in(owner)};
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
        grid->used_columns = max_int(grid->used_columns, x + across);
        x += across + (across > 1 && x + 2 * across < columns);
    }
    return true;
}

size_t grid_cell(const cell_grid *grid, int x, int y)
{
    x -= grid->indent;
    return grid->cells.bytes && x >= 0 && x < grid->columns && y < grid->lines
               ? BUFFER_ITEMS(&grid->cells, size_t)[cell_at(x, y, grid->columns)]
               : BLANK_CELL;
}

void grid_show(lcdp_stream *out, const lcdp_panel *panel, const cell_grid *grid, lcdp_rect at)
{
    for (int y = 0; y < min_int(grid->lines, lines_of(panel) - at.y); y++) {
        int end = min_int(grid->columns, panel->width - at.x);
        lcdp_st7032_move(out, panel, at.x, at.y + y);
        for (int x = 0; x < end; x++) {
            size_t index = grid_cell(grid, x, y);
            uint8_t code = index == BLANK_CELL ? SPACE_CODE : (uint8_t)index;
            lcdp_stream_data(out, &code, 1);
        }
    }
}

enum { CGRAM_COLUMNS = 16 };

bool cgram_unpack(scope *owner, span bytes, bitmap *codes)
{
    int count = (int)(bytes.size / CELL_HEIGHT);
    if (bytes.size % CELL_HEIGHT || !count)
        return fail(owner, "the array has %zu bytes, and CGRAM patterns have 8 each", bytes.size);
    if (!bitmap_new(owner, min_int(count, CGRAM_COLUMNS) * CELL_WIDTH,
                    (count + CGRAM_COLUMNS - 1) / CGRAM_COLUMNS * CELL_HEIGHT, 1, codes))
        return false;
    memset(codes->pixels, 0xFF, bitmap_size(codes));
    for (int i = 0; i < count * CELL_HEIGHT; i++)
        for (int x = 0; x < CELL_WIDTH; x++)
            if (bytes.bytes[i] & 0x10 >> x)
                *bitmap_at(codes, i / CELL_HEIGHT % CGRAM_COLUMNS * CELL_WIDTH + x,
                           i / CELL_HEIGHT / CGRAM_COLUMNS * CELL_HEIGHT + i % CELL_HEIGHT) = 0;
    return true;
}
