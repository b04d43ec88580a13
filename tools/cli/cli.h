/* What lcdpack and lcdpack-edit share. */
#ifndef LCDPACK_CLI_H
#define LCDPACK_CLI_H

#include <lcdpack/job.h>

enum { EXIT_USAGE = 2 };

/* Messages go to standard error, and the rest to standard output. */
lcdp_job_hooks terminal_hooks(void);

/* From here on Ctrl-C, instead of killing, makes the hooks' should_stop true. */
void catch_stop_signals(void);

int exit_status(lcdp_status status);

bool asks_for_help(int count, char **arguments);
/* The job for `COMMAND ARGUMENT...`. Null if it is done with, as after --help: *status says how. */
lcdp_job *job_from_arguments(const char *command, int count, char **arguments, int *status);

/* False if there is no such subcommand. */
bool print_help(const char *command);
void print_overview(void);
/* For the shells: what the last of `SUBCOMMAND WORD...` could be, one a line. */
void print_completions(int count, char **words);

#endif
