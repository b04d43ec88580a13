#include "system/system.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <iconv.h>
#include <netinet/in.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern char **environ;

system_charset *system_charset_open(const char *name)
{
    iconv_t converter = iconv_open("UTF-32LE", name);
    return (intptr_t)converter == -1 ? NULL : (system_charset *)converter;
}

bool system_charset_decode(system_charset *charset, const char *bytes, size_t count,
                           uint32_t *code_point)
{
    uint8_t out[8] = {0};
    char *from = (char *)bytes;
    char *to = (char *)out;
    size_t out_left = sizeof out;
    /* The second call flushes encodings that wait for a combining mark. */
    iconv((iconv_t)charset, &from, &count, &to, &out_left);
    iconv((iconv_t)charset, NULL, NULL, &to, &out_left);
    *code_point = (uint32_t)(out[0] | out[1] << 8 | out[2] << 16);
    return out_left == 4 && !count;
}

void system_charset_close(system_charset *charset)
{
    iconv_close((iconv_t)charset);
}

void system_begin_program(void)
{
    /* Past a file size limit, a write should fail and be cleaned up, not kill. */
    signal(SIGXFSZ, SIG_IGN);
}

bool system_is_terminal(int descriptor)
{
    return isatty(descriptor);
}

bool system_output_takes_colour(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(terminal && !strcmp(terminal, "dumb"));
}

void system_on_stop(void (*handler)(int number))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

void system_hold_stops(bool holds)
{
    static _Thread_local sigset_t before;
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    sigaddset(&stops, SIGHUP);
    if (holds)
        pthread_sigmask(SIG_BLOCK, &stops, &before);
    else
        pthread_sigmask(SIG_SETMASK, &before, NULL);
}

int system_hand_over(const char *program, char **arguments)
{
    char own[LONGEST_PATH];
    char path[2 * LONGEST_PATH];
    if (realpath("/proc/self/exe", own) ||
        (strchr(arguments[0], '/') && realpath(arguments[0], own))) {
        snprintf(path, sizeof path, "%.*s/%s", (int)(strrchr(own, '/') - own), own, program);
        execv(path, arguments + 1);
    }
    return execvp(program, arguments + 1);
}

bool system_open_browser(const char *address)
{
    const char *const browsers[] = {getenv("BROWSER"), "xdg-open", "open"};
    signal(SIGCHLD, SIG_IGN);
    for (size_t i = 0; i < sizeof browsers / sizeof *browsers; i++) {
        pid_t child;
        char *arguments[] = {(char *)browsers[i], (char *)address, NULL};
        if (browsers[i] && !posix_spawnp(&child, browsers[i], NULL, NULL, arguments, environ))
            return true;
    }
    return false;
}

bool system_random(uint8_t *bytes, size_t count)
{
    int descriptor = system_open("/dev/urandom", O_RDONLY);
    bool ok = descriptor >= 0 && read(descriptor, bytes, count) == (ssize_t)count;
    if (descriptor >= 0)
        close(descriptor);
    return ok;
}

int system_processor_count(void)
{
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

socket_address system_loopback(uint16_t port)
{
    struct sockaddr_in loopback = {
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socket_address address = {{0}};
    memcpy(&address, &loopback, sizeof loopback);
    return address;
}
