/* CSV and TSV as spreadsheets save them: a row for each string, and a column for each language. */
#include "formats/strings/catalogue.h"

#include "formats/csv.h"
#include "formats/strings/languages.h"
#include "host/words.h"

#include <string.h>

enum { MOST_COLUMNS = 2000 };

typedef struct table_cell {
    const char *text;
    const char *with_spaces; /* those at its end */
} table_cell;

typedef struct table_row {
    buffer cells;
    size_t filled; /* those with text */
    place at;
} table_row;

typedef enum column_role { LEFT_OUT, REMARK, NUMBERS, LIMIT, LANGUAGE } column_role;

typedef struct table {
    scope *owner;
    const table_row *heading, *end;
    size_t columns, key;
    column_role *roles;
} table;

static table_cell cell_of(const table_row *row, size_t column)
{
    return column < BUFFER_COUNT(&row->cells, table_cell)
               ? BUFFER_ITEMS(&row->cells, table_cell)[column]
               : (table_cell){"", ""};
}

static table_cell copy_cell(scope *owner, csv_cell cell)
{
    char *text = cell.length ? scope_alloc(owner, cell.length + 1, 1) : NULL;
    if (!text)
        return (table_cell){"", ""};
    csv_copy(cell, text);
    bool has_spaces = !cell.is_quoted && cell.text + cell.length != cell.end;
    return (table_cell){
        text, has_spaces ? scope_copy(owner, cell.text, (size_t)(cell.end - cell.text)) : text};
}

static bool read_rows(place at, const char *text, buffer *rows)
{
    char separator = csv_separator(text);
    while (*text) {
        table_row row = {buffer_in(rows->owner), 0, at};
        do {
            csv_cell cell = csv_cell_at(text, separator);
            if (cell.is_broken)
                return fail_at(
                    rows->owner, at,
                    "a cell's quotes are not closed; a quote inside a cell is written twice");
            for (; text < cell.end; text++)
                at.line += *text == '\n';
            table_cell copy = copy_cell(rows->owner, cell);
            row.filled += *copy.text != '\0';
            buffer_add(&row.cells, &copy, sizeof copy);
        } while (*text && *text++ == separator);
        at.line++;
        if (row.filled)
            buffer_add(rows, &row, sizeof row);
    }
    return scope_status(rows->owner) != LCDP_ERROR_MEMORY;
}

static bool is_key_name(const char *heading)
{
    static const char *const names[] = {"key",       "keys",  "id",         "string id",
                                        "string_id", "msgid", "identifier", NULL};
    return find_word(heading, names) >= 0;
}

static bool names_a_language(scope *owner, const table_row *row)
{
    for (size_t i = 1; i < BUFFER_COUNT(&row->cells, table_cell); i++)
        if (language_in_heading(owner, cell_of(row, i).text))
            return true;
    return false;
}

/* A title, Excel's sep=, or a row of titles over groups of columns may stand above it. */
static const table_row *find_heading(scope *owner, const table_row *row, const table_row *end)
{
    while (row < end && row->filled < 2 && !names_a_language(owner, row))
        row++;
    bool is_upper = row + 1 < end && !names_a_language(owner, row) &&
                    names_a_language(owner, row + 1) && is_key_name(cell_of(row + 1, 0).text);
    return row + is_upper;
}

