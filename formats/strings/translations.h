/* A product's strings in all its languages, gathered from the messages of its files. */
#ifndef LCDPACK_STRINGS_TRANSLATIONS_H
#define LCDPACK_STRINGS_TRANSLATIONS_H

#include "formats/strings/catalogue.h"

enum { MOST_STRINGS = 65535, MOST_LANGUAGES = 255, MOST_TRANSLATIONS = 2000000 };

typedef struct translation {
    const char *text;
    place at;
    bool is_borrowed; /* from another form or language */
    /* Once it is set. */
    const char *drawn;
    bool is_right_to_left, has_fault;
} translation;

typedef struct string_row {
    const char *key;
    int form, width, lines;
    translation *in; /* each language */
} string_row;

typedef struct translations {
    buffer languages; /* of their names */
    buffer rows;      /* of string_row */
} translations;

static inline size_t language_count(const translations *all)
{
    return BUFFER_COUNT(&all->languages, char *);
}

static inline const char *language_at(const translations *all, size_t index)
{
    return BUFFER_ITEMS(&all->languages, const char *)[index];
}

/* What is not translated is borrowed from the first language, with a warning. */
bool translations_gather(scope *owner, const buffer *messages, translations *all);

#endif
