/* Finds out which files are asked for, and writes them. */
#ifndef LCDPACK_JOB_OUTPUTS_H
#define LCDPACK_JOB_OUTPUTS_H

#include "tools/job/inputs.h"

/* The OUT_ value of an ending such as "hpp", or 0. */
unsigned output_kind_of(const char *ending);

void output_add(lcdp_job *job, const char *path, unsigned kind);

/* Reads -o. With none, and if the kinds allow it, there is a preview. */
bool outputs_plan(lcdp_job *job, unsigned kinds);

/* Refuses a file that would be written twice, or over an input. */
bool outputs_are_safe(lcdp_job *job);
bool outputs_write(lcdp_job *job);

#endif
