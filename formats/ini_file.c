#include "formats/ini_file.h"

#include "formats/text_file.h"
#include "host/words.h"

#include <string.h>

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
static const char *closing_quote(const char *value)
{
    size_t length = quote_length(value);
    for (const char *at = value + length; length && *at; at++) {
        if (*at != *value || quote_length(at) != length)
            continue;
        const char *after = at + length + strspn(at + length, " \t");
        if (!*after || starts_comment(after))
            return at;
    }
    return NULL;
}

size_t ini_value_length(const char *value)
{
    const char *closing = closing_quote(value);
    if (closing)
        return (size_t)(closing - value) + quote_length(value);
    /* A value may itself start with #, as a colour does. */
    size_t length = 0;
    while (value[length] && !(is_space(value[length]) && starts_comment(value + length + 1)))
        length++;
    while (length && is_space(value[length - 1]))
        length--;
    return length;
}

static void read_value(char *value, ini_entry *entry)
{
    value = trim_spaces(value);
    size_t quote = closing_quote(value) ? quote_length(value) : 0;
    size_t length = ini_value_length(value);
    entry->cut_unquoted = !quote && value[length];
    value[length - quote] = '\0';
    entry->value = value + quote;
}

static bool read_header(char *line, ini_entry *entry)
{
    char *end = strchr(line, ']');
    const char *after = end ? end + 1 + strspn(end + 1, " \t") : NULL;
    if (!after || (*after && !starts_comment(after)))
        return false;
    *end = '\0';
    entry->section = trim_spaces(line + 1);
    return true;
}

static bool read_pair(char *line, ini_entry *entry)
{
    char *separator = strpbrk(line, "=:");
    if (!separator || separator == line)
        return false;
    *separator = '\0';
    entry->key = trim_spaces(line);
    read_value(separator + 1, entry);
    return true;
}

bool ini_read(scope *owner, const char *name, span bytes, buffer *entries)
{
    text_file text;
    if (!text_decode(owner, name, bytes, &text))
        return false;
    const char *section = "";
    bool ok = true;
    for (char *line; (line = text_next_line(&text));) {
        if (!*line || starts_comment(line))
            continue;
        ini_entry entry = {.section = section, .value = "", .at = text.at};
        if (*line == '[' ? read_header(line, &entry) : read_pair(line, &entry))
            buffer_add(entries, &entry, sizeof entry);
        else
            ok = fail_at(owner, text.at, "expected \"key = value\" or \"[section]\", not \"%.60s\"",
                         line);
        section = entry.section;
    }
    return ok && scope_status(owner) != LCDP_ERROR_MEMORY;
}
