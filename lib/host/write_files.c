/* Writes files whole or not at all. */
#include "host/files.h"

#include "host/words.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST_LINKS = 40, LONGEST_WRITE = 1 << 30, NO_DESCRIPTOR = -1 };

/* Where a path leads, once its links are followed. */
typedef struct destination {
    const char *path;
    bool is_stream;
    int descriptor; /* of ours, if the path names one */
    const char *temporary;
} destination;

/* The entries of /dev/fd look like links, but stand for files that are already open. */
static void look_for_open_file(scope *owner, destination *to)
{
    bool is_ours = false;
    long number;
    to->is_stream = parse_integer(path_base(to->path), &number, NULL) &&
                    system_lists_open_files(path_folder(owner, to->path), &is_ours);
    if (to->is_stream && is_ours)
        to->descriptor = (int)number;
}

/* A link that leads nowhere yet gives the name of the file to create. Returns 0 or an errno. */
static int find_destination(scope *owner, const char *path, destination *to)
{
    *to = (destination){.path = path, .descriptor = NO_DESCRIPTOR};
    for (int links = 0; links < MOST_LINKS; links++) {
        char linked[LONGEST_PATH];
        look_for_open_file(owner, to);
        if (to->is_stream || !system_read_link(to->path, linked)) {
            to->is_stream |= path_exists(to->path) && !file_state_of(to->path).regular;
            return 0;
        }
        to->path = path_join(owner, path_folder(owner, to->path), linked);
    }
    return ELOOP;
}

bool path_is_stream(const char *path)
{
    scope quiet = scope_root((lcdp_reporter){0});
    destination to;
    bool is_stream = !find_destination(&quiet, path, &to) && to.is_stream;
    scope_close(&quiet);
    return is_stream;
}

/* Writes and closes. Returns 0 or an errno. */
static int write_and_close(int descriptor, span bytes, bool durable)
{
    int error = 0;
    for (size_t done = 0; done < bytes.size && !error;) {
        ssize_t written = write(descriptor, bytes.bytes + done,
                                bytes.size - done < LONGEST_WRITE ? (unsigned)(bytes.size - done)
                                                                  : LONGEST_WRITE);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            error = errno;
    }
    if (!error && durable && system_sync(descriptor))
        error = errno;
    return close(descriptor) && !error ? errno : error;
}

/* A descriptor is used as it is, so that `>> log` appends and `> log` goes on where it was. */
static int write_in_place(const destination *to, span bytes)
{
    int descriptor = to->descriptor == NO_DESCRIPTOR ? system_open(to->path, O_WRONLY | O_APPEND)
                                                     : dup(to->descriptor);
    return descriptor < 0 ? errno : write_and_close(descriptor, bytes, false);
}

/* Appends those that it creates to `made`. */
static int make_folders_for(const char *path, buffer *made)
{
    for (const char *slash = path + system_root_length(path); *slash; slash++) {
        if (!system_is_separator(*slash))
            continue;
        const char *folder = scope_copy(made->owner, path, (size_t)(slash - path) + 1);
        if (path_exists(folder))
            continue;
        if (!system_make_folder(folder))
            buffer_add_string(made, folder);
        else if (errno != EEXIST)
            return errno;
    }
    return 0;
}

static int write_temporary(scope *owner, destination *to, span bytes, bool durable)
{
    const char *folder = path_folder(owner, to->path);
    for (unsigned attempt = 0; attempt < 1000; attempt++) {
        const char *temporary = scope_format(owner, "%s.lcdpack-%ld-%p-%u.tmp", folder,
                                             (long)getpid(), (void *)to, attempt);
        if (scope_status(owner) == LCDP_ERROR_MEMORY)
            return ENOMEM;
        int descriptor = system_open(temporary, O_WRONLY | O_CREAT | O_EXCL);
        if (descriptor < 0 && errno == EEXIST)
            continue;
        if (descriptor < 0)
            return errno;
        to->temporary = temporary;
        system_copy_permissions(to->path, descriptor);
        return write_and_close(descriptor, bytes, durable);
    }
    return EEXIST;
}

static int stage(const file_content *file, bool durable, buffer *folders, destination *to)
{
    int error = find_destination(folders->owner, file->path, to);
    if (error || to->is_stream)
        return error;
    error = make_folders_for(to->path, folders);
    return error ? error : write_temporary(folders->owner, to, file->bytes, durable);
}

static bool succeeds(scope *owner, const file_content *file, int error)
{
    return !error || fail(owner, "cannot write %s: %s", file->path, strerror(error));
}

/* Stages all the files, and renames them if `is_final`. No temporary file outlasts it. */
static bool write_regular_files(scope *owner, const file_content *files, size_t count, bool durable,
                                bool is_final)
{
    buffer folders = buffer_in(owner);
    destination *to = scope_alloc(owner, count, sizeof *to);
    bool ok = to;
    system_hold_stops(true);
    for (size_t i = 0; ok && i < count; i++)
        ok = succeeds(owner, &files[i], stage(&files[i], durable, &folders, &to[i]));
    for (size_t i = 0; to && i < count; i++) {
        if (ok && is_final && to[i].temporary && system_replace(to[i].temporary, to[i].path))
            ok = succeeds(owner, &files[i], errno);
        if (!(ok && is_final) && to[i].temporary)
            unlink(to[i].temporary);
    }
    for (size_t i = BUFFER_COUNT(&folders, char *); !(ok && is_final) && i--;)
        rmdir(BUFFER_ITEMS(&folders, const char *)[i]);
    system_hold_stops(false);
    return ok;
}

/* A stream cannot be taken back, so the files are tried first. It may also wait for ever or kill
 * the program, so none of them is kept meanwhile. */
bool files_write(scope *owner, const file_content *files, size_t count, bool durable)
{
    scope work = scope_child(owner);
    bool ok = true;
    bool has_tried = false;
    for (size_t i = 0; ok && i < count; i++) {
        destination to;
        if (find_destination(&work, files[i].path, &to) || !to.is_stream)
            continue;
        ok = (has_tried || write_regular_files(&work, files, count, false, false)) &&
             succeeds(&work, &files[i], write_in_place(&to, files[i].bytes));
        has_tried = true;
    }
    ok = ok && write_regular_files(&work, files, count, durable, true);
    scope_close(&work);
    return ok;
}
