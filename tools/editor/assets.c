/* What a section of the draft becomes, by the very jobs that `lcdpack build` runs. */
#include "project.h"

#include "formats/fonts/font_file.h"
#include "host/clock.h"
#include "tools/job/sections.h"

#include <string.h>

enum {
    LEAST_ZOOM = 2,
    LARGEST_ZOOM = 14,
    WIDEST_ZOOMED = 2400,
    SMALL_PIECE = 48,
    FEW_PIECES = 10,
    MOST_PIECES = 600,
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

lcdp_job *plan_section(request *call, buffer *tasks)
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
        alone.sections = buffer_in(owner);
        buffer_add(&alone.sections, section, sizeof *section);
    }
    *tasks = buffer_in(owner);
    plan_tasks(build, &alone, tasks);
    BUFFER_EACH (task *, own, tasks)
        (*own)->job->hurry = &build->hooks;
    size_t count = BUFFER_COUNT(tasks, task *);
    long only = 0;
    json_integer(&call->fields, "parts", (int64_t)count);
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

static view_style style_for(const request *call, const asset *made)
{
    const panel_spec *viewer = made->display.viewer;
    lcdp_rect size = panel_view_size(&viewer->panel);
    if (shows_characters(viewer->chip))
        size = (lcdp_rect){0, 0, viewer->panel.width * (CELL_WIDTH + 1),
                           viewer->panel.height * (CELL_HEIGHT + 1)};
    else if (made->uncut.size)
        size = made->area;
    return (view_style){.zoom = zoom_for(call, size)};
}

static void write_piece(request *call, const piece *shown, bool is_one_of_few)
{
    buffer *to = &call->fields;
    scope work = scope_child(&call->owner);
    int zoom = shown->column || shown->dots.width > SMALL_PIECE ? LEAST_ZOOM : 2 * LEAST_ZOOM;
    zoom += is_one_of_few ? zoom / 2 : 0;
    if (asks_for(call, "zoom"))
        zoom = zoom_for(call, (lcdp_rect){0, 0, shown->dots.width, shown->dots.height});
    bitmap picture;
    if (view_as_glass(&work, &shown->dots, shown->is_mono, zoom, &picture)) {
        json_open_object(to, NULL);
        json_truth(to, "hasFault", shown->has_fault);
        json_text(to, "label",
                  shown->column ? scope_format(&work, "%s: %.40s", shown->column, shown->name)
                                : shown->name);
        reply_picture(call, "picture", &picture);
        json_close_object(to);
    }
    scope_close(&work);
}

/* Without details, the first is enough for the list of assets. */
static void write_pieces(request *call, const gallery *all)
{
    size_t columns = all->columns ? all->columns : 1;
    size_t room = (MOST_PIECES + columns - 1) / columns;
    size_t most = asks_for(call, "details") ? SIZE_MAX : 1;
    buffer rows = gallery_choose_rows(&call->owner, all, room);
    if (all->all_rows > room)
        note(&call->owner, "not all strings are shown; those with faults come first");
    json_integer(&call->fields, "columns", (int64_t)all->columns);
    json_open_array(&call->fields, "pieces");
    BUFFER_EACH (const size_t, row, &rows)
        for (size_t column = 0; column < columns && most; column++, most--)
            write_piece(call, BUFFER_ITEMS(&all->pieces, piece) + *row * columns + column,
                        BUFFER_COUNT(&all->pieces, piece) <= FEW_PIECES);
    json_close_array(&call->fields);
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
    json_open_object(to, NULL);
    json_integer(to, "ms", (delay_us ? delay_us : DEFAULT_DELAY_US) / 1000);
    reply_picture(frames->call, "picture", picture);
    json_close_object(to);
    frames->count++;
    frames->is_cut_short = frames->count > 1 && has_had_enough(frames->call);
    return frames->count < frames->most && !frames->is_cut_short;
}

/* False if they were cut short. */
static bool write_frames(request *call, const asset *made)
{
    /* Drawing the frames gets as long as converting them did. */
    call->deadline_ns = call->deadline_ns ? monotonic_ns() + number_in(call, "hurry") * 1000000 : 0;
    frame_list frames = {call, 0, asks_for(call, "details") ? MOST_SHOWN_FRAMES : 1, false};
    json_open_array(&call->fields, "frames");
    if (made->uncut.size)
        asset_view_uncut_frames(&call->owner, made, style_for(call, made), write_frame, &frames);
    else if (made->screens.size || made->picture.pixels)
        asset_view_frames(&call->owner, made, style_for(call, made), write_frame, &frames);
    json_close_array(&call->fields);
    return !frames.is_cut_short;
}

