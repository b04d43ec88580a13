/* What a section of the draft becomes, by the very jobs that `lcdpack build` runs. */
#include "project.h"

#include "formats/fonts/font_file.h"
#include "formats/markup.h"
#include "host/clock.h"
#include "tools/job/sections.h"

#include <string.h>

enum {
    LEAST_ZOOM = 2,
    LARGEST_ZOOM = 8,
    WIDEST_ZOOMED = 2400,
    SMALL_PIECE = 48,
    MOST_SHOWN_FRAMES = 300
};
enum { ORIGINAL_SIDE = 720, ORIGINAL_BACKGROUND = 0xB4B4B4 };

static bool asks_for(const request *call, const char *what)
{
    return *request_text(call, what);
}

static bool has_had_enough(void *context)
{
    const request *call = context;
    return is_asked_to_stop(&call->asker) ||
           (call->deadline_ns && monotonic_ns() > call->deadline_ns);
}

/* The tasks of the request's section, or with `whole` of all; with `only`, that one of them alone.
 * Null after an error. */
static lcdp_job *plan_section(request *call, buffer *tasks)
{
    scope *owner = &call->owner;
    draft current;
    if (!draft_make(call, &current))
        return NULL;
    const manifest_section *section =
        section_find(owner, &current.file, request_text(call, "section"));
    lcdp_job *build = job_new_in(
        owner, call->app->job->table, "build",
        &(lcdp_job_hooks){call, .report = request_keep_message, .should_stop = has_had_enough});
    if (!build ||
        (!section && !asks_for(call, "whole") && !fail(owner, "there is no such section")))
        return NULL;

    BUFFER_EACH (const new_asset *, added, &current.added)
        if ((*added)->bytes.bytes)
            buffer_add(&build->provided, &(file_content){(*added)->input, (*added)->bytes},
                       sizeof(file_content));
    manifest alone = current.file;
    if (!asks_for(call, "whole")) {
        call->entries = &section->entries;
        alone.sections = buffer_in(owner);
        buffer_add(&alone.sections, section, sizeof *section);
    }
    *tasks = buffer_in(owner);
    plan_tasks(build, &alone, tasks);
    BUFFER_EACH (task *, own, tasks)
        (*own)->job->editor = &build->hooks;
    size_t count = BUFFER_COUNT(tasks, task *);
    long only = 0;
    buffer_printf(reply_field(call, "parts"), "%zu", count);
    if (parse_integer(request_text(call, "only"), &only, NULL) && count) {
        task **all = BUFFER_ITEMS(tasks, task *);
        all[0] = all[(size_t)only < count ? (size_t)only : 0];
        buffer_truncate(tasks, sizeof(task *));
        all[0]->job->pictures = &call->app->project->picture;
    }
    return build;
}

static long number_in(const request *call, const char *name)
{
    long number = 0;
    const char *unit;
    return parse_integer(request_text(call, name), &number, &unit) && number > 0 &&
                   number < INT16_MAX
               ? number
               : 0;
}

/* The one that is asked for, or the largest whole one that the page has room for, since scaling
 * would make moire of the dots. */
static int zoom_for(const request *call, lcdp_rect size)
{
    int fitting = min_int((int)number_in(call, "across") / size.width,
                          (int)number_in(call, "down") / size.height);
    int zoom = asks_for(call, "zoom") ? (int)number_in(call, "zoom")
                                      : clamp_int(fitting, LEAST_ZOOM, LARGEST_ZOOM);
    return clamp_int(zoom, 1, max_int(WIDEST_ZOOMED / max_int(size.width, size.height), 1));
}

static bool overflows(const asset *made)
{
    lcdp_rect view = panel_view_size(&made->spec->panel);
    return made->area.width > view.width || made->area.height > view.height;
}

static view_style style_for(const request *call, const asset *made)
{
    lcdp_rect size = panel_view_size(&made->spec->panel);
    if (shows_characters(made->spec->chip))
        size = (lcdp_rect){0, 0, made->spec->panel.width * (CELL_WIDTH + 1),
                           made->spec->panel.height * (CELL_HEIGHT + 1)};
    else if (made->area.width && (made->spec->is_any_display || overflows(made)))
        size = made->area;
    return (view_style){.zoom = zoom_for(call, size)};
}

static void write_pieces(request *call, const asset *made)
{
    buffer *to = &call->fields;
    size_t start = to->size;
    BUFFER_EACH (const piece, each, &made->pieces) {
        scope work = scope_child(&call->owner);
        bitmap picture;
        int zoom = asks_for(call, "zoom")
                       ? zoom_for(call, (lcdp_rect){0, 0, each->dots.width, each->dots.height})
                   : made->piece_columns || each->dots.width > SMALL_PIECE ? LEAST_ZOOM
                                                                           : 2 * LEAST_ZOOM;
        bool ok = (to->size == start || asks_for(call, "details")) &&
                  view_as_glass(&work, &each->dots, each->is_mono, zoom, &picture);
        if (ok) {
            buffer_printf(to, "%s{\"hasFault\":%s,\"label\":", to->size > start ? "," : "",
                          json_truth(each->has_fault));
            write_json_string(each->label, to);
            buffer_puts(to, ",\"picture\":");
            write_picture(&work, &picture, to);
            buffer_byte(to, '}');
        }
        scope_close(&work);
    }
}

