#include "system/libraries.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

bool library_load(const char *name, int version, const library_function *functions, size_t count)
{
    void *library = NULL;
    char path[256];
#ifdef __APPLE__
    /* A bare name would be looked for in the current folder, and not in these. */
    static const char *const folders[] = {"/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"};
    for (size_t i = 0; !library && i < sizeof folders / sizeof *folders; i++) {
        snprintf(path, sizeof path, "%s/lib%s.%d.dylib", folders[i], name, version);
        library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    }
#else
    snprintf(path, sizeof path, "lib%s.so.%d", name, version);
    library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
#endif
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
