#include "formats/ini_file.h"

#include "formats/text_file.h"
#include "host/words.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

/* inih cuts long lines and section names, and passes over empty sections. So it is shown just the
 * start of each line, and after each header a key of this name; values come from the whole line. */
#define HEADER_KEY "\x01"

typedef struct ini_parser {
    scope *owner;
    text_file text;
    buffer *entries;
    char *line;
    const char *section;
    bool header_pending, understood, ok;
} ini_parser;

static void check_last_line(ini_parser *reader)
{
    const char *line = reader->line;
    if (line && *line && *line != ';' && *line != '#' && !reader->understood)
        reader->ok = fail_at(reader->owner, reader->text.at,
                             "expected \"key = value\" or \"[section]\", not \"%.60s\"", line);
}

static char *give_line(char *line, int size, void *context)
{
    ini_parser *reader = context;
    if (reader->header_pending) {
        reader->header_pending = false;
        snprintf(line, (size_t)size, HEADER_KEY "=\n");
        return line;
    }
    check_last_line(reader);
    reader->line = text_next_line(&reader->text);
    if (!reader->line)
        return NULL;
    reader->understood = false;
    reader->header_pending = reader->line[0] == '[' && strchr(reader->line, ']');
    snprintf(line, (size_t)size, "%.*s\n", size - 3, reader->line);
    return line;
}

static bool starts_comment(const char *text)
{
    return *text == ';' || *text == '#';
}

/* The length of a quotation mark here, straight or typographic; else 0. */
static size_t quote_length(const char *text)
{
    if (*text == '"' || *text == '\'')
        return 1;
    return !strncmp(text, "“", 3) || !strncmp(text, "”", 3) ? 3 : 0;
}

/* The first like mark that has only a comment after it closes the value, so marks may be inside. */
static char *unquote(char *value)
{
    size_t length = quote_length(value);
    for (char *at = value + length; length && *at; at++) {
        if (*at != *value || quote_length(at) != length)
            continue;
        const char *after = at + length + strspn(at + length, " \t");
        if (!*after || starts_comment(after)) {
            *at = '\0';
            return value + length;
        }
    }
    return NULL;
}

static void read_value(char *value, ini_entry *entry)
{
    value = trim_spaces(value);
    entry->value = unquote(value);
    if (entry->value)
        return;
    /* A value may itself start with #, as a colour does. */
    for (char *at = value; *at && !entry->cut_unquoted; at++) {
        if (is_space(*at) && starts_comment(at + 1)) {
            entry->cut_unquoted = true;
            *at = '\0';
        }
    }
    entry->value = trim_spaces(value);
}

static int take_entry(void *context, const char *section, const char *key, const char *value)
{
    (void)section;
    (void)value;
    ini_parser *reader = context;
    ini_entry entry = {.section = reader->section, .value = "", .at = reader->text.at};
    char *line = reader->line;
    if (line[0] == '[') {
        char *end = strchr(line, ']');
        const char *after = end ? trim_spaces(end + 1) : "x";
        if (*after && !starts_comment(after))
            return 1;
        *end = '\0';
        entry.section = reader->section = trim_spaces(line + 1);
    } else {
        char *separator = strpbrk(line, "=:");
        if (!separator || !*key)
            return 1;
        *separator = '\0';
        entry.key = trim_spaces(line);
        read_value(separator + 1, &entry);
    }
    reader->understood = true;
    buffer_add(reader->entries, &entry, sizeof entry);
    return 1;
}

bool ini_read(scope *owner, const char *name, span bytes, buffer *entries)
{
    ini_parser reader = {.owner = owner, .entries = entries, .section = "", .ok = true};
    if (!text_decode(owner, name, bytes, &reader.text))
        return false;
    if (ini_parse_stream(give_line, &reader, take_entry, &reader) < 0)
        return fail_memory(owner);
    return reader.ok && scope_status(owner) != LCDP_ERROR_MEMORY;
}
