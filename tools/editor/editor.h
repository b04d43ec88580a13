/* What stands behind the editors' pages. It answers one request at a time. */
#ifndef LCDPACK_EDITOR_H
#define LCDPACK_EDITOR_H

#include "tools/job/asset.h"
#include "tools/upload/target.h"
#include "formats/json_writer.h"

enum { TOKEN_BYTES = 16 };
enum { STATUS_OK = 200, STATUS_REFUSED = 400, STATUS_CONFLICT = 409, STATUS_NO_MEMORY = 507 };

typedef struct editor {
    lcdp_job *job;
    const char *path;        /* of the sheet or the manifest */
    struct project *project; /* null for a sheet */
    const panel_spec *spec;  /* of the sheet, or of the live panel; else null */
    target *live;            /* null without --bus */
    char bus_error[512];     /* the last one */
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
    lcdp_job_hooks asker;   /* should_stop tells that nobody waits for the reply any more */
    int64_t deadline_ns;    /* after which an animation is cut short; 0 for none */
    const char *sheet_path; /* with its panel, for the glyph editor's requests */
    const panel_spec *spec;
    unsigned status; /* of the reply */
    buffer fields;   /* the members of the reply's JSON object */
    buffer messages; /* JSON objects */
} request;

/* With a port of 0, any free one. */
bool server_start(editor *app);
void server_stop(const editor *app);

void request_keep_message(void *context, const lcdp_message *message);
void request_open(request *call, editor *app);
/* "" if the parameter is not given. */
const char *request_text(const request *call, const char *name);
void reply_text(request *call, const char *name, const char *text);
void reply_picture(request *call, const char *name, const bitmap *rgb);
void reply_glyphs(request *call, const sheet *glyphs);
/* Also settles the status. */
span reply_json(request *call);

/* False if there is no such request. */
bool request_answer(request *call, const char *method, const char *path);

/* A job for the editor's panel that reads the request's body as the file `name`. The request
 * frees it, and gets its messages unless it is `quiet`. Null if out of memory. */
lcdp_job *request_job(request *call, const char *command, const char *name, bool quiet);
/* The one asset that the job makes, or null. */
const asset *job_make_asset(lcdp_job *job);

/* A file's version is a hash of its bytes, or "new" if it is missing. */
const char *version_of(scope *owner, span bytes);
bool read_versioned(scope *owner, const char *path, span *bytes, const char **version);
/* False, with the status for that, if the request expects another version. */
bool is_expected_version(request *call, const char *path, const char *version);

/* Sends content to the live panel, or `whole` if that has to be started. */
void request_upload(request *call, const recording *content, const recording *whole);

/* A missing file is an empty sheet. */
bool document_read(scope *owner, const char *path, sheet *glyphs, const char **version);

/* Built in, and for the ST7032; or null. */
const panel_spec *character_panel(scope *owner, const char *name);

void serve_panel(request *call);
void serve_sheet(request *call);
void serve_version(request *call);
void serve_save(request *call);
void serve_preview(request *call);
void serve_import(request *call);

#endif
