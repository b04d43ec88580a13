/* For the subcommands whose input is a folder to fill. */
#ifndef LCDPACK_JOB_FOLDER_H
#define LCDPACK_JOB_FOLDER_H

#include "tools/job/inputs.h"

/* Null after an error. */
const char *job_folder(lcdp_job *job);

void folder_add(lcdp_job *job, const char *folder, const char *name, span bytes);
void folder_add_embedded(lcdp_job *job, const char *folder, const embedded_file *file);
void folder_add_runtime(lcdp_job *job, const char *folder);

#endif
