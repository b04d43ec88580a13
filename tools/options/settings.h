/* A job's options. Reading one marks it as used, and one that nothing has read is refused. */
#ifndef LCDPACK_OPTIONS_SETTINGS_H
#define LCDPACK_OPTIONS_SETTINGS_H

#include "tools/job/job.h"

/* Adds an option by name; a null value turns a switch on. */
bool job_add(lcdp_job *job, const char *name, const char *value, const char *folder, place at,
             bool inherited);
void job_add_setting(lcdp_job *job, const setting *given);

/* Each setting of an option in turn: start with null. */
const setting *job_next(lcdp_job *job, option_id id, const setting *after);
#define JOB_EACH(job, id, each) \
    for (const setting *(each) = job_next(job, id, NULL); each; (each) = job_next(job, id, each))

const setting *job_last(lcdp_job *job, option_id id);
size_t job_count(lcdp_job *job, option_id id);
bool job_has(const lcdp_job *job, option_id id); /* without marking it as used */

/* For an option that has a meaning here although nothing need read it. */
static inline void job_accept(lcdp_job *job, option_id id)
{
    job->used[id] = true;
}

/* The same for all that have a trait. */
void job_accept_all(lcdp_job *job, unsigned trait);

/* Refuses each option that nothing has asked for. */
bool job_check_unused(lcdp_job *job);

/* For an option that was read, and turns out to have no meaning beside the others. */
#define job_refuse_option(job, id, ...)                                                         \
    fail_coded(&(job)->owner, MESSAGE_NO_MEANING, LCDP_ERROR_USAGE,                             \
               about_option((job)->owner.at, option_for((job)->command->bit, id)->option.name), \
               __VA_ARGS__)

/* "--size", or in a manifest "size". */
const char *job_option_name(lcdp_job *job, const setting *given);
void job_refuse_value(lcdp_job *job, const setting *given, const char *expected);

#endif
