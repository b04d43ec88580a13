/* The editor in a worker: worker.js calls these, and the current folder is the project. */
#include "tools/editor/project.h"

#include <emscripten.h>
#include <stdio.h>
#include <string.h>

const char *web_answer(const char *method, const char *path, const char *parameters,
                       const uint8_t *body, size_t size);

static editor app;
static request call;
static lcdp_job *connection;
static target board;

static void keep_bus_error(void *context, const lcdp_message *message)
{
    (void)context;
    snprintf(app.bus_error, sizeof app.bus_error, "%s", message->text);
}

static bool open_project(void)
{
    app.job = lcdp_job_new("edit", NULL);
    app.path = "lcdpack.ini";
    /* A manifest with faults still opens, and each request then says what they are. */
    if (app.job)
        project_open(&app);
    return app.job && app.project;
}

/* With the checks of `send`, and no way to --force. */
static void serve_connect(void)
{
    lcdp_job_free(connection);
    connection = NULL;
    app.live = NULL;
    app.spec = NULL;
    app.project->on_panel = NULL;
    manifest_version disk;
    manifest file;
    if (!*request_text(&call, "on") || !project_read(&call, &disk))
        return;
    manifest_read(&call.owner, app.path, disk.bytes, &file);
    if (!entry_value(&file.top, OPT_PANEL)) {
        (void)fail(&call.owner, "choose one of the chips or modules as your display first");
        return;
    }
    editor linked = app;
    linked.job = connection =
        lcdp_job_new("edit", &(lcdp_job_hooks){&call, .report = request_keep_message});
    if (!connection || lcdp_job_set(connection, "bus", "serial:the board") != LCDP_OK ||
        !project_find_live_panel(&linked, &file) || !target_configure(connection, &board) ||
        !target_open(&board)) {
        scope_set_status(&call.owner, LCDP_ERROR_INPUT);
        return;
    }
    connection->owner.reporter = (lcdp_reporter){keep_bus_error, NULL};
    app.spec = linked.spec;
    app.live = &board;
}

/* The parameters are names and values in turn, each ended by a NUL, up to an empty name. The reply
 * is its status and then JSON, and lasts until the next call. */
EMSCRIPTEN_KEEPALIVE const char *web_answer(const char *method, const char *path,
                                            const char *parameters, const uint8_t *body,
                                            size_t size)
{
    scope_close(&call.owner);
    request_open(&call, &app);
    for (const char *at = parameters; *at; at += strlen(at) + 1) {
        buffer_add_string(&call.parameters, at);
        at += strlen(at) + 1;
        buffer_add_string(&call.parameters, at);
    }
    buffer_add(&call.body, body, size);
    if (!app.project && !open_project())
        (void)fail_memory(&call.owner);
    else if (!strcmp(path, "connect"))
        serve_connect();
    else if (!request_answer(&call, method, path))
        (void)fail(&call.owner, "there is no such request");
    span json = reply_json(&call);
    return scope_format(&call.owner, "%u%s", call.status, (const char *)json.bytes);
}
