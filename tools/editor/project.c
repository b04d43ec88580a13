/* The manifest on disk. */
#include "project.h"

#include "formats/c_reader/arrays.h"
#include "formats/strings/catalogue.h"
#include "tools/commands/commands.h"

#include <string.h>

/* The live panel is -p, or else the manifest's default one. */
bool project_find_live_panel(editor *app, const manifest *file)
{
    lcdp_job *job = app->job;
    BUFFER_EACH (const ini_entry, entry, &file->top)
        if (same_word(entry->key, "panel") || same_word(entry->key, "set"))
            job_add(job, entry->key, entry->value, file->folder, entry->at, true);
    app->spec = job_panel(job, file->top.size || file->sections.size ? NULL : app->project->panel);
    return app->spec;
}

static void close_project(void *object)
{
    project *open = object;
    picture_cache_clear(&open->picture);
    scope_close(&open->memory);
}

bool project_open(editor *app)
{
    lcdp_job *job = app->job;
    scope *owner = &job->owner;
    const char *given = app->path;
    project *open = app->project = scope_alloc(owner, 1, sizeof *open);
    if (!open || !scope_defer(owner, close_project, open))
        return false;
    app->path = same_word(path_extension(given), "ini") ? given : "lcdpack.ini";
    open->folder = path_folder(owner, app->path);
    open->versions = open->new_assets = open->settings = buffer_in(&open->memory);
    open->panel = job_text(job, OPT_PANEL, "st7576");
    span bytes;
    const char *version;
    manifest file;
    if (!read_versioned(owner, app->path, &bytes, &version))
        return false;
    manifest_read(owner, app->path, bytes, &file);
    if (app->live ? !project_find_live_panel(app, &file)
                  : job_has(job, OPT_PANEL) && !job_panel(job, NULL))
        return false;
    open->is_panel_given = !app->live && job_has(job, OPT_PANEL);
    JOB_EACH (job, OPT_SET, each)
        if (open->is_panel_given)
            buffer_add_string(&open->settings, each->value);
    /* With neither -p nor a live panel they would go nowhere. */
    job->used[OPT_SET] &= app->live || open->is_panel_given;
    if (!scope_ok(owner) || (app->path != given && !project_start_from(owner, open, &file, given)))
        return false;
    const char *usual = entry_value(&file.top, OPT_PANEL);
    bool agrees =
        !open->settings.size && (app->path != given || (usual && !strcmp(usual, open->panel)));
    return !open->is_panel_given || open->starts_with_asset || !bytes.size || agrees ||
           fail_usage(owner,
                      "%s already says which panel its assets are for; leave out -p and --set, "
                      "and choose the display in the page",
                      app->path);
}

bool project_keep(request *call, span bytes)
{
    project *open = call->app->project;
    const char *version = version_of(&call->owner, bytes);
    BUFFER_EACH (const manifest_version, kept, &open->versions)
        if (!strcmp(kept->version, version))
            return true;
    buffer copy = buffer_in(&open->memory);
    buffer_add(&copy, bytes.bytes, bytes.size);
    manifest_version made = {version_of(&open->memory, bytes), buffer_span(&copy)};
    buffer_add(&open->versions, &made, sizeof made);
    return scope_ok(&open->memory) || fail_memory(&call->owner);
}

bool project_read(request *call, manifest_version *read)
{
    return read_versioned(&call->owner, call->app->path, &read->bytes, &read->version) &&
           project_keep(call, read->bytes);
}

void serve_project(request *call)
{
    const editor *app = call->app;
    manifest_version disk;
    if (!project_read(call, &disk))
        return;
    reply_text(call, "file", path_base(app->path));
    reply_text(call, "version", disk.version);
    reply_text(call, "base", version_of(&call->owner, disk.bytes));
    reply_text(call, "live", app->live ? app->spec->name : "");
    json_truth(&call->fields, "startsWithAsset", app->project->starts_with_asset);
    reply_text(call, "panel", app->project->panel);
    json_open_object(&call->fields, "endings");
    json_texts(&call->fields, "pictures", picture_endings(&call->owner));
    json_texts(&call->fields, "sources", source_endings);
    json_texts(&call->fields, "translations", catalogue_endings(&call->owner));
    json_close_object(&call->fields);
    json_texts(&call->fields, "buses", bus_names);
    reply_panels(call);
    reply_controls(call);
}

/* The input of a text is its lines, which the page can set. */
bool names_sheet(const manifest_section *section, const ini_entry *entry)
{
    bool takes_files = section_commands(section) &&
                       option_for(section_commands(section), OPT_INPUT)->traits & NAMES_FILE;
    return ((takes_files && same_word(entry->key, "input")) || same_word(entry->key, "glyphs") ||
            same_word(entry->key, "font")) &&
           same_word(path_extension(entry->value), "glyphs") && !strpbrk(entry->value, "*?");
}

static const panel_spec *panel_for_sheet(request *call, const manifest *file,
                                         const manifest_section *section)
{
    const editor *app = call->app;
    if (app->live && shows_characters(app->spec->chip))
        return app->spec;
    const char *name = entry_value(&section->entries, OPT_PANEL);
    name = name ? name : entry_value(&file->top, OPT_PANEL);
    const panel_spec *spec = name ? character_panel(&call->owner, name) : NULL;
    return spec ? spec : built_in_panel(&call->owner, "st7032");
}

bool project_find_sheet(request *call)
{
    scope *owner = &call->owner;
    manifest_version disk;
    manifest file;
    if (!project_read(call, &disk))
        return false;
    manifest_read(owner, call->app->path, disk.bytes, &file);
    BUFFER_EACH (const manifest_section, section, &file.sections) {
        BUFFER_EACH (const ini_entry, entry, &section->entries) {
            if (names_sheet(section, entry) && !strcmp(entry->value, request_text(call, "sheet"))) {
                call->sheet_path = manifest_path(owner, file.folder, entry->value);
                call->spec = panel_for_sheet(call, &file, section);
                return call->spec;
            }
        }
    }
    return fail(owner, "%s on disk names no such sheet; save it first", path_base(call->app->path));
}

void serve_save_project(request *call)
{
    scope *owner = &call->owner;
    const char *path = call->app->path;
    manifest_version disk;
    draft saved;
    if (!project_read(call, &disk) || !is_expected_version(call, path, disk.version) ||
        !draft_make(call, &saved))
        return;
    BUFFER_EACH (new_asset *, added, &saved.added)
        if ((*added)->bytes.bytes && !copy_beside_manifest(owner, call->app->project, *added))
            return;
    /* Again, with the names that the files have got. */
    if (draft_make(call, &saved) && project_keep(call, saved.text) &&
        files_write(owner, &(file_content){path, saved.text}, 1, true))
        reply_text(call, "version", version_of(owner, saved.text));
}
