/* Options as typed values, by the type, range, choices and default in their rows. A bad value fails
 * the job and reads as the default, so check scope_ok() once after reading them all. */
#ifndef LCDPACK_OPTIONS_VALUES_H
#define LCDPACK_OPTIONS_VALUES_H

#include "tools/options/settings.h"

/* What the type does not have, or what is neither given nor has a default, is 0. */
typedef struct option_value {
    bool is_given;
    int choice; /* its index among the row's choices, or -1 */
    bool is_on;
    int integer; /* also a size's percentage */
    float number;
    lcdp_colour colour;
    lcdp_rect rect;
} option_value;

option_value job_value(lcdp_job *job, option_id id);
/* As another subcommand takes it: for those that do the work of several. */
option_value job_value_as(lcdp_job *job, option_id id, unsigned command);

const char *job_text(lcdp_job *job, option_id id, const char *fallback);

static inline bool job_switch(lcdp_job *job, option_id id)
{
    return job_value(job, id).is_on;
}

/* For a choice whose default depends on other options. */
int job_choice_or(lcdp_job *job, option_id id, int usual);

/* --at center */
static inline bool job_is_centred(lcdp_job *job)
{
    return option_choice(option_for(0, OPT_AT), job_text(job, OPT_AT, "")) >= 0;
}

#endif
