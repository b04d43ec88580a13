#include "tools/job/run.h"

#include "tools/job/outputs.h"
#include "tools/job/render.h"

bool job_convert(lcdp_job *job)
{
    const subcommand *chosen = job->command;
    bool has_run = scope_ok(&job->owner) &&
                   (!chosen->outputs || outputs_plan(job, chosen->outputs)) && chosen->run(job);
    scope_close(&job->passing);
    return has_run && scope_ok(&job->owner) && (!chosen->outputs || outputs_render(job)) &&
           job_check_unused(job);
}

lcdp_status lcdp_job_run(lcdp_job *job)
{
    if (job->has_run)
        (void)fail_usage(&job->owner, "a job runs only once");
    job->has_run = true;
    if (!job_convert(job) || !outputs_write(job))
        scope_set_status(&job->owner, LCDP_ERROR_INPUT);
    return scope_ok(&job->owner) ? job->verdict : scope_status(&job->owner);
}
