/* Takes the place of libraries.c in a static program, which cannot load any. */
#include "system/libraries.h"

#include <stdio.h>

bool library_load(const char *name, int version, const library_function *functions, size_t count)
{
    (void)name;
    (void)version;
    (void)functions;
    (void)count;
    return false;
}

void library_advice(const char *package, char *text, size_t size)
{
    snprintf(text, size, "a static lcdpack cannot load it; use an ordinary build, and %s", package);
}
