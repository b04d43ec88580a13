/* Whatever the command line does, as calls: a job is one subcommand with its inputs and options. */
#ifndef LCDPACK_JOB_H
#define LCDPACK_JOB_H

#include <lcdpack/message.h>
#include <lcdpack/panel.h>

LCDP_BEGIN_C

typedef struct lcdp_job lcdp_job;

/* Any of these may be null. */
typedef struct lcdp_job_hooks {
    void *context;
    void (*report)(void *context, const lcdp_message *message);
    /* Standard output: the output named "-", listings, and the live view of `send`. */
    bool (*print)(void *context, const void *bytes, size_t size);
    /* A line that replaces the last one; null when the work is over. */
    void (*progress)(void *context, const char *line);
    /* Asked between transfers and during waits, by `send`. */
    bool (*should_stop)(void *context);
    /* `print` leads to a terminal that takes colour and cursor movement. */
    bool ansi;
} lcdp_job_hooks;

/* Null only if out of memory. All strings and bytes that a job is given are copied. A failure of
 * any call is reported, and stays: lcdp_job_run() then returns it. */
lcdp_job *lcdp_job_new(const char *command, const lcdp_job_hooks *hooks);
/* Frees the job and all that it owns. */
void lcdp_job_free(lcdp_job *job);

/* `option` is a long option without its dashes, or "input". A switch takes null, "on" or "off". */
lcdp_status lcdp_job_set(lcdp_job *job, const char *option, const char *value);

/* The job reads these bytes wherever it would read a file of this name. */
lcdp_status lcdp_job_provide(lcdp_job *job, const char *name, const void *bytes, size_t size);

/* Does the work, once, and writes the outputs: whole, or not at all. */
lcdp_status lcdp_job_run(lcdp_job *job);

/* The panel that the job's options describe, or null after an error. The job owns it. */
const lcdp_panel *lcdp_job_panel(lcdp_job *job);

typedef struct lcdp_option {
    const char *name;
    char letter;       /* of its short form, or 0 */
    const char *value; /* what it takes, such as "FILE"; null for a switch */
    const char *help;
} lcdp_option;

/* The options of a subcommand; null past the last. */
const lcdp_option *lcdp_job_option(const char *command, size_t index);

LCDP_END_C

#endif
