/* Finds arrays of numbers in C or C++ source, ours or another tool's. */
#ifndef LCDPACK_C_READER_ARRAYS_H
#define LCDPACK_C_READER_ARRAYS_H

#include "characters/sheet.h"
#include "formats/c_reader/tokens.h"

typedef struct found_array {
    const char *name;
    const char *type;   /* its last word */
    const char *layout; /* from our own comment, or null */
    place at;
    span bytes;     /* wider elements high byte first */
    span rgba;      /* if its pixels have alpha; `bytes` then has them over white */
    buffer numbers; /* of int64_t, for the records of a type such as GFXglyph */
    int element_size;
    size_t row_size; /* in elements, if it has several dimensions; else 0 */
    lcdp_rect remarked_size;
    bool is_u8g2_string;
    bool is_given_to_lcd; /* createChar() names it */
    const char *fault;    /* why it cannot be read, or null */
    place fault_at;
} found_array;

typedef struct c_file {
    const char *name;
    buffer arrays;
    c_constants constants;
    lookup names;      /* of the arrays */
    buffer last_named; /* for each of those, the index of the last array that has it */
} c_file;

/* Of C and C++; a null ends the list. */
extern const char *const source_endings[];

/* Raw pixels may be anything, so the name decides first. */
bool is_source_code(scope *owner, const char *name, span bytes);

/* An array's fault is left for whoever wants that array. */
bool c_read_file(scope *owner, const char *name, span bytes, c_file *file);
/* The last of that name, or null. */
found_array *c_find_array(const c_file *file, const char *name, size_t length);
bool c_array_is_sound(scope *owner, const found_array *array);

/* Adds the glyphs of a sketch or header: `wanted` alone, if an array has that name. */
bool c_read_glyphs(scope *owner, const char *name, span bytes, const char *wanted, sheet *glyphs);

#endif
