/* Value change dumps, from analysers and simulators. A vector is a channel for each bit. */
#include "formats/captures/capture.h"

#include "host/words.h"

#include <math.h>
#include <stdlib.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_ID = 16, WIDEST_VECTOR = 16 };

typedef struct vcd_variable {
    char id[LONGEST_ID];
    int first, width;
} vcd_variable;

typedef struct vcd_reader {
    capture_reader *from;
    char *word;
    buffer variables;
    double unit_ns, now;
    uint64_t levels;
    bool has_values;
} vcd_reader;

static bool next_token(vcd_reader *vcd)
{
    size_t length = 0;
    for (int next; (next = capture_next_character(vcd->from)) >= 0 && !(length && is_space(next));)
        if (!is_space(next) && length + 1 < LONGEST_CAPTURE_LINE)
            vcd->word[length++] = (char)(next ? next : '?');
    vcd->word[length] = '\0';
    return length;
}

/* The words up to $end. */
static void take_section(vcd_reader *vcd, buffer *words)
{
    buffer_truncate(words, 0);
    while (next_token(vcd) && strcmp(vcd->word, "$end") != 0)
        if (words->size < LONGEST_CAPTURE_LINE)
            buffer_printf(words, words->size ? " %s" : "%s", vcd->word);
}

/* As in "wire 8 ! DB [7:0]". */
static bool declare(vcd_reader *vcd, const char *text)
{
    scope *owner = vcd->from->owner;
    const char *size = strchr(text, ' ');
    const char *id = size ? strchr(size + 1, ' ') : NULL;
    const char *name = id ? strchr(id + 1, ' ') : NULL;
    if (!name || name - id > LONGEST_ID)
        return fail_at(owner, vcd->from->at, "$var needs a type, a width, a code and a name");
    long width = strtol(size, NULL, 10);
    if (width < 1 || width > WIDEST_VECTOR || starts_with_word(text, "real"))
        return true;
    vcd_variable added = {"", (int)BUFFER_COUNT(&vcd->from->facts->names, char *), (int)width};
    memcpy(added.id, id + 1, (size_t)(name++ - id - 1));
    const char *lowest = strchr(name, ':');
    for (long bit = 0; bit < width; bit++)
        if (!capture_add_channel(
                vcd->from,
                width == 1 ? name
                           : scope_format(owner, "%.*s%ld", (int)strcspn(name, " ["), name,
                                          bit + (lowest ? strtol(lowest + 1, NULL, 10) % 100 : 0))))
            return false;
    buffer_add(&vcd->variables, &added, sizeof added);
    return true;
}

static bool take_timescale(vcd_reader *vcd, const char *text)
{
    static const unit_scale units[] = {{"s", 1e15}, {"ms", 1e12}, {"us", 1e9}, {"ns", 1e6},
                                       {"ps", 1e3}, {"fs", 1},    {0}};
    double femtoseconds = 0;
    if (!parse_quantity(text, units, &femtoseconds) || femtoseconds <= 0)
        return fail_at(vcd->from->owner, vcd->from->at,
                       "$timescale takes a time such as 10 ns, not \"%.40s\"", text);
    vcd->unit_ns = femtoseconds / 1e6;
    return true;
}

static bool read_heading(vcd_reader *vcd)
{
    buffer words = buffer_in(vcd->from->owner);
    while (next_token(vcd)) {
        if (*vcd->word != '$')
            continue;
        char kind[24];
        snprintf(kind, sizeof kind, "%.23s", vcd->word);
        take_section(vcd, &words);
        const char *text = buffer_text(&words);
        const char *rate = strstr(text, "channels at ");
        if (!strcmp(kind, "$enddefinitions"))
            return vcd->unit_ns > 0 ||
                   fail_at(vcd->from->owner, vcd->from->at, "there is no $timescale");
        if (!strcmp(kind, "$var") ? !declare(vcd, text)
                                  : !strcmp(kind, "$timescale") && !take_timescale(vcd, text))
            return false;
        if (rate && capture_parse_rate(rate + strlen("channels at ")) > 0)
            vcd->from->facts->resolution_ns =
                (uint64_t)ceil(1e9 / capture_parse_rate(rate + strlen("channels at ")));
    }
    return source_fail_short(vcd->from->owner, vcd->from->in);
}

static void assign(vcd_reader *vcd, const char *id, uint64_t value)
{
    BUFFER_EACH (const vcd_variable, variable, &vcd->variables) {
        if (*variable->id != *id || strcmp(variable->id, id) != 0)
            continue;
        uint64_t mask = ((UINT64_C(1) << variable->width) - 1) << variable->first;
        vcd->levels = (vcd->levels & ~mask) | (value << variable->first & mask);
    }
    vcd->has_values = true;
}

/* A line that nothing drives is taken as pulled up, and an unknown one as low. */
static bool is_high_value(char value)
{
    return strchr("1zh", lower_case(value));
}

static bool read_change(vcd_reader *vcd)
{
    char kind = lower_case(*vcd->word);
    if (kind == '#' && is_digit(vcd->word[1])) {
        bool ok = !vcd->has_values || capture_levels(vcd->from, vcd->now, vcd->levels);
        vcd->now = (double)strtoull(vcd->word + 1, NULL, 10) * vcd->unit_ns;
        return ok;
    }
    if (strchr("brs", kind)) {
        uint64_t value = 0;
        for (const char *digit = vcd->word + 1; *digit; digit++)
            value = value << 1 | is_high_value(*digit);
        next_token(vcd);
        assign(vcd, vcd->word, value);
    } else if (strchr("01xzuhl", kind) && vcd->word[1]) {
        assign(vcd, vcd->word + 1, is_high_value(kind));
    } else if (!strcmp(vcd->word, "$comment")) {
        while (next_token(vcd) && strcmp(vcd->word, "$end") != 0) {
        }
    } else if (kind != '$') {
        return fail_at(vcd->from->owner, vcd->from->at, "\"%.40s\" is neither a time nor a value",
                       vcd->word);
    }
    return true;
}

bool vcd_read(capture_reader *from)
{
    vcd_reader vcd = {.from = from, .word = from->line, .variables = buffer_in(from->owner)};
    if (!read_heading(&vcd))
        return false;
    while (next_token(&vcd))
        if (!read_change(&vcd))
            return false;
    return !vcd.has_values || capture_levels(from, vcd.now, vcd.levels);
}
