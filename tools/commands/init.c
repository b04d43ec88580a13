#include "tools/commands/commands.h"

bool run_init(lcdp_job *job)
{
    bool powers_down = job_switch(job, OPT_POWER_DOWN);
    const panel_spec *spec = job_panel(job, NULL);
    if (!spec)
        return false;
    const char *origin =
        scope_format(&job->owner, "%s_%s.cmds", spec->name, powers_down ? "power_down" : "init");
    asset *made = asset_new(job, display_of(spec), origin, false);
    if (!made)
        return false;
    if (powers_down) {
        made->summary =
            scope_format(&job->owner, "the power-off order; then %s", spec->chip->after_power_down);
        spec->chip->power_down(&made->content->stream, &spec->panel);
    } else {
        made->summary = "reset, start-up, a clear screen and the display on";
        made->content = panel_start_up(&job->owner, spec);
    }
    made->is_whole = !powers_down;
    /* A blank screen would be a poor preview, so with no output it prints the stream. */
    if (job->wants == OUT_PREVIEW)
        job->wants = BUFFER_ITEMS(&job->outputs, output)->kind = OUT_CMDS;
    return made->content && asset_finish_stream(job, made);
}
