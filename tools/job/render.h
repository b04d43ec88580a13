/* Turns a job's assets into the contents of its outputs. */
#ifndef LCDPACK_JOB_RENDER_H
#define LCDPACK_JOB_RENDER_H

#include "tools/job/asset.h"

bool outputs_render(lcdp_job *job);

#endif
