/* lcdpack-edit, which `lcdpack edit` runs. */
#include "project.h"

#include "tools/cli/cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What goes wrong on the bus is for the page as well as for the terminal. */
static void report_twice(void *context, const lcdp_message *message)
{
    editor *app = context;
    snprintf(app->bus_error, sizeof app->bus_error, "%s", message->text);
    app->job->hooks.report(app->job->hooks.context, message);
}

static bool open_sheet(editor *app)
{
    scope *owner = &app->job->owner;
    const char *ending = path_extension(app->path);
    if (!path_exists(app->path) && *ending && !same_word(ending, "glyphs") &&
        !same_word(ending, "txt"))
        return fail(
            owner,
            "there is no file %s; a new glyph sheet ends in .glyphs, and a new manifest in .ini",
            app->path);
    app->spec = job_panel(app->job, "st7032");
    if (!app->spec)
        return false;
    if (!shows_characters(app->spec->chip))
        return fail(owner, "glyphs are drawn for the ST7032, and %s is an %s", app->spec->name,
                    app->spec->chip->title);
    sheet glyphs;
    const char *version;
    return document_read(owner, app->path, &glyphs, &version);
}

static bool open_input(editor *app)
{
    scope *owner = &app->job->owner;
    const char *folder = path_folder(owner, app->path);
    if (*folder && !path_exists(folder))
        return fail(owner, "cannot create %s: there is no folder %s", app->path, folder);
    if (!strcmp(app->path, "-"))
        return fail_usage(owner, "the editor needs a file that it can save, not standard input");
    return is_for_project(owner, app->path) ? project_open(app)
                                            : scope_ok(owner) && open_sheet(app);
}

static bool run(editor *app, target *live)
{
    lcdp_job *job = app->job;
    scope *owner = &job->owner;
    if (scope_ok(owner) && job_asks_for_ports(job))
        return print_ports(job);
    if (!job_count(job, OPT_INPUT))
        lcdp_job_set(job, "input", "lcdpack.ini");
    const setting *input =
        scope_ok(owner) ? job_inputs(job, 1, "one manifest, picture or sheet") : NULL;
    if (!input)
        return false;
    app->path = input->value;
    app->port = (unsigned)job_value(job, OPT_PORT).integer;
    app->live = job_has(job, OPT_BUS) ? live : NULL;
    bool browses = !job_switch(job, OPT_NO_BROWSER);
    owner->reporter = (lcdp_reporter){report_twice, app};
    if (!open_input(app) || (app->live && !target_configure(job, live)) || !job_check_unused(job) ||
        (app->live && !target_open(live)))
        return false;
    catch_stop_signals();
    if (!server_start(app))
        return false;

    /* From here the job's scope belongs to the server's thread. */
    char address[96];
    snprintf(address, sizeof address, "http://127.0.0.1:%u/%s/", app->port, app->token);
    printf("%s\n", address);
    fflush(stdout);
    fprintf(stderr, "Editing %s at that address. Ctrl-C ends.\n", app->path);
    if (browses && !system_open_browser(address))
        fputs("No browser was found; open the address yourself.\n", stderr);
    wait_until(&job->hooks, INT64_MAX);
    server_stop(app);
    return !app->live || target_finish(live);
}

int main(int count, char **arguments)
{
    int status;
    system_begin_program();
    editor app = {.job = job_from_arguments("edit", count - 1, arguments + 1, &status)};
    if (!app.job)
        return status;
    target live;
    if (!run(&app, &live))
        scope_set_status(&app.job->owner, LCDP_ERROR_INPUT);
    status = exit_status(scope_status(&app.job->owner));
    lcdp_job_free(app.job);
    return status;
}
