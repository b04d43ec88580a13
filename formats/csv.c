#include "formats/csv.h"

#include "host/words.h"

#include <string.h>

static bool ends_cell(char c, char separator)
{
    return c == separator || c == '\n' || !c;
}

static const char *closing_quote(const char *opening)
{
    const char *at = strchr(opening + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    return at;
}

csv_cell csv_cell_at(const char *at, char separator)
{
    while (is_space(*at) && !ends_cell(*at, separator))
        at++;
    const char *closing = *at == '"' ? closing_quote(at) : NULL;
    const char *end = closing ? closing + 1 + strspn(closing + 1, " ") : at;
    if (closing && ends_cell(*end, separator))
        return (csv_cell){at + 1, (size_t)(closing - at - 1), end, .is_quoted = true};
    end = at;
    while (!ends_cell(*end, separator))
        end++;
    const char *last = end;
    while (last > at && is_space(last[-1]))
        last--;
    return (csv_cell){at, (size_t)(last - at), end,
                      .is_broken = *at == '"' && !memchr(at + 1, '"', (size_t)(end - at - 1))};
}

static size_t count_in_first_lines(const char *text, char separator)
{
    enum { LINES = 3 };
    size_t count = 0;
    bool is_quoted = false;
    char last = '\n';
    for (int lines = 0; *text && lines < LINES;
         last = (char)(*text == ' ' ? last : *text), text++) {
        /* A quote in the middle of a cell, as in 5", opens nothing. */
        is_quoted ^= *text == '"' && (is_quoted || strchr("\n\t;,\"", last));
        lines += !is_quoted && *text == '\n' && last != '\n';
        count += !is_quoted && *text == separator;
    }
    return count;
}

char csv_separator(const char *text)
{
    const char *declared = text + (*text == '"');
    if (starts_with_word(declared, "sep=") && declared[4] && strchr("\t;,|", declared[4]))
        return declared[4];
    size_t tabs = count_in_first_lines(text, '\t');
    size_t semicolons = count_in_first_lines(text, ';');
    size_t commas = count_in_first_lines(text, ',');
    if (tabs && 2 * tabs >= semicolons + commas)
        return '\t';
    return semicolons && 2 * semicolons >= commas ? ';' : ',';
}

void csv_copy(csv_cell cell, char *to)
{
    for (size_t i = 0; i < cell.length; i++) {
        if (cell.is_quoted && cell.text[i] == '"')
            i++;
        *to++ = cell.text[i];
    }
    *to = '\0';
}
