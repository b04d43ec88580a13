#include "system/libraries.h"

#include <stdio.h>
#include <string.h>
#include <windows.h>

bool library_load(const char *name, int version, const library_function *functions, size_t count)
{
    /* By MSYS2's name, and never from the current folder, which may be anyone's repository. */
    char file[256];
    snprintf(file, sizeof file, "lib%s-%d.dll", name, version);
    SetDllDirectoryA("");
    HMODULE library = LoadLibraryA(file);
    for (size_t i = 0; library && i < count; i++) {
        FARPROC function = GetProcAddress(library, functions[i].name);
        if (!function)
            return false;
        memcpy(functions[i].pointer, (const void *)&function, sizeof function);
    }
    return library;
}

void library_advice(const char *package, char *text, size_t size)
{
    snprintf(text, size, "install MSYS2's counterpart of %s, and put its folder on the PATH",
             package);
}