static void write_asset(request *call, const lcdp_job *job, const asset *made)
{
    buffer *to = &call->fields;
    const panel_spec *spec = made->display.spec;
    json_open_object(to, NULL);
    json_text(to, "name", made->code.name);
    json_integer(to, "bytes", (int64_t)made->flash_size);
    json_text(to, "summary", made->summary);
    json_text(to, "panel", spec ? spec->name : "");
    json_text(to, "chip", spec ? spec->chip->title : "");
    json_open_array(to, "formats");
    json_text(to, NULL, "mono-msb");
    json_text(to, NULL, "mono-lsb");
    for (int format = 0; format_names[format]; format++)
        if (!spec || spec->chip->chip->formats >> format & 1)
            json_text(to, NULL, format_names[format]);
    json_close_array(to);
    json_text(to, "look", made->look);
    write_pieces(call, &made->gallery);
    bool has_all_frames = write_frames(call, made);
    json_truth(to, "isPartial", job->is_cut_short || !has_all_frames);
    json_close_object(to);
    if (!spec || !made->uncut.size)
        return;
    lcdp_rect view = panel_view_size(&spec->panel);
    warn(&call->owner,
         "this is %d x %d, which is more than the display's %d x %d has room for; all of it is "
         "shown here",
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
    json_open_array(&call->fields, "read");
    const option_row *row;
    for (size_t i = 0; (row = option_at(job->command->bit, i)) != NULL; i++)
        if (job->used[row->id])
            json_text(&call->fields, NULL, row->option.name);
    json_close_array(&call->fields);
    reply_text(call, "command", equivalent_command(owner, job));

    reply_header(call, &job->assets);
}

/* The typed line, as firmware would draw it in this font on this panel. */
static const asset *reply_line(request *call, const asset *font_asset)
{
    scope *owner = &call->owner;
    bool has_panel = font_asset->display.spec;
    const char *line = request_text(call, "line");
    buffer code_points = buffer_in(owner);
    buffer missing = buffer_in(owner);
    lcdp_font font;
    if (!*line || !packed_font_open(owner, "font", font_asset->own_font, &font) ||
        !unicode_decode(owner, line, &code_points))
        return NULL;
    BUFFER_EACH (const uint32_t, code_point, &code_points)
        if (!lcdp_font_glyph(&font, *code_point, &(lcdp_glyph){0}))
            unicode_append(&missing, *code_point);
    reply_text(call, "missing", buffer_text(&missing));
    call->spec = font_asset->display.viewer;
    call->body = buffer_in(owner);
    buffer_add(&call->body, font_asset->own_font.bytes, font_asset->own_font.size);
    lcdp_job *job = request_job(call, "text", "font.bin", true);
    if (!job)
        return NULL;
    if (!has_panel) {
        job->spec = NULL;
        lcdp_job_set(job, "format", font.bits_per_pixel == 1 ? "mono" : "rgb565");
        if (font_asset->display.is_oled)
            lcdp_job_set(job, "oled", NULL);
    }
    lcdp_job_set(job, "emit", "png");
    lcdp_job_set(job, "font", "font.bin");
    lcdp_job_set(job, "input", line);
    const asset *drawn = job_make_asset(job);
    bitmap picture;
    if (drawn && asset_view(owner, drawn, style_for(call, drawn), &picture))
        reply_picture(call, "line", &picture);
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
    bool has_assets = false;
    json_open_array(&call->fields, "assets");
    BUFFER_EACH (task *, own, &tasks) {
        /* One that was made has its size, even if an option is then refused. */
        BUFFER_EACH (const asset *, made, &(*own)->job->assets) {
            if (!(*made)->flash_size)
                continue;
            write_asset(call, (*own)->job, *made);
            has_assets = true;
        }
    }
    json_close_array(&call->fields);
    if (!has_assets || !asks_for(call, "details"))
        return;
    lcdp_job *job = BUFFER_ITEMS(&tasks, task *)[0]->job;
    const asset *shown = job->assets.size ? BUFFER_ITEMS(&job->assets, asset *)[0] : NULL;
    reply_sources(call, job);
    if (shown && job->command->bit == CMD_FONT)
        shown = reply_line(call, shown);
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
    json_integer(&call->fields, "width", still.own_size.width);
    json_integer(&call->fields, "height", still.own_size.height);
    reply_text(call, "file", input->value);
    reply_picture(call, "picture", &rgb);
}
