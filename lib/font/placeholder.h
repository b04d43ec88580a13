/* The places in a translation where firmware puts a value: %d and its like, or a name in braces. */
#ifndef LCDPACK_FONT_PLACEHOLDER_H
#define LCDPACK_FONT_PLACEHOLDER_H

#include "host/buffer.h"

typedef struct placeholder {
    size_t length;   /* 0 if the text starts with none */
    char conversion; /* such as 'd'; '%' for %%, and '{' for a name */
    int position;    /* the 2 of %2$d, or 0 */
    int digits;      /* that it is taken to be wide */
} placeholder;

placeholder placeholder_at(const char *text);

/* With each placeholder as that many eights. */
const char *with_sample_values(scope *owner, const char *text);

/* The first name in braces from here on, or null. */
const char *next_named_placeholder(const char *text);

/* Whether each name in braces is in the other text too. */
bool has_names_of(scope *owner, const char *text, const char *other);

/* Their conversions in the order of their values, such as "sd". */
const char *conversions_in(scope *owner, const char *text);

#endif
