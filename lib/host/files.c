#include "host/files.h"

#include "host/source.h"
#include "host/words.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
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
    return access(path, F_OK) == 0;
}

const char *path_join(scope *owner, const char *folder, const char *path)
{
    return scope_format(owner, "%s%s", *path == '/' ? "" : folder, path);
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

void find_files(const char *folder, const char *pattern, buffer *names)
{
    scope *owner = names->owner;
    folder = *pattern == '/' ? "" : folder;
    buffer whole = buffer_in(owner);
    for (const char *at = folder; *at; at++)
        buffer_printf(&whole, strchr("*?[\\", *at) ? "\\%c" : "%c", *at);
    buffer_puts(&whole, pattern);
    glob_t found = {0};
    int error = glob(buffer_text(&whole), GLOB_NOSORT, NULL, &found);
    if (error == GLOB_NOSPACE)
        (void)fail_memory(owner);
    for (size_t i = 0; !error && i < found.gl_pathc; i++)
        buffer_add_string(names, scope_format(owner, "%s", found.gl_pathv[i] + strlen(folder)));
    globfree(&found);
    buffer_sort_strings(names);
}

file_state file_state_of(const char *path)
{
    struct stat status;
    if (stat(path, &status))
        return (file_state){0};
#ifdef __APPLE__
    struct timespec changed = status.st_mtimespec;
#else
    struct timespec changed = status.st_mtim;
#endif
    return (file_state){S_ISREG(status.st_mode), (uint64_t)status.st_dev, status.st_ino,
                        status.st_size, changed.tv_sec * INT64_C(1000000000) + changed.tv_nsec};
}

bool file_touch(scope *owner, const char *path)
{
    return !utimensat(AT_FDCWD, path, NULL, 0) ||
           fail(owner, "cannot update the time of %s: %s", path, strerror(errno));
}

bool file_is_current(const file_content *file)
{
    struct stat status;
    if (stat(file->path, &status) || !S_ISREG(status.st_mode) ||
        (uintmax_t)status.st_size != file->bytes.size)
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
