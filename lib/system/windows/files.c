/* The program's manifest makes UTF-8 the code page of the functions that end in A. */
#include "system/system.h"

#include <direct.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

enum { SHARED = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

/* Windows counts tenths of a microsecond from 1601. */
#define UNIX_EPOCH INT64_C(116444736000000000)

bool system_is_separator(char character)
{
    return character == '/' || character == '\\';
}

size_t system_root_length(const char *path)
{
    if ((*path | 0x20) >= 'a' && (*path | 0x20) <= 'z' && path[1] == ':')
        return 2U + system_is_separator(path[2]);
    if (!system_is_separator(*path) || !system_is_separator(path[1]))
        return system_is_separator(*path);
    /* A server, and its share. */
    size_t length = 2;
    for (int part = 0; part < 2 && path[length]; part++) {
        length += strcspn(path + length, "/\\");
        length += path[length] != '\0';
    }
    return length;
}

static int result_of(BOOL succeeded)
{
    if (succeeded)
        return 0;
    DWORD error = GetLastError();
    errno = error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND ? ENOENT
            : error == ERROR_SHARING_VIOLATION                             ? EBUSY
            : error == ERROR_DISK_FULL                                     ? ENOSPC
                                                                           : EACCES;
    return -1;
}

int system_real_path(const char *path, char real[LONGEST_PATH])
{
    DWORD length = GetFullPathNameA(path, LONGEST_PATH, real, NULL);
    return result_of(length && length < LONGEST_PATH);
}

static HANDLE open_anything(const char *path, DWORD access)
{
    return CreateFileA(path, access, SHARED, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static int64_t joined(DWORD high, DWORD low)
{
    return (int64_t)((uint64_t)high << 32 | low);
}

static file_state state_of_handle(HANDLE file)
{
    BY_HANDLE_FILE_INFORMATION about;
    if (GetFileType(file) != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &about))
        return (file_state){.exists = file != INVALID_HANDLE_VALUE};
    bool is_folder = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    FILETIME changed = about.ftLastWriteTime;
    return (file_state){
        true,
        !is_folder,
        is_folder,
        about.dwVolumeSerialNumber,
        (uint64_t)joined(about.nFileIndexHigh, about.nFileIndexLow),
        joined(about.nFileSizeHigh, about.nFileSizeLow),
        (int64_t)((uint64_t)(joined(changed.dwHighDateTime, changed.dwLowDateTime) - UNIX_EPOCH) *
                  100)};
}

file_state file_state_of(const char *path)
{
    /* Opening a named pipe would use up its connection. */
    if (!_strnicmp(path, "\\\\.\\pipe\\", 9))
        return (file_state){.exists = true};
    HANDLE file = open_anything(path, FILE_READ_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE)
        return (file_state){0};
    file_state state = state_of_handle(file);
    CloseHandle(file);
    return state;
}

file_state file_state_of_open(int descriptor)
{
    return state_of_handle(
        (HANDLE)_get_osfhandle(descriptor)); /* NOLINT(performance-no-int-to-ptr) */
}

int system_open(const char *path, int flags)
{
    return _open(path, flags | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
}

int system_sync(int descriptor)
{
    return _commit(descriptor);
}

/* A new file takes its folder's. */
void system_copy_permissions(const char *from, int descriptor)
{
    (void)from;
    (void)descriptor;
}

/* A virus scanner or an indexer often holds a file for a moment. */
int system_replace(const char *temporary, const char *path)
{
    enum { ATTEMPTS = 10, PAUSE_MS = 50 };
    for (int attempt = 1; attempt < ATTEMPTS; attempt++) {
        if (MoveFileExA(temporary, path, MOVEFILE_REPLACE_EXISTING))
            return 0;
        Sleep(PAUSE_MS);
    }
    return result_of(MoveFileExA(temporary, path, MOVEFILE_REPLACE_EXISTING));
}

int system_make_folder(const char *path)
{
    return _mkdir(path);
}

int system_touch(const char *path)
{
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    HANDLE file = open_anything(path, FILE_WRITE_ATTRIBUTES);
    int result = result_of(file != INVALID_HANDLE_VALUE && SetFileTime(file, NULL, NULL, &now));
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
    return result;
}

bool system_read_link(const char *path, char linked[LONGEST_PATH])
{
    DWORD attributes = GetFileAttributesA(path);
    if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_REPARSE_POINT))
        return false;
    HANDLE file = open_anything(path, FILE_READ_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    DWORD length = GetFinalPathNameByHandleA(file, linked, LONGEST_PATH, 0);
    CloseHandle(file);
    /* A file in cloud storage has the same attribute, and leads to itself. */
    return length && length < LONGEST_PATH && strcmp(path, linked) != 0;
}

bool system_lists_open_files(const char *folder, bool *are_ours)
{
    (void)folder;
    *are_ours = false;
    return false;
}

/* Whether a character is in a set such as [a-z] or [!0-9]; *set is left after it. */
static bool is_in_set(const char **set, char character)
{
    const char *at = *set + 1;
    bool excludes = *at == '!';
    bool found = false;
    for (at += excludes; *at && *at != ']'; at++) {
        bool is_range = at[1] == '-' && at[2] && at[2] != ']';
        found |= character >= *at && character <= at[is_range ? 2 : 0];
        at += is_range ? 2 : 0;
    }
    *set = at + (*at != '\0');
    return found != excludes;
}

/* As glob() does: Windows's own matching knows no sets, and also tries a file's short name. */
static bool name_matches(const char *pattern, const char *end, const char *name)
{
    const char *star = NULL;
    const char *retry = NULL;
    if (*name == '.' && *pattern != '.')
        return false;
    while (*name) {
        const char *next = pattern + 1;
        if (pattern < end && *pattern == '*') {
            star = pattern = next;
            retry = name;
        } else if (pattern < end &&
                   (*pattern == '[' ? (next = pattern, is_in_set(&next, *name))
                                    : *pattern == '?' || !_strnicmp(pattern, name, 1))) {
            for (name++; *pattern == '?' && (*name & 0xC0) == 0x80;)
                name++;
            pattern = next;
        } else if (star) {
            pattern = star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return pattern + strspn(pattern, "*") >= end;
}

typedef struct file_search {
    char path[LONGEST_PATH];
    size_t folder_length;
    void (*found)(void *context, const char *path);
    void *context;
} file_search;

/* NOLINTNEXTLINE(misc-no-recursion): once for each folder in the pattern */
static void search_from(file_search *search, size_t length, const char *pattern)
{
    size_t plain = strcspn(pattern, "*?[");
    while (pattern[plain] && plain && !system_is_separator(pattern[plain - 1]))
        plain--;
    if (length + plain + sizeof(WIN32_FIND_DATAA) >= sizeof search->path)
        return;
    length += (size_t)sprintf(search->path + length, "%.*s", (int)plain, pattern);
    pattern += plain;
    if (!*pattern) {
        if (file_state_of(search->path).exists)
            search->found(search->context, search->path + search->folder_length);
        return;
    }
    const char *end = pattern + strcspn(pattern, "/\\");
    WIN32_FIND_DATAA entry;
    memcpy(search->path + length, "*", 2);
    HANDLE listing = FindFirstFileA(search->path, &entry);
    if (listing == INVALID_HANDLE_VALUE)
        return;
    do {
        if (name_matches(pattern, end, entry.cFileName))
            search_from(search,
                        length + (size_t)sprintf(search->path + length, "%s", entry.cFileName),
                        end);
    } while (FindNextFileA(listing, &entry));
    FindClose(listing);
}

bool system_find_files(const char *folder, const char *pattern,
                       void (*found)(void *context, const char *path), void *context)
{
    file_search search = {"", strlen(folder), found, context};
    snprintf(search.path, sizeof search.path, "%s", folder);
    search_from(&search, search.folder_length, pattern);
    return true;
}
