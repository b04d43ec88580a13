#include "font/choice.h"

#include "host/words.h"

#include <string.h>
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

void choice_add_as_written(character_choice *choice, const char *utf8)
{
    while (*utf8) {
        int32_t code;
        utf8 += utf8proc_iterate((const utf8proc_uint8_t *)utf8, -1, &code);
        if (code > 0x7F ? !utf8proc_get_property(code)->ignorable : code >= ' ' && code < 0x7F)
            choice_add(choice, (uint32_t)code, (uint32_t)code);
    }
}

const char *const range_names[] = {"ascii",
                                   "digits",
                                   "capitals",
                                   "letters",
                                   "latin-1",
                                   "latin-extended-a",
                                   "latin-extended-b",
                                   "vietnamese",
                                   "greek",
                                   "cyrillic",
                                   "hebrew",
                                   "thai",
                                   "punctuation",
                                   "currency",
                                   "arrows",
                                   "box-drawing",
                                   "hiragana",
                                   "katakana",
                                   "cjk-punctuation",
                                   "cjk",
                                   "hangul",
                                   NULL};

/* In the order of their names. */
static const char *const named_ranges[] = {
    "32-126",
    "48-57",
    "65-90",
    "65-90,97-122",
    "32-126,0xA0-0xFF",
    "0x100-0x17F",
    "0x180-0x24F",
    "0x102-0x103,0x110-0x111,0x128-0x129,0x168-0x169,0x1A0-0x1A1,0x1AF-0x1B0,0x1EA0-0x1EF9",
    "0x384-0x3CE",
    "0x400-0x45F,0x490-0x491",
    "0x5D0-0x5EA",
    "0xE01-0xE5B",
    "0x2010-0x2027",
    "0x20A0-0x20C0",
    "0x2190-0x2199",
    "0x2500-0x259F",
    "0x3041-0x3096",
    "0x30A1-0x30FC",
    "0x3000-0x301F",
    "0x4E00-0x9FFF",
    "0xAC00-0xD7A3"};

static bool parse_span(const char **text, uint32_t *first, uint32_t *last)
{
    const char *at = *text;
    if (is_letter(at[0]) && at[1] == '-' && is_letter(at[2]) && at[2] >= at[0]) {
        *first = (uint32_t)at[0];
        *last = (uint32_t)at[2];
        *text += 3;
        return true;
    }
    if (!parse_code_point(*text, true, first, text))
        return false;
    *last = *first;
    return **text != '-' || (parse_code_point(*text + 1, true, last, text) && *last >= *first);
}

static void add_named_range(character_choice *choice, const char *list)
{
    uint32_t first = 0;
    uint32_t last = 0;
    for (; *list && parse_span(&list, &first, &last); list += *list == ',')
        for (uint32_t code = first; code <= last; code++)
            if (utf8proc_category((int32_t)code) != UTF8PROC_CATEGORY_CN &&
                !utf8proc_get_property((int32_t)code)->ignorable)
                choice_add(choice, code, code);
}

bool choice_add_ranges(character_choice *choice, const char *list, bool maps)
{
    for (char word[64]; next_word(&list, word, sizeof word);) {
        /* Nobody wants the first ten control characters. */
        int named = maps ? -1 : find_word(strcmp(word, "0-9") ? word : "digits", range_names);
        if (named >= 0) {
            add_named_range(choice, named_ranges[named]);
            continue;
        }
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

static int compare_codes(const void *a, const void *b)
{
    return (int)*(const uint32_t *)a - (int)*(const uint32_t *)b;
}

void sort_code_points(buffer *code_points)
{
    buffer_sort(code_points, sizeof(uint32_t), compare_codes);
    uint32_t *codes = BUFFER_ITEMS(code_points, uint32_t);
    size_t count = 0;
    BUFFER_EACH (const uint32_t, code, code_points)
        if (!count || codes[count - 1] != *code)
            codes[count++] = *code;
    buffer_truncate(code_points, count * sizeof *codes);
}

bool report_missing(scope *owner, buffer *missing, bool strict)
{
    sort_code_points(missing);
    size_t count = BUFFER_COUNT(missing, uint32_t);
    if (count)
        scope_report_coded(owner, MESSAGE_OTHER_FONT, strict ? LCDP_ERROR : LCDP_WARNING,
                           strict ? LCDP_ERROR_INPUT : LCDP_OK, owner->at,
                           "%zu character%s missing from the font: %s", count,
                           count == 1 ? " is" : "s are", list_code_points(owner, missing));
    return !count || !strict;
}
