/* A product's strings in all its languages, gathered from the messages of its files. */
#ifndef LCDPACK_STRINGS_TRANSLATIONS_H
#define LCDPACK_STRINGS_TRANSLATIONS_H

#include "formats/strings/catalogue.h"
#include "formats/strings/plurals.h"

enum {
    MOST_STRINGS = 65535,
    MOST_LANGUAGES = 255,
    MOST_TRANSLATIONS = 2000000,
    LONGEST_STRING = 65535
};

/* In place of a language's index. */
enum { FROM_MSGID = MOST_LANGUAGES };

typedef struct translation {
    const char *text;
    place at;
    bool is_borrowed; /* from another form or language */
    size_t language;  /* that its text is in */
    /* Once it is set. */
    const char *drawn;
    uint32_t broken_word; /* a character of one that is wider than a line, or 0 */
    bool is_right_to_left, has_moved_values, has_fault;
} translation;

typedef struct string_row {
    const char *key;
    int form;
    string_limits limits;
    const catalogue_entry *first; /* that has its msgid, or else that names it */
    size_t plural;                /* its index among the plurals, from 1; else 0 */
    translation *in;              /* each language */
} string_row;

typedef struct string_language {
    const char *name; /* as its first file writes it */
    const char *tag;  /* its name, if it is none that we know */
    bool is_known, is_gettext;
    const char *rule; /* from Plural-Forms, or null */
} string_language;

typedef struct plural_string {
    const char *key;
    bool has_categories;     /* and not gettext's numbered forms */
    size_t rows[MOST_FORMS]; /* from 1; 0 for a form that no language has */
} plural_string;

static inline size_t first_form(const plural_string *plural)
{
    size_t form = 0;
    while (!plural->rows[form])
        form++;
    return form;
}

typedef struct translations {
    buffer languages; /* of string_language */
    buffer rows;      /* of string_row */
    buffer plurals;   /* of plural_string */
} translations;

static inline size_t language_count(const translations *all)
{
    return BUFFER_COUNT(&all->languages, string_language);
}

static inline string_language *language_at(const translations *all, size_t index)
{
    return BUFFER_ITEMS(&all->languages, string_language) + index;
}

static inline string_row *row_at(const translations *all, size_t index)
{
    return BUFFER_ITEMS(&all->rows, string_row) + index;
}

/* By any of its names; the count if there is none. */
size_t language_named(const translations *all, const char *name);

bool translations_gather(scope *owner, const buffer *messages, translations *all);

/* Gives each missing translation a text, with a warning. `fallback` is a language's name, or null.
 */
bool translations_fill(translations *all, const char *fallback);

#endif
