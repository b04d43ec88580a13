#include "tools/cli/cli.h"

#include "tools/job/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* getopt_long() is not used: it takes abbreviations, which a later option would then break. */
static const lcdp_option *find_option(const char *command, const char *name, size_t length,
                                      char letter)
{
    const lcdp_option *option;
    for (size_t i = 0; (option = lcdp_job_option(command, i)); i++)
        if (letter ? option->letter == letter
                   : strlen(option->name) == length && !strncmp(option->name, name, length))
            break;
    return option;
}

/* Returns the number of arguments taken, or 0 for a short option that does not exist. */
static int take_option(lcdp_job *job, const char *command, const char *argument, const char *next)
{
    bool is_long = argument[1] == '-';
    size_t length = strcspn(argument + 2, "=");
    const lcdp_option *option =
        find_option(command, argument + 2, length, (char)(is_long ? 0 : argument[1]));
    const char *value = is_long ? strchr(argument, '=') : argument + 1;
    value = value && (is_long || value[1]) ? value + 1 : NULL;
    if (!option && !is_long)
        return 0;
    char unknown[64];
    snprintf(unknown, sizeof unknown, "%.*s", (int)length, argument + 2);
    bool takes_next = option && option->value && !value && next;
    lcdp_job_set(job, option ? option->name : unknown, takes_next ? next : value);
    return takes_next ? 2 : 1;
}

/* So that text such as -5°C needs no `--` before it. */
static bool is_option(const char *argument)
{
    return argument[0] == '-' &&
           (argument[1] == '-' || ((argument[1] | 0x20) >= 'a' && (argument[1] | 0x20) <= 'z'));
}

/* Windows's shells leave wildcards to the program. */
static void add_input(lcdp_job *job, const char *argument)
{
    buffer names = buffer_in(&job->owner);
    if (option_for(job->command->bit, OPT_INPUT)->traits & NAMES_FILE && strpbrk(argument, "*?") &&
        !path_exists(argument))
        find_files("", argument, &names);
    if (!names.size)
        lcdp_job_set(job, "input", argument);
    BUFFER_EACH (const char *, name, &names)
        lcdp_job_set(job, "input", *name);
}

bool asks_for_help(int count, char **arguments)
{
    for (int i = 0; i < count && strcmp(arguments[i], "--") != 0; i++)
        if (!strcmp(arguments[i], "--help") || !strcmp(arguments[i], "-h"))
            return true;
    return false;
}

lcdp_job *job_from_arguments(const char *command, int count, char **arguments, int *status)
{
    *status = EXIT_SUCCESS;
    if (asks_for_help(count, arguments) && print_help(command))
        return NULL;
    lcdp_job_hooks hooks = terminal_hooks();
    lcdp_job *job = lcdp_job_new(command, &hooks);
    if (!job) {
        fputs("lcdpack: error: out of memory\n", stderr);
        *status = EXIT_FAILURE;
        return NULL;
    }
    bool options_ended = false;
    for (int i = 0, taken = 1; job->command && i < count; i += taken) {
        taken = 1;
        if (!options_ended && !strcmp(arguments[i], "--"))
            options_ended = true;
        else if (options_ended || !is_option(arguments[i]))
            add_input(job, arguments[i]);
        else
            taken =
                take_option(job, command, arguments[i], i + 1 < count ? arguments[i + 1] : NULL);
        if (!taken) {
            fprintf(stderr, "lcdpack: error: %s has no option %s. See lcdpack %s --help\n", command,
                    arguments[i], command);
            lcdp_job_free(job);
            *status = EXIT_USAGE;
            return NULL;
        }
    }
    return job;
}
