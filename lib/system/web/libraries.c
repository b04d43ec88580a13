/* Nothing can be loaded here, so HarfBuzz and FriBidi are linked in, and only looked up. */
#include "system/libraries.h"

#include <fribidi.h>
#include <hb-ot.h>
#include <stdio.h>
#include <string.h>

#define LINKED(name) {#name, (void (*)(void))(name)},

static const struct {
    const char *name;
    void (*function)(void);
} linked[] = {
#include "linked_functions.h"
};

bool library_load(const char *name, int version, const library_function *functions, size_t count)
{
    (void)name;
    (void)version;
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < sizeof linked / sizeof *linked; j++) {
            if (strcmp(linked[j].name, functions[i].name) != 0)
                continue;
            memcpy(functions[i].pointer, (const void *)&linked[j].function,
                   sizeof linked[j].function);
            found++;
        }
    }
    return found == count;
}

void library_advice(const char *package, char *text, size_t size)
{
    snprintf(text, size, "this build lacks it; use a native lcdpack, with %s", package);
}
