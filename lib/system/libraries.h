/* Optional libraries, loaded when they are first needed so that starting stays fast. */
#ifndef LCDPACK_SYSTEM_LIBRARIES_H
#define LCDPACK_SYSTEM_LIBRARIES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct library_function {
    const char *name;
    void *pointer; /* to the function pointer that is to be set */
} library_function;

/* `name` and `version` are as in libNAME.so.VERSION. The library stays loaded. False if it, or one
 * of the functions, is missing. */
bool library_load(const char *name, int version, const library_function *functions, size_t count);

/* What to do about one that is missing; `package` is Debian's name for it. */
void library_advice(const char *package, char *text, size_t size);

#endif
