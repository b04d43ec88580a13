#include "tools/cli/cli.h"

#include "system/system.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static volatile sig_atomic_t stop_asked;
static bool progress_shown;

static void show_progress(void *context, const char *line)
{
    (void)context;
    if (line || progress_shown)
        fprintf(stderr, "\r%-48s\r", line ? line : "");
    progress_shown = line;
}

/* A name or a quoted line must not send escape sequences to the terminal, nor pass for a message of
 * its own. Indented lines may follow. */
static void print_plainly(const char *text)
{
    for (; *text; text++)
        fputc((unsigned char)*text < ' ' && *text != '\t' && strncmp(text, "\n    ", 5) != 0
                  ? '?'
                  : *text,
              stderr);
}

static void report(void *context, const lcdp_message *message)
{
    static const char *const severities[] = {
        [LCDP_NOTE] = "note", [LCDP_WARNING] = "warning", [LCDP_ERROR] = "error"};
    show_progress(context, NULL);
    print_plainly(message->file ? message->file : "lcdpack");
    if (message->file && message->line)
        fprintf(stderr, ":%d", message->line);
    fprintf(stderr, ": %s: ", severities[message->severity]);
    print_plainly(message->text);
    fputc('\n', stderr);
}

static bool print(void *context, const void *bytes, size_t size)
{
    (void)context;
    return fwrite(bytes, 1, size, stdout) == size && !fflush(stdout);
}

static bool should_stop(void *context)
{
    (void)context;
    return stop_asked;
}

lcdp_job_hooks terminal_hooks(void)
{
    const char *no_colour = getenv("NO_COLOR");
    return (lcdp_job_hooks){.report = report,
                            .print = print,
                            .progress = system_is_terminal(fileno(stderr)) ? show_progress : NULL,
                            .should_stop = should_stop,
                            .ansi = !(no_colour && *no_colour) && system_output_takes_colour()};
}

static void ask_to_stop(int number)
{
    (void)number;
    stop_asked = true;
}

void catch_stop_signals(void)
{
    system_on_stop(ask_to_stop);
}

int exit_status(lcdp_status status)
{
    if (status == LCDP_OK)
        return EXIT_SUCCESS;
    return status == LCDP_ERROR_USAGE ? EXIT_USAGE : EXIT_FAILURE;
}
