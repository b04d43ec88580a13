/* The manifest on disk, and the files that join it. */
#include "project.h"

#include "formats/fonts/font_file.h"
#include "formats/markup.h"
#include "formats/sheet_file.h"
#include "tools/commands/commands.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_STEM = 60, MOST_NAMESAKES = 10000 };

static const char *const picture_endings[] = {"png",  "apng", "jpg", "jpeg", "gif",
                                              "webp", "svg",  "bmp", "tga",  "pbm",
                                              "pgm",  "ppm",  "pnm", "xbm",  NULL};
static const char *const font_endings[] = {"ttf", "otf", "ttc", "woff", "woff2",
                                           "bdf", "pcf", "fon", NULL};

static bool has_ending(const char *path, const char *const *endings)
{
    return find_word(path_extension(path), endings) >= 0;
}

bool is_for_project(scope *owner, const char *path)
{
    if (same_word(path_extension(path), "ini") || has_ending(path, picture_endings) ||
        has_ending(path, font_endings))
        return true;
    scope work = scope_child(owner);
    source in;
    bool is_picture =
        file_state_of(path).regular && source_open(&work, path, &in) && picture_is_recognised(&in);
    scope_close(&work);
    return is_picture;
}

/* Whether there is a second frame shows once the first has been read. */
static const char *kind_of_picture(scope *work, source *in)
{
    picture_file file;
    sampled_picture dot;
    if (!picture_open(work, in, &file))
        return NULL;
    file.wants_frames = true;
    if (!picture_sample(work, &file,
                        &(picture_settings){.fit = FIT_STRETCH, .width = 1, .height = 1}, &dot))
        return NULL;
    return picture_has_more(&file) ? "anim" : "image";
}

static bool find_kind(scope *owner, const char *name, span bytes, new_asset *made)
{
    scope work = scope_child(owner);
    source in = source_from_memory(name, bytes);
    if (has_ending(name, font_endings)) {
        const face *font = face_from_bytes(
            &work, name, bytes, (face_request){.fallback_size = 16, .bits_per_pixel = 1});
        made->kind = font ? "font" : NULL;
        made->is_scalable_font = font && font->scalable;
    } else if (same_word(path_extension(name), "glyphs")) {
        made->kind = sheet_from_bytes(&work, name, bytes) ? "glyphs" : NULL;
    } else {
        made->kind = kind_of_picture(&work, &in);
    }
    scope_close(&work);
    return made->kind;
}

static bool has_name(const project *open, const manifest *file, const char *name)
{
    bool found = false;
    BUFFER_EACH (const manifest_section, section, &file->sections)
        found |= same_word(section->name, name);
    BUFFER_EACH (const new_asset, other, &open->new_assets)
        found |= same_word(other->name, name);
    return found;
}

static const char *unused_name(project *open, const manifest *file, const new_asset *made)
{
    scope *memory = &open->memory;
    const char *first = c_name_from(memory, path_stem(memory, made->input), made->kind);
    const char *name = first;
    for (int number = 2; scope_ok(memory) && has_name(open, file, name); number++)
        name = scope_format(memory, "%s_%d", first, number);
    return name;
}

/* Only the plain part of the name is kept, so that it is no path, pattern or hidden file. */
static const char *unused_file_name(project *open, const char *given, int least_number)
{
    scope *memory = &open->memory;
    buffer stem = buffer_in(memory);
    for (const char *at = path_stem(memory, given); *at && stem.size < LONGEST_STEM; at++)
        buffer_byte(&stem,
                    is_word_character(*at) || (*at == '-' && stem.size) ? (uint8_t)*at : '_');
    for (int number = least_number; number < MOST_NAMESAKES; number++) {
        const char *name = scope_format(memory, "%s%s.%s", stem.size ? buffer_text(&stem) : "asset",
                                        number > 1 ? scope_format(memory, "-%d", number) : "",
                                        path_extension(given));
        bool is_taken = path_exists(path_join(memory, open->folder, name));
        BUFFER_EACH (const new_asset, other, &open->new_assets)
            is_taken |= same_word(other->input, name);
        if (!is_taken)
            return name;
    }
    return "";
}