static bool is_remark(const char *heading)
{
    static const char *const starts[] = {"comment", "context", "description", "note", "remark"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        found |= starts_with_word(heading, starts[i]);
    return found;
}

/* The rows that have text in a column, and how many of those are a number. */
static size_t count_filled(const table *all, size_t column, size_t *numbers)
{
    size_t filled = 0;
    *numbers = 0;
    for (const table_row *row = all->heading + 1; row < all->end; row++) {
        const char *text = cell_of(row, column).text;
        filled += *text != '\0';
        *numbers += *text && !text[strspn(text, "0123456789")];
    }
    return filled;
}

/* That headed "key"; or else such as "ID", before the languages; or else the first. */
static size_t find_key(const table *all)
{
    for (size_t i = all->columns; i--;)
        if (same_word(cell_of(all->heading, i).text, "key"))
            return i;
    for (size_t i = 0; i < all->columns; i++) {
        const char *name = cell_of(all->heading, i).text;
        if (is_key_name(name))
            return i;
        if (language_in_heading(all->owner, name) && !same_word(name, "no"))
            break;
    }
    size_t first = 0;
    while (!*cell_of(all->heading, first).text &&
           !language_in_heading(all->owner, cell_of(all->heading, first + 1).text))
        first++;
    return first;
}

static column_role role_of(const table *all, size_t column)
{
    const char *name = cell_of(all->heading, column).text;
    size_t numbers = 0;
    size_t filled = count_filled(all, column, &numbers);
    if (is_limit_name(name))
        return LIMIT;
    if (is_remark(name) || (!*name && !filled))
        return REMARK;
    /* These two are also Indonesian and Norwegian. */
    bool may_count = same_word(name, "id") || same_word(name, "no");
    if (may_count && filled && numbers == filled)
        return NUMBERS;
    return language_in_heading(all->owner, name) && !(same_word(name, "id") && column <= all->key)
               ? LANGUAGE
               : LEFT_OUT;
}

/* With no heading that is a language, such as in key,text, any column may be one. */
static void assign_roles(table *all)
{
    bool has_language = false;
    for (size_t i = 0; i < all->columns; i++) {
        all->roles[i] = role_of(all, i);
        has_language |= all->roles[i] == LANGUAGE;
    }
    place at = all->heading->at;
    for (size_t i = 0; i < all->columns; i++) {
        const char *name = cell_of(all->heading, i).text;
        if (i == all->key || all->roles[i] == LANGUAGE || all->roles[i] == REMARK ||
            all->roles[i] == LIMIT)
            continue;
        if (!*name) {
            warn_at(all->owner, at,
                    "column %zu has text but no heading, and is left out; head it with its "
                    "language, or with comment",
                    i + 1);
            continue;
        }
        const char *fate = all->roles[i] == NUMBERS ? "only numbers the rows, and is left out"
                           : has_language
                               ? "names no language, and is left out; for a language, head it with "
                                 "a tag such as de or pt-BR"
                               : "is taken as a language; head a column comment to leave it out";
        scope_report(all->owner, LCDP_NOTE, LCDP_OK, at, "the column \"%.30s\" %s", name, fate);
        if (!has_language && all->roles[i] == LEFT_OUT)
            all->roles[i] = LANGUAGE;
    }
}

static bool is_formulas_error(const char *text)
{
    static const char *const errors[] = {"#N/A",    "#NAME?",  "#REF!",   "#VALUE!",
                                         "#ERROR!", "#DIV/0!", "#NULL!",  "#NUM!",
                                         "#NV",     "#WERT!",  "#BEZUG!", NULL};
    return find_word(text, errors) >= 0;
}

/* Null if there is none. Spaces at its end count, unless the heading too is padded. */
static const char *text_in(const table *all, const table_row *row, size_t column)
{
    table_cell heading = cell_of(all->heading, column);
    table_cell cell = cell_of(row, column);
    if (is_formulas_error(cell.text)) {
        warn_at(all->owner, row->at, "%s: %s is a spreadsheet's error, and no text; mend the cell",
                heading.text, cell.text);
        return NULL;
    }
    if (!*cell.text)
        return NULL;
    return heading.with_spaces == heading.text ? cell.with_spaces : cell.text;
}

/* If the key's column is headed by a language, the key is that language's text too. */
static bool add_row(const table *all, const table_row *row, buffer *messages)
{
    catalogue_entry made = {.key = cell_of(row, all->key).text, .at = row->at};
    if (!*made.key)
        return fail_at(all->owner, row->at, "this row has text, but no key");
    for (size_t i = 0; i < BUFFER_COUNT(&row->cells, table_cell); i++) {
        if (i >= all->columns && *cell_of(row, i).text)
            return fail_at(all->owner, row->at,
                           "this row has more cells than the heading; put a text that has the "
                           "separator in quotes");
        if (!message_take_limit(all->owner, &made, cell_of(all->heading, i).text,
                                cell_of(row, i).text))
            return false;
    }
    for (size_t i = 0; i < all->columns; i++) {
        if (all->roles[i] != LANGUAGE)
            continue;
        made.language = cell_of(all->heading, i).text;
        made.text = text_in(all, row, i);
        buffer_add(messages, &made, sizeof made);
    }
    return true;
}

bool table_read(place at, const char *text, bool is_named_as_table, buffer *messages)
{
    buffer rows = buffer_in(messages->owner);
    if (!read_rows(at, text, &rows))
        return false;
    const table_row *first = BUFFER_ITEMS(&rows, table_row);
    table all = {messages->owner, .end = first ? first + BUFFER_COUNT(&rows, table_row) : NULL};
    all.heading = first ? find_heading(all.owner, first, all.end) : NULL;
    if (all.heading == all.end || !(is_named_as_table || names_a_language(all.owner, all.heading)))
        return fail_at(all.owner, at,
                       "this is no .po, JSON, YAML, or table with a heading such as key,en,de; "
                       "export it as one of those");
    all.columns = BUFFER_COUNT(&all.heading->cells, table_cell);
    if (all.columns > MOST_COLUMNS)
        return fail_at(all.owner, all.heading->at, "there are more than %d columns", MOST_COLUMNS);
    all.key = find_key(&all);
    all.roles = scope_alloc(all.owner, all.columns, sizeof *all.roles);
    if (!all.roles)
        return false;
    assign_roles(&all);
    for (const table_row *row = all.heading + 1; row < all.end; row++)
        if (!add_row(&all, row, messages))
            return false;
    return true;
}
