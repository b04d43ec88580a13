/* Options as typed values. A bad value fails the job and reads as the fallback, so check
 * scope_ok() once after reading them all. */
#ifndef LCDPACK_OPTIONS_VALUES_H
#define LCDPACK_OPTIONS_VALUES_H

#include "tools/options/settings.h"

const char *job_text(lcdp_job *job, option_id id, const char *fallback);
bool job_switch(lcdp_job *job, option_id id);
int job_integer(lcdp_job *job, option_id id, int least, int most, int fallback);
float job_number(lcdp_job *job, option_id id, double least, double most, float fallback);
int job_choice(lcdp_job *job, option_id id, const char *const *words, int fallback);
lcdp_colour job_colour(lcdp_job *job, option_id id, lcdp_colour fallback);
lcdp_rect job_size(lcdp_job *job, option_id id);  /* all zeros if it is not given */
lcdp_rect job_point(lcdp_job *job, option_id id); /* likewise, or if it is "center" */
lcdp_rect job_area(lcdp_job *job, option_id id);  /* likewise */

bool job_is_centre(lcdp_job *job, option_id id);

/* As job_size(), but a side may be 0, or both with a percentage. */
lcdp_rect job_partial_size(lcdp_job *job, option_id id, int *percent);

#endif