static bool names_file(scope *owner, const manifest *file, const char *path)
{
    bool found = false;
    BUFFER_EACH (const manifest_section, section, &file->sections)
        BUFFER_EACH (const ini_entry, entry, &section->entries)
            found |= is_same_file(file_state_of(manifest_path(owner, file->folder, entry->value)),
                                  file_state_of(path));
    return found;
}

static bool start_from(scope *owner, project *open, const manifest *file, const char *path)
{
    new_asset first = {.input = path_with_slashes(&open->memory, path)};
    source in;
    span bytes;
    if (names_file(owner, file, path))
        return true;
    scope work = scope_child(owner);
    open->starts_with_asset =
        source_open(&work, path, &in) &&
        source_read_all(&work, &in, FONT_FILE_LIMIT, "a picture or font", &bytes) &&
        find_kind(&work, path, bytes, &first);
    scope_close(&work);
    if (open->starts_with_asset) {
        first.name = unused_name(open, file, &first);
        buffer_add(&open->new_assets, &first, sizeof first);
    }
    return open->starts_with_asset;
}

/* The live panel is -p, or else the manifest's default one. */
static bool open_live_panel(editor *app, const manifest *file)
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
    open->versions = open->new_assets = buffer_in(&open->memory);
    open->panel = job_text(job, OPT_PANEL, "st7576");
    span bytes;
    const char *version;
    manifest file;
    if (!read_versioned(owner, app->path, &bytes, &version))
        return false;
    manifest_read(owner, app->path, bytes, &file);
    if (app->live ? !open_live_panel(app, &file) : job_has(job, OPT_PANEL) && !job_panel(job, NULL))
        return false;
    /* Without a live panel they would go nowhere: an asset's settings are the manifest's. */
    job->used[OPT_SET] &= app->live != NULL;
    return scope_ok(owner) && (app->path == given || start_from(owner, open, &file, given));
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
    buffer_puts(reply_field(call, "startsWithAsset"), json_truth(app->project->starts_with_asset));
    write_controls(&call->owner, reply_field(call, "controls"));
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
    const panel_spec *spec = name ? built_in_panel(&call->owner, name) : NULL;
    return spec && shows_characters(spec->chip) ? spec : built_in_panel(&call->owner, "st7032");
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

void serve_drop(request *call)
{
    scope *owner = &call->owner;
    project *open = call->app->project;
    const char *name = path_base(request_text(call, "name"));
    if (!has_ending(name, picture_endings) && !has_ending(name, font_endings) &&
        !same_word(path_extension(name), "glyphs")) {
        (void)fail(owner, "%s is not named as a picture (%s), a font (%s) or a .glyphs sheet", name,
                   list_words(owner, picture_endings), list_words(owner, font_endings));
        return;
    }
    new_asset made = {0};
    manifest_version disk;
    manifest file;
    if (!find_kind(owner, name, buffer_span(&call->body), &made) || !project_read(call, &disk))
        return;
    manifest_read(owner, call->app->path, disk.bytes, &file);
    buffer copy = buffer_in(&open->memory);
    buffer_add(&copy, call->body.bytes, call->body.size);
    made.bytes = buffer_span(&copy);
    made.input = made.dropped_as = scope_format(&open->memory, "%s", name);
    made.name = unused_name(open, &file, &made);
    made.input = unused_file_name(open, name, 1);
    buffer_printf(reply_field(call, "number"), "%zu", BUFFER_COUNT(&open->new_assets, new_asset));
    buffer_add(&open->new_assets, &made, sizeof made);
    if (!scope_ok(&open->memory))
        (void)fail_memory(owner);
}

/* Creating the file claims its name, which another may have taken since it was dropped. */
static bool copy_beside_manifest(scope *owner, project *open, new_asset *added)
{
    const char *dropped = added->dropped_as;
    for (int number = 2; *added->input; added->input = unused_file_name(open, dropped, number++)) {
        const char *path = path_join(owner, open->folder, added->input);
        int claimed = system_open(path, O_WRONLY | O_CREAT | O_EXCL);
        if (claimed < 0 && errno == EEXIST)
            continue;
        if (claimed < 0)
            return fail(owner, "cannot write %s: %s", path, strerror(errno));
        close(claimed);
        if (!files_write(owner, &(file_content){path, added->bytes}, 1, true)) {
            unlink(path);
            return false;
        }
        added->bytes = (span){0};
        return true;
    }
    return fail(owner, "there is no free name for %s", dropped);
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
