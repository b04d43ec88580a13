#include "font/characters.h"

#include <lcdpack/st7032.h>

#include "font/rom.h"
#include "host/words.h"

#include <string.h>
#include <utf8proc.h>

enum {
    EMPTY = 0,
    FROM_CGRAM = 0x100, /* plus the index of the cell */
    FIRST_HALF_WIDTH = 0xFF61,
    LAST_HALF_WIDTH = 0xFF9F,
    LONGEST_DECOMPOSITION = 18
};

typedef struct typesetter {
    scope *owner;
    const lcdp_panel *panel;
    const glyph_sources *sources;
    character_screen *screen;
    size_t grid[MOST_LINES][MOST_COLUMNS];
    int line, column, lines;
    bool too_tall;
    bool leaves_gaps; /* between characters of several cells, which would otherwise touch */
    int wide_end;
    buffer in_slots, missing, clipped, coarsened; /* lists for messages */
} typesetter;

static int rom_code(const lcdp_panel *panel, uint32_t code_point)
{
    /* With 8 slots, codes 08-0F are ROM on one wiring and CGRAM on another. */
    int first = panel->slots == 8 && panel->cgram_mirrored ? 16 : 8;
    for (int code = first; code < 256; code++)
        if (rom_characters[code].certain && rom_characters[code].code_point == code_point)
            return code;
    return -1;
}

static int decompose(uint32_t code_point, utf8proc_option_t options, uint32_t *parts)
{
    int boundary = 0;
    utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)code_point, (utf8proc_int32_t *)parts,
                                LONGEST_DECOMPOSITION, UTF8PROC_DECOMPOSE | options, &boundary);
    return count > 0 && count <= LONGEST_DECOMPOSITION ? (int)count : 0;
}

/* The ROM's code for a full-width katakana or voicing mark. */
static int half_width_code(const lcdp_panel *panel, uint32_t code_point)
{
    /* The marks that stand alone follow the combining ones by two. */
    code_point -= code_point == 0x309B || code_point == 0x309C ? 2 : 0;
    for (uint32_t half = FIRST_HALF_WIDTH; half <= LAST_HALF_WIDTH; half++) {
        uint32_t full[LONGEST_DECOMPOSITION] = {0};
        if (decompose(half, UTF8PROC_COMPAT, full) == 1 && full[0] == code_point)
            return rom_code(panel, half);
    }
    return -1;
}

static void list_once(buffer *list, const char *item)
{
    if (!strstr(buffer_text(list), item))
        buffer_list(list, item);
}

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

/* The chip draws each row twice, so art of two lines is reduced to one. */
static void reduce_for_double_height(typesetter *set, sheet_glyph *art, const char *label)
{
    size_t size = area_of(art->width, art->height);
    uint8_t *ink = scope_alloc(set->owner, size, 1);
    if (!ink)
        return;
    art->ink = memcpy(ink, art->ink, size);
    if (glyph_halve(art))
        list_once(&set->coarsened, label);
}

static void put_art(typesetter *set, const sheet_glyph *given, const char *label)
{
    sheet_glyph shown = *given;
    if (set->panel->double_height)
        reduce_for_double_height(set, &shown, label);
    const sheet_glyph *art = &shown;
    skip_taken_cells(set);
    set->screen->spans_lines |= cells_down(art) > 1;
    set->too_tall |= set->line + cells_down(art) > set->lines;
    for (int x = 0; x < cells_across(art); x++, set->column++) {
        for (int y = 0; y < cells_down(art) && !set->too_tall && set->column < MOST_COLUMNS; y++) {
            cell pattern = glyph_cell(art, x, y);
            size_t *slot = &set->grid[set->line + y][set->column];
            *slot = cell_is_blank(pattern) ? ' '
                                           : FROM_CGRAM + cell_share(&set->screen->cells, pattern);
            if (*slot >= FROM_CGRAM)
                list_once(&set->in_slots, label);
        }
    }
}

static bool put_from_face(typesetter *set, const face *from, uint32_t code_point)
{
    unsigned id = from ? from->find(from, code_point) : 0;
    raster_glyph glyph;
    if (!id || !face_render(set->owner, from, code_point, id, &glyph))
        return false;
    uint8_t ink[CELL_WIDTH * CELL_HEIGHT * MOST_COLUMNS * MOST_LINES] = {0};
    sheet_glyph art = {.width = CELL_WIDTH, .height = CELL_HEIGHT, .ink = ink};
    if (set->sources->tall && from == set->sources->font) {
        art.width *= clamp_int((glyph.width + CELL_WIDTH - 1) / CELL_WIDTH, 1, MOST_COLUMNS);
        art.height *= MOST_LINES;
    }
    if (!glyph_into_art(&glyph, &art))
        list_once(&set->clipped, unicode_label(set->owner, code_point));
    bool is_wide = cells_across(&art) > 1;
    if (is_wide && set->leaves_gaps && set->column && set->column == set->wide_end)
        set->column++;
    put_art(set, &art, unicode_label(set->owner, code_point));
    set->wide_end = is_wide ? set->column : 0;
    return true;
}

