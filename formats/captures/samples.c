/* Tables of levels: sigrok's, with a row for each sample, and Saleae's, with one for each change.
 */
#include "formats/captures/capture.h"

#include "formats/csv.h"
#include "host/words.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = MOST_CHANNELS + 2 };

typedef struct table_layout {
    double rate;
    double unit_s; /* of the time column; 0 if there is none */
    bool is_unit_guessed;
    size_t columns, time;
    bool is_channel[MOST_COLUMNS];
} table_layout;

static bool read_comment(capture_reader *from, table_layout *layout)
{
    char *colon = strchr(from->line, ':');
    const char *key = from->line + strspn(from->line, "; ");
    if (colon && starts_with_word(key, "samplerate"))
        layout->rate = capture_parse_rate(colon);
    char *names[MOST_COLUMNS];
    size_t count = colon && starts_with_word(key, "channels")
                       ? capture_split(colon + 1, ',', names, MOST_COLUMNS)
                       : 0;
    for (size_t i = 0; i < count; i++)
        if (!capture_add_channel(from, names[i]))
            return false;
    return true;
}

/* sigrok counts in the largest of ms, us and ns that is no longer than a sample. */
static double sigroks_unit(double rate)
{
    double per_second = 1;
    while (per_second < rate)
        per_second *= 1000;
    return 1 / per_second;
}

/* 0 if the heading names none. */
static double named_unit(const char *heading)
{
    static const unit_scale units[] = {{"milli", 1e-3},
                                       {"ms", 1e-3},
                                       {"micro", 1e-6},
                                       {"us", 1e-6},
                                       {"\u00b5s", 1e-6},
                                       {"nano", 1e-9},
                                       {"ns", 1e-9},
                                       {"pico", 1e-12},
                                       {"ps", 1e-12},
                                       {"s", 1},
                                       {0}};
    const char *mark = strpbrk(heading, "[(_");
    if (!mark && (strlen(heading) < strlen("second") || starts_with_word(heading, "sample")))
        return 0;
    for (const unit_scale *unit = units; unit->name; unit++)
        if (starts_with_word(mark ? mark + 1 : heading, unit->name))
            return unit->scale;
    return 0;
}

static void find_time(table_layout *layout, char *const *cells)
{
    while (layout->time < layout->columns && !capture_is_time_heading(cells[layout->time]))
        layout->time++;
    bool is_named = layout->time < layout->columns;
    layout->time = is_named ? layout->time : 0;
    const char *heading = cells[layout->time];
    layout->unit_s = is_named || strstr(heading, "second") ? named_unit(heading) : 0;
    layout->is_unit_guessed = is_named && !(layout->unit_s > 0);
    if (layout->is_unit_guessed)
        layout->unit_s = layout->rate > 0 ? sigroks_unit(layout->rate) : 1;
    else if (starts_with_word(heading, "sample") && layout->rate > 0)
        layout->unit_s = 1 / layout->rate;
}

static bool read_heading(capture_reader *from, table_layout *layout)
{
    static const char *const counters[] = {"", "#", "index", "sample", "samples", NULL};
    char *cells[MOST_COLUMNS];
    layout->columns = capture_split(from->line, from->separator, cells, MOST_COLUMNS);
    if (!layout->columns)
        return fail_at(from->owner, from->at,
                       "the table has no heading; export it with its header");
    find_time(layout, cells);
    size_t channels = 0;
    for (size_t i = 0; i < layout->columns; i++) {
        layout->is_channel[i] =
            !(layout->unit_s > 0) ||
            (i != layout->time && (i > layout->time || find_word(cells[i], counters) < 0));
        channels += layout->is_channel[i];
    }
    if (BUFFER_COUNT(&from->facts->names, char *) != channels) {
        buffer_truncate(&from->facts->names, 0);
        for (size_t i = 0; i < layout->columns; i++)
            if (layout->is_channel[i] && !capture_add_channel(from, cells[i]))
                return false;
    }
    if (layout->rate > 0)
        from->facts->resolution_ns = (uint64_t)ceil(1e9 / layout->rate);
    return layout->unit_s > 0 || layout->rate > 0 ||
           fail_at(from->owner, from->at,
                   "the table has neither times nor a sample rate; export it with its header");
}

static bool read_levels(const table_layout *layout, char *const *cells, uint64_t *levels)
{
    for (size_t i = 0, channel = 0; i < layout->columns; i++) {
        if (!layout->is_channel[i])
            continue;
        if ((*cells[i] != '0' && *cells[i] != '1') || cells[i][1])
            return false;
        *levels |= (uint64_t)(*cells[i] == '1') << channel++;
    }
    return true;
}

/* Release 0.5 of sigrok's library adds up a period that is rounded down, from the first row on. */
static void mend_rounded_period(table_layout *layout, double first_time)
{
    double period = layout->rate > 0 ? 1 / (layout->rate * layout->unit_s) : 0;
    if (first_time >= 1 && fabs(first_time - floor(period + 1e-6)) < 1e-6)
        layout->unit_s *= period / first_time;
}

static bool read_rows(capture_reader *from, table_layout *layout)
{
    bool has_times = layout->unit_s > 0;
    bool has_fraction = false;
    double origin = NO_ORIGIN;
    for (uint64_t row = 0; capture_next_line(from);) {
        char *cells[MOST_COLUMNS];
        size_t count = capture_split(from->line, from->separator, cells, MOST_COLUMNS);
        if (!count)
            continue;
        double time = (double)row++;
        uint64_t levels = 0;
        if (count != layout->columns || !read_levels(layout, cells, &levels) ||
            (has_times && !capture_parse_time(cells[layout->time], &origin, &time)))
            return fail_at(from->owner, from->at,
                           "expected %sa 0 or 1 for each of %zu channels; export the digital "
                           "channels only, each in a column",
                           has_times ? "a time, and " : "",
                           BUFFER_COUNT(&from->facts->names, char *));
        if (row == 1 && has_times)
            mend_rounded_period(layout, time);
        has_fraction |= has_times && strpbrk(cells[layout->time], ".,eE");
        /* No panel's bus moves by whole seconds. */
        if (layout->is_unit_guessed && !(layout->rate > 0) && !has_fraction && row > 2)
            return fail_at(from->owner, from->at,
                           "the times have no unit; export the table with its header, or put the "
                           "unit into the heading, as in Time [us]");
        if (!capture_levels(from, time * 1e9 * (has_times ? layout->unit_s : 1 / layout->rate),
                            levels))
            return false;
    }
    return true;
}

static bool has_word(const char *line, const char *word)
{
    while (*line && !starts_with_word(line, word))
        line++;
    return *line;
}

bool sample_table_read(capture_reader *from)
{
    table_layout layout = {0};
    bool has_comments = false;
    while (capture_next_line(from)) {
        bool is_comment = *from->line == ';' || starts_with_word(from->line, "META");
        if (is_comment && !read_comment(from, &layout))
            return false;
        has_comments |= is_comment;
        /* Anything else before the heading is a title. */
        if (!is_comment && (has_comments || capture_is_heading(from->line) ||
                            (starts_with_word(from->line, "time") && strpbrk(from->line, ",;\t"))))
            break;
    }
    /* A spreadsheet may have saved it again. */
    from->separator = csv_separator(from->line);
    if (has_word(from->line, "packet id") || has_word(from->line, "start_time"))
        return analyser_table_read(from);
    return read_heading(from, &layout) && read_rows(from, &layout);
}
