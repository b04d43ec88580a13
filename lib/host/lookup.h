/* Numbers distinct runs of bytes, in the order in which they first come. */
#ifndef LCDPACK_LOOKUP_H
#define LCDPACK_LOOKUP_H

#include "host/buffer.h"

typedef struct lookup {
    buffer keys, ends; /* all the bytes, and where each key ends */
    uint32_t *slots;   /* a number plus 1, or 0 */
    size_t slot_count;
} lookup;

static inline lookup lookup_in(scope *owner)
{
    return (lookup){buffer_in(owner), buffer_in(owner), NULL, 0};
}

static inline size_t lookup_count(const lookup *table)
{
    return BUFFER_COUNT(&table->ends, size_t);
}

/* A new key gets the count before it. If memory runs out, so does any key, and the scope fails. */
size_t lookup_number(lookup *table, span key);
size_t lookup_text(lookup *table, const char *text);
/* The count, if the key is not there. */
size_t lookup_find(const lookup *table, span key);

#endif
