#include "font/placeholder.h"

#include "core/translations.h"
#include "host/words.h"

#include <string.h>

enum { USUAL_DIGITS = 2, MOST_VALUES = 9 };

static const char *take_number(const char *at, int *number)
{
    for (*number = 0; is_digit(*at) && *number < 10; at++)
        *number = *number * 10 + *at - '0';
    return at;
}

static placeholder name_at(const char *text)
{
    size_t braces = text[1] == '{' ? 2 : 1;
    size_t length = braces;
    while (is_word_character(text[length]) || text[length] == '-')
        length++;
    bool is_closed = length > braces && !strncmp(text + length, "}}", braces);
    return (placeholder){is_closed ? length + braces : 0, '{', 0, USUAL_DIGITS};
}

/* A space is no flag here, or "50% done" would be one. I is gettext's flag for local digits. */
placeholder placeholder_at(const char *text)
{
    if (*text == '{')
        return name_at(text);
    if (*text != '%' || text[1] == '%')
        return (placeholder){*text == '%' ? 2 : 0, '%', 0, 0};
    size_t index = SIZE_MAX;
    const char *end = (const char *)lcdpi_placeholder_end((const uint8_t *)text + 1, false, &index);
    if (!end)
        return (placeholder){0};
    placeholder found = {(size_t)(end - text), end[-1], (int)(index + 1), 0};
    const char *at = text + (found.position ? 3 : 1);
    int decimals = 0;
    at = take_number(at + strspn(at, "-+0#I"), &found.digits);
    if (*at == '.')
        take_number(at + 1, &decimals);
    found.digits = max_int(found.digits, USUAL_DIGITS + (decimals ? decimals + 1 : 0));
    if (found.conversion == '>')
        found.conversion =
            (char)(strncmp(strchr(text, '<'), "<PRI", 4) ? 'd' : strchr(text, '<')[4]);
    return found;
}

const char *with_sample_values(scope *owner, const char *text)
{
    if (!strpbrk(text, "%{"))
        return text;
    buffer sample = buffer_in(owner);
    while (*text) {
        placeholder found = placeholder_at(text);
        if (!found.length || found.conversion == '%')
            buffer_byte(&sample, (uint8_t)*text);
        for (int i = 0; found.length && i < found.digits; i++)
            buffer_byte(&sample, '8');
        text += found.length ? found.length : 1;
    }
    return buffer_text(&sample);
}

const char *next_named_placeholder(const char *text)
{
    while ((text = strchr(text, '{')) != NULL && !name_at(text).length)
        text++;
    return text;
}

bool has_names_of(scope *owner, const char *text, const char *other)
{
    for (; (other = next_named_placeholder(other)) != NULL; other += name_at(other).length)
        if (!strstr(text, scope_copy(owner, other, name_at(other).length)))
            return false;
    return true;
}

const char *conversions_in(scope *owner, const char *text)
{
    char conversions[MOST_VALUES + 1] = "";
    int count = 0;
    while ((text = strchr(text, '%')) != NULL) {
        placeholder found = placeholder_at(text);
        int index = found.position ? found.position - 1 : count;
        if (found.length && found.conversion != '%' && index < MOST_VALUES) {
            conversions[index] = (char)(found.conversion == 'i' ? 'd' : found.conversion);
            count++;
        }
        text += found.length ? found.length : 1;
    }
    return *conversions ? scope_format(owner, "%s", conversions) : "";
}
