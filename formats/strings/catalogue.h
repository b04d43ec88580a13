/* Translations: gettext's .po and .pot, JSON, and tables with a column for each language. */
#ifndef LCDPACK_STRINGS_CATALOGUE_H
#define LCDPACK_STRINGS_CATALOGUE_H

#include "host/buffer.h"

/* What a file says of one string in one language. */
typedef struct catalogue_entry {
    const char *key, *language;
    const char *text;   /* null if it is not translated */
    const char *source; /* gettext's msgid, or null */
    int form;           /* of a plural, from 1; else 0 */
    int width, lines;   /* 0 if the file does not say */
    place at;
} catalogue_entry;

/* A null ends the list. */
const char *const *catalogue_endings(scope *owner);
/* Appends them. The name's ending tells the format, or else the content. */
bool catalogue_read(scope *owner, const char *name, span bytes, buffer *messages);

/* All that a file would have drawn: its translations, the string literals of C source, or else the
 * file as it stands. Null after an error. */
const char *texts_in_file(scope *owner, const char *name, span bytes);
bool is_text_file_name(const char *name);

/* For the readers. `language` is what the file's name suggests. */
bool po_read(place at, char *text, const char *language, buffer *messages);
bool json_read(place at, const char *text, const char *language, buffer *messages);
bool table_read(place at, const char *text, bool is_named_as_table, buffer *messages);

/* Such as de, pt_BR or zh-Hans. */
bool is_language_tag(const char *word);

/* Sets the width or the lines, if `name` is one of those. False after an error. */
bool message_take_limit(scope *owner, catalogue_entry *limited, const char *name,
                        const char *value);
bool is_limit_name(const char *name);

#endif
