/* Turns assets into the files that -o asks for. */
#include "formats/jobs/asset.h"

#include "formats/markup.h"
#include "formats/sheet_file.h"
#include "formats/stream_file.h"
#include "image/picture.h"

#include <string.h>

static const char *const output_names[] = {"h",   "c",      "bin", "cmds", "lcs",
                                           "png", "glyphs", "ini", NULL};

enum { VIEW_SPACING = 2 };

static bool plan_output(lcdp_job *job, const setting *given, unsigned kinds)
{
    scope *owner = &job->owner;
    bool standard = !strcmp(given->value, "-");
    int index = find_word(path_extension(given->value), output_names);
    if (index < 0 && job_has(job, OPT_EMIT))
        index = job_choice(job, OPT_EMIT, output_names, -1);
    if (index < 0 || !(kinds >> index & 1)) {
        buffer names = buffer_in(owner);
        for (size_t i = 0; output_names[i]; i++)
            if (kinds >> i & 1)
                buffer_list(&names, output_names[i]);
        return fail_as(owner, LCDP_ERROR_USAGE, given->at,
                       "%s cannot write \"%s\": %s has to be one of %s", job_command_name(job),
                       given->value, standard || job_has(job, OPT_EMIT) ? "--emit" : "the ending",
                       buffer_text(&names));
    }
    output planned = {standard ? "-" : job_path(job, given), 1U << index};
    buffer_add(&job->outputs, &planned, sizeof planned);
    job->wants |= planned.kind;
    return true;
}

bool outputs_plan(lcdp_job *job, unsigned kinds)
{
    JOB_EACH (job, OPT_OUTPUT, given)
        plan_output(job, given, kinds);
    if (!job->wants && kinds & OUT_PREVIEW && !job_switch(job, OPT_EXPLAIN)) {
        buffer_add(&job->outputs, &(output){"-", OUT_PREVIEW}, sizeof(output));
        job->wants = OUT_PREVIEW;
    }
    return scope_ok(&job->owner);
}

void job_add_file(lcdp_job *job, const char *path, span bytes)
{
    buffer_add(&job->files, &(file_content){path, bytes}, sizeof(file_content));
}

static const char *header_for(scope *owner, const char *source_path)
{
    return scope_format(owner, "%s%s.h", path_folder(owner, source_path),
                        path_stem(owner, source_path));
}

bool outputs_render_code(lcdp_job *job, const output *to, asset *const *assets, size_t count)
{
    scope *owner = &job->owner;
    const c_unit **units = scope_alloc(owner, count, sizeof(c_unit *));
    if (!units)
        return false;
    for (size_t i = 0; i < count; i++)
        units[i] = &assets[i]->code;
    bool standard = !strcmp(to->path, "-");
    bool paired = to->kind == OUT_C && !standard;
    const char *header_path = paired ? header_for(owner, to->path) : to->path;
    buffer header = buffer_in(owner);
    buffer code = buffer_in(owner);
    if (!c_write(owner, units, count, path_base(header_path), &header, paired ? &code : NULL))
        return false;
    if (paired)
        job_add_file(job, to->path, buffer_span(&code));
    job_add_file(job, header_path, buffer_span(&header));
    return true;
}

/* Several pictures in one stream are its frames. */
static const recording *joined_stream(lcdp_job *job, asset *const *assets, size_t count)
{
    const recording *content = assets[0]->content;
    if (count > 1) {
        recording *joined = recording_new(&job->owner);
        for (size_t i = 0; joined && i < count; i++) {
            recording_append(joined, assets[i]->content);
            lcdp_stream_frame(&joined->stream, 0);
        }
        if (!joined || !recording_check(&job->owner, joined))
            return NULL;
        content = joined;
    }
    bool starts = !assets[0]->is_whole && (job->command == CMD_INIT || job_switch(job, OPT_INIT));
    return starts ? asset_with_start_up(&job->owner, assets[0], content) : content;
}

