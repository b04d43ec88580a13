/* Which characters a font or glyph set is to have. */
#include "formats/jobs/fonts.h"

#include "formats/text_file.h"

#include <string.h>
#include <utf8proc.h>

enum { MOST_LISTED = 24 };

typedef struct chooser {
    lcdp_job *job;
    character_choice *choice;
    uint8_t *taken; /* for each code point */
} chooser;

static bool chooser_open(lcdp_job *job, character_choice *choice, chooser *choose)
{
    *choice = (character_choice){buffer_in(&job->owner), false};
    *choose = (chooser){job, choice, scope_alloc(&job->owner, CODE_POINTS, 1)};
    return choose->taken;
}

static void take(const chooser *choose, uint32_t code_point, uint32_t from)
{
    if (choose->taken[code_point])
        return;
    choose->taken[code_point] = true;
    buffer_add(&choose->choice->wanted, &(wanted_glyph){code_point, from}, sizeof(wanted_glyph));
}

/* Firmware does not normalise its strings, so a sign such as U+2126 for ohm, which composing turns
 * into another, must be there too. */
static void take_signs_as_written(const chooser *choose, const char *utf8)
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
            take(choose, (uint32_t)code, (uint32_t)code);
    }
}

static bool take_text(const chooser *choose, const char *utf8)
{
    buffer decoded = buffer_in(&choose->job->owner);
    if (!unicode_decode(&choose->job->owner, utf8, &decoded))
        return false;
    BUFFER_EACH (const uint32_t, code, &decoded)
        if (*code >= ' ' && *code != 0x7F)
            take(choose, *code, *code);
    if (choose->job->command == CMD_FONT)
        take_signs_as_written(choose, utf8);
    return true;
}

static bool parse_span(const char **text, uint32_t *first, uint32_t *last)
{
    if (!parse_code_point(*text, true, first, text))
        return false;
    *last = *first;
    return **text != '-' || (parse_code_point(*text + 1, true, last, text) && *last >= *first);
}

static bool take_ranges(const chooser *choose, const setting *given)
{
    bool maps = given->row->id == OPT_MAP;
    char word[64];
    for (const char *rest = given->value; next_word(&rest, word, sizeof word);) {
        const char *at = word;
        uint32_t first = ' ';
        uint32_t last = CODE_POINTS - 1;
        bool all = !maps && same_word(word, "all");
        bool ok = all || parse_span(&at, &first, &last);
        uint32_t to = first;
        if (ok && maps)
            ok = *at == '=' && parse_code_point(at + 1, true, &to, &at) &&
                 to + (last - first) < CODE_POINTS;
        if (!ok || (!all && *at)) {
            job_refuse_value(
                choose->job, given,
                maps ? "FROM=TO, such as 0xF240-0xF244=0x80"
                     : "code points up to 0x10FFFF, such as 32-126,0x400-0x4FF, or all");
            return false;
        }
        choose->choice->everything |= all;
        for (uint32_t code = first; code <= last; code++)
            take(choose, to + (code - first), code);
    }
    return true;
}

static bool take_file(const chooser *choose, const setting *given)
{
    span bytes;
    const char *name;
    text_file text;
    return job_read(choose->job, given, TEXT_FILE_LIMIT, "a text file", &bytes, &name) &&
           text_decode(&choose->job->owner, name, bytes, &text) && take_text(choose, text.rest);
}

static int compare_wanted(const void *a, const void *b)
{
    return (int)((const wanted_glyph *)a)->code_point - (int)((const wanted_glyph *)b)->code_point;
}

bool read_character_choice(lcdp_job *job, bool sorted, character_choice *choice)
{
    chooser choose;
    bool ok = chooser_open(job, choice, &choose);
    /* First, so that a remapped icon wins over the font's own glyph at that code point. */
    JOB_EACH (job, OPT_MAP, given)
        ok = ok && take_ranges(&choose, given);
    JOB_EACH (job, OPT_CHARS, given)
        ok = ok && take_text(&choose, given->value);
    JOB_EACH (job, OPT_CHARS_FROM, given)
        ok = ok && take_file(&choose, given);
    JOB_EACH (job, OPT_RANGE, given)
        ok = ok && take_ranges(&choose, given);
    bool chosen =
        job_has(job, OPT_CHARS) || job_has(job, OPT_CHARS_FROM) || job_has(job, OPT_RANGE);
    for (uint32_t code = ' '; ok && !chosen && job->command == CMD_FONT && code <= '~'; code++)
        take(&choose, code, code);
    if (sorted)
        buffer_sort(&choice->wanted, sizeof(wanted_glyph), compare_wanted);
    return ok;
}

bool choose_characters_of(lcdp_job *job, const char *utf8, character_choice *choice)
{
    chooser choose;
    if (!chooser_open(job, choice, &choose) || !take_text(&choose, utf8))
        return false;
    buffer_sort(&choice->wanted, sizeof(wanted_glyph), compare_wanted);
    return true;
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

bool report_missing(lcdp_job *job, const buffer *missing)
{
    bool strict = job_switch(job, OPT_STRICT);
    size_t count = BUFFER_COUNT(missing, uint32_t);
    if (count)
        scope_report(&job->owner, strict ? LCDP_ERROR : LCDP_WARNING,
                     strict ? LCDP_ERROR_INPUT : LCDP_OK, job->owner.at,
                     "%zu character%s missing from the font: %s", count,
                     count == 1 ? " is" : "s are", list_code_points(&job->owner, missing));
    return !count || !strict;
}
