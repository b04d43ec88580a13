/* Tables of levels: sigrok's, with a row for each sample, and Saleae's, with one for each change.
 */
#include "formats/captures/capture.h"

#include "host/words.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = MOST_CHANNELS + 2 };

typedef struct table_layout {
    double rate;
    double unit_s; /* of the first column; 0 if that is no time */
    size_t columns;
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

static double unit_of(const char *heading, double rate)
{
    static const unit_scale units[] = {{"time", 1},
                                       {"second", 1},
                                       {"millisecond", 1e-3},
                                       {"microsecond", 1e-6},
                                       {"nanosecond", 1e-9},
                                       {"picosecond", 1e-12},
                                       {0}};
    for (const unit_scale *unit = units; unit->name; unit++)
        if (starts_with_word(heading, unit->name))
            return unit->scale;
    return starts_with_word(heading, "sample") && rate > 0 ? 1 / rate : 0;
}

static bool read_heading(capture_reader *from, table_layout *layout)
{
    char *cells[MOST_COLUMNS];
    layout->columns = capture_split(from->line, from->separator, cells, MOST_COLUMNS);
    if (!layout->columns)
        return fail_at(from->owner, from->at,
                       "the table has no heading; export it with its header");
    layout->unit_s = unit_of(cells[0], layout->rate);
    size_t first = layout->unit_s > 0;
    if (BUFFER_COUNT(&from->facts->names, char *) != layout->columns - first) {
        buffer_truncate(&from->facts->names, 0);
        for (size_t i = first; i < layout->columns; i++)
            if (!capture_add_channel(from, cells[i]))
                return false;
    }
    if (layout->rate > 0)
        from->facts->resolution_ns = (uint64_t)ceil(1e9 / layout->rate);
    return first || layout->rate > 0 ||
           fail_at(from->owner, from->at,
                   "the table has neither times nor a sample rate; export it with its header");
}

static bool read_rows(capture_reader *from, const table_layout *layout)
{
    size_t first = layout->unit_s > 0;
    double origin = NO_ORIGIN;
    for (uint64_t row = 0; capture_next_line(from);) {
        char *cells[MOST_COLUMNS];
        size_t count = capture_split(from->line, from->separator, cells, MOST_COLUMNS);
        if (!count)
            continue;
        bool ok = count == layout->columns;
        double time = (double)row++;
        ok = ok && (!first || capture_parse_time(cells[0], &origin, &time));
        uint64_t levels = 0;
        for (size_t i = first; ok && i < layout->columns; i++) {
            ok = (*cells[i] == '0' || *cells[i] == '1') && !cells[i][1];
            levels |= (uint64_t)(*cells[i] == '1') << (i - first);
        }
        if (!ok)
            return fail_at(from->owner, from->at,
                           "expected %sa 0 or 1 for each of %zu channels; export the digital "
                           "channels only, each in a column",
                           first ? "a time, and " : "", layout->columns - first);
        if (!capture_levels(from, time * 1e9 * (first ? layout->unit_s : 1 / layout->rate), levels))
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
    while (capture_next_line(from) && (*from->line == ';' || starts_with_word(from->line, "META")))
        if (!read_comment(from, &layout))
            return false;
    /* A spreadsheet may have saved it again. */
    from->separator = (char)(strchr(from->line, ',') ? ',' : strchr(from->line, ';') ? ';' : '\t');
    if (has_word(from->line, "packet id") || has_word(from->line, "start_time"))
        return analyser_table_read(from);
    return read_heading(from, &layout) && read_rows(from, &layout);
}
