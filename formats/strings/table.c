/* CSV and TSV as spreadsheets save them: a row for each string, and a column for each language. */
#include "formats/strings/catalogue.h"

#include "formats/csv.h"
#include "host/words.h"

#include <string.h>

typedef struct table_reader {
    scope *owner;
    const char *rest;
    place at;
    char separator;
} table_reader;

/* Null after an error. */
static const char *take_cell(table_reader *table)
{
    csv_cell cell = csv_cell_at(table->rest, table->separator);
    if (cell.is_broken) {
        (void)fail_at(table->owner, table->at,
                      "a cell's quotes are not closed; a quote inside a cell is written twice");
        return NULL;
    }
    for (; table->rest < cell.end; table->rest++)
        table->at.line += *table->rest == '\n';
    if (!cell.length)
        return "";
    char *text = scope_alloc(table->owner, cell.length + 1, 1);
    if (text)
        csv_copy(cell, text);
    return text;
}

/* The cells, as strings; `filled` counts those with text. */
static bool take_row(table_reader *table, buffer *cells, size_t *filled)
{
    buffer_truncate(cells, 0);
    *filled = 0;
    do {
        const char *cell = take_cell(table);
        if (!cell)
            return false;
        *filled += *cell != '\0';
        buffer_add_string(cells, cell);
    } while (*table->rest && *table->rest++ == table->separator);
    table->at.line++;
    return scope_status(table->owner) != LCDP_ERROR_MEMORY;
}

/* The one that is commonest, outside quotes, in the first lines. */
static char separator_of(const char *text)
{
    static const char marks[] = "\t;,";
    size_t counts[3] = {0};
    bool is_quoted = false;
    for (int lines = 0; *text && lines < 3; text++) {
        is_quoted ^= *text == '"';
        lines += !is_quoted && *text == '\n' && text[1] != '\n';
        if (!is_quoted && strchr(marks, *text))
            counts[strchr(marks, *text) - marks]++;
    }
    return marks[counts[0] && 2 * counts[0] >= counts[1] + counts[2] ? 0
                 : counts[1] && 2 * counts[1] >= counts[2]           ? 1
                                                                     : 2];
}

static bool is_remark(const char *heading)
{
    static const char *const starts[] = {"comment", "context", "description", "note", "remark"};
    bool found = !*heading;
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        found |= starts_with_word(heading, starts[i]);
    return found;
}

/* If the key's column is headed by a language, the key is that language's text too. */
static bool add_row(place at, const buffer *headings, size_t first, const buffer *row,
                    buffer *messages)
{
    const char *const *names = BUFFER_ITEMS(headings, const char *);
    const char *const *cells = BUFFER_ITEMS(row, const char *);
    size_t count = BUFFER_COUNT(row, char *);
    size_t columns = BUFFER_COUNT(headings, char *);
    catalogue_entry made = {.key = first < count ? cells[first] : "", .at = at};
    if (!*made.key)
        return fail_at(messages->owner, at, "this row has text, but no key");
    for (size_t i = 0; i < count; i++) {
        if (i >= columns && *cells[i])
            return fail_at(messages->owner, at,
                           "this row has more cells than the heading; put a text that has the "
                           "separator in quotes");
        if (i < columns && !message_take_limit(messages->owner, &made, names[i], cells[i]))
            return false;
    }
    bool key_is_text = is_language_tag(names[first]) && strcmp(names[first], "id") != 0;
    for (size_t i = 0; i < columns; i++) {
        made.language = names[i];
        made.text = i < count && *cells[i] ? cells[i] : NULL;
        if ((i != first || key_is_text) && !is_remark(names[i]) && !is_limit_name(names[i]))
            buffer_add(messages, &made, sizeof made);
    }
    return true;
}

static bool names_a_language(const buffer *row)
{
    const char *const *cells = BUFFER_ITEMS(row, const char *);
    for (size_t i = 1; i < BUFFER_COUNT(row, char *); i++)
        if (is_language_tag(cells[i]))
            return true;
    return false;
}

/* A row of titles over groups of columns may stand above the real heading. */
static bool pass_upper_heading(table_reader *table, buffer *headings)
{
    table_reader ahead = *table;
    buffer next = buffer_in(table->owner);
    size_t filled = 0;
    if (!*ahead.rest || names_a_language(headings))
        return true;
    if (!take_row(&ahead, &next, &filled))
        return false;
    if (names_a_language(&next) && filled >= 2 &&
        same_word(*BUFFER_ITEMS(&next, const char *), "key")) {
        *table = ahead;
        *headings = next;
    }
    return true;
}

/* A first row that is already a string, or a column of something else, would pass unseen. */
static void note_doubtful_languages(place at, const buffer *headings, size_t first)
{
    buffer doubtful = buffer_in(headings->owner);
    for (size_t i = 0; i < BUFFER_COUNT(headings, char *); i++) {
        const char *name = BUFFER_ITEMS(headings, const char *)[i];
        if (i != first && !is_language_tag(name) && !is_remark(name) && !is_limit_name(name))
            buffer_list(&doubtful, scope_format(doubtful.owner, "\"%.30s\"", name));
    }
    if (doubtful.size)
        scope_report(
            doubtful.owner, LCDP_NOTE, LCDP_OK, at,
            "these headings are taken as languages: %s; head a column comment to leave it out",
            buffer_text(&doubtful));
}

bool table_read(place at, const char *text, bool is_named_as_table, buffer *messages)
{
    table_reader table = {messages->owner, text, at, separator_of(text)};
    buffer headings = buffer_in(table.owner);
    buffer row = buffer_in(table.owner);
    size_t filled = 0;
    /* A title, or Excel's sep=, may come first. */
    while (*table.rest && filled < 2)
        if (!take_row(&table, &headings, &filled))
            return false;
    if (filled < 2 || !(is_named_as_table || names_a_language(&headings)))
        return fail_at(table.owner, at,
                       "this is no .po, JSON, or table with a heading such as key,en,de; export it "
                       "as one of those");
    if (!pass_upper_heading(&table, &headings))
        return false;
    size_t first = 0;
    while (!*BUFFER_ITEMS(&headings, const char *)[first] &&
           !is_language_tag(BUFFER_ITEMS(&headings, const char *)[first + 1]))
        first++;
    for (size_t i = 0; i < BUFFER_COUNT(&headings, char *); i++)
        if (same_word(BUFFER_ITEMS(&headings, const char *)[i], "key"))
            first = i;
    note_doubtful_languages(in_file(at.file), &headings, first);
    while (*table.rest) {
        at = table.at;
        if (!take_row(&table, &row, &filled) ||
            (filled && !add_row(at, &headings, first, &row, messages)))
            return false;
    }
    return true;
}
