/* Translations: gettext's .po and .pot, JSON, YAML, and tables with a column for each language. */
#ifndef LCDPACK_STRINGS_CATALOGUE_H
#define LCDPACK_STRINGS_CATALOGUE_H

#include "host/buffer.h"

/* Each is 0 if the file does not say. */
typedef struct string_limits {
    int width, lines;
    int length;  /* in characters */
    int columns; /* the characters on a line */
} string_limits;

/* What a file says of one string in one language. */
typedef struct catalogue_entry {
    const char *key;
    const char *language; /* as the file writes it */
    const char *text;     /* null if it is not translated */
    const char *source;   /* gettext's msgid, or null */
    int form;             /* of gettext's plural, from 1; else 0 */
    const char *rule;     /* that chooses the form, if the file has one */
    string_limits limits;
    place at;
} catalogue_entry;

/* A null ends the list. */
const char *const *catalogue_endings(scope *owner);

/* Appends them. The name's ending tells the format, or else the content. `code_page` is for a file
 * that is not Unicode, and may be null. */
bool catalogue_read(scope *owner, const char *name, span bytes, const char *code_page,
                    buffer *messages);

/* All that a file would have drawn: its translations, the string literals of C source, or else the
 * file as it stands. Null after an error. */
const char *texts_in_file(scope *owner, const char *name, span bytes, const char *code_page);
bool is_text_file_name(const char *name);

/* For the readers. `language` is what the file's name suggests. */
bool po_read(place at, char *text, const char *language, buffer *messages);
bool table_read(place at, const char *text, bool is_named_as_table, buffer *messages);

/* Sets the limit that `name` is the name of, if any. False after an error. */
bool message_take_limit(scope *owner, catalogue_entry *limited, const char *name,
                        const char *value);
bool is_limit_name(const char *name);

#endif
