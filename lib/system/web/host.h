/* What JavaScript does for the WebAssembly builds; tools/web has the other side. */
#ifndef LCDPACK_SYSTEM_WEB_HOST_H
#define LCDPACK_SYSTEM_WEB_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* After a call has given -1: its error's code, such as ENOENT, or else its message. */
void host_error(char *text, size_t size);

/* Both builds. `size` and `area` are two and four doubles, and the pixels RGBA. */
int host_svg_measure(const uint8_t *svg, size_t length, double *size);
int host_svg_draw(const uint8_t *svg, size_t length, const double *area, bool has_light_ink,
                  uint8_t *pixels, int width, int height);

/* The page's one serial port. Reading does not wait. */
int host_serial_read(uint8_t *bytes, size_t most);
int host_serial_write(const uint8_t *bytes, size_t count);

/* Node's files. A state is its kind (1 a file, 2 a folder), device, inode, size, and time in ms. */
enum { HOST_WRITES = 1, HOST_CREATES = 2, HOST_IS_NEW = 4, HOST_APPENDS = 8 };
bool host_is_windows(void);
bool host_is_terminal(int descriptor);
void host_hold_stops(bool holds);
int host_open(const char *path, int how);
int host_read(int descriptor, void *bytes, size_t most);
int host_write(int descriptor, const void *bytes, size_t count);
int host_close(int descriptor);
int host_sync(int descriptor);
int host_state(const char *path, int descriptor, int64_t *state);
int host_copy_mode(const char *from, int descriptor);
int host_rename(const char *from, const char *to);
int host_remove(const char *path, bool is_folder);
int host_make_folder(const char *path);
int host_touch(const char *path);
int host_resolve(const char *path, bool follows_one_link, char *to, size_t size);

/* The number of paths that match; then each of them. */
int host_find(const char *folder, const char *pattern);
void host_found(int index, char *path, size_t size);

#endif
