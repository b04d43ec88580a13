/* Takes a job through its steps. */
#ifndef LCDPACK_JOB_RUN_H
#define LCDPACK_JOB_RUN_H

#include "tools/job/job.h"

/* Makes the assets and the files' contents, and writes nothing. */
bool job_convert(lcdp_job *job);

#endif
