#include "tools/cli/cli.h"

#include "system/system.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EDITOR "lcdpack-edit"

static int run_editor(char **arguments)
{
    system_hand_over(EDITOR, arguments);
    fprintf(stderr,
            "lcdpack: error: cannot run " EDITOR
            ": %s; it is built when libmicrohttpd is installed\n",
            strerror(errno));
    return EXIT_FAILURE;
}

static int flushed(int status)
{
    if (!fflush(stdout) && !ferror(stdout))
        return status;
    if (status == EXIT_SUCCESS)
        fputs("lcdpack: error: cannot write to standard output\n", stderr);
    return EXIT_FAILURE;
}

int main(int count, char **arguments)
{
    const char *command = count > 1 ? arguments[1] : "";
    system_begin_program();
    if (!strcmp(command, "--version") || !strcmp(command, "-V")) {
        puts("lcdpack " LCDP_VERSION);
        return flushed(EXIT_SUCCESS);
    }
    if (!strcmp(command, "--complete")) {
        print_completions(count - 2, arguments + 2);
        return flushed(EXIT_SUCCESS);
    }
    if (count < 2 || !strcmp(command, "--help") || !strcmp(command, "-h") ||
        !strcmp(command, "help")) {
        if (count < 3 || !print_help(arguments[2]))
            print_overview();
        return flushed(count < 2 ? EXIT_USAGE : EXIT_SUCCESS);
    }
    if (!strcmp(command, "edit") && !asks_for_help(count, arguments))
        return run_editor(arguments);
    int status;
    lcdp_job *job = job_from_arguments(command, count - 2, arguments + 2, &status);
    if (!strcmp(command, "send"))
        catch_stop_signals();
    if (job)
        status = exit_status(lcdp_job_run(job));
    lcdp_job_free(job);
    return flushed(status);
}
