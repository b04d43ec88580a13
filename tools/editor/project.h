/* The editor of a manifest. The page never sends a manifest's text or a path. It sends changes to a
 * version that has been on disk, and those can only set options that name no file. */
#ifndef LCDPACK_EDITOR_PROJECT_H
#define LCDPACK_EDITOR_PROJECT_H

#include "editor.h"

#include "formats/ini_edit.h"
#include "formats/manifest_file.h"
#include "tools/job/sampling.h"

typedef struct manifest_version {
    const char *version;
    span bytes;
} manifest_version;

/* A file that is to become an asset: dropped on the page, or named on the command line. */
typedef struct new_asset {
    const char *kind, *name;
    const char *input; /* as the manifest is to have it */
    const char *dropped_as;
    span bytes; /* null once it is on disk */
    bool is_scalable_font, is_from_command;
} new_asset;

typedef struct project {
    scope memory; /* for all that outlasts a request */
    const char *folder;
    const char *panel; /* for a new manifest, and for assets that lack one that suits them */
    bool is_panel_given;
    buffer settings; /* that came with it, from --set */
    buffer versions; /* of manifest_version */
    buffer new_assets;
    bool starts_with_asset;
    picture_cache picture; /* that is being adjusted */
    const char *on_panel;  /* what the live panel shows */
} project;

/* Whether it is a manifest, or a picture or font to start one from. */
bool is_for_project(scope *owner, const char *path);
bool project_open(editor *app);
bool project_start_from(scope *owner, project *open, const manifest *file, const char *path);
bool project_find_live_panel(editor *app, const manifest *file);
bool copy_beside_manifest(scope *owner, project *open, new_asset *added);

/* Reads the manifest on disk, and keeps it as a version that changes may refer to. */
bool project_read(request *call, manifest_version *read);
bool project_keep(request *call, span bytes);

/* For a request with `sheet`, which the manifest on disk has to name. */
bool project_find_sheet(request *call);
bool names_sheet(const manifest_section *section, const ini_entry *entry);

/* The request's `base` with the changes in its body, one a line with tabs between the fields:
 *     add NUMBER [any]                a new asset; with `any`, for no panel in particular
 *     join NUMBER SECTION             its file, as a further input or font of a section
 *     set SECTION KEY VALUE...        with no value it removes the key
 *     remove SECTION
 *     rename SECTION NAME, copy SECTION NAME, move SECTION AFTER
 *     then .                          what follows is a change to the result so far */
typedef struct draft {
    span text;
    manifest file;
    buffer added; /* of new_asset pointers */
} draft;

bool draft_make(request *call, draft *made);

/* A section is known by its header, and by how many like it come before; the top by "". */
const char *section_id(scope *owner, const manifest *file, const manifest_section *section);
const manifest_section *section_find(scope *owner, const manifest *file, const char *id);
unsigned section_commands(const manifest_section *section); /* its CMD_ bit, or 0 */

void section_remove(const ini_document *document, const manifest_section *section);
/* The verb is rename, copy or move. */
bool section_arrange(const ini_document *document, const manifest *file,
                     const manifest_section *section, const char *verb, const char *argument);

/* The value of an option among entries, or null. */
const char *entry_value(const buffer *entries, option_id id);

int last_line_of(const buffer *entries, int otherwise);

/* Whether the page may set an option at all; and then to a value, as the manifest's own always are.
 */
bool is_offered(const option_row *row);
bool may_set(scope *owner, const manifest *base, const option_row *row, const char *value);
void reply_controls(request *call);
void reply_panels(request *call);

/* The command that makes the same as a section's job. */
const char *equivalent_command(scope *owner, lcdp_job *job);

/* The tasks of the request's section, or with `whole` of all; with `only`, that one of them alone.
 * Null after an error. */
lcdp_job *plan_section(request *call, buffer *tasks);

void show_live(request *call, const asset *made);

void serve_project(request *call);
void serve_outline(request *call);
void serve_assets(request *call);
void serve_code(request *call);
void serve_replay(request *call);
void serve_kit(request *call);
void serve_firmware(request *call);
void serve_unpack(request *call);
void serve_original(request *call);
void serve_drop(request *call);
void serve_save_project(request *call);

#endif
