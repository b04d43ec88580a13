#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void check(int holds, const char *file, int line, const char *what)
{
    if (holds)
        return;
    printf("%s:%d: %s\n", file, line, what);
    exit(1);
}

#define CHECK(condition) check(!!(condition), __FILE__, __LINE__, #condition)
#define OK(call) CHECK((call) == LCDP_OK)

/* Gives the size. The program runs with a copy of the stored files. */
static inline size_t load(const char *name, void *bytes, size_t room)
{
    FILE *file = fopen(name, "rb");
    CHECK(file);
    size_t size = fread(bytes, 1, room, file);
    fclose(file);
    CHECK(size && size < room);
    return size;
}

#endif