typedef struct frame_list {
    request *call;
    size_t count, most;
    bool is_cut_short;
} frame_list;

static bool write_frame(void *context, const bitmap *picture, uint32_t delay_us)
{
    frame_list *frames = context;
    buffer *to = &frames->call->fields;
    buffer_printf(to, "%s{\"ms\":%u,\"picture\":", frames->count++ ? "," : "",
                  (delay_us ? delay_us : DEFAULT_DELAY_US) / 1000);
    write_picture(&frames->call->owner, picture, to);
    buffer_byte(to, '}');
    frames->is_cut_short = frames->count > 1 && has_had_enough(frames->call);
    return frames->count < frames->most && !frames->is_cut_short;
}

/* A font that is given none borrows a panel for its specimen. */
static bool is_for_a_panel(const lcdp_job *job, const asset *made)
{
    return !made->spec->is_any_display &&
           (job->command->bit != CMD_FONT || job_has(job, OPT_PANEL));
}

static void write_asset(request *call, const lcdp_job *job, const asset *made)
{
    buffer *to = &call->fields;
    buffer_printf(to, "{\"name\":\"%s\",\"bytes\":%zu,\"summary\":", made->code.name,
                  made->flash_size);
    write_json_string(made->summary, to);
    buffer_puts(to, ",\"panel\":");
    write_json_string(is_for_a_panel(job, made) ? made->spec->name : "", to);
    buffer_printf(to, ",\"chip\":\"%s\",\"formats\":[\"mono-msb\",\"mono-lsb\"",
                  made->spec->chip->title);
    for (int format = 0; format_names[format]; format++)
        if (made->spec->is_any_display || made->spec->chip->chip->formats >> format & 1)
            buffer_printf(to, ",\"%s\"", format_names[format]);
    buffer_printf(to, "],\"look\":\"%s\",\"columns\":%d,\"pieces\":[",
                  job->chosen_look ? job->chosen_look : "", made->piece_columns);
    write_pieces(call, made);
    buffer_puts(to, "],\"frames\":[");
    /* Drawing the frames gets as long as converting them did. */
    call->deadline_ns = call->deadline_ns ? monotonic_ns() + number_in(call, "hurry") * 1000000 : 0;
    frame_list frames = {call, 0, asks_for(call, "details") ? MOST_SHOWN_FRAMES : 1, false};
    if (made->screens.size || made->picture.pixels)
        asset_view_frames(&call->owner, made, style_for(call, made), write_frame, &frames);
    buffer_printf(to, "],\"isPartial\":%s}", json_truth(job->is_cut_short || frames.is_cut_short));
    lcdp_rect view = panel_view_size(&made->spec->panel);
    if (!made->spec->is_any_display && !shows_characters(made->spec->chip) && overflows(made))
        warn(&call->owner,
             "this is %d x %d, which is more than the display's %d x %d; all of it is shown here",
             made->area.width, made->area.height, view.width, view.height);
}

static void reply_header(request *call, const buffer *assets)
{
    scope *owner = &call->owner;
    buffer units = buffer_in(owner);
    BUFFER_EACH (const asset *, made, assets)
        buffer_add(&units, (const void *)&(const c_unit *){&(*made)->code}, sizeof(c_unit *));
    buffer header = buffer_in(owner);
    if (units.size && c_write(owner, BUFFER_ITEMS(&units, const c_unit *),
                              BUFFER_COUNT(&units, c_unit *), "", &header, NULL))
        reply_text(call, "code", buffer_text(&header));
}

static void reply_sources(request *call, lcdp_job *job)
{
    scope *owner = &call->owner;
    const char *separator = "";
    buffer *to = reply_field(call, "read");
    buffer_byte(to, '[');
    const option_row *row;
    for (size_t i = 0; (row = option_at(job->command->bit, i)) != NULL; i++) {
        if (job->used[row->id]) {
            buffer_printf(to, "%s\"%s\"", separator, row->option.name);
            separator = ",";
        }
    }
    buffer_byte(to, ']');
    reply_text(call, "command", equivalent_command(owner, job));

    reply_header(call, &job->assets);
}

