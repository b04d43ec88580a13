/* The glyph editor's server. It answers one request at a time. */
#ifndef LCDPACK_EDITOR_H
#define LCDPACK_EDITOR_H

#include "tools/job/asset.h"
#include "tools/job/target.h"

enum { TOKEN_BYTES = 16 };

typedef struct editor {
    lcdp_job *job;
    const char *path;
    const panel_spec *spec;
    target *live;        /* null without --bus */
    char bus_error[512]; /* the last one */
    char token[2 * TOKEN_BYTES + 1];
    unsigned port;
    struct MHD_Daemon *daemon;
} editor;

typedef struct request {
    editor *app;
    scope owner;
    buffer parameters; /* of `const char *`: a name, then its value */
    buffer body;
    bool too_large;

    unsigned status; /* of the reply */
    buffer fields;   /* of the reply, a JSON object */
    buffer messages; /* JSON objects */
} request;

/* With a port of 0, any free one. */
bool server_start(editor *app);
void server_stop(const editor *app);

void request_open(request *call, editor *app);
/* "" if the parameter is not given. */
const char *request_text(const request *call, const char *name);
/* Begins a field of the reply; the caller writes its value. */
buffer *reply_field(request *call, const char *name);
void reply_text(request *call, const char *name, const char *text);
void reply_glyphs(request *call, const sheet *glyphs);
span reply_json(request *call);

/* A job for the editor's panel that reads the request's body as the file `name`. The request
 * frees it, and gets its messages unless it is `quiet`. Null if out of memory. */
lcdp_job *request_job(request *call, const char *command, const char *name, bool quiet);
/* The one asset that the job makes, or null. */
const asset *job_make_asset(lcdp_job *job);

/* A missing file is an empty sheet. */
bool document_read(scope *owner, const char *path, sheet *glyphs, const char **version);

void serve_panel(request *call);
void serve_sheet(request *call);
void serve_version(request *call);
void serve_save(request *call);
void serve_preview(request *call);
void serve_import(request *call);

#endif
