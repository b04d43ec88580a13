#include "font/choice.h"

#include "host/words.h"

#include <utf8proc.h>

enum { MOST_LISTED = 24 };

bool choice_open(scope *owner, character_choice *choice)
{
    *choice = (character_choice){buffer_in(owner), false, scope_alloc(owner, CODE_POINTS, 1)};
    return choice->taken;
}

void choice_add(character_choice *choice, uint32_t code_point, uint32_t from)
{
    if (choice->taken[code_point])
        return;
    choice->taken[code_point] = true;
    buffer_add(&choice->wanted, &(wanted_glyph){code_point, from}, sizeof(wanted_glyph));
}

bool choice_add_text(character_choice *choice, const char *utf8)
{
    buffer decoded = buffer_in(choice->wanted.owner);
    if (!unicode_decode(decoded.owner, utf8, &decoded))
        return false;
    BUFFER_EACH (const uint32_t, code, &decoded)
        if (*code >= ' ' && *code != 0x7F)
            choice_add(choice, *code, *code);
    return true;
}

void choice_add_signs_as_written(character_choice *choice, const char *utf8)
{
    while (*utf8) {
        int32_t code;
        int32_t parts[4];
        int boundary = 0;
        utf8 += utf8proc_iterate((const utf8proc_uint8_t *)utf8, -1, &code);
        if (utf8proc_get_property(code)->comp_exclusion ||
            (utf8proc_decompose_char(code, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE, &boundary) ==
                 1 &&
             parts[0] != code))
            choice_add(choice, (uint32_t)code, (uint32_t)code);
    }
}

static bool parse_span(const char **text, uint32_t *first, uint32_t *last)
{
    if (!parse_code_point(*text, true, first, text))
        return false;
    *last = *first;
    return **text != '-' || (parse_code_point(*text + 1, true, last, text) && *last >= *first);
}

bool choice_add_ranges(character_choice *choice, const char *list, bool maps)
{
    for (char word[64]; next_word(&list, word, sizeof word);) {
        const char *at = word;
        uint32_t first = ' ';
        uint32_t last = CODE_POINTS - 1;
        bool all = !maps && same_word(word, "all");
        bool ok = all || parse_span(&at, &first, &last);
        uint32_t to = first;
        if (ok && maps)
            ok = *at == '=' && parse_code_point(at + 1, true, &to, &at) &&
                 to + (last - first) < CODE_POINTS;
        if (!ok || (!all && *at))
            return false;
        choice->everything |= all;
        for (uint32_t code = first; code <= last; code++)
            choice_add(choice, to + (code - first), code);
    }
    return true;
}

static int compare_wanted(const void *a, const void *b)
{
    return (int)((const wanted_glyph *)a)->code_point - (int)((const wanted_glyph *)b)->code_point;
}

void choice_sort(character_choice *choice)
{
    buffer_sort(&choice->wanted, sizeof(wanted_glyph), compare_wanted);
}

const char *list_code_points(scope *owner, const buffer *code_points)
{
    const uint32_t *codes = BUFFER_ITEMS(code_points, uint32_t);
    size_t count = BUFFER_COUNT(code_points, uint32_t);
    buffer list = buffer_in(owner);
    size_t at = 0;
    for (int listed = 0; at < count && listed < MOST_LISTED; listed++) {
        size_t end = at + 1;
        while (end < count && codes[end] == codes[end - 1] + 1)
            end++;
        bool is_span = end - at > 3;
        buffer_list(&list, is_span ? scope_format(owner, "U+%04X-U+%04X", codes[at], codes[end - 1])
                                   : unicode_label(owner, codes[at]));
        at = is_span ? end : at + 1;
    }
    if (at < count)
        buffer_printf(&list, " and %zu more", count - at);
    return buffer_text(&list);
}

bool report_missing(scope *owner, const buffer *missing, bool strict)
{
    size_t count = BUFFER_COUNT(missing, uint32_t);
    if (count)
        scope_report(owner, strict ? LCDP_ERROR : LCDP_WARNING, strict ? LCDP_ERROR_INPUT : LCDP_OK,
                     owner->at, "%zu character%s missing from the font: %s", count,
                     count == 1 ? " is" : "s are", list_code_points(owner, missing));
    return !count || !strict;
}
