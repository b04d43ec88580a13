#include "system/system.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

bool system_is_separator(char character)
{
    return character == '/';
}

size_t system_root_length(const char *path)
{
    return *path == '/';
}

int system_real_path(const char *path, char real[LONGEST_PATH])
{
    return realpath(path, real) ? 0 : -1;
}

static file_state state_from(const struct stat *status)
{
    return (file_state){true,
                        S_ISREG(status->st_mode),
                        S_ISDIR(status->st_mode),
                        (uint64_t)status->st_dev,
                        status->st_ino,
                        status->st_size,
                        status->st_mtim.tv_sec * INT64_C(1000000000) + status->st_mtim.tv_nsec};
}

file_state file_state_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? state_from(&status) : (file_state){0};
}

file_state file_state_of_open(int descriptor)
{
    struct stat status;
    return fstat(descriptor, &status) == 0 ? state_from(&status) : (file_state){0};
}

int system_open(const char *path, int flags)
{
    return open(path, flags | O_CLOEXEC, 0666);
}

int system_sync(int descriptor)
{
    return fsync(descriptor);
}

void system_copy_permissions(const char *from, int descriptor)
{
    struct stat old;
    if (!stat(from, &old))
        fchmod(descriptor, old.st_mode & 0777);
}

int system_replace(const char *temporary, const char *path)
{
    return rename(temporary, path);
}

int system_make_folder(const char *path)
{
    return mkdir(path, 0777);
}

int system_touch(const char *path)
{
    return utimensat(AT_FDCWD, path, NULL, 0);
}

bool system_read_link(const char *path, char linked[LONGEST_PATH])
{
    ssize_t length = readlink(path, linked, LONGEST_PATH - 1);
    linked[length < 0 ? 0 : length] = '\0';
    return length >= 0;
}

bool system_find_files(const char *folder, const char *pattern,
                       void (*found)(void *context, const char *path), void *context)
{
    char *whole = malloc(2 * strlen(folder) + strlen(pattern) + 1);
    if (!whole)
        return false;
    char *end = whole;
    for (const char *at = folder; *at; *end++ = *at++)
        if (strchr("*?[\\", *at))
            *end++ = '\\';
    memcpy(end, pattern, strlen(pattern) + 1);
    glob_t matches = {0};
    int error = glob(whole, GLOB_NOSORT, NULL, &matches);
    for (size_t i = 0; !error && i < matches.gl_pathc; i++)
        found(context, matches.gl_pathv[i] + strlen(folder));
    globfree(&matches);
    free(whole);
    return error != GLOB_NOSPACE;
}
