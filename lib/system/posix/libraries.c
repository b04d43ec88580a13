#include "system/libraries.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

bool library_load(const char *name, int version, const library_function *functions, size_t count)
{
    /* Homebrew's folder is not on the loader's path. */
    static const char *const folders[] = {"", "", "/opt/homebrew/lib/"};
    void *library = NULL;
    for (size_t i = 0; !library && i < sizeof folders / sizeof *folders; i++) {
        char path[256];
        snprintf(path, sizeof path, i ? "%slib%s.%d.dylib" : "%slib%s.so.%d", folders[i], name,
                 version);
        library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    }
    for (size_t i = 0; library && i < count; i++) {
        void *function = dlsym(library, functions[i].name);
        if (!function)
            return false;
        memcpy(functions[i].pointer, (const void *)&function, sizeof function);
    }
    return library;
}

void library_advice(const char *package, char *text, size_t size)
{
    snprintf(text, size, "install it; on Debian and Ubuntu the package is %s", package);
}
