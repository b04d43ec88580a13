/* What the page offers beside a project's assets: replaying a stream, and the firmware's sources.
 */
#include "project.h"

#include "tools/job/run.h"

#include <string.h>

/* On a built-in panel, so that the page names no file. */
static lcdp_job *job_for_panel(request *call, const char *command)
{
    const char *panel = request_text(call, "panel");
    lcdp_job *job = job_new_in(&call->owner, call->app->job->table, command,
                               &(lcdp_job_hooks){call, .report = request_keep_message});
    if (!job ||
        (!built_in_panel(&call->owner, panel) && !fail(&call->owner, "choose a panel first")))
        return NULL;
    lcdp_job_set(job, "panel", panel);
    return job;
}

void serve_replay(request *call)
{
    enum { ZOOM = 4, WIDE_ZOOM = 2, WIDE = 200 };
    lcdp_job *job = job_for_panel(call, "sim");
    if (!job)
        return;
    lcdp_job_provide(job, "dropped", call->body.bytes, call->body.size);
    lcdp_job_set(job, "input", "dropped");
    lcdp_job_set(job, "output", "-");
    lcdp_job_set(job, "emit", "png");
    if (*request_text(call, "channels"))
        lcdp_job_set(job, "channels", request_text(call, "channels"));
    const asset *made = job_make_asset(job);
    bitmap picture;
    if (made &&
        asset_view(&call->owner, made,
                   (view_style){.zoom = made->display.spec->panel.width > WIDE ? WIDE_ZOOM : ZOOM},
                   &picture))
        reply_picture(call, "picture", &picture);
}

/* The files are only made, under a folder's name that the page cannot choose, and never written. */
void serve_kit(request *call)
{
    const char *what = request_text(call, "what");
    bool is_bridge = !strcmp(what, "bridge");
    lcdp_job *job = is_bridge ? job_for_panel(call, "bridge")
                              : job_new_in(&call->owner, call->app->job->table, "runtime",
                                           &(lcdp_job_hooks){call, .report = request_keep_message});
    if (!job)
        return;
    lcdp_job_set(job, "input", is_bridge ? "lcdpack_bridge" : "lcdpack");
    if (!strcmp(what, "arduino"))
        lcdp_job_set(job, "arduino", NULL);
    if (!job_convert(job))
        return;
    json_open_object(&call->fields, "files");
    BUFFER_EACH (const file_content, file, &job->files)
        reply_text(call, file->path,
                   scope_copy(&call->owner, (const char *)file->bytes.bytes, file->bytes.size));
    json_close_object(&call->fields);
}
