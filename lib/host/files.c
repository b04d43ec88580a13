#include "host/files.h"

#include "host/source.h"
#include "host/words.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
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

bool make_folders_for(scope *owner, const char *path)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *folder = scope_copy(owner, path, (size_t)(slash - path) + 1);
        if (!path_exists(folder) && mkdir(folder, 0777) && errno != EEXIST)
            return fail(owner, "cannot create the folder %s: %s", folder, strerror(errno));
    }
    return true;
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

/* Writes and closes. Returns 0 or an errno. */
static int write_and_close(int descriptor, span bytes, bool durable)
{
    int error = 0;
    for (size_t done = 0; done < bytes.size && !error;) {
        ssize_t written = write(descriptor, bytes.bytes + done, bytes.size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            error = errno;
    }
    if (!error && durable && fsync(descriptor))
        error = errno;
    return close(descriptor) && !error ? errno : error;
}

typedef struct staged_file {
    const char *temporary; /* null for a device or pipe, which cannot be replaced */
    const char *target;
} staged_file;

static int stage_file(scope *owner, const file_content *file, bool durable, staged_file *staged)
{
    struct stat old;
    bool exists = !stat(file->path, &old);
    if (exists && !S_ISREG(old.st_mode)) {
        int descriptor = open(file->path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, file->bytes, false);
    }
    /* Writing through a symbolic link keeps the link. */
    char resolved[PATH_MAX];
    staged->target =
        exists && realpath(file->path, resolved) ? scope_format(owner, "%s", resolved) : file->path;
    const char *folder = path_folder(owner, staged->target);
    for (unsigned attempt = 0; attempt < 1000; attempt++) {
        const char *temporary = scope_format(owner, "%s.lcdpack-%ld-%p-%u.tmp", folder,
                                             (long)getpid(), (void *)staged, attempt);
        if (scope_status(owner) == LCDP_ERROR_MEMORY)
            return ENOMEM;
        int descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno == EEXIST)
            continue;
        if (descriptor < 0)
            return errno;
        staged->temporary = temporary;
        if (exists)
            fchmod(descriptor, old.st_mode & 0777);
        return write_and_close(descriptor, file->bytes, durable);
    }
    return EEXIST;
}

bool files_write(scope *owner, const file_content *files, size_t count, bool durable)
{
    scope work = scope_child(owner);
    staged_file *staged = scope_alloc(&work, count, sizeof *staged);
    bool ok = staged;
    for (size_t i = 0; ok && i < count; i++) {
        int error = stage_file(&work, &files[i], durable, &staged[i]);
        if (error)
            ok = fail(&work, "cannot write %s: %s", files[i].path, strerror(error));
    }
    for (size_t i = 0; staged && i < count; i++) {
        if (!staged[i].temporary)
            continue;
        if (ok && rename(staged[i].temporary, staged[i].target))
            ok = fail(&work, "cannot write %s: %s", files[i].path, strerror(errno));
        if (!ok)
            unlink(staged[i].temporary);
    }
    scope_close(&work);
    return ok;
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
    static const char *const none[] = {NULL};
    size_t count = 0;
    while (table[count].name)
        count++;
    const char **stems = scope_alloc(owner, count + 1, sizeof *stems);
    for (size_t i = 0; stems && i < count; i++)
        stems[i] = path_stem(owner, table[i].name);
    return stems ? stems : none;
}
