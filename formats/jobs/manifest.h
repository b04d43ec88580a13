/* A manifest as jobs: one for each section, or for each picture that its globs match. */
#ifndef LCDPACK_MANIFEST_H
#define LCDPACK_MANIFEST_H

#include "formats/jobs/asset.h"

typedef struct task {
    lcdp_job *job;
    const char *manifest;
    /* Its messages wait here, so that they come out in the manifest's order, on one thread. */
    scope notes_scope;
    buffer notes; /* of lcdp_message */
} task;

/* Appends task pointers, and adds the manifest's own options, such as output, to `build`. */
bool manifest_read(lcdp_job *build, const setting *input, buffer *tasks);

/* Runs all tasks' jobs, on up to `threads` threads, and reports what they said. */
void tasks_run(lcdp_job *build, const buffer *tasks, int threads);
task *task_new(lcdp_job *build, const char *command, place at);

/* Each asset with its size, largest first. */
void write_size_table(const buffer *assets, buffer *to);
bool write_report(scope *owner, const char *title, const buffer *assets, buffer *to);

#endif
