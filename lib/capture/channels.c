#include "capture/channels.h"

#include "capture/behaviour.h"
#include "capture/trial.h"
#include "host/words.h"

#include <string.h>

static const char *const role_names[LINE_ROLES + 1] = {
    "clock", "data", "dc", "select", "reset", "e",   "wr",  "rw",  "d0",  "d1",  "d2",  "d3", "d4",
    "d5",    "d6",   "d7", "d8",     "d9",    "d10", "d11", "d12", "d13", "d14", "d15", NULL};

static const char *const usual_names[LINE_D0] = {
    [LINE_CLOCK] = "clock scl sck clk sclk",
    [LINE_DATA] = "data sda mosi si sdi din sdin sid copi pico sdo",
    [LINE_DC] = "dc a0 rs cd",
    [LINE_SELECT] = "select cs ss ce sce",
    [LINE_RESET] = "reset rst res",
    [LINE_ENABLE] = "e en enable",
    [LINE_WRITE] = "wr we write",
    [LINE_READ_WRITE] = "rw"};

const char *line_name(line_role role)
{
    return role_names[role];
}

static int role_of_word(const char *word)
{
    long number = 0;
    const char *digits = word + strcspn(word, "0123456789");
    bool is_data_line = (digits == word + 1 && *word == 'd') ||
                        (digits == word + 2 && starts_with_word(word, "db")) ||
                        (digits == word + 4 && starts_with_word(word, "data"));
    if (is_data_line && parse_integer(digits, &number, NULL) && number < 16)
        return LINE_D0 + (int)number;
    char usual[12];
    for (int role = 0; role < LINE_D0; role++)
        for (const char *rest = usual_names[role]; next_word(&rest, usual, sizeof usual);)
            if (!strcmp(word, usual))
                return role;
    return -1;
}

/* Also with the marks of an active-low line, as in nCS, XRESET or CSB. */
static int role_of_marked_word(char *word)
{
    size_t length = strlen(word);
    int role = role_of_word(word);
    if (role < 0 && length > 2 && strchr("nx", *word))
        role = role_of_word(word + 1);
    if (role < 0 && length > 2 && strchr("bnx", word[length - 1])) {
        word[length - 1] = '\0';
        role = role_of_word(word);
    }
    return role;
}

/* The whole name without its punctuation, as for D/C; or else its last words, as for LCD_RS. */
static int role_of_name(const char *name)
{
    for (const char *start = name; *start; start++) {
        if (start > name && (is_letter(start[-1]) || is_digit(start[-1])))
            continue;
        char word[24] = "";
        size_t length = 0;
        for (const char *at = start; *at && length + 1 < sizeof word; at++)
            if (is_letter(*at) || is_digit(*at))
                word[length++] = lower_case(*at);
        int role = role_of_marked_word(word);
        if (role >= 0)
            return role;
    }
    return -1;
}

typedef struct line_search {
    scope *owner;
    const char *const *names;
    int count;
    const signal_survey *seen;
    bus_lines *found;
} line_search;

static uint64_t taken_channels(const bus_lines *found)
{
    uint64_t taken = 0;
    for (int role = 0; role < LINE_ROLES; role++)
        taken |= found->mask[role];
    return taken;
}

static bool ask_for_channels(const line_search *search, const char *why)
{
    buffer list = buffer_in(search->owner);
    for (int i = 0; i < search->count; i++)
        if (*search->names[i])
            buffer_list(&list, scope_format(search->owner, "%.30s (%llu edges)", search->names[i],
                                            (unsigned long long)search->seen->edges[i]));
    return fail(search->owner,
                "%s. The channels are %s. Name them, by name or by number from 0, as in --channels "
                "clock=0,data=1,dc=2,select=3,reset=4 or --channels e=0,rs=1,d4=2,d5=3,d6=4,d7=5",
                why, buffer_text(&list));
}

static bool take_chosen(const line_search *search, const char *chosen)
{
    for (; *chosen; chosen += strcspn(chosen, ",") + (strchr(chosen, ',') != NULL)) {
        const char *pair = scope_copy(search->owner, chosen, strcspn(chosen, ","));
        const char *value = pair + strcspn(pair, "=");
        int role = role_of_name(scope_copy(search->owner, pair, (size_t)(value - pair)));
        if (role < 0 || !*value++)
            return fail_usage(search->owner,
                              "--channels takes LINE=CHANNEL, not \"%.40s\"; the lines are clock, "
                              "data, dc, select, reset, e, wr, rw and d0 to d15",
                              pair);
        long channel = 0;
        while (channel < search->count && !same_word(search->names[channel], value))
            channel++;
        if (channel == search->count &&
            (!parse_integer(value, &channel, NULL) || channel < 0 || channel >= search->count))
            return ask_for_channels(
                search, scope_format(search->owner, "there is no channel \"%.40s\"", value));
        search->found->mask[role] = UINT64_C(1) << channel;
    }
    return true;
}

