/* Preloaded, this kills or interrupts the program half-way through its first write to a file. */
#define _GNU_SOURCE /* NOLINT */
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

ssize_t write(int descriptor, const void *bytes, size_t count) /* NOLINT */
{
    bool to_file = descriptor > STDERR_FILENO;
    ssize_t written = syscall(SYS_write, descriptor, bytes, to_file ? (count + 1) / 2 : count);
    if (to_file)
        raise(getenv("INTERRUPTS") ? SIGINT : SIGKILL);
    return written;
}
