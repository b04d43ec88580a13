/* What a section of the draft becomes, by the very jobs that `lcdpack build` runs. */
#include "project.h"

#include "formats/fonts/font_file.h"
#include "formats/markup.h"
#include "tools/job/sections.h"

#include <string.h>

enum { LEAST_ZOOM = 2, LARGEST_ZOOM = 8, WIDEST_ZOOMED = 520, MOST_SHOWN_FRAMES = 300 };
enum { ORIGINAL_SIDE = 720, ORIGINAL_BACKGROUND = 0xB4B4B4 };

static bool asks_for(const request *call, const char *what)
{
    return *request_text(call, what);
}

/* The tasks of the request's section; with `only`, that one of them alone. Null after an error. */
static lcdp_job *plan_section(request *call, buffer *tasks)
{
    scope *owner = &call->owner;
    draft current;
    if (!draft_make(call, &current))
        return NULL;
    const manifest_section *section =
        section_find(owner, &current.file, request_text(call, "section"));
    lcdp_job *build = job_new_in(owner, call->app->job->table, "build",
                                 &(lcdp_job_hooks){call, .report = request_keep_message});
    if (!build || (!section && !fail(owner, "there is no such section")))
        return NULL;
    call->entries = &section->entries;
    BUFFER_EACH (const new_asset *, added, &current.added)
        if ((*added)->bytes.bytes)
            buffer_add(&build->provided, &(file_content){(*added)->input, (*added)->bytes},
                       sizeof(file_content));
    manifest alone = current.file;
    alone.sections = buffer_in(owner);
    buffer_add(&alone.sections, section, sizeof *section);
    *tasks = buffer_in(owner);
    plan_tasks(build, &alone, tasks);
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

/* The largest whole zoom that the page has room for, since scaling would make moire of the dots. */
static view_style style_for(const request *call, const asset *made)
{
    lcdp_rect size = panel_view_size(&made->spec->panel);
    if (shows_characters(made->spec->chip))
        size = (lcdp_rect){0, 0, made->spec->panel.width * (CELL_WIDTH + 1),
                           made->spec->panel.height * (CELL_HEIGHT + 1)};
    else if (made->spec->is_any_display && made->area.width)
        size = made->area;
    long across = 0;
    long down = 0;
    const char *unit;
    parse_integer(request_text(call, "across"), &across, &unit);
    parse_integer(request_text(call, "down"), &down, &unit);
    long zoom = across / size.width < down / size.height ? across / size.width : down / size.height;
    return (view_style){.zoom = size.width > WIDEST_ZOOMED ? 1
                                : zoom < LEAST_ZOOM        ? LEAST_ZOOM
                                : zoom > LARGEST_ZOOM      ? LARGEST_ZOOM
                                                           : (int)zoom};
}

typedef struct frame_list {
    request *call;
    size_t count, most;
} frame_list;

static bool write_frame(void *context, const bitmap *picture, uint32_t delay_us)
{
    frame_list *frames = context;
    buffer *to = &frames->call->fields;
    buffer_printf(to, "%s{\"ms\":%u,\"picture\":", frames->count++ ? "," : "",
                  (delay_us ? delay_us : DEFAULT_DELAY_US) / 1000);
    write_picture(&frames->call->owner, picture, to);
    buffer_byte(to, '}');
    return frames->count < frames->most;
}

static void write_asset(request *call, const asset *made)
{
    buffer *to = &call->fields;
    buffer_printf(to, "{\"name\":\"%s\",\"bytes\":%zu,\"summary\":", made->code.name,
                  made->flash_size);
    write_json_string(made->summary, to);
    buffer_puts(to, ",\"panel\":");
    write_json_string(made->spec->is_any_display ? "" : made->spec->name, to);
    buffer_puts(to, ",\"formats\":[\"mono-msb\",\"mono-lsb\"");
    for (int format = 0; format_names[format]; format++)
        if (made->spec->is_any_display || made->spec->chip->chip->formats >> format & 1)
            buffer_printf(to, ",\"%s\"", format_names[format]);
    buffer_puts(to, "],\"frames\":[");
    frame_list frames = {call, 0, asks_for(call, "details") ? MOST_SHOWN_FRAMES : 1};
    if (made->screens.size || made->picture.pixels)
        asset_view_frames(&call->owner, made, style_for(call, made), write_frame, &frames);
    buffer_puts(to, "]}");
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

    buffer units = buffer_in(owner);
    BUFFER_EACH (const asset *, made, &job->assets)
        buffer_add(&units, (const void *)&(const c_unit *){&(*made)->code}, sizeof(c_unit *));
    buffer header = buffer_in(owner);
    if (units.size && c_write(owner, BUFFER_ITEMS(&units, const c_unit *),
                              BUFFER_COUNT(&units, c_unit *), "", &header, NULL))
        reply_text(call, "code", buffer_text(&header));
}

/* The typed line, as firmware would draw it in this font on this panel. */
static const asset *reply_line(request *call, const asset *font_asset)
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
    lcdp_job_set(job, "emit", "png");
    lcdp_job_set(job, "font", "font.bin");
    lcdp_job_set(job, "input", line);
    const asset *drawn = job_make_asset(job);
    bitmap picture;
    if (drawn && asset_view(owner, drawn, style_for(call, drawn), &picture))
        write_picture(owner, &picture, reply_field(call, "line"));
    return drawn;
}

void serve_assets(request *call)
{
    buffer tasks;
    lcdp_job *build = plan_section(call, &tasks);
    if (!build)
        return;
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
            write_asset(call, *made);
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
        shown = reply_line(call, shown);
    if (shown && call->app->live && asks_for(call, "live") && scope_ok(&job->owner))
        show_live(call, shown);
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