static bool has_strobe(const bus_lines *found)
{
    return found->mask[LINE_ENABLE] | found->mask[LINE_WRITE];
}

static bool take_named(const line_search *search, int first_role, int end_role)
{
    bus_lines chosen = *search->found;
    for (int i = 0; i < search->count; i++) {
        int role = role_of_name(search->names[i]);
        if (role < first_role || role >= end_role || chosen.mask[role] ||
            taken_channels(&chosen) >> i & 1)
            continue;
        if (search->found->mask[role])
            return ask_for_channels(
                search, scope_format(search->owner, "two channels could be %s", role_names[role]));
        search->found->mask[role] = UINT64_C(1) << i;
    }
    return true;
}

static bool choose_parallel_bus(const line_search *search)
{
    bus_lines *found = search->found;
    unsigned lines = 0;
    for (int bit = 0; bit < 16; bit++)
        lines |= found->mask[LINE_D0 + bit] ? 1U << bit : 0;
    /* On a 4-bit bus, an analyser may have the idle lines too. */
    bool is_low_half_idle = true;
    for (int i = 0; i < search->count; i++)
        for (int bit = 0; bit < 4; bit++)
            is_low_half_idle &= !(found->mask[LINE_D0 + bit] >> i & 1 && search->seen->edges[i]);
    bool is_6800 = found->mask[LINE_ENABLE];
    if (!found->mask[LINE_DC] || (lines != 0xF0 && lines != 0xFF && lines != 0xFFFF))
        return ask_for_channels(search,
                                "a parallel bus needs RS, and D4 to D7, D0 to D7 or D0 to D15");
    found->bus = lines == 0xFFFF ? is_6800 ? LCDP_BUS_6800_16 : LCDP_BUS_8080_16
                 : is_low_half_idle && (is_6800 || lines == 0xF0) ? LCDP_BUS_6800_4
                 : is_6800                                        ? LCDP_BUS_6800
                                                                  : LCDP_BUS_8080;
    found->mask[LINE_CLOCK] = found->mask[LINE_DATA] = 0;
    return true;
}

static bool choose_serial_bus(const line_search *search, const panel_spec *spec)
{
    bus_lines *found = search->found;
    uint64_t spare = 0;
    for (int i = 0; i < search->count; i++)
        spare |= search->seen->edges[i] ? UINT64_C(1) << i : 0;
    const char *doubt = guess_serial_lines(search->seen, spare & ~taken_channels(found), found);
    if (doubt)
        return ask_for_channels(search, doubt);
    choose_bus_by_trial(search->owner, search->seen, spec, found);
    return true;
}

bool find_lines(scope *owner, const capture_facts *facts, const signal_survey *seen,
                const panel_spec *spec, const char *chosen, bus_lines *found)
{
    *found = (bus_lines){LCDP_BUS_I2C, {0}};
    if (facts->is_decoded) {
        found->bus = facts->bus;
        if (facts->bus == LCDP_BUS_SPI)
            note(owner, "MISO is only ever 00h or FFh, so it is taken as the D/C line");
        return !*chosen ||
               fail_usage(owner, "an analyser's list of bytes has no channels to choose");
    }
    line_search search = {owner, BUFFER_ITEMS(&facts->names, const char *),
                          (int)BUFFER_COUNT(&facts->names, char *), seen, found};
    if (!take_chosen(&search, chosen) || !take_named(&search, 0, LINE_D0))
        return false;
    /* Analysers call their own channels D0 and so on, so those names count only beside a strobe. */
    if (!(has_strobe(found)
              ? take_named(&search, LINE_D0, LINE_ROLES) && choose_parallel_bus(&search)
              : choose_serial_bus(&search, spec)))
        return false;
    buffer list = buffer_in(owner);
    for (int role = 0; role < LINE_ROLES; role++)
        for (int i = 0; i < search.count; i++)
            if (found->mask[role] >> i & 1)
                buffer_list(&list,
                            scope_format(owner, "%s=%.30s", role_names[role], search.names[i]));
    note(owner, "taken as the bus %s, with %s; --channels overrules", bus_names[found->bus],
         buffer_text(&list));
    return true;
}