static bool render_stream(lcdp_job *job, const output *to, asset *const *assets, size_t count,
                          buffer *file)
{
    const recording *stream = joined_stream(job, assets, count);
    if (!stream)
        return false;
    if (to->kind == OUT_LCS) {
        span lcs;
        if (!recording_to_lcs(&job->owner, stream, job_switch(job, OPT_COMPRESS), &lcs))
            return false;
        buffer_add(file, lcs.bytes, lcs.size);
        assets[0]->flash_size = lcs.size;
        return true;
    }
    scope work = scope_child(&job->owner);
    lcdp_sim *sim = started_sim(&work, assets[0]->spec);
    if (sim)
        stream_replay(stream, sim, LISTING_CMDS, file);
    scope_close(&work);
    return sim;
}

const char *numbered_path(scope *owner, const char *path, size_t number)
{
    for (const char *mark = strchr(path_base(path), '%'); mark; mark = strchr(mark + 1, '%')) {
        size_t digits = strspn(mark + 1, "0123456789");
        if (digits <= 2 && mark[1 + digits] == 'd')
            return scope_format(owner, "%.*s%0*zu%s", (int)(mark - path), path,
                                digits ? mark[digits] - '0' : 0, number, mark + digits + 2);
    }
    return NULL;
}

static bool add_png(lcdp_job *job, const char *path, const bitmap *picture)
{
    span png;
    if (!png_encode(&job->owner, picture, &png))
        return false;
    job_add_file(job, path, png);
    return true;
}

static bool add_frame(lcdp_job *job, const char *pattern, const lcdp_sim *sim, view_style style,
                      size_t *number)
{
    scope work = scope_child(&job->owner);
    bitmap picture;
    bool ok = sim_view(&work, sim, style, &picture) &&
              add_png(job, numbered_path(&job->owner, pattern, (*number)++), &picture);
    scope_close(&work);
    return ok;
}

/* A picture for each frame, or for the end if there are none. */
static bool render_frames(lcdp_job *job, const char *pattern, const asset *made, view_style style,
                          size_t *number)
{
    size_t first = *number;
    const screen *shown = BUFFER_ITEMS(&made->screens, screen);
    lcdp_sim *sim = shown ? sim_in_scope(&job->owner, &shown->panel) : NULL;
    style.tone = made->spec->tone;
    if (shown && !sim)
        return false;
    if (sim) {
        BUFFER_EACH (const recorded_item, held, &shown->stream->items) {
            lcdp_item item = recording_item(shown->stream, held);
            lcdp_stream_put(lcdp_sim_stream(sim), &item);
            if (item.kind == LCDP_ITEM_FRAME && !add_frame(job, pattern, sim, style, number))
                return false;
        }
    }
    bitmap picture;
    return *number > first ||
           (asset_view(&job->owner, made, style, &picture) &&
            add_png(job, numbered_path(&job->owner, pattern, (*number)++), &picture));
}

/* Several assets go one below the other. */
static bool view_all(scope *owner, asset *const *assets, size_t count, view_style style,
                     bitmap *all)
{
    bitmap *views = scope_alloc(owner, count, sizeof *views);
    lcdp_rect size = {0, 0, 0, -VIEW_SPACING};
    for (size_t i = 0; i < count; i++) {
        if (!views || !asset_view(owner, assets[i], style, &views[i]))
            return false;
        size.width = max_int(size.width, views[i].width);
        size.height += views[i].height + VIEW_SPACING;
    }
    if (!bitmap_new(owner, size.width, size.height, 3, all))
        return false;
    bitmap_fill(all, size, 0x808080);
    for (size_t i = 0; i < count; size.y += views[i++].height + VIEW_SPACING)
        bitmap_paste(all, 0, size.y, &views[i]);
    return true;
}

static bool render_view(lcdp_job *job, const output *to, asset *const *assets, size_t count)
{
    scope *owner = &job->owner;
    view_style style = {.zoom = 1, .cell_gaps = to->kind == OUT_PREVIEW};
    if (to->kind == OUT_PNG)
        style.zoom = job_integer(job, OPT_ZOOM, 1, 32, 1);
    if (to->kind == OUT_PNG && numbered_path(owner, to->path, 0)) {
        size_t number = 0;
        for (size_t i = 0; i < count; i++)
            if (!render_frames(job, to->path, assets[i], style, &number))
                return false;
        return true;
    }
    bitmap picture;
    if (!view_all(owner, assets, count, style, &picture))
        return false;
    if (to->kind == OUT_PNG)
        return add_png(job, to->path, &picture);
    buffer text = buffer_in(owner);
    write_terminal_picture(&picture, job->hooks.ansi, &text);
    job_add_file(job, to->path, buffer_span(&text));
    return true;
}

