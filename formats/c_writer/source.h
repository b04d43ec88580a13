/* Writes C arrays. */
#ifndef LCDPACK_C_WRITER_SOURCE_H
#define LCDPACK_C_WRITER_SOURCE_H

#include "host/buffer.h"

/* The C of one asset. Each item's name is the unit's name and a suffix. */
typedef struct c_unit {
    const char *name;
    const char *origin;    /* for messages */
    const char *attribute; /* null for the default, which is PROGMEM on AVR */
    buffer items;
} c_unit;

typedef struct c_array {
    const char *suffix;
    span bytes;
    bool words;         /* uint16_t, given low byte first */
    size_t per_line;    /* 0 for the default */
    const char *layout; /* the options by which `unpack` reads it back, or null */
    const char *const
        *pointed; /* if set, it holds pointers to these arrays, and `bytes` is two for each */
    const char *const *labels; /* if set, the bytes are 5 x 8 cells, each with its label and art */
    const char *type,
        *initialiser;    /* for what is no list of numbers; `bytes` then has only its size */
    bool is_single;      /* such an object, and no array of them */
    bool is_for_library; /* which reads it as PROGMEM wherever there is that */
    bool is_for_runtime; /* in a format of ours, so that no program indexes it */
} c_array;

void c_add_comment(c_unit *unit, const char *text);
/* A comment that says what an asset is, and then how each language uses it. */
void c_add_usage(c_unit *unit, const char *what, const char *in_c, const char *in_python);
void c_add_constant(c_unit *unit, const char *suffix, long value);
void c_add_hex_constant(c_unit *unit, const char *suffix, unsigned value);
void c_add_enumerator(c_unit *unit, const char *suffix, unsigned value, const char *meaning);
void c_add_macro(c_unit *unit, const char *suffix, const char *parameter, const char *body);
/* A macro that gives way if its name is taken, as ICON_OPEN is by a sprite from open.png. */
void c_add_spare_macro(c_unit *unit, const char *suffix, const char *parameter, const char *body);
/* Gives the last macro another body from a version of the runtime on, since firmware may keep an
 * older runtime than the tool that makes its assets. */
void c_improve_macro(c_unit *unit, int version, const char *body);
/* A string of these bytes. It too gives way if its name is taken. */
void c_add_string_macro(c_unit *unit, const char *suffix, span bytes);
void c_add_array(c_unit *unit, c_array array);
/* Lines that come as they are, and name nothing. */
void c_add_lines(c_unit *unit, const char *lines);
void c_add_function(c_unit *unit, const char *suffix, const char *code);

/* The bytes that its arrays take. */
size_t c_unit_size(const c_unit *unit);

/* With a null `source`, the header holds the data too. Refuses names that collide. */
bool c_write(scope *owner, const c_unit *const *units, size_t count, const char *header_name,
             buffer *header, buffer *source);

/* The same arrays and constants as a module; macros and functions are left out. */
bool python_write(scope *owner, const c_unit *const *units, size_t count, buffer *module);

/* A legal name from any text; `kind` sets apart one that would be a keyword or start with a digit.
 * With a null kind the result only has to be legal as the end of a name. */
const char *c_name_from(scope *owner, const char *text, const char *kind);
bool c_name_is_legal(const char *name);
const char *c_upper(scope *owner, const char *name);

/* Adds text that cannot end or alter the comment around it. */
void c_comment_text(buffer *to, const char *text);

#endif
