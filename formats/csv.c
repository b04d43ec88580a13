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
    return (csv_cell){at, (size_t)(last - at), end, .is_broken = *at == '"'};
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
