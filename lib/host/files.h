/* Paths, and writing files whole or not at all. */
#ifndef LCDPACK_FILES_H
#define LCDPACK_FILES_H

#include "host/buffer.h"
#include "system/system.h"

const char *path_base(const char *path);
const char *path_extension(const char *path); /* without the dot; "" if there is none */
const char *path_stem(scope *owner, const char *path);
const char *path_folder(scope *owner, const char *path); /* "" or ending in a slash */
/* `folder` is as path_folder() gives it, and an absolute path stays as it is. */
const char *path_join(scope *owner, const char *folder, const char *path);
/* With every separator as a slash. */
const char *path_with_slashes(scope *owner, const char *path);
bool path_exists(const char *path);

/* With a frame's number for its %d or %03d; null if it has neither. */
const char *numbered_path(scope *owner, const char *path, size_t number);

/* For the system's listings: appends a copy to a buffer of strings. */
void add_found_name(void *names, const char *name);

/* Appends the names that a pattern matches, relative to the folder and sorted. */
void find_files(const char *folder, const char *pattern, buffer *names);

bool file_touch(scope *owner, const char *path);

static inline bool is_same_file(file_state a, file_state b)
{
    return a.regular && b.regular && a.device == b.device && a.inode == b.inode;
}

typedef struct file_content {
    const char *path;
    span bytes;
} file_content;

/* Whether the file holds exactly these bytes. */
bool file_is_current(const file_content *file);

/* Whether it leads to a device, a pipe or a file that is already open, as /dev/stdout does. */
bool path_is_stream(const char *path);

/* Writes all to temporary files and only then renames them, so that a failure keeps the old ones.
 * Links are followed, streams are written in place, and missing folders are created.
 * `durable` also waits for the disk: for what a user typed, as against what can be made again. */
bool files_write(scope *owner, const file_content *files, size_t count, bool durable);

/* Bytes compiled into the library. */
typedef struct embedded_file {
    const char *name;
    const unsigned char *bytes;
    size_t size;
} embedded_file;

/* Each table ends with a null name. */
extern const embedded_file embedded_panels[], embedded_sheets[], embedded_runtime[],
    embedded_player[], embedded_arduino[], embedded_python[];

/* By the name without its extension, in any letter case; null if there is none. */
const embedded_file *embedded_find(const embedded_file *table, const char *stem);
const char *const *embedded_stems(scope *owner, const embedded_file *table);

#endif
