/* Growing bytes, text and arrays. If memory runs out, the scope fails and appends do nothing. */
#ifndef LCDPACK_BUFFER_H
#define LCDPACK_BUFFER_H

#include "host/scope.h"

typedef struct span {
    const uint8_t *bytes;
    size_t size;
} span;

/* FNV-1a: it tells contents apart, and is no defence against forgery. */
uint64_t span_hash(span bytes);

static inline uint32_t little_endian(const uint8_t *bytes, int count)
{
    uint32_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

static inline void set_little_endian(uint8_t *bytes, size_t count, size_t value)
{
    for (size_t i = 0; i < count; i++, value >>= 8)
        bytes[i] = (uint8_t)value;
}

static inline uint32_t big_endian(const uint8_t *bytes, int count)
{
    uint32_t value = 0;
    while (count--)
        value = value << 8 | *bytes++;
    return value;
}

static inline void set_big_endian(uint8_t *bytes, size_t count, size_t value)
{
    for (; count--; value >>= 8)
        bytes[count] = (uint8_t)value;
}

typedef struct buffer {
    scope *owner;
    uint8_t *bytes; /* followed by a NUL, unless null */
    size_t size, capacity;
} buffer;

static inline buffer buffer_in(scope *owner)
{
    return (buffer){.owner = owner};
}

/* Adds zeroed bytes and returns them, or null. */
void *buffer_grow(buffer *to, size_t size);
void buffer_add(buffer *to, const void *bytes, size_t size);
void buffer_byte(buffer *to, unsigned byte);
void buffer_little_endian(buffer *to, size_t count, size_t value);
void buffer_puts(buffer *to, const char *text);
void buffer_printf(buffer *to, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds ", item" to a list, or just the item to an empty one. */
void buffer_list(buffer *to, const char *item);
void buffer_truncate(buffer *to, size_t size);
const char *buffer_text(const buffer *from);

static inline span buffer_span(const buffer *from)
{
    return (span){(const uint8_t *)buffer_text(from), from->size};
}

/* A buffer as an array of one type. */
#define BUFFER_PUSH(to, type) ((type *)buffer_grow(to, sizeof(type)))
#define BUFFER_COUNT(from, type) ((from)->size / sizeof(type))
#define BUFFER_ITEMS(from, type) ((type *)(void *)(from)->bytes)
#define BUFFER_EACH(type, item, from)                                                    \
    for (type *item = BUFFER_ITEMS(from, type); /* NOLINT(bugprone-macro-parentheses) */ \
         (item) && (uint8_t *)(item) < (from)->bytes + (from)->size; (item)++)

void buffer_sort(buffer *items, size_t item_size, int (*compare)(const void *, const void *));

/* A buffer of `const char *`. Sorting goes by bytes, the same in every locale. */
void buffer_add_string(buffer *to, const char *text);
void buffer_sort_strings(buffer *strings);
/* As a list that ends with null; an empty one if memory ran out. */
const char *const *buffer_end_strings(buffer *strings);

#endif
