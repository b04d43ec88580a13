#include "system/system.h"

#include <winsock2.h>

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include <bcrypt.h>
#include <shellapi.h>

enum { ISO_8859_PAGES = 28590, EUC_JP_PAGE = 20932 };

struct system_charset {
    UINT page;
};

static UINT page_named(const char *name)
{
    static const struct {
        const char *name;
        UINT page;
    } pages[] = {
        {"EUC-JP", EUC_JP_PAGE}, {"SHIFT_JIS", 932}, {"GB2312", 936},   {"GBK", 936},
        {"GB18030", 54936},      {"EUC-KR", 949},    {"BIG5", 950},     {"TIS-620", 874},
        {"ISO-8859-11", 874},    {"KOI8-R", 20866},  {"KOI8-U", 21866}, {"MACINTOSH", 10000}};
    for (size_t i = 0; i < sizeof pages / sizeof *pages; i++)
        if (!_stricmp(name, pages[i].name))
            return pages[i].page;
    if (!_strnicmp(name, "ISO-8859-", 9))
        return ISO_8859_PAGES + strtoul(name + 9, NULL, 10);
    return _strnicmp(name, "CP", 2) ? 0 : strtoul(name + 2, NULL, 10);
}

system_charset *system_charset_open(const char *name)
{
    UINT page = page_named(name);
    system_charset *charset = page && IsValidCodePage(page) ? malloc(sizeof *charset) : NULL;
    if (charset)
        charset->page = page;
    return charset;
}

bool system_charset_decode(system_charset *charset, const char *bytes, size_t count,
                           uint32_t *code_point)
{
    /* Windows writes EUC's third set without its prefix, and with a low second byte. */
    bool is_third_set = charset->page == EUC_JP_PAGE && count == 3;
    const char pair[] = {bytes[is_third_set], (char)(bytes[count - 1] & 0x7F)};
    WCHAR wide[2] = {0};
    int length =
        MultiByteToWideChar(charset->page, MB_ERR_INVALID_CHARS, is_third_set ? pair : bytes,
                            is_third_set ? 2 : (int)count, wide, 2);
    *code_point = wide[0];
    return length == 1;
}

void system_charset_close(system_charset *charset)
{
    free(charset);
}

static UINT page_of_console;

static void restore_console(void)
{
    fflush(stdout);
    SetConsoleOutputCP(page_of_console);
}

void system_begin_program(void)
{
    for (int descriptor = 0; descriptor < 3; descriptor++)
        _setmode(descriptor, _O_BINARY);
    page_of_console = GetConsoleOutputCP();
    if (page_of_console && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
}

/* isatty() would say so of NUL as well. */
bool system_is_terminal(int descriptor)
{
    DWORD mode;
    return GetConsoleMode(GetStdHandle(descriptor == 1 ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE),
                          &mode);
}

bool system_output_takes_colour(void)
{
    HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
    DWORD mode;
    return GetConsoleMode(output, &mode) &&
           SetConsoleMode(output, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void system_on_stop(void (*handler)(int number))
{
    signal(SIGINT, handler);
    signal(SIGTERM, handler);
}

/* Windows cannot replace a program, so this one waits, and leaves Ctrl-C to the other. The command
 * line goes on as it was typed, less its first word. */
void system_hold_stops(bool holds)
{
    SetConsoleCtrlHandler(NULL, holds);
}

int system_hand_over(const char *program, char **arguments)
{
    (void)arguments;
    char path[LONGEST_PATH];
    char *line = GetCommandLineA();
    line = *line == '"' && strchr(line + 1, '"') ? strchr(line + 1, '"') + 1
                                                 : line + strcspn(line, " \t");
    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    if (!SearchPathA(NULL, program, ".exe", sizeof path, path, NULL) ||
        !CreateProcessA(path, line + strspn(line, " \t"), NULL, NULL, TRUE, 0, NULL, NULL, &start,
                        &child)) {
        errno = ENOENT;
        return -1;
    }
    SetConsoleCtrlHandler(NULL, TRUE);
    DWORD status = EXIT_FAILURE;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    exit((int)status);
}

bool system_open_browser(const char *address)
{
    enum { LAST_ERROR_CODE = 32 };
    const char *browser = getenv("BROWSER");
    return (INT_PTR)ShellExecuteA(NULL, "open", browser ? browser : address,
                                  browser ? address : NULL, NULL, SW_SHOWNORMAL) > LAST_ERROR_CODE;
}

bool system_random(uint8_t *bytes, size_t count)
{
    return !BCryptGenRandom(NULL, bytes, (ULONG)count, BCRYPT_USE_SYSTEM_PREFERRED_RNG);
}

int system_processor_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int)system.dwNumberOfProcessors;
}

socket_address system_loopback(uint16_t port)
{
    struct sockaddr_in loopback = {
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socket_address address = {{0}};
    memcpy(&address, &loopback, sizeof loopback);
    return address;
}
