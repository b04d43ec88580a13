/* What answers each request of the page, whether it came by HTTP or to a worker. */
#include "project.h"

#include <string.h>

typedef enum subject { OF_SHEET, OF_PROJECT, OF_EITHER } subject;

typedef struct route {
    const char *method, *path;
    subject about;
    void (*serve)(request *call);
} route;

static const route routes[] = {{"GET", "version", OF_EITHER, serve_version},
                               {"GET", "panel", OF_SHEET, serve_panel},
                               {"GET", "sheet", OF_SHEET, serve_sheet},
                               {"POST", "save", OF_SHEET, serve_save},
                               {"POST", "preview", OF_SHEET, serve_preview},
                               {"POST", "import", OF_SHEET, serve_import},
                               {"GET", "project", OF_PROJECT, serve_project},
                               {"POST", "outline", OF_PROJECT, serve_outline},
                               {"POST", "assets", OF_PROJECT, serve_assets},
                               {"POST", "code", OF_PROJECT, serve_code},
                               {"POST", "original", OF_PROJECT, serve_original},
                               {"POST", "drop", OF_PROJECT, serve_drop},
                               {"POST", "save-project", OF_PROJECT, serve_save_project},
                               {"POST", "replay", OF_PROJECT, serve_replay},
                               {"POST", "firmware", OF_PROJECT, serve_firmware},
                               {"POST", "unpack", OF_PROJECT, serve_unpack},
                               {"GET", "kit", OF_PROJECT, serve_kit}};

static bool find_subject(request *call, subject about)
{
    const editor *app = call->app;
    if (app->project)
        return about == OF_PROJECT || (about == OF_EITHER && !*request_text(call, "sheet")) ||
               project_find_sheet(call);
    call->sheet_path = app->path;
    call->spec = app->spec;
    return about != OF_PROJECT || fail(&call->owner, "no manifest is open");
}

bool request_answer(request *call, const char *method, const char *path)
{
    for (const route *each = routes; each < routes + COUNT_OF(routes); each++) {
        if (strcmp(each->path, path) != 0 || strcmp(each->method, method) != 0)
            continue;
        if (find_subject(call, each->about))
            each->serve(call);
        return true;
    }
    return false;
}
