#include "font/shaping.h"

#include "core/font.h"
#include "font/bidi.h"
#include "font/breaks.h"
#include "font/clusters.h"
#include "font/placeholder.h"
#include "font/unicode.h"

#include <string.h>
#include <utf8proc.h>

enum { NO_BREAK_SPACE = 0xA0, NARROW_SPACE = 0x202F, BREAK_HERE = 0x200B };

/* A glyph, or a placeholder. */
typedef struct piece {
    uint32_t code, character; /* as it is drawn, and as it was typed */
    const char *text;         /* of a placeholder */
    int value;                /* which one it takes, from 1; 0 if it is not printf's */
    int8_t level;
} piece;

typedef struct typesetter {
    scope *work;
    glyph_set *set;
    shaping how;
    shaped_text *shaped;
    bool is_shaped;
    buffer placed; /* of piece, as they are drawn, with line feeds */
    int values;
} typesetter;

bool needs_shaping(const char *utf8)
{
    int32_t code;
    for (utf8proc_ssize_t length;
         *utf8 && (length = utf8proc_iterate((const uint8_t *)utf8, -1, &code)) > 0; utf8 += length)
        if (shaped_script_of((uint32_t)code))
            return true;
    return false;
}

/* It takes the place of a digit in the order of the line; %% takes that of a percent sign. */
static size_t take_placeholder(typesetter *type, const char *text, piece *taken)
{
    placeholder found = placeholder_at(text);
    if (found.length && found.conversion == '{' && text[1] != '{')
        taken->code =
            glyph_set_add_named(type->set, scope_copy(type->work, text + 1, found.length - 2));
    if (taken->code || !found.length || !type->how.has_placeholders)
        return taken->code ? found.length : 0;
    bool takes_value = !strchr("%{", found.conversion);
    type->values += takes_value;
    *taken = (piece){.code = found.conversion == '%' ? '%' : '8',
                     .text = text,
                     .value = found.position || !takes_value ? found.position : type->values};
    return found.length;
}

/* One piece for each character, or placeholder. */
static void split_line(typesetter *type, const char *text, const char *end, buffer *pieces)
{
    while (text < end) {
        piece taken = {0};
        size_t length = take_placeholder(type, text, &taken);
        if (!length)
            length = (size_t)utf8proc_iterate((const uint8_t *)text, -1, (int32_t *)&taken.code);
        taken.character = taken.code = taken.code == '\t' ? ' ' : taken.code;
        buffer_add(pieces, &taken, sizeof taken);
        text += length;
    }
}

static void add_glyph(typesetter *type, piece made, buffer *pieces)
{
    made.code = made.text ? made.code : glyph_set_code_for(type->set, made.code);
    bool is_space = made.code == NO_BREAK_SPACE || made.code == NARROW_SPACE;
    uint32_t source = is_space && !glyph_set_face_for(type->set, made.code) ? ' ' : made.code;
    bool needs_glyph = made.text ? made.code == '%' : !is_invisible(made.code);
    const raster_glyph *glyph = needs_glyph ? glyph_set_add(type->set, made.code, source) : NULL;
    if (needs_glyph && !glyph)
        buffer_add(&type->shaped->missing, &made.code, sizeof made.code);
    if (needs_glyph || made.text || made.code == BREAK_HERE)
        buffer_add(pieces, &made, sizeof made);
}

static bool shape_line(typesetter *type, const buffer *characters, bool *is_right_to_left,
                       buffer *pieces)
{
    const piece *all = BUFFER_ITEMS(characters, piece);
    size_t count = BUFFER_COUNT(characters, piece);
    logical_line line = {scope_alloc(type->work, count, sizeof(uint32_t)),
                         scope_alloc(type->work, count, sizeof(uint32_t)),
                         scope_alloc(type->work, count, 1), count};
    if (!line.codes || !line.forms || !line.levels)
        return false;
    for (size_t i = 0; i < count; i++)
        line.codes[i] = all[i].code;
    if (type->is_shaped &&
        !bidi_resolve(type->work, line.codes, count, line.levels, line.forms, is_right_to_left))
        return false;
    for (size_t at = 0, length; at < count; at += length ? length : 1) {
        buffer codes = buffer_in(type->work);
        piece made = all[at];
        made.level = line.levels[at];
        length = run_length(type->set, &line, at);
        if (!length)
            buffer_add(&codes, &line.codes[at], sizeof(uint32_t));
        else if (!add_clusters(type->set, &line, at, length, type->how, &codes))
            return false;
        BUFFER_EACH (const uint32_t, code, &codes) {
            made.code = *code;
            add_glyph(type, made, pieces);
        }
    }
    return true;
}

/* From the highest level to the lowest odd one, each stretch at that level or above is reversed. */
static void put_in_visual_order(piece *line, size_t count)
{
    int highest = 0;
    for (size_t i = 0; line && i < count; i++)
        highest = max_int(highest, line[i].level);
    for (int level = highest; level > 0; level--) {
        for (size_t start = 0, end = 0; start < count; start = ++end) {
            while (end < count && line[end].level >= level)
                end++;
            for (size_t left = start, right = end; left + 1 < right; left++) {
                piece moved = line[left];
                line[left] = line[--right];
                line[right] = moved;
            }
        }
    }
}

static bool is_break(const piece *at)
{
    return at->code == ' ' || at->code == BREAK_HERE;
}