/* The typed line, as firmware would draw it in this font on this panel. */
static const asset *reply_line(request *call, const asset *font_asset, bool has_panel)
{
    scope *owner = &call->owner;
    const char *line = request_text(call, "line");
    buffer code_points = buffer_in(owner);
    buffer missing = buffer_in(owner);
    lcdp_font font;
    if (!*line || !packed_font_open(owner, "font", font_asset->bin, &font) ||
        !unicode_decode(owner, line, &code_points))
        return NULL;
    BUFFER_EACH (const uint32_t, code_point, &code_points)
        if (!lcdp_font_glyph(&font, *code_point, &(lcdp_glyph){0}))
            unicode_append(&missing, *code_point);
    reply_text(call, "missing", buffer_text(&missing));
    call->spec = font_asset->spec;
    call->body = buffer_in(owner);
    buffer_add(&call->body, font_asset->bin.bytes, font_asset->bin.size);
    lcdp_job *job = request_job(call, "text", "font.bin", true);
    if (!job)
        return NULL;
    if (!has_panel) {
        job->spec = NULL;
        lcdp_job_set(job, "format", font.bits_per_pixel == 1 ? "mono" : "rgb565");
    }
    lcdp_job_set(job, "emit", "png");
    lcdp_job_set(job, "font", "font.bin");
    lcdp_job_set(job, "input", line);
    const asset *drawn = job_make_asset(job);
    bitmap picture;
    if (drawn && asset_view(owner, drawn, style_for(call, drawn), &picture))
        write_picture(owner, &picture, reply_field(call, "line"));
    return has_panel ? drawn : NULL;
}

void serve_assets(request *call)
{
    buffer tasks;
    lcdp_job *build = plan_section(call, &tasks);
    if (!build)
        return;
    call->deadline_ns =
        asks_for(call, "hurry") ? monotonic_ns() + number_in(call, "hurry") * 1000000 : 0;
    hand_out_outputs(build, &tasks, true);
    tasks_run(build, &tasks, system_processor_count());
    const char *separator = "";
    buffer_byte(reply_field(call, "assets"), '[');
    BUFFER_EACH (task *, own, &tasks) {
        /* One that was made has its size, even if an option is then refused. */
        BUFFER_EACH (const asset *, made, &(*own)->job->assets) {
            if (!(*made)->flash_size)
                continue;
            buffer_puts(&call->fields, separator);
            write_asset(call, (*own)->job, *made);
            separator = ",";
        }
    }
    buffer_byte(&call->fields, ']');
    if (!*separator || !asks_for(call, "details"))
        return;
    lcdp_job *job = BUFFER_ITEMS(&tasks, task *)[0]->job;
    const asset *shown = job->assets.size ? BUFFER_ITEMS(&job->assets, asset *)[0] : NULL;
    reply_sources(call, job);
    if (shown && job->command->bit == CMD_FONT)
        shown = reply_line(call, shown, is_for_a_panel(job, shown));
    if (shown && call->app->live && asks_for(call, "live") && scope_ok(&job->owner))
        show_live(call, shown);
}

void serve_code(request *call)
{
    buffer tasks;
    lcdp_job *build = plan_section(call, &tasks);
    if (!build)
        return;
    build->wants |= OUT_H;
    hand_out_outputs(build, &tasks, false);
    tasks_run(build, &tasks, system_processor_count());
    buffer assets = buffer_in(&call->owner);
    BUFFER_EACH (task *, own, &tasks)
        buffer_add(&assets, (*own)->job->assets.bytes, (*own)->job->assets.size);
    if (scope_ok(&build->owner) && !has_had_enough(call))
        reply_header(call, &assets);
}

void serve_original(request *call)
{
    scope *owner = &call->owner;
    buffer tasks;
    if (!plan_section(call, &tasks) || !tasks.size)
        return;
    lcdp_job *job = BUFFER_ITEMS(&tasks, task *)[0]->job;
    const setting *input = job->command->bit & (CMD_IMAGE | CMD_ANIM | CMD_SPRITES)
                               ? job_next(job, OPT_INPUT, NULL)
                               : NULL;
    source *in = input ? job_open(job, &job->owner, input) : NULL;
    picture_file file;
    if (!in || !picture_is_recognised(in) || !picture_open(owner, in, &file))
        return;
    /* A drawing can be made large, where pixels are left to the page to enlarge. */
    picture_settings settings = {.fit = picture_is_drawing(&file) ? FIT_CONTAIN : FIT_SHRINK,
                                 .width = ORIGINAL_SIDE,
                                 .height = ORIGINAL_SIDE,
                                 .look = LOOK_PLAIN,
                                 .background = ORIGINAL_BACKGROUND};
    still_picture still;
    const lightmap *fine = &still.fine.fine;
    bitmap rgb;
    if (!sample_still(owner, &call->app->project->picture, in, &settings, &still) ||
        !bitmap_new(owner, fine->width, fine->height, 3, &rgb))
        return;
    for (size_t i = 0; i < bitmap_size(&rgb); i++)
        rgb.pixels[i] = (uint8_t)srgb_near(fine->light[i / 3 * (size_t)fine->channels + i % 3]);
    buffer_printf(reply_field(call, "width"), "%d,\"height\":%d", still.own_size.width,
                  still.own_size.height);
    reply_text(call, "file", input->value);
    write_picture(owner, &rgb, reply_field(call, "picture"));
}
