/* Finds and opens a job's files. */
#ifndef LCDPACK_JOB_INPUTS_H
#define LCDPACK_JOB_INPUTS_H

#include "tools/options/values.h"
#include "host/source.h"

const char *job_path(lcdp_job *job, const setting *given);
bool job_input_exists(lcdp_job *job, const setting *given);

/* Standard input, a FIFO or the like, unless it has been kept. */
bool job_input_is_pipe(lcdp_job *job, const setting *given);

/* Null after an error. A file starts afresh, and `owner` closes it. A pipe is opened only once and
 * goes on where it was, so looking at its start with source_peek() loses nothing. */
source *job_open(lcdp_job *job, scope *owner, const setting *given);

/* All of it. A pipe is kept, and from then on opens as a file does. */
bool job_read(lcdp_job *job, const setting *given, size_t limit, const char *what, span *bytes,
              const char **name);
bool job_read_into(lcdp_job *job, scope *owner, const setting *given, size_t limit,
                   const char *what, span *bytes, const char **name);

/* Before reading the inputs more than once: keeps those that are pipes. */
bool job_keep_input(lcdp_job *job, const setting *input, const char *what);
#define PICTURES_READ_TWICE "a pipe that is read twice (--loop, --trim, --lut fit)"
bool job_keep_inputs(lcdp_job *job);

/* Checks the number of inputs and returns the first, or null after an error. */
const setting *job_inputs(lcdp_job *job, size_t most, const char *what);

#endif