/* `overhang` is how far its ink ends beyond its advance. */
static int advance_of(const lcdp_font *font, const piece *at, bool follows, int *overhang)
{
    lcdpi_layout layout;
    lcdpi_layout_open(&layout, font, "", 0);
    if (at->code == BREAK_HERE)
        return 0;
    if (follows)
        font->find(&layout, at[-1].code);
    layout.pen.x = 0;
    font->find(&layout, at->code);
    const int16_t *metrics = layout.glyph.metrics;
    *overhang = metrics[FIELD_LEFT] + metrics[FIELD_WIDTH] - metrics[FIELD_ADVANCE];
    int count = at->text ? max_int(placeholder_at(at->text).digits, 1) : 1;
    return layout.pen.x + count * metrics[FIELD_ADVANCE];
}

/* The pieces that fit a line, up to each kind of place to break; 0 if there is none. */
typedef struct line_ends {
    size_t anywhere, at_space, by_the_rules;
} line_ends;

static line_ends find_ends(const typesetter *type, const piece *line, size_t count)
{
    line_ends so_far = {0};
    size_t word_end = 0;
    bool is_asked = false;
    for (int used = 0; so_far.anywhere < count; so_far.anywhere++) {
        size_t i = so_far.anywhere;
        if (word_end && !is_break(&line[i]) &&
            (is_asked ||
             may_break_between(line[word_end - 1].character, word_end < i, line[i].character)))
            so_far.by_the_rules = word_end;
        so_far.at_space = line[i].code == ' ' && word_end == i ? i : so_far.at_space;
        is_asked = line[i].code == BREAK_HERE || (is_asked && line[i].code == ' ');
        int overhang = 0;
        used += advance_of(type->how.font, &line[i], i > 0, &overhang);
        /* The last advance ends in the blank column between letters, which may be cut. */
        if (i && used + (type->how.is_for_library ? overhang : -1) > type->how.width &&
            !is_break(&line[i]))
            return so_far;
        word_end = is_break(&line[i]) ? word_end : i + 1;
    }
    return (line_ends){count, count, count};
}

/* Appends each line's first piece and its count. True if the runtime would find the same. */
static bool break_lines(typesetter *type, const piece *line, size_t count, buffer *lines)
{
    bool runtime_agrees = true;
    for (size_t start = 0; start < count;) {
        line_ends ends = find_ends(type, line + start, count - start);
        size_t taken = ends.by_the_rules ? ends.by_the_rules
                       : ends.at_space   ? ends.at_space
                                         : ends.anywhere;
        if (!ends.by_the_rules && !ends.at_space)
            type->shaped->broken_word = line[start + taken].character;
        runtime_agrees &= taken == (ends.at_space ? ends.at_space : ends.anywhere);
        buffer_add(lines, (size_t[]){start, taken}, 2 * sizeof(size_t));
        for (start += taken; start < count && is_break(&line[start]);)
            start++;
    }
    return runtime_agrees;
}

static void place_lines(typesetter *type, piece *line, size_t count)
{
    buffer lines = buffer_in(type->work);
    if (!type->how.font ||
        (break_lines(type, line, count, &lines) && !type->is_shaped && !type->how.is_for_library)) {
        buffer_truncate(&lines, 0);
        buffer_add(&lines, (size_t[]){0, count}, count ? 2 * sizeof(size_t) : 0);
    }
    const size_t *each = BUFFER_ITEMS(&lines, size_t);
    for (size_t i = 0; i < BUFFER_COUNT(&lines, size_t); i += 2) {
        if (i)
            buffer_add(&type->placed, &(piece){.code = '\n'}, sizeof(piece));
        put_in_visual_order(line + each[i], each[i + 1]);
        buffer_add(&type->placed, line + each[i], each[i + 1] * sizeof *line);
    }
}

static const char *as_utf8(scope *owner, const typesetter *type)
{
    int values = 0;
    BUFFER_EACH (const piece, each, &type->placed)
        if (each->value && each->value != ++values && !placeholder_at(each->text).position)
            type->shaped->has_moved_values = true;
    buffer text = buffer_in(type->work);
    BUFFER_EACH (const piece, each, &type->placed) {
        placeholder found = placeholder_at(each->text ? each->text : "");
        if (each->value && !found.position && type->shaped->has_moved_values)
            buffer_printf(&text, "%%%d$%.*s", each->value, (int)found.length - 1, each->text + 1);
        else if (each->text)
            buffer_add(&text, each->text, found.length);
        else if (each->code != BREAK_HERE)
            unicode_append(&text, each->code);
    }
    return scope_copy(owner, buffer_text(&text), text.size);
}

static bool set_lines(typesetter *type, const char *text)
{
    for (const char *first = text;; text++) {
        buffer characters = buffer_in(type->work);
        buffer pieces = buffer_in(type->work);
        bool is_right_to_left = type->how.is_right_to_left;
        const char *end = text + strcspn(text, "\n");
        split_line(type, text, end, &characters);
        if (!shape_line(type, &characters, &is_right_to_left, &pieces))
            return false;
        type->shaped->is_right_to_left |= text == first && is_right_to_left;
        place_lines(type, BUFFER_ITEMS(&pieces, piece), BUFFER_COUNT(&pieces, piece));
        if (!*end)
            return true;
        text = end;
        buffer_add(&type->placed, &(piece){.code = '\n'}, sizeof(piece));
    }
}

bool shape_text(scope *owner, glyph_set *set, const char *utf8, shaping how, shaped_text *shaped)
{
    scope work = scope_child(owner);
    buffer checked = buffer_in(&work);
    *shaped = (shaped_text){.utf8 = "", .missing = buffer_in(owner)};
    typesetter type = {&work, set, how, shaped, needs_shaping(utf8), buffer_in(&work), 0};
    bool ok =
        unicode_decode(&work, utf8, &checked) && set_lines(&type, unicode_composed(&work, utf8));
    if (ok)
        shaped->utf8 = as_utf8(owner, &type);
    scope_close(&work);
    return ok && scope_status(owner) != LCDP_ERROR_MEMORY;
}
