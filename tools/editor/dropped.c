/* Files that join a project: dropped on the page, or named on the command line. */
#include "project.h"

#include "formats/captures/capture.h"
#include "formats/fonts/font_file.h"
#include "formats/sheet_file.h"
#include "formats/stream_file.h"
#include "formats/strings/catalogue.h"
#include "formats/text_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

enum { LONGEST_STEM = 60, MOST_NAMESAKES = 10000 };

/* Such as png, or pcf.gz. */
static const char *ending_of(const char *path)
{
    const char *ending = path_extension(path);
    const char *inner = same_word(ending, "gz") ? ending - 1 : path;
    while (inner > path && inner[-1] != '.')
        inner--;
    return inner > path ? inner : ending;
}

static bool has_ending(const char *path, const char *const *endings)
{
    char first[8];
    snprintf(first, sizeof first, "%.7s", ending_of(path));
    if (endings == font_endings)
        first[strcspn(first, ".")] = '\0';
    return find_word(first, endings) >= 0;
}

bool is_for_project(scope *owner, const char *path)
{
    if (same_word(path_extension(path), "ini") || has_ending(path, picture_endings(owner)) ||
        has_ending(path, font_endings) || has_ending(path, catalogue_endings(owner)))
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
    } else if (has_ending(name, catalogue_endings(owner))) {
        buffer entries = buffer_in(&work);
        /* A code page can be chosen once the file is an asset. */
        made->kind =
            text_first_line_not_unicode(bytes) || catalogue_read(&work, name, bytes, NULL, &entries)
                ? "strings"
                : NULL;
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

/* After its file, unless a `stem` is given. */
static const char *unused_name(project *open, const manifest *file, const new_asset *made,
                               const char *stem)
{
    scope *memory = &open->memory;
    if (!stem)
        stem = strcmp(made->kind, "strings") ? path_stem(memory, path_stem(memory, made->input))
                                             : "strings";
    const char *first = c_name_from(memory, stem, made->kind);
    const char *name = first;
    for (int number = 2; scope_ok(memory) && has_name(open, file, name); number++)
        name = scope_format(memory, "%s_%d", first, number);
    return name;
}

/* Letters of any script are kept, and nothing by which it could be a path, pattern or hidden file.
 */
static const char *plain_stem(scope *owner, const char *given)
{
    buffer stem = buffer_in(owner);
    const uint8_t *end = (const uint8_t *)ending_of(given) - 1;
    for (const uint8_t *at = (const uint8_t *)given; at < end && stem.size < LONGEST_STEM;) {
        int32_t code = 0;
        utf8proc_ssize_t length = utf8proc_iterate(at, end - at, &code);
        utf8proc_category_t kind = utf8proc_category(code);
        bool is_kept =
            length > 0 && ((kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_NO) ||
                           (stem.size && (code == '-' || code == '.')));
        buffer_add(&stem, is_kept ? at : (const uint8_t *)"_", is_kept ? (size_t)length : 1);
        at += length > 0 ? length : 1;
    }
    return stem.size ? buffer_text(&stem) : "asset";
}

/* A free name, or that of a file which has these very bytes. */
static const char *file_name_for(project *open, const new_asset *made, int least_number)
{
    scope *memory = &open->memory;
    const char *stem = plain_stem(memory, made->dropped_as);
    for (int number = least_number; number < MOST_NAMESAKES; number++) {
        const char *name = scope_format(memory, "%s%s.%s", stem,
                                        number > 1 ? scope_format(memory, "-%d", number) : "",
                                        ending_of(made->dropped_as));
        file_content file = {path_join(memory, open->folder, name), made->bytes};
        bool is_taken = path_exists(file.path) && !file_is_current(&file);
        BUFFER_EACH (const new_asset, other, &open->new_assets)
            is_taken |= other->bytes.bytes && same_word(other->input, name) &&
                        (other->bytes.size != made->bytes.size ||
                         memcmp(other->bytes.bytes, made->bytes.bytes, made->bytes.size) != 0);
        if (!is_taken)
            return name;
    }
    return "";
}

/* For the panel of the command line, if that gives one. */
static bool names_file(scope *owner, const project *open, const manifest *file, const char *path)
{
    bool found = false;
    BUFFER_EACH (const manifest_section, section, &file->sections) {
        const char *panel = entry_value(&section->entries, OPT_PANEL);
        panel = panel ? panel : entry_value(&file->top, OPT_PANEL);
        if (open->is_panel_given && (!panel || strcmp(panel, open->panel) != 0))
            continue;
        BUFFER_EACH (const ini_entry, entry, &section->entries)
            found |= is_same_file(file_state_of(manifest_path(owner, file->folder, entry->value)),
                                  file_state_of(path));
    }
    return found;
}

bool project_start_from(scope *owner, project *open, const manifest *file, const char *path)
{
    new_asset first = {.input = path_with_slashes(&open->memory, path), .is_from_command = true};
    source in;
    span bytes;
    if (names_file(owner, open, file, path))
        return true;
    scope work = scope_child(owner);
    open->starts_with_asset =
        source_open(&work, path, &in) &&
        source_read_all(&work, &in, FONT_FILE_LIMIT, "a picture or font", &bytes) &&
        find_kind(&work, path, bytes, &first);
    scope_close(&work);
    if (open->starts_with_asset) {
        first.name = unused_name(open, file, &first, NULL);
        buffer_add(&open->new_assets, &first, sizeof first);
    }
    return open->starts_with_asset;
}

static bool take_file(request *call, const char *name, new_asset *made)
{
    scope *owner = &call->owner;
    project *open = call->app->project;
    if (!has_ending(name, picture_endings(owner)) && !has_ending(name, font_endings) &&
        !has_ending(name, catalogue_endings(owner)) && !same_word(path_extension(name), "glyphs"))
        return fail(
            owner,
            "%s is not named as a picture (%s), a font (%s), translations (%s) or a .glyphs sheet",
            name, list_words(owner, picture_endings(owner)), list_words(owner, font_endings),
            list_words(owner, catalogue_endings(owner)));
    if (!find_kind(owner, name, buffer_span(&call->body), made))
        return false;
    const char *wanted = request_text(call, "kind");
    if (has_ending(name, picture_endings(owner)) &&
        (!strcmp(wanted, "sprites") || !strcmp(wanted, "image")))
        made->kind = strcmp(wanted, "image") ? "sprites" : "image";
    buffer copy = buffer_in(&open->memory);
    buffer_add(&copy, call->body.bytes, call->body.size);
    made->bytes = buffer_span(&copy);
    made->input = made->dropped_as = scope_format(&open->memory, "%s", name);
    return true;
}

void serve_drop(request *call)
{
    scope *owner = &call->owner;
    project *open = call->app->project;
    const char *name = path_base(request_text(call, "name"));
    const char *kind = request_text(call, "kind");
    source in = source_from_memory(name, buffer_span(&call->body));
    if (has_ending(name, stream_endings) || has_ending(name, capture_endings) ||
        (has_ending(name, catalogue_endings(owner)) && is_capture(&in))) {
        json_truth(&call->fields, "isStream", true);
        return;
    }
    /* These two need no file. */
    new_asset made = !strcmp(kind, "text") ? (new_asset){.kind = "text", .input = "Hello"}
                                           : (new_asset){.kind = "font", .input = "5x8"};
    manifest_version disk;
    manifest file;
    if ((strcmp(kind, made.kind) != 0 && !take_file(call, name, &made)) ||
        !project_read(call, &disk))
        return;
    manifest_read(owner, call->app->path, disk.bytes, &file);
    made.name = unused_name(open, &file, &made, *request_text(call, "set") ? "icons" : NULL);
    if (made.dropped_as)
        made.input = file_name_for(open, &made, 1);
    json_integer(&call->fields, "number", (int64_t)BUFFER_COUNT(&open->new_assets, new_asset));
    reply_text(call, "kind", made.kind);
    reply_text(call, "name", made.name);
    reply_text(call, "input", made.input);
    buffer_add(&open->new_assets, &made, sizeof made);
    if (!scope_ok(&open->memory))
        (void)fail_memory(owner);
}

/* Creating the file claims its name, which another may have taken since it was dropped. */
bool copy_beside_manifest(scope *owner, project *open, new_asset *added)
{
    const char *dropped = added->dropped_as;
    for (int number = 2; *added->input; added->input = file_name_for(open, added, number++)) {
        const char *path = path_join(owner, open->folder, added->input);
        if (file_is_current(&(file_content){path, added->bytes})) {
            added->bytes = (span){0};
            return true;
        }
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
