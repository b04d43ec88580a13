/* What a unit holds, for the writers of C and of Python. */
#ifndef LCDPACK_C_WRITER_ITEMS_H
#define LCDPACK_C_WRITER_ITEMS_H

#include "formats/c_writer/source.h"

typedef enum item_kind { COMMENT, CONSTANT, MACRO, ARRAY, FUNCTION, LINES } item_kind;

typedef struct c_item {
    item_kind kind;
    const char *name, *text;
    c_array array;
    const c_unit *unit; /* set while writing */
    bool is_spare;
    const char *parameters; /* of a macro, in their brackets */
    struct {
        int since;
        const char *text;
    } newer[2];            /* its bodies for later runtimes, the newest first */
    const char *in_python; /* a comment's or a constant's text, where that differs */
} c_item;

/* False after an error. */
bool c_names_are_distinct(scope *owner, const c_unit *const *units, size_t count);

/* A comment's text, wrapped at spaces. Each further line begins with `line_start`. */
void c_write_wrapped(buffer *to, const char *text, const char *line_start);

#endif
