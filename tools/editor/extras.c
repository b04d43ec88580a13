/* What the page offers beside a project's assets: replaying a stream, unpacking an array, and the
 * firmware's sources. */
#include "project.h"

#include "formats/markup.h"
#include "formats/panel_file.h"
#include "tools/job/run.h"
#include "tools/job/sections.h"
#include "tools/job/sketch.h"

#include <string.h>

static lcdp_job *plain_job(request *call, const char *command)
{
    return job_new_in(&call->owner, call->app->job->table, command,
                      &(lcdp_job_hooks){call, .report = request_keep_message});
}

/* On a built-in panel, so that the page names no file. */
static lcdp_job *job_for_panel(request *call, const char *command)
{
    const char *panel = request_text(call, "panel");
    lcdp_job *job = plain_job(call, command);
    if (!job ||
        (!built_in_panel(&call->owner, panel) && !fail(&call->owner, "choose a panel first")))
        return NULL;
    lcdp_job_set(job, "panel", panel);
    return job;
}

/* Those of the request's parameters that are not empty become options. */
static void pass_on(const request *call, lcdp_job *job, const char *const *names)
{
    for (; *names; names++)
        if (*request_text(call, *names))
            lcdp_job_set(job, *names, request_text(call, *names));
}

static void ask_for_png_of_body(const request *call, lcdp_job *job, const char *name)
{
    lcdp_job_provide(job, name, call->body.bytes, call->body.size);
    lcdp_job_set(job, "input", name);
    lcdp_job_set(job, "output", "-");
    lcdp_job_set(job, "emit", "png");
}

void serve_unpack(request *call)
{
    lcdp_job *job = plain_job(call, "unpack");
    if (!job)
        return;
    ask_for_png_of_body(call, job, "pasted.c");
    pass_on(call, job,
            (const char *[]){"name", "size", "format", "oled", "swap-bytes", "bgr", NULL});
    if (!job_convert(job) || !job->files.size)
        return;
    buffer address = buffer_in(&call->owner);
    write_png_address(BUFFER_ITEMS(&job->files, file_content)->bytes, &address);
    reply_text(call, "picture", buffer_text(&address));
}

static void reply_unit(request *call, const char *key, const asset *made)
{
    buffer header = buffer_in(&call->owner);
    if (made && c_write(&call->owner, &(const c_unit *){&made->code}, 1, "", &header, NULL))
        reply_text(call, key, buffer_text(&header));
}

/* For the panel of the request's section: its header and its start-up's, under the names `glass`
 * and `start`; and with `sketch`, the start of one. */
void serve_firmware(request *call)
{
    buffer tasks;
    if (!plan_section(call, &tasks) || !tasks.size)
        return;
    call->spec = job_panel(BUFFER_ITEMS(&tasks, task *)[0]->job, NULL);
    lcdp_job *start = call->spec ? request_job(call, "init", "", false) : NULL;
    lcdp_job *glass = start ? request_job(call, "init", "", false) : NULL;
    if (!glass)
        return;
    lcdp_job_set(start, "emit", "h");
    lcdp_job_set(start, "name", request_text(call, "start"));
    reply_unit(call, "start", job_make_asset(start));
    lcdp_job_set(glass, "name", request_text(call, "glass"));
    asset *panel = asset_new(glass, display_of(call->spec), "glass", false);
    if (panel)
        panel_write_c(call->spec, &panel->code);
    reply_unit(call, "glass", panel);
    buffer sketch = buffer_in(&call->owner);
    if (*request_text(call, "sketch") && sketch_open_port(call->spec, "src/", &sketch))
        reply_text(call, "wiring", buffer_text(&sketch));
}

void serve_replay(request *call)
{
    enum { ZOOM = 4, WIDE_ZOOM = 2, WIDE = 200 };
    lcdp_job *job = job_for_panel(call, "sim");
    if (!job)
        return;
    ask_for_png_of_body(call, job, "dropped");
    pass_on(call, job, (const char *[]){"channels", "init", "bus", "allow", NULL});
    /* They reach only the virtual panel, and none names a file. */
    static const char *const settings[] = {"address", "supply", "external_vout"};
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (*request_text(call, settings[i]))
            lcdp_job_set(
                job, "set",
                scope_format(&call->owner, "%s=%s", settings[i], request_text(call, settings[i])));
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
    lcdp_job *job = is_bridge ? job_for_panel(call, "bridge") : plain_job(call, "runtime");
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
