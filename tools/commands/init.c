#include "tools/commands/commands.h"

bool run_init(lcdp_job *job)
{
    const panel_spec *spec = job_panel(job, NULL);
    asset *made =
        spec ? asset_new(job, spec, scope_format(&job->owner, "%s_init.cmds", spec->name), false)
             : NULL;
    if (!made)
        return false;
    made->summary = "reset, start-up, a clear screen and the display on";
    made->content = panel_start_up(&job->owner, spec);
    made->is_whole = true;
    /* A blank screen would be a poor preview, so with no output it prints the stream. */
    if (job->wants == OUT_PREVIEW)
        job->wants = BUFFER_ITEMS(&job->outputs, output)->kind = OUT_CMDS;
    return made->content && asset_finish_stream(job, made);
}