static bool put_katakana(typesetter *set, uint32_t code_point)
{
    uint32_t parts[LONGEST_DECOMPOSITION] = {0};
    int count = decompose(code_point, 0, parts);
    for (int i = 0; i < count; i++)
        if (half_width_code(set->panel, parts[i]) < 0)
            return false;
    for (int i = 0; i < count; i++)
        put_code(set, half_width_code(set->panel, parts[i]));
    return count > 0;
}

static bool put_exactly(typesetter *set, uint32_t code_point)
{
    const glyph_sources *sources = set->sources;
    if (sources->tall && put_from_face(set, sources->font, code_point))
        return true;
    int code = rom_code(set->panel, code_point);
    if (code >= 0) {
        put_code(set, code);
        return true;
    }
    const sheet_glyph *art = sources->own ? sheet_find(sources->own, code_point) : NULL;
    if (art) {
        put_art(set, art, unicode_label(set->owner, code_point));
        return true;
    }
    return put_katakana(set, code_point) || put_from_face(set, sources->font, code_point) ||
           put_from_face(set, sources->bundled, code_point);
}

/* Last, a character may stand for others: the one sign for degrees Celsius, a full-width digit. */
static void put_character(typesetter *set, uint32_t code_point)
{
    if (put_exactly(set, code_point))
        return;
    uint32_t parts[LONGEST_DECOMPOSITION] = {0};
    int count = decompose(code_point, UTF8PROC_COMPAT, parts);
    bool found = count > 0 && parts[0] != code_point;
    for (int i = 0; found && i < count; i++)
        found = put_exactly(set, parts[i]);
    if (!found)
        list_once(&set->missing, unicode_label(set->owner, code_point));
}

/* If the text here is {name} of a glyph, puts it and returns the characters taken. */
static size_t put_named_glyph(typesetter *set, const uint32_t *text, size_t count)
{
    size_t end = 1;
    while (end < count && text[end] != '}' && text[end] != '{')
        end++;
    if (!set->sources->own || text[0] != '{' || end == count || text[end] != '}')
        return 0;
    buffer name = buffer_in(set->owner);
    for (size_t i = 1; i < end; i++)
        unicode_append(&name, text[i]);
    BUFFER_EACH (const sheet_glyph, art, &set->sources->own->glyphs) {
        if (same_word(art->name, buffer_text(&name))) {
            put_art(set, art, scope_format(set->owner, "{%s}", art->name));
            return end + 1;
        }
    }
    return 0;
}

static void put_text(typesetter *set, const uint32_t *text, size_t count, bool leaves_gaps)
{
    set->column = set->wide_end = 0;
    set->leaves_gaps = leaves_gaps;
    for (size_t i = 0; i < count;) {
        size_t taken = put_named_glyph(set, text + i, count - i);
        if (!taken)
            put_character(set, text[i]);
        i += taken ? taken : 1;
    }
}

static bool put_line(typesetter *set, const char *line)
{
    buffer decoded = buffer_in(set->owner);
    if (!unicode_decode(set->owner, line, &decoded))
        return false;
    const uint32_t *text = BUFFER_ITEMS(&decoded, uint32_t);
    size_t count = BUFFER_COUNT(&decoded, uint32_t);
    size_t grid_before[MOST_LINES][MOST_COLUMNS];
    memcpy(grid_before, set->grid, sizeof grid_before);
    put_text(set, text, count, true);
    if (set->column > set->panel->width) {
        memcpy(set->grid, grid_before, sizeof grid_before);
        put_text(set, text, count, false);
    }
    if (set->too_tall)
        return fail(set->owner,
                    "a glyph on line %d is taller than the lines that are left below it",
                    set->line + 1);
    return set->column <= set->panel->width ||
           fail(set->owner, "line %d, \"%s\", is too long: it takes %d cells, and the panel has %d",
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
    typesetter set = {.owner = owner,
                      .panel = panel,
                      .sources = sources,
                      .screen = screen,
                      .lines = panel->double_height ? 1 : panel->height,
                      .in_slots = buffer_in(owner),
                      .missing = buffer_in(owner),
                      .clipped = buffer_in(owner),
                      .coarsened = buffer_in(owner)};
    if (line_count > set.lines)
        return fail(owner, "there are %d lines of text, and the panel shows %d%s", line_count,
                    set.lines, panel->double_height ? " in double height" : "");
    for (; set.line < line_count; set.line++)
        if (!put_line(&set, lines[set.line]))
            return false;
    if (set.missing.size)
        return fail(owner, "there is no glyph for %s; give one with --glyphs SHEET or --font FONT",
                    buffer_text(&set.missing));
    size_t needed = cell_count(&screen->cells);
    if (needed > (size_t)panel->slots)
        return fail(owner, "the text needs %zu CGRAM slot%s, and the panel has %d; they are for %s",
                    needed, plural(needed), panel->slots, buffer_text(&set.in_slots));
    if (set.clipped.size)
        warn(owner, "too large for the cell, and clipped: %s", buffer_text(&set.clipped));
    if (set.coarsened.size)
        warn(owner, "detail is lost in double height, which draws each row twice: %s",
             buffer_text(&set.coarsened));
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
