/* C source as tokens, with as much of the preprocessor as the file alone can settle. */
#ifndef LCDPACK_C_READER_TOKENS_H
#define LCDPACK_C_READER_TOKENS_H

#include "host/lookup.h"

enum { DEEPEST_CONDITION = 64 };

typedef struct c_constant {
    const char *name;
    int64_t value;
    bool is_defined, is_number;
} c_constant;

typedef struct c_constants {
    buffer items;
    lookup names;
} c_constants;

typedef enum branch_state {
    BRANCH_TAKEN,
    BRANCH_WAITING, /* a later one may be taken */
    BRANCH_DONE,
    BRANCH_UNSURE /* it depends on the build, so all branches are read */
} branch_state;

typedef struct c_condition {
    branch_state state;
    const char *text; /* of its #if */
} c_condition;

typedef struct c_scanner {
    scope *owner;
    const char *at;
    place where;
    const char *token; /* of length 0 at the end */
    size_t length;
    c_constants *constants;
    const char *layout;      /* from the last comment of ours */
    lcdp_rect remarked_size; /* from the last comment that has one such as 128x64 */
    const char *unsure;      /* the last #if with an unsure branch that began or ended */
    c_condition *conditions; /* DEEPEST_CONDITION of them; null within a directive */
    int depth;
} c_scanner;

bool c_next_token(c_scanner *scan);
bool c_token_is(const c_scanner *scan, const char *text);
bool c_token_is_among(const c_scanner *scan, const char *const *words); /* a null ends them */

/* Takes a constant expression, from this token up to the first that is no part of it. On failure
 * the token is the one that is to blame. */
bool c_evaluate(c_scanner *scan, int64_t *value);

void c_define(c_constants *constants, c_constant constant);
const c_constant *c_find_constant(const c_constants *constants, const char *name, size_t length);

/* Appends the bytes that a quoted token stands for. */
void c_unquote(const c_scanner *scan, buffer *to);

/* The first such as 16x8 in a name or a comment; all zeros if there is none. */
lcdp_rect size_in_text(const char *text, size_t length);

#endif
