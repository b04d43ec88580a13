/* A job's panel, with the options that change it. */
#ifndef LCDPACK_OPTIONS_PANEL_H
#define LCDPACK_OPTIONS_PANEL_H

#include "tools/job/inputs.h"

/* The panel of --panel, or else of this name. With a null fallback the option is required. */
const panel_spec *job_panel(lcdp_job *job, const char *fallback);
const panel_spec *job_named_panel(lcdp_job *job, const setting *naming);

/* There is a format and no panel. */
bool is_for_any_display(const lcdp_job *job);
/* One that takes this format. Its viewer is null after an error. */
display any_display(scope *owner, lcdp_format format);

#endif
