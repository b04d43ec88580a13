/* Names and numbers in text, the same in every locale. */
#ifndef LCDPACK_WORDS_H
#define LCDPACK_WORDS_H

#include "host/buffer.h"

static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_word_character(int c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

static inline bool is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline char upper_case(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

int hex_digit(int c); /* -1 if it is none */

/* Ignores letter case, and takes '-' and '_' as the same. */
bool same_word(const char *a, const char *b);
bool starts_with_word(const char *text, const char *prefix);

/* The index of a word in a list that ends with null, or -1. */
int find_word(const char *word, const char *const *words);
const char *list_words(scope *owner, const char *const *words);

/* " Did you mean X?" if one of the words is near, else "". */
const char *suggest_word(scope *owner, const char *word, const char *const *words);

/* Decimal, 0x1F or 1Fh. With `end`, more text may follow. */
bool parse_integer(const char *text, long *value, const char **end);

/* A decimal fraction times `scale`, rounded; *end is what follows it and any spaces. */
bool parse_decimal(const char *text, double scale, double *value, const char **end);

typedef struct unit_scale {
    const char *name;
    double scale;
} unit_scale;

/* A decimal and then one of the units, whose table ends with a null name. */
bool parse_quantity(const char *text, const unit_scale *units, double *value);

/* on, off, yes, no, true, false, 1 or 0. */
bool parse_switch(const char *text, bool *value);

/* 2A, 0x2A, $2A or 2Ah. */
bool parse_hex_byte(const char *word, uint8_t *byte);

/* The next word between spaces or commas, cut to fit; false at the end. */
bool next_word(const char **text, char *word, size_t size);

typedef struct short_text {
    char text[32];
} short_text;

/* value / scale with up to three decimals and no trailing zeros. */
short_text decimal_text(int64_t value, int64_t scale);
short_text duration_text(uint64_t nanoseconds);
short_text frequency_text(uint32_t hertz);

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
