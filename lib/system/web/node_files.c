/* Files under Node, on any system. The descriptors are Node's own, so this also stands in for the
 * few calls that lcdpack makes to the C library with one. */
#include "system/system.h"

#include "system/web/host.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* Node cannot copy a descriptor, so a copy is the same one with this added, and is never closed. */
enum { COPIED = 1 << 20 };

#define ERROR_NAMED(name) \
    {                     \
#name, name       \
    }

static int checked(int result)
{
    static const struct {
        const char *name;
        int number;
    } errors[] = {ERROR_NAMED(ENOENT), ERROR_NAMED(EEXIST), ERROR_NAMED(EACCES),
                  ERROR_NAMED(EPERM),  ERROR_NAMED(EISDIR), ERROR_NAMED(ENOTDIR),
                  ERROR_NAMED(ENOSPC), ERROR_NAMED(EROFS),  ERROR_NAMED(EPIPE),
                  ERROR_NAMED(ELOOP),  ERROR_NAMED(EFBIG),  ERROR_NAMED(EBUSY),
                  ERROR_NAMED(EBADF),  ERROR_NAMED(EINVAL), ERROR_NAMED(ENAMETOOLONG)};
    if (result >= 0)
        return result;
    char name[24];
    host_error(name, sizeof name);
    errno = EIO;
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
        if (!strcmp(errors[i].name, name))
            errno = errors[i].number;
    return -1;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
ssize_t read(int descriptor, void *bytes, size_t most)
{
    return checked(host_read(descriptor % COPIED, bytes, most));
}

ssize_t write(int descriptor, const void *bytes, size_t count)
{
    return checked(host_write(descriptor % COPIED, bytes, count));
}

int close(int descriptor)
{
    return descriptor >= COPIED ? 0 : checked(host_close(descriptor));
}

int dup(int descriptor)
{
    return descriptor + COPIED;
}

int unlink(const char *path)
{
    return checked(host_remove(path, false));
}

int rmdir(const char *path)
{
    return checked(host_remove(path, true));
}

int isatty(int descriptor)
{
    return host_is_terminal(descriptor);
}

/* Only system_hold_stops() calls it. */
int pthread_sigmask(int how, const sigset_t *signals, sigset_t *before)
{
    (void)signals;
    (void)before;
    host_hold_stops(how == SIG_BLOCK);
    return 0;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

bool system_is_separator(char character)
{
    return character == '/' || (character == '\\' && host_is_windows());
}

size_t system_root_length(const char *path)
{
    if (*path && path[1] == ':' && host_is_windows())
        return 2U + system_is_separator(path[2]);
    return system_is_separator(*path);
}

int system_real_path(const char *path, char real[LONGEST_PATH])
{
    return checked(host_resolve(path, false, real, LONGEST_PATH));
}

static file_state state_of(const char *path, int descriptor)
{
    int64_t state[5];
    if (checked(host_state(path, descriptor, state)) < 0)
        return (file_state){0};
    return (file_state){
        true,     state[0] == 1, state[0] == 2, (uint64_t)state[1], (uint64_t)state[2],
        state[3], state[4]};
}

file_state file_state_of(const char *path)
{
    return state_of(path, -1);
}

file_state file_state_of_open(int descriptor)
{
    return state_of(NULL, descriptor % COPIED);
}

int system_open(const char *path, int flags)
{
    return checked(host_open(
        path, (flags & O_WRONLY ? HOST_WRITES : 0) | (flags & O_CREAT ? HOST_CREATES : 0) |
                  (flags & O_EXCL ? HOST_IS_NEW : 0) | (flags & O_APPEND ? HOST_APPENDS : 0)));
}

int system_sync(int descriptor)
{
    return checked(host_sync(descriptor % COPIED));
}

void system_copy_permissions(const char *from, int descriptor)
{
    host_copy_mode(from, descriptor);
}

int system_replace(const char *temporary, const char *path)
{
    return checked(host_rename(temporary, path));
}

int system_make_folder(const char *path)
{
    return checked(host_make_folder(path));
}

int system_touch(const char *path)
{
    return checked(host_touch(path));
}

bool system_read_link(const char *path, char linked[LONGEST_PATH])
{
    *linked = '\0';
    return host_resolve(path, true, linked, LONGEST_PATH) == 0;
}

bool system_find_files(const char *folder, const char *pattern,
                       void (*found)(void *context, const char *path), void *context)
{
    char path[LONGEST_PATH];
    for (int i = 0, count = host_find(folder, pattern); i < count; i++) {
        host_found(i, path, sizeof path);
        found(context, path);
    }
    return true;
}
