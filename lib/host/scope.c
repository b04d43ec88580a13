#include "host/scope.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct block {
    struct block *newer, *older;
    void (*release)(void *);
    void *object;
    alignas(max_align_t) unsigned char memory[];
} block;

scope scope_root(lcdp_reporter reporter)
{
    return (scope){.reporter = reporter};
}

scope scope_child(scope *parent)
{
    return (scope){.root = parent->root ? parent->root : parent,
                   .reporter = parent->reporter,
                   .at = parent->at};
}

void scope_close(scope *owner)
{
    while (owner->blocks) {
        block *newest = owner->blocks;
        owner->blocks = newest->older;
        if (newest->release)
            newest->release(newest->object);
        free(newest);
    }
}

static block *add_block(scope *owner, size_t count, size_t size)
{
    bool overflows = size && count > (SIZE_MAX - sizeof(block)) / size;
    block *added = overflows ? NULL : calloc(1, sizeof(block) + count * size);
    if (!added) {
        (void)fail_memory(owner);
        return NULL;
    }
    added->older = owner->blocks;
    if (added->older)
        added->older->newer = added;
    owner->blocks = added;
    return added;
}

void *scope_alloc(scope *owner, size_t count, size_t size)
{
    block *added = add_block(owner, count, size);
    return added ? added->memory : NULL;
}

static block *block_of(void *memory)
{
    return (block *)((unsigned char *)memory - offsetof(block, memory));
}

static block **link_to(scope *owner, const block *linked)
{
    return linked->newer ? &linked->newer->older : &owner->blocks;
}

void scope_free(scope *owner, void *memory)
{
    block *freed = block_of(memory);
    if (freed->older)
        freed->older->newer = freed->newer;
    *link_to(owner, freed) = freed->older;
    free(freed);
}

void *scope_resize(scope *owner, void *memory, size_t size)
{
    if (!memory)
        return scope_alloc(owner, 1, size);
    block *old = block_of(memory);
    block *moved = size > SIZE_MAX - sizeof(block) ? NULL : realloc(old, sizeof(block) + size);
    if (!moved) {
        (void)fail_memory(owner);
        return NULL;
    }
    if (moved->older)
        moved->older->newer = moved;
    *link_to(owner, moved) = moved;
    return moved->memory;
}

bool scope_defer(scope *owner, void (*release)(void *), void *object)
{
    block *added = add_block(owner, 0, 0);
    if (!added) {
        release(object);
        return false;
    }
    added->release = release;
    added->object = object;
    return true;
}

const char *scope_format(scope *owner, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)max_int(vsnprintf(NULL, 0, format, arguments), 0) + 1;
    va_end(arguments);
    char *text = scope_alloc(owner, size, 1);
    if (!text)
        return "";
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

const char *scope_copy(scope *owner, const char *text, size_t length)
{
    char *copy = scope_alloc(owner, length + 1, 1);
    return copy ? memcpy(copy, text, length) : "";
}

lcdp_status scope_status(const scope *owner)
{
    return (owner->root ? owner->root : owner)->status;
}

void scope_set_status(scope *owner, lcdp_status status)
{
    if (scope_ok(owner))
        (owner->root ? owner->root : owner)->status = status;
}

void scope_report_coded(scope *owner, message_code code, lcdp_severity severity, lcdp_status status,
                        place at, const char *format, ...)
{
    /* Whatever goes wrong after memory has run out is only an echo of that. */
    if (scope_status(owner) == LCDP_ERROR_MEMORY)
        return;
    scope_set_status(owner, status);
    if (!owner->reporter.report)
        return;
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    coded_message message = {{severity, at.file, at.line, text}, code, at.option};
    owner->reporter.report(owner->reporter.context, &message.said);
}
