/* INI files. */
#ifndef LCDPACK_INI_FILE_H
#define LCDPACK_INI_FILE_H

#include "host/buffer.h"

#define INI_FILE_LIMIT ((size_t)16 << 20)

typedef struct ini_entry {
    const char *section; /* "" before the first */
    const char *key;     /* null for the header of a section */
    const char *value;   /* without its quotes or comment */
    bool cut_unquoted;   /* a comment was cut off, which could also have been meant as text */
    place at;
} ini_entry;

/* Appends the entries. Every faulty line is reported. */
bool ini_read(scope *owner, const char *name, span bytes, buffer *entries);

/* Of a value as it is written, with its quotes and without its comment. */
size_t ini_value_length(const char *value);

#endif
