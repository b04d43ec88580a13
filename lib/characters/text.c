#include "characters/text.h"

#include <lcdpack/st7032.h>

#include "characters/cgram.h"
#include "host/words.h"

#include <string.h>

enum { EMPTY = 0, FROM_CGRAM = 0x100 /* plus the index of the cell */ };

typedef struct typesetter {
    scope *owner;
    const lcdp_panel *panel;
    speller *with;
    character_screen *screen;
    size_t grid[MOST_LINES][MOST_COLUMNS];
    int line, column, lines;
    bool too_tall;
    buffer in_slots, missing; /* lists for messages */
} typesetter;

/* Steps over what a tall glyph on the line above has taken. */
static void skip_taken_cells(typesetter *set)
{
    while (set->column < MOST_COLUMNS && set->grid[set->line][set->column] != EMPTY)
        set->column++;
}

static void put_code(typesetter *set, int code)
{
    skip_taken_cells(set);
    if (set->column < MOST_COLUMNS)
        set->grid[set->line][set->column] = (size_t)code;
    set->column++;
}

static size_t share_cell(typesetter *set, cell pattern, const char *label)
{
    if (cell_is_blank(pattern))
        return ' ';
    list_once(&set->in_slots, label);
    return FROM_CGRAM + cell_share(&set->screen->cells, pattern);
}

static void put_art(typesetter *set, const sheet_glyph *art, const char *label)
{
    skip_taken_cells(set);
    int left = set->column;
    set->column += cells_across(art);
    set->screen->spans_lines |= cells_down(art) > 1;
    set->too_tall |= set->line + cells_down(art) > set->lines;
    for (int x = left; x < min_int(set->column, MOST_COLUMNS) && !set->too_tall; x++)
        for (int y = 0; y < cells_down(art); y++)
            set->grid[set->line + y][x] = share_cell(set, glyph_cell(art, x - left, y), label);
}

/* Wide characters would touch without gaps. */
static void put_text(typesetter *set, const buffer *text, bool leaves_gaps)
{
    bool follows_wide = false;
    set->column = 0;
    BUFFER_EACH (const uint32_t, code_point, text) {
        if (!spell(set->with, *code_point)) {
            list_once(&set->missing, unicode_label(set->owner, *code_point));
            continue;
        }
        BUFFER_EACH (const spelt_piece, part, &set->with->pieces) {
            set->column += leaves_gaps && follows_wide && part->keeps_apart;
            follows_wide = part->keeps_apart;
            if (part->code)
                put_code(set, part->code);
            else
                put_art(set, &part->art, part->label);
        }
    }
}

static bool put_line(typesetter *set, const char *line)
{
    buffer decoded = buffer_in(set->owner);
    if (!spelling_decode(set->with, line, &decoded))
        return false;
    size_t grid_before[MOST_LINES][MOST_COLUMNS];
    memcpy(grid_before, set->grid, sizeof grid_before);
    put_text(set, &decoded, true);
    if (set->column > set->panel->width) {
        memcpy(set->grid, grid_before, sizeof grid_before);
        put_text(set, &decoded, false);
    }
    if (set->too_tall)
        return fail(set->owner,
                    "a glyph on line %d is taller than the lines that are left below it",
                    set->line + 1);
    return set->column <= set->panel->width ||
           fail(set->owner,
                "line %d, \"%s\", is too long: it takes %d cells, and the panel has %d; --scroll "
                "makes it move",
                set->line + 1, line, set->column, set->panel->width);
}

static void assign_slots(const typesetter *set)
{
    character_screen *screen = set->screen;
    screen->first_slot = cell_count(&screen->cells) < (size_t)set->panel->slots;
    for (int line = 0; line < MOST_LINES; line++) {
        for (int column = 0; column < MOST_COLUMNS; column++) {
            size_t held = set->grid[line][column];
            screen->codes[line][column] = (uint8_t)(held == EMPTY ? ' ' : held);
            if (held >= FROM_CGRAM)
                screen->codes[line][column] =
                    (uint8_t)(held - FROM_CGRAM + (size_t)screen->first_slot);
            if (held != EMPTY) {
                screen->lengths[line] = column + 1;
                screen->lines = max_int(screen->lines, line + 1);
            }
        }
    }
}

bool characters_encode(scope *owner, const lcdp_panel *panel, const char *const *lines,
                       int line_count, const glyph_sources *sources, character_screen *screen)
{
    *screen = (character_screen){.lines = line_count, .cells = cell_set_in(owner)};
    speller with = speller_for(owner, panel, *sources);
    typesetter set = {.owner = owner,
                      .panel = panel,
                      .with = &with,
                      .screen = screen,
                      .lines = lines_of(panel),
                      .in_slots = buffer_in(owner),
                      .missing = buffer_in(owner)};
    if (line_count > set.lines)
        return fail(owner, "there are %d lines of text, and the panel shows %d%s", line_count,
                    set.lines, panel->double_height ? " in double height" : "");
    for (; set.line < line_count; set.line++)
        if (!put_line(&set, lines[set.line]))
            return false;
    if (set.missing.size)
        return refuse_missing_glyphs(owner, sources, buffer_text(&set.missing));
    size_t needed = cell_count(&screen->cells);
    if (needed > (size_t)panel->slots)
        return fail(owner, "the text needs %zu CGRAM slot%s, and the panel has %d; they are for %s",
                    needed, plural(needed), panel->slots, buffer_text(&set.in_slots));
    speller_warn(&with);
    assign_slots(&set);
    return scope_ok(owner);
}

void characters_align(character_screen *screen_text, int room, alignment align)
{
    int widest = max_int(screen_text->lengths[0], screen_text->lengths[1]);
    for (int line = 0; line < screen_text->lines; line++) {
        int length = screen_text->lengths[line];
        int indent = (room - (screen_text->spans_lines ? widest : length)) * (int)align / 2;
        memmove(screen_text->codes[line] + indent, screen_text->codes[line], (size_t)length);
        memset(screen_text->codes[line], ' ', (size_t)indent);
        screen_text->lengths[line] += indent;
    }
}

void characters_send(lcdp_stream *out, const lcdp_panel *panel, const character_screen *text,
                     lcdp_rect at)
{
    lcdp_st7032_mode(out, panel);
    lcdp_st7032_cgram(out, panel, text->first_slot, (int)cell_count(&text->cells),
                      text->cells.cells.bytes);
    for (int line = 0; line < text->lines; line++) {
        lcdp_st7032_move(out, panel, at.x, at.y + line);
        lcdp_stream_data(out, text->codes[line], (size_t)(panel->width - at.x));
    }
}
