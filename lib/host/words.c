#include "host/words.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int hex_digit(int c)
{
    if (is_digit(c))
        return c - '0';
    char lower = lower_case((char)c);
    return is_letter(c) && lower <= 'f' ? lower - 'a' + 10 : -1;
}

static int folded(char c)
{
    return c == '_' ? '-' : lower_case(c);
}

bool starts_with_word(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (folded(*text) != folded(*prefix))
            return false;
    return true;
}

bool same_word(const char *a, const char *b)
{
    return strlen(a) == strlen(b) && starts_with_word(a, b);
}

int find_word(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (same_word(word, words[i]))
            return i;
    return -1;
}

const char *list_words(scope *owner, const char *const *words)
{
    buffer list = buffer_in(owner);
    for (; *words; words++)
        buffer_list(&list, *words);
    return buffer_text(&list);
}

enum { LONGEST_SUGGESTION = 32 };

/* Insertions, deletions, changes and swaps of neighbours. */
static int edit_distance(const char *a, const char *b)
{
    int rows = (int)strnlen(a, LONGEST_SUGGESTION);
    int columns = (int)strnlen(b, LONGEST_SUGGESTION);
    int cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            int best = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (folded(a[i - 1]) != folded(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = min_int(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

const char *suggest_word(scope *owner, const char *word, const char *const *words)
{
    const char *nearest = NULL;
    int least = strlen(word) > 4 ? 3 : 2;
    for (; *words; words++) {
        int distance = edit_distance(word, *words);
        if (distance < least) {
            least = distance;
            nearest = *words;
        }
    }
    return nearest ? scope_format(owner, " Did you mean %s?", nearest) : "";
}

bool parse_integer(const char *text, long *value, const char **end)
{
    bool negative = *text == '-';
    text += negative || *text == '+';
    size_t hex_length = strspn(text, "0123456789abcdefABCDEF");
    bool suffixed = hex_length && lower_case(text[hex_length]) == 'h' &&
                    !is_word_character(text[hex_length + 1]);
    bool prefixed = starts_with_word(text, "0x") && hex_digit(text[2]) >= 0;
    int base = suffixed || prefixed ? 16 : 10;
    const char *digits = prefixed ? text + 2 : text;
    long number = 0;
    for (text = digits; hex_digit(*text) >= 0 && hex_digit(*text) < base; text++) {
        if (number > (INT_MAX - hex_digit(*text)) / base)
            return false;
        number = number * base + hex_digit(*text);
    }
    if (text == digits)
        return false;
    text += suffixed;
    *value = negative ? -number : number;
    if (end)
        *end = text;
    return end || !*text;
}

bool parse_decimal(const char *text, double scale, double *value, const char **end)
{
    bool negative = *text == '-';
    text += negative || *text == '+';
    double number = 0;
    double divisor = 1;
    int digits = 0;
    for (bool fraction = false; is_digit(*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
            continue;
        }
        number = number * 10 + (*text - '0');
        divisor *= fraction ? 10 : 1;
        digits++;
    }
    *value = round((negative ? -number : number) * scale / divisor);
    *end = text + strspn(text, " \t");
    return digits > 0 && digits < 30;
}

bool parse_quantity(const char *text, const unit_scale *units, double *value)
{
    const char *name;
    for (; units->name; units++)
        if (parse_decimal(text, units->scale, value, &name) && same_word(name, units->name))
            return true;
    return false;
}

bool parse_switch(const char *text, bool *value)
{
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "0", "1", NULL};
    int index = find_word(text, words);
    *value = index % 2 == 1;
    return index >= 0;
}

bool parse_hex_byte(const char *word, uint8_t *byte)
{
    if (starts_with_word(word, "0x"))
        word += 2;
    else if (*word == '$')
        word++;
    int value = 0;
    int digits = 0;
    for (; digits < 2 && hex_digit(*word) >= 0; digits++)
        value = value * 16 + hex_digit(*word++);
    *byte = (uint8_t)value;
    return digits && (!*word || same_word(word, "h"));
}

bool next_word(const char **text, char *word, size_t size)
{
    const char *start = *text + strspn(*text, " \t,");
    size_t length = strcspn(start, " \t,");
    *text = start + length;
    length = length < size ? length : size - 1;
    memcpy(word, start, length);
    word[length] = '\0';
    return length > 0;
}

short_text decimal_text(int64_t value, int64_t scale)
{
    short_text out;
    long long thousandths = llround((double)value * 1000 / (double)scale);
    int length = snprintf(out.text, sizeof out.text, "%s%lld.%03lld", thousandths < 0 ? "-" : "",
                          llabs(thousandths) / 1000, llabs(thousandths) % 1000);
    while (out.text[length - 1] == '0')
        length--;
    out.text[length - (out.text[length - 1] == '.')] = '\0';
    return out;
}

static short_text with_unit(short_text number, const char *unit)
{
    short_text out;
    snprintf(out.text, sizeof out.text, "%.24s %.4s", number.text, unit);
    return out;
}

short_text duration_text(uint64_t nanoseconds)
{
    if (nanoseconds < 1000000)
        return with_unit(decimal_text((int64_t)(nanoseconds + 50) / 100, 10), "us");
    if (nanoseconds < 10000000000)
        return with_unit(decimal_text((int64_t)nanoseconds / 10000, 100), "ms");
    return with_unit(decimal_text((int64_t)(nanoseconds / 100000000), 10), "s");
}

short_text frequency_text(uint32_t hertz)
{
    if (hertz < 1000000)
        return with_unit(decimal_text(hertz, 1000), "kHz");
    return with_unit(decimal_text(hertz / 1000, 1000), "MHz");
}
