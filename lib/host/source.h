/* Reads a file, standard input or memory as it comes, with a little look-ahead. */
#ifndef LCDPACK_SOURCE_H
#define LCDPACK_SOURCE_H

#include "host/buffer.h"

typedef struct source {
    const char *name;
    int descriptor; /* -1 for memory */
    const uint8_t *next, *end;
    uint8_t *window;
    int error; /* errno of a failed read, which otherwise looks like the end */
} source;

/* "-" is standard input. The scope closes the file. */
bool source_open(scope *owner, const char *path, source *in);
source source_from_memory(const char *name, span bytes);

/* The next `count` bytes or more, without taking them; fewer only at the end. At most 4096. */
span source_peek(source *in, size_t count);
size_t source_read(source *in, void *bytes, size_t count);
bool source_skip(source *in, size_t count);

static inline int source_byte(source *in)
{
    return in->next != in->end || source_peek(in, 1).size ? *in->next++ : -1;
}

/* All that is left. Beyond `limit` bytes it is refused as too large for `what`. */
bool source_read_all(scope *owner, source *in, size_t limit, const char *what, span *bytes);

/* Reports that the data stopped early, or why reading failed. False. */
bool source_fail_short(scope *owner, const source *in);

#endif