static bool render_output(lcdp_job *job, const output *to, asset *const *assets, size_t count)
{
    if (to->kind & OUT_CODE)
        return outputs_render_code(job, to, assets, count);
    if (to->kind & OUT_VIEWS)
        return render_view(job, to, assets, count);
    buffer file = buffer_in(&job->owner);
    if (to->kind & (OUT_CMDS | OUT_LCS) && !render_stream(job, to, assets, count, &file))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (to->kind == OUT_BIN)
            buffer_add(&file, assets[i]->bin.bytes, assets[i]->bin.size);
        else if (to->kind == OUT_INI)
            buffer_add(&file, assets[i]->ini.bytes, assets[i]->ini.size);
        else if (to->kind == OUT_GLYPHS)
            sheet_write(assets[i]->glyphs, &file);
    }
    job_add_file(job, to->path, buffer_span(&file));
    return true;
}

/* `-o x.c -o x.h` asks for one pair. */
static bool is_header_of_pair(lcdp_job *job, const output *header)
{
    BUFFER_EACH (const output, other, &job->outputs)
        if (header->kind == OUT_H && other->kind == OUT_C &&
            !strcmp(header_for(&job->owner, other->path), header->path))
            return true;
    return false;
}

bool outputs_render(lcdp_job *job)
{
    asset *const *assets = BUFFER_ITEMS(&job->assets, asset *);
    size_t count = BUFFER_COUNT(&job->assets, asset *);
    for (size_t i = 0; i < count; i++)
        assets[i]->flash_size = c_unit_size(&assets[i]->code);
    BUFFER_EACH (const output, to, &job->outputs) {
        const char *mark = strstr(to->path, "{name}");
        if (!count || is_header_of_pair(job, to))
            continue;
        if (!mark && !render_output(job, to, assets, count))
            return false;
        for (size_t i = 0; mark && i < count; i++) {
            output named = {scope_format(&job->owner, "%.*s%s%s", (int)(mark - to->path), to->path,
                                         assets[i]->code.name, mark + strlen("{name}")),
                            to->kind};
            if (!render_output(job, &named, &assets[i], 1))
                return false;
        }
    }
    return scope_ok(&job->owner);
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(((const file_content *)a)->path, ((const file_content *)b)->path);
}

bool outputs_are_safe(lcdp_job *job)
{
    scope *owner = &job->owner;
    buffer inputs = buffer_in(owner);
    BUFFER_EACH (const char *, path, &job->read) {
        file_state state = file_state_of(*path);
        buffer_add(&inputs, &state, sizeof state);
    }
    buffer sorted = buffer_in(owner);
    buffer_add(&sorted, job->files.bytes, job->files.size);
    buffer_sort(&sorted, sizeof(file_content), compare_paths);
    const char *previous = "-";
    BUFFER_EACH (const file_content, file, &sorted) {
        if (strcmp(file->path, "-") != 0 && !strcmp(file->path, previous))
            return fail(owner,
                        "%s would be written twice; give each output, or asset, a name of its own",
                        file->path);
        previous = file->path;
        file_state state = file_state_of(file->path);
        BUFFER_EACH (const file_state, input, &inputs)
            if (is_same_file(state, *input))
                return fail(owner, "the output %s would overwrite an input; give it another name",
                            file->path);
    }
    return scope_ok(owner);
}

bool outputs_write(lcdp_job *job)
{
    if (!outputs_are_safe(job))
        return false;
    buffer on_disk = buffer_in(&job->owner);
    BUFFER_EACH (const file_content, file, &job->files) {
        if (strcmp(file->path, "-") != 0)
            buffer_add(&on_disk, file, sizeof *file);
        else if (!job_print(job, file->bytes))
            return false;
    }
    return scope_ok(&job->owner) && files_write(&job->owner, BUFFER_ITEMS(&on_disk, file_content),
                                                BUFFER_COUNT(&on_disk, file_content), false);
}
