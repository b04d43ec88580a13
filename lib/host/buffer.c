#include "host/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint64_t span_hash(span bytes)
{
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < bytes.size; i++)
        hash = (hash ^ bytes.bytes[i]) * UINT64_C(1099511628211);
    return hash;
}

static bool reserve(buffer *to, size_t more)
{
    if (to->bytes && more < to->capacity - to->size)
        return true;
    if (more > SIZE_MAX / 4 - to->size || scope_status(to->owner) == LCDP_ERROR_MEMORY)
        return fail_memory(to->owner);
    size_t capacity = to->size + more + to->size / 2 + 64;
    uint8_t *bytes = scope_resize(to->owner, to->bytes, capacity);
    if (!bytes)
        return false;
    to->bytes = bytes;
    to->capacity = capacity;
    return true;
}

void *buffer_grow(buffer *to, size_t size)
{
    if (!reserve(to, size))
        return NULL;
    void *added = memset(to->bytes + to->size, 0, size + 1);
    to->size += size;
    return added;
}

void buffer_add(buffer *to, const void *bytes, size_t size)
{
    void *added = buffer_grow(to, size);
    if (added && size)
        memcpy(added, bytes, size);
}

void buffer_byte(buffer *to, unsigned byte)
{
    if (!reserve(to, 1))
        return;
    to->bytes[to->size++] = (uint8_t)byte;
    to->bytes[to->size] = 0;
}

void buffer_little_endian(buffer *to, size_t count, size_t value)
{
    uint8_t *bytes = buffer_grow(to, count);
    if (bytes)
        set_little_endian(bytes, count, value);
}

void buffer_puts(buffer *to, const char *text)
{
    buffer_add(to, text, strlen(text));
}

void buffer_printf(buffer *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)max_int(vsnprintf(NULL, 0, format, arguments), 0);
    va_end(arguments);
    char *added = buffer_grow(to, length);
    if (!added)
        return;
    va_start(arguments, format);
    vsnprintf(added, length + 1, format, arguments);
    va_end(arguments);
}

void buffer_list(buffer *to, const char *item)
{
    buffer_printf(to, "%s%s", to->size ? ", " : "", item);
}

void buffer_truncate(buffer *to, size_t size)
{
    if (size < to->size) {
        to->size = size;
        to->bytes[size] = 0;
    }
}

const char *buffer_text(const buffer *from)
{
    return from->bytes ? (const char *)from->bytes : "";
}

void buffer_sort(buffer *items, size_t item_size, int (*compare)(const void *, const void *))
{
    if (items->size)
        qsort(items->bytes, items->size / item_size, item_size, compare);
}

void buffer_add_string(buffer *to, const char *text)
{
    buffer_add(to, (const void *)&text, sizeof text);
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void buffer_sort_strings(buffer *strings)
{
    buffer_sort(strings, sizeof(char *), compare_strings);
}

const char *const *buffer_end_strings(buffer *strings)
{
    static const char *const none[] = {NULL};
    return BUFFER_PUSH(strings, const char *) ? BUFFER_ITEMS(strings, const char *) : none;
}
