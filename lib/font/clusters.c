#include "font/clusters.h"

#include "font/bidi.h"
#include "font/unicode.h"

#include <utf8proc.h>

enum {
    NON_JOINER = 0x200C,
    JOINER = 0x200D,
    FIRST_INDIC = 0x900,
    GUJARATI = 0xA80,
    THAI = 0xE00,
    TIBETAN = 0xF00
};

bool is_invisible(uint32_t code_point)
{
    return utf8proc_get_property((utf8proc_int32_t)code_point)->ignorable;
}

size_t run_length(const glyph_set *set, const logical_line *line, size_t start)
{
    uint32_t script = shaped_script_of(line->codes[start]);
    const face *from = script ? glyph_set_face_for(set, line->codes[start]) : NULL;
    size_t end = start + (from != NULL);
    for (; from && end < line->count && line->levels[end] == line->levels[start]; end++) {
        uint32_t code = line->codes[end];
        bool belongs = shaped_script_of(code) == script || is_mark(code);
        if (code != JOINER && code != NON_JOINER && !(belongs && from->find(from, code)))
            break;
    }
    return end - start;
}

/* A glyph that shaping has left as it is keeps its own code point. */
static uint32_t code_for(glyph_set *set, const face *from, uint32_t character,
                         const shaped_glyph *parts, size_t count)
{
    if (count == 1 && !parts->x && !parts->y && parts->advances && !parts->by &&
        parts->id == from->find(from, character) && glyph_set_face_for(set, character) == from &&
        from != set->preferred)
        return glyph_set_add(set, character, character) ? character : 0;
    return glyph_set_add_cluster(set, from, parts, count);
}

static bool add_outline_clusters(glyph_set *set, const face *from, const text_run *run,
                                 buffer *codes)
{
    buffer shaped = buffer_in(codes->owner);
    if (!from->shape(codes->owner, from, run, &shaped))
        return false;
    const shaped_glyph *glyphs = BUFFER_ITEMS(&shaped, shaped_glyph);
    size_t first = BUFFER_COUNT(codes, uint32_t);
    for (size_t start = 0, end = 0, count = BUFFER_COUNT(&shaped, shaped_glyph); start < count;
         start = end) {
        while (end < count && glyphs[end].cluster == glyphs[start].cluster)
            end++;
        uint32_t character = run->line[glyphs[start].cluster];
        if (end - start == 1 && is_invisible(character))
            continue;
        uint32_t code = code_for(set, from, character, glyphs + start, end - start);
        if (!code)
            return false;
        buffer_add(codes, &code, sizeof code);
    }
    uint32_t *all = BUFFER_ITEMS(codes, uint32_t);
    for (size_t end = BUFFER_COUNT(codes, uint32_t); run->is_right_to_left && first + 1 < end;
         first++) {
        uint32_t code = all[first];
        all[first] = all[--end];
        all[end] = code;
    }
    return true;
}

/* A mark with a cell of its own is laid over the letter's, and one with no width follows it. From
 * right to left fonts differ on where that is, so there it is centred. */
static bool place_mark(scope *work, const face *from, const shaped_glyph *letter,
                       bool is_right_to_left, shaped_glyph *mark)
{
    raster_glyph below;
    raster_glyph above;
    if (!face_render(work, from, 0, letter->id, &below) ||
        !face_render(work, from, 0, mark->id, &above))
        return false;
    if (above.advance)
        mark->x = -(below.advance + above.advance) / 2;
    else if (is_right_to_left)
        mark->x = -(below.advance + above.width) / 2 - above.left;
    return true;
}

/* A ligature stands in the place of its second letter, or if the font lacks it both stay. */
static uint32_t form_at(const face *from, const logical_line *line, size_t at)
{
    uint32_t form =
        line->forms[at] || at + 1 == line->count ? line->forms[at] : line->forms[at + 1];
    return form && from->find(from, form) ? line->forms[at] : line->codes[at];
}

static bool add_bitmap_clusters(glyph_set *set, const face *from, const logical_line *line,
                                size_t start, size_t end, buffer *codes)
{
    uint32_t script = shaped_script_of(line->codes[start]);
    bool lacks_forms = false;
    for (size_t at = start; at < end;) {
        uint32_t form = form_at(from, line, at);
        lacks_forms |= form && form != line->forms[at];
        at++;
        if (!form || is_invisible(form))
            continue;
        buffer parts = buffer_in(codes->owner);
        shaped_glyph letter = {.id = from->find(from, form), .advances = true};
        buffer_add(&parts, &letter, sizeof letter);
        for (; at < end && is_mark(line->codes[at]); at++) {
            shaped_glyph mark = {.id = from->find(from, line->codes[at])};
            if (!place_mark(codes->owner, from, &letter, line->levels[start] & 1, &mark))
                return false;
            buffer_add(&parts, &mark, sizeof mark);
        }
        uint32_t code = parts.size ? code_for(set, from, form, BUFFER_ITEMS(&parts, shaped_glyph),
                                              BUFFER_COUNT(&parts, shaped_glyph))
                                   : 0;
        if (!code)
            return false;
        buffer_add(codes, &code, sizeof code);
    }
    if (!set->has_warned &&
        (lacks_forms || (script >= FIRST_INDIC && script < THAI) || script >= TIBETAN)) {
        scope_report_coded(
            set->owner, MESSAGE_OTHER_FONT, LCDP_WARNING, LCDP_OK, set->owner->at,
            "%s is a bitmap font that lacks the joined forms of %s and its script; give an "
            "OpenType font",
            from->name, unicode_label(set->owner, line->codes[start]));
        set->has_warned = true;
    }
    return true;
}

bool add_clusters(glyph_set *set, const logical_line *line, size_t start, size_t length,
                  shaping how, buffer *codes)
{
    const face *from = glyph_set_face_for(set, line->codes[start]);
    text_run run = {line->codes,   line->count, start, length, line->levels[start] & 1,
                    how.is_kerned, how.language};
    bool ok = from->shape ? add_outline_clusters(set, from, &run, codes)
                          : add_bitmap_clusters(set, from, line, start, start + length, codes);
    uint32_t script = shaped_script_of(line->codes[start]);
    if (is_arabic(line->codes[start]) || (script >= FIRST_INDIC && script < GUJARATI))
        BUFFER_EACH (const uint32_t, code, codes)
            if (set->index_of[*code] > 0)
                BUFFER_ITEMS(&set->glyphs, raster_glyph)[set->index_of[*code] - 1].is_joined = true;
    return ok;
}
