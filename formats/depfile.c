#include "formats/depfile.h"

#include "host/files.h"

#include <string.h>

/* Characters for which these tools have no escape that agrees with the others'. */
static const struct {
    const char *characters, *tools;
} unreadable[] = {{"'&?*\"<>^`", "Ninja"}, {"#$:", "CMake"}};

typedef struct depfile {
    scope *owner;
    bool has_warned[COUNT_OF(unreadable)];
} depfile;

static bool check_path(depfile *file, const char *path)
{
    path = path_with_slashes(file->owner, path);
    /* Make would read on after these as a recipe, an assignment or an order-only list. */
    if (strpbrk(path, "\n\r\t;=|\\"))
        return fail(file->owner,
                    "a depfile cannot name %s: Make and Ninja have no way to write ; = | \\ or a "
                    "line break",
                    path);
    for (size_t i = 0; i < COUNT_OF(unreadable); i++) {
        const char *found = strpbrk(path + system_root_length(path), unreadable[i].characters);
        if (found && !file->has_warned[i])
            warn(file->owner,
                 "%s cannot read the %c in %s from a depfile, and may rebuild every time; rename "
                 "it if you build with %s",
                 unreadable[i].tools, *found, path, unreadable[i].tools);
        file->has_warned[i] |= found != NULL;
    }
    return true;
}

static void write_path(buffer *to, const char *before, const char *path, const char *after)
{
    buffer_puts(to, before);
    path = path_with_slashes(to->owner, path);
    /* On Windows, all of them know a drive's colon. */
    for (const char *after_root = path + system_root_length(path); *path; path++) {
        if (strchr(path < after_root ? " #" : " #:", *path))
            buffer_byte(to, '\\');
        if (*path == '$')
            buffer_byte(to, '$');
        buffer_byte(to, (uint8_t)*path);
    }
    buffer_puts(to, after);
}

bool depfile_write(scope *owner, const buffer *targets, buffer *inputs, buffer *to)
{
    depfile file = {.owner = owner};
    BUFFER_EACH (const char *, path, targets) {
        if (!check_path(&file, *path))
            return false;
        write_path(to, to->size ? " " : "", *path, "");
    }
    buffer_puts(to, ":");
    /* The empty rules keep Make going when an input has been deleted. */
    buffer rules = buffer_in(owner);
    const char *previous = "";
    buffer_sort_strings(inputs);
    BUFFER_EACH (const char *, path, inputs) {
        if (!strcmp(*path, previous))
            continue;
        if (!check_path(&file, *path))
            return false;
        write_path(to, " \\\n  ", *path, "");
        write_path(&rules, "\n", *path, ":\n");
        previous = *path;
    }
    buffer_printf(to, "\n%s", buffer_text(&rules));
    return true;
}
