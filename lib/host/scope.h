/* A scope owns allocations and reports failures, so that an error path is just `return false`. */
#ifndef LCDPACK_SCOPE_H
#define LCDPACK_SCOPE_H

#include <lcdpack/message.h>

#include <stdarg.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
/* The Makefile says which kind of printf the system has. */
#define PRINTF_LIKE(string, first) __attribute__((format(PRINTF_KIND, string, first)))

typedef struct place {
    const char *file;
    int line;
    const char *option; /* the long name of the one that is at fault, or null */
} place;

/* For the messages that a caller acts on, so that it never has to read their words. */
typedef enum message_code {
    MESSAGE_OTHER,
    MESSAGE_NO_MEANING,  /* the option has none beside the others */
    MESSAGE_BAD_VALUE,   /* the option never takes this value */
    MESSAGE_NOT_ON_CHIP, /* the value would do for another chip */
    MESSAGE_OTHER_FONT,  /* another font would mend it */
    MESSAGE_NO_LAYOUT,   /* nothing tells the size and format of raw bytes */
    MESSAGE_CUT_PREVIEW  /* the panel shows only a part of the picture */
} message_code;

/* Every lcdp_message that a reporter is given is the start of one of these. */
typedef struct coded_message {
    lcdp_message said;
    message_code code;
    const char *option;
} coded_message;

static inline const coded_message *with_code(const lcdp_message *message)
{
    return (const coded_message *)message;
}

typedef struct scope {
    struct block *blocks;
    struct scope *root; /* null in the root, which alone holds the status */
    lcdp_reporter reporter;
    lcdp_status status;
    place at; /* what fail() and warn() blame */
} scope;

scope scope_root(lcdp_reporter reporter);
scope scope_child(scope *parent);

/* Runs the deferred calls and frees the memory, newest first. The scope can be used again. */
void scope_close(scope *owner);

/* Zeroed. On failure these report "out of memory" and return null. */
void *scope_alloc(scope *owner, size_t count, size_t size);
void *scope_resize(scope *owner, void *memory, size_t size);
void scope_free(scope *owner, void *memory);

/* If even this fails, `release` is called at once. */
bool scope_defer(scope *owner, void (*release)(void *), void *object);

/* Never null: on failure the result is "" and the scope has failed. */
const char *scope_format(scope *owner, const char *format, ...) PRINTF_LIKE(2, 3);
const char *scope_copy(scope *owner, const char *text, size_t length);

lcdp_status scope_status(const scope *owner);
void scope_set_status(scope *owner, lcdp_status status);

static inline bool scope_ok(const scope *owner)
{
    return scope_status(owner) == LCDP_OK;
}

/* An error with LCDP_OK as its status is reported without failing the scope. */
void scope_report_coded(scope *owner, message_code code, lcdp_severity severity, lcdp_status status,
                        place at, const char *format, ...) PRINTF_LIKE(6, 7);
#define scope_report(owner, ...) scope_report_coded(owner, MESSAGE_OTHER, __VA_ARGS__)

/* Macros, so that analysers see that they are false. */
#define fail_as(owner, status, at, ...) \
    (scope_report(owner, LCDP_ERROR, status, at, __VA_ARGS__), false)
#define fail_coded(owner, code, status, at, ...) \
    (scope_report_coded(owner, code, LCDP_ERROR, status, at, __VA_ARGS__), false)
#define fail_at(owner, at, ...) fail_as(owner, LCDP_ERROR_INPUT, at, __VA_ARGS__)
#define fail(owner, ...) fail_at(owner, (owner)->at, __VA_ARGS__)
#define fail_usage(owner, ...) fail_as(owner, LCDP_ERROR_USAGE, (owner)->at, __VA_ARGS__)
#define fail_memory(owner) fail_as(owner, LCDP_ERROR_MEMORY, (owner)->at, "out of memory")
#define warn_at(owner, at, ...) scope_report(owner, LCDP_WARNING, LCDP_OK, at, __VA_ARGS__)
#define warn(owner, ...) warn_at(owner, (owner)->at, __VA_ARGS__)
#define note(owner, ...) scope_report(owner, LCDP_NOTE, LCDP_OK, (owner)->at, __VA_ARGS__)

static inline place on_line(const char *file, int line)
{
    return (place){file, line, NULL};
}

static inline place in_file(const char *file)
{
    return on_line(file, 0);
}

static inline place about_option(place at, const char *option)
{
    return (place){at.file, at.line, option};
}

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int least, int most)
{
    return min_int(max_int(value, least), most);
}

/* The index of (x, y) in rows of `width`; with x = 0, the area of y rows. */
static inline size_t cell_at(int x, int y, int width)
{
    return (size_t)y * (size_t)width + (size_t)x;
}

static inline size_t area_of(int width, int height)
{
    return cell_at(0, height, width);
}

#endif
