#include "host/files.h"

#include "host/source.h"
#include "host/words.h"

#include <errno.h>
#include <string.h>

const char *path_base(const char *path)
{
    const char *base = path + system_root_length(path);
    for (const char *at = base; *at; at++)
        base = system_is_separator(*at) ? at + 1 : base;
    return base;
}

const char *path_with_slashes(scope *owner, const char *path)
{
    buffer copy = buffer_in(owner);
    for (; *path; path++)
        buffer_byte(&copy, system_is_separator(*path) ? '/' : (uint8_t)*path);
    return buffer_text(&copy);
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_base(path), '.');
    return dot ? dot + 1 : "";
}

const char *path_stem(scope *owner, const char *path)
{
    const char *base = path_base(path);
    const char *dot = strrchr(base, '.');
    return scope_copy(owner, base, dot && dot != base ? (size_t)(dot - base) : strlen(base));
}

const char *path_folder(scope *owner, const char *path)
{
    return scope_copy(owner, path, (size_t)(path_base(path) - path));
}

bool path_exists(const char *path)
{
    return file_state_of(path).exists;
}

const char *path_join(scope *owner, const char *folder, const char *path)
{
    return scope_format(owner, "%s%s", system_root_length(path) ? "" : folder, path);
}

const char *numbered_path(scope *owner, const char *path, size_t number)
{
    for (const char *mark = strchr(path_base(path), '%'); mark; mark = strchr(mark + 1, '%')) {
        size_t digits = strspn(mark + 1, "0123456789");
        if (digits <= 2 && mark[1 + digits] == 'd')
            return scope_format(owner, "%.*s%0*zu%s", (int)(mark - path), path,
                                digits ? mark[digits] - '0' : 0, number, mark + digits + 2);
    }
    return NULL;
}

void add_found_name(void *names, const char *name)
{
    buffer_add_string(names, scope_format(((buffer *)names)->owner, "%s", name));
}

void find_files(const char *folder, const char *pattern, buffer *names)
{
    if (!system_find_files(system_root_length(pattern) ? "" : folder, pattern, add_found_name,
                           names))
        (void)fail_memory(names->owner);
    buffer_sort_strings(names);
}

bool file_touch(scope *owner, const char *path)
{
    return !system_touch(path) ||
           fail(owner, "cannot update the time of %s: %s", path, strerror(errno));
}

bool file_is_current(const file_content *file)
{
    file_state state = file_state_of(file->path);
    if (!state.regular || (uintmax_t)state.size != file->bytes.size)
        return false;
    scope quiet = scope_root((lcdp_reporter){0});
    source in;
    span old;
    bool same = source_open(&quiet, file->path, &in) &&
                source_read_all(&quiet, &in, file->bytes.size, "", &old) &&
                old.size == file->bytes.size && !memcmp(old.bytes, file->bytes.bytes, old.size);
    scope_close(&quiet);
    return same;
}

const embedded_file *embedded_find(const embedded_file *table, const char *stem)
{
    for (; table->name; table++)
        if (starts_with_word(table->name, stem) && table->name[strlen(stem)] == '.')
            return table;
    return NULL;
}

const char *const *embedded_stems(scope *owner, const embedded_file *table)
{
    buffer stems = buffer_in(owner);
    for (; table->name; table++)
        buffer_add_string(&stems, path_stem(owner, table->name));
    return buffer_end_strings(&stems);
}
