/* All that differs between operating systems, but for libraries.h and serial.h. Paths and text are
 * UTF-8. A function that returns int gives -1 and sets errno when it fails, as POSIX does. */
#ifndef LCDPACK_SYSTEM_SYSTEM_H
#define LCDPACK_SYSTEM_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LONGEST_PATH = 4096 };

bool system_is_separator(char character);
/* Of what an absolute path begins with, such as "/" or "C:\"; 0 for a relative one. */
size_t system_root_length(const char *path);
int system_real_path(const char *path, char real[LONGEST_PATH]);

/* All zeros if there is no such file. */
typedef struct file_state {
    bool exists, regular, is_folder;
    uint64_t device, inode;
    int64_t size, changed_ns;
} file_state;

file_state file_state_of(const char *path);
file_state file_state_of_open(int descriptor);

/* Binary, and not inherited by other programs. */
int system_open(const char *path, int flags);
int system_sync(int descriptor);
void system_copy_permissions(const char *from, int descriptor);
int system_replace(const char *temporary, const char *path);
int system_make_folder(const char *path);
int system_touch(const char *path);

/* False if it is no link. */
bool system_read_link(const char *path, char linked[LONGEST_PATH]);

/* Whether the folder's entries stand for files that are already open, and whether those are ours.
 */
bool system_lists_open_files(const char *folder, bool *are_ours);

/* Gives each path that `pattern` matches in `folder`, without that. False if memory ran out. */
bool system_find_files(const char *folder, const char *pattern,
                       void (*found)(void *context, const char *path), void *context);

/* Legacy character sets, by iconv's names. Null if the system does not know it. */
typedef struct system_charset system_charset;
system_charset *system_charset_open(const char *name);
bool system_charset_decode(system_charset *charset, const char *bytes, size_t count,
                           uint32_t *code_point);
void system_charset_close(system_charset *charset);

/* First thing in a program: makes the standard streams binary, and failed writes errors. */
void system_begin_program(void);
bool system_is_terminal(int descriptor);
/* Whether standard output is a terminal that takes colour and cursor movement. */
bool system_output_takes_colour(void);
/* For Ctrl-C. A second one is fatal again, in case the first finds the program stuck. */
void system_on_stop(void (*handler)(int number));

/* While they are held, Ctrl-C and its like do not end the program. */
void system_hold_stops(bool holds);

/* Runs, in this program's place, the one that lies beside it or else on the PATH, with
 * arguments[1] onwards. It returns only if it cannot. */
int system_hand_over(const char *program, char **arguments);

bool system_open_browser(const char *address);
bool system_random(uint8_t *bytes, size_t count);
int system_processor_count(void);

/* A struct sockaddr for a port on 127.0.0.1. */
typedef struct socket_address {
    uint64_t room[4];
} socket_address;

socket_address system_loopback(uint16_t port);

#endif
