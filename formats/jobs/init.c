#include "formats/jobs/asset.h"

bool run_init(lcdp_job *job)
{
    const panel_spec *spec = job_panel(job, NULL);
    asset *made =
        spec ? asset_new(job, spec, scope_format(&job->owner, "%s_init.cmds", spec->name), false)
             : NULL;
    if (!made)
        return false;
    made->summary = "reset, start-up, a clear screen and the display on";
    /* A blank screen would be a poor preview, so with no output it prints the stream. */
    if (job->wants == OUT_PREVIEW)
        job->wants = BUFFER_ITEMS(&job->outputs, output)->kind = OUT_CMDS;
    return asset_finish_stream(job, made);
}
