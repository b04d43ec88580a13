/* Jobs that run side by side for a build. */
#ifndef LCDPACK_JOB_TASKS_H
#define LCDPACK_JOB_TASKS_H

#include "tools/job/inputs.h"

typedef struct task {
    lcdp_job *job;
    const char *manifest;
    /* Its messages wait here, so that they come out in the manifest's order, on one thread. */
    scope notes_scope;
    buffer notes; /* of coded_message */
} task;

task *task_new(lcdp_job *build, const char *command, place at);

/* Runs all tasks' jobs, on up to `threads` threads, and reports what they said. */
void tasks_run(lcdp_job *build, const buffer *tasks, int threads);

#endif
