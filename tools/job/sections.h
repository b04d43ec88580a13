/* A manifest as tasks: one for each section, or for each picture that its patterns match. */
#ifndef LCDPACK_JOB_SECTIONS_H
#define LCDPACK_JOB_SECTIONS_H

#include "tools/job/tasks.h"
#include "formats/manifest_file.h"

/* Appends task pointers, and adds the manifest's own options, such as output, to `build`. */
bool plan_tasks(lcdp_job *build, const manifest *file, buffer *tasks);

/* Outputs with {name} are made by each task; the others by the build, of all the tasks' C. */
void hand_out_outputs(lcdp_job *build, const buffer *tasks, bool needs_views);

uint64_t read_budget(lcdp_job *build, const setting *given);

#endif
