#include "tools/job/render.h"

#include "formats/markup.h"
#include "formats/pictures/picture.h"
#include "formats/sheet_file.h"
#include "formats/stream_file.h"

#include <string.h>

enum { VIEW_SPACING = 2 };

static const char *with_ending(scope *owner, const char *path, const char *ending)
{
    return scope_format(owner, "%s%s.%s", path_folder(owner, path), path_stem(owner, path), ending);
}

/* The header beside a .c or .cpp: the .hpp if that is asked for too, or else the .h. Null for what
 * is not written as a pair. */
static const char *header_for(lcdp_job *job, const output *code)
{
    if (code->kind != OUT_C || !strcmp(code->path, "-") || path_is_stream(code->path))
        return NULL;
    const char *hpp = with_ending(&job->owner, code->path, "hpp");
    BUFFER_EACH (const output, other, &job->outputs)
        if (!strcmp(other->path, hpp))
            return hpp;
    return with_ending(&job->owner, code->path, "h");
}

/* `-o x.c -o x.h` asks for one pair. */
static bool is_header_of_pair(lcdp_job *job, const output *to)
{
    BUFFER_EACH (const output, other, &job->outputs) {
        const char *header = to->kind == OUT_H ? header_for(job, other) : NULL;
        if (header && !strcmp(header, to->path))
            return true;
    }
    return false;
}

static bool render_code(lcdp_job *job, const output *to, const char *paired, asset *const *assets,
                        size_t count)
{
    scope *owner = &job->owner;
    const c_unit **units = scope_alloc(owner, count, sizeof(c_unit *));
    if (!units)
        return false;
    for (size_t i = 0; i < count; i++)
        units[i] = &assets[i]->code;
    const char *header_path = paired ? paired : to->path;
    buffer header = buffer_in(owner);
    buffer code = buffer_in(owner);
    if (!(to->kind == OUT_PYTHON ? python_write(owner, units, count, &header)
                                 : c_write(owner, units, count, path_base(header_path), &header,
                                           paired ? &code : NULL)))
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
    bool starts = !assets[0]->is_whole && job_switch(job, OPT_INIT);
    return starts ? with_start_up(&job->owner, assets[0]->display.spec, assets[0]->behind, content)
                  : content;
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
    lcdp_sim *sim = started_sim(&work, assets[0]->display.spec);
    if (sim)
        stream_replay(stream, sim, LISTING_CMDS, file);
    scope_close(&work);
    return sim;
}

static bool add_png(lcdp_job *job, const char *path, const bitmap *picture)
{
    span png;
    if (!png_encode(&job->owner, picture, &png))
        return false;
    job_add_file(job, path, png);
    return true;
}

typedef struct frame_files {
    lcdp_job *job;
    const char *pattern;
    size_t number;
} frame_files;

static bool add_frame(void *context, const bitmap *picture, uint32_t delay_us)
{
    frame_files *files = context;
    (void)delay_us;
    return add_png(files->job, numbered_path(&files->job->owner, files->pattern, files->number++),
                   picture);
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
    if (!bitmap_new_filled(owner, size.width, size.height, 0x808080, all))
        return false;
    for (size_t i = 0; i < count; size.y += views[i++].height + VIEW_SPACING)
        bitmap_paste(all, 0, size.y, &views[i]);
    return true;
}

/* Plain text has only dark and clear, so a colour picture gets there as on mono glass. */
static bool reduce_to_dots(scope *owner, bitmap *picture)
{
    const picture_settings settings = {.fit = FIT_NONE, .background = LCDP_WHITE, .mono = true};
    const palette *colours = palette_new(owner, &(palette_source){.format = LCDP_MONO});
    sampled_picture fine;
    styled_picture mono;
    return colours && sample_bitmap(owner, picture, &settings, &fine) &&
           apply_look(owner, &fine, &settings, &(survey){0}, &mono) &&
           dither(owner, &mono, colours, (dither_options){DITHER_AUTO, THRESHOLD_MIDDLE}, NULL, 0,
                  picture);
}

/* They are the frames of one array, and so of one size. */
static bool render_with_alpha(lcdp_job *job, const char *path, asset *const *assets, size_t count)
{
    const bitmap *first = &assets[0]->with_alpha;
    bitmap all;
    bool ok = bitmap_new(&job->owner, first->width,
                         (int)count * (first->height + VIEW_SPACING) - VIEW_SPACING, 4, &all);
    for (size_t i = 0; ok && i < count; i++) {
        const char *own = numbered_path(&job->owner, path, i);
        memcpy(bitmap_at(&all, 0, (int)i * (first->height + VIEW_SPACING)),
               assets[i]->with_alpha.pixels, bitmap_size(first));
        ok = !own || add_png(job, own, &assets[i]->with_alpha);
    }
    return ok && (numbered_path(&job->owner, path, 0) || add_png(job, path, &all));
}

static bool render_view(lcdp_job *job, const output *to, asset *const *assets, size_t count)
{
    scope *owner = &job->owner;
    view_style style = {.zoom = 1, .cell_gaps = to->kind == OUT_PREVIEW};
    if (to->kind == OUT_PNG)
        style.zoom = job_value(job, OPT_ZOOM).integer;
    if (to->kind == OUT_PNG && style.zoom == 1 && assets[0]->with_alpha.pixels)
        return render_with_alpha(job, to->path, assets, count);
    if (to->kind == OUT_PNG && numbered_path(owner, to->path, 0)) {
        frame_files files = {job, to->path, 0};
        for (size_t i = 0; i < count; i++)
            if (!asset_view_frames(owner, assets[i], style, add_frame, &files))
                return false;
        return true;
    }
    bitmap picture;
    if (!view_all(owner, assets, count, style, &picture))
        return false;
    if (to->kind == OUT_PNG)
        return add_png(job, to->path, &picture);
    if (!job->hooks.ansi && assets[0]->display.viewer->chip->kind & CHIP_COLOUR &&
        !reduce_to_dots(owner, &picture))
        return false;
    buffer text = buffer_in(owner);
    write_terminal_picture(&picture, job->hooks.ansi, &text);
    job_add_file(job, to->path, buffer_span(&text));
    return true;
}

static bool render_data(lcdp_job *job, const output *to, asset *const *assets, size_t count)
{
    if (to->kind & OUT_VIEWS)
        return render_view(job, to, assets, count);
    buffer file = buffer_in(&job->owner);
    if (to->kind & OUT_STREAMS && !render_stream(job, to, assets, count, &file))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (to->kind == OUT_BIN)
            buffer_add(&file, assets[i]->bin.bytes, assets[i]->bin.size);
        else if (to->kind == OUT_INI)
            buffer_add(&file, assets[i]->ini.bytes, assets[i]->ini.size);
        else if (to->kind == OUT_BDF)
            buffer_add(&file, assets[i]->bdf.bytes, assets[i]->bdf.size);
        else if (to->kind == OUT_GLYPHS)
            sheet_write(assets[i]->glyphs, &file);
    }
    job_add_file(job, to->path, buffer_span(&file));
    return true;
}

static const char *with_name(scope *owner, const char *path, const asset *made)
{
    const char *mark = path ? strstr(path, "{name}") : NULL;
    return mark ? scope_format(owner, "%.*s%s%s", (int)(mark - path), path, made->code.name,
                               mark + strlen("{name}"))
                : path;
}

static bool render_output(lcdp_job *job, const output *to, asset *const *assets, size_t count)
{
    output named = {with_name(&job->owner, to->path, assets[0]), to->kind};
    if (!(to->kind & OUT_CODE))
        return render_data(job, &named, assets, count);
    return render_code(job, &named, with_name(&job->owner, header_for(job, to), assets[0]), assets,
                       count);
}

/* Beyond this, AVR's pointers to flash wrap round without a word from the compiler. */
static void check_reach_of_avr(lcdp_job *job)
{
    enum { AVR_REACH = 65536 };
    size_t total = 0;
    size_t count = 0;
    BUFFER_EACH (asset *, made, &job->assets) {
        size_t size = (*made)->code.attribute ? 0 : c_unit_size(&(*made)->code);
        total += size;
        count += size > 0;
    }
    bool writes_code = false;
    BUFFER_EACH (const output, to, &job->outputs)
        writes_code |= (to->kind & (OUT_H | OUT_C)) != 0;
    if (writes_code && count > 1 && total > AVR_REACH)
        warn(&job->owner,
             "the assets have %zu bytes together, and on AVR only the first 64 KB of flash can be "
             "read as "
             "PROGMEM; for another CPU, say so with an empty --attribute",
             total);
}

bool outputs_render(lcdp_job *job)
{
    asset *const *assets = BUFFER_ITEMS(&job->assets, asset *);
    size_t count = BUFFER_COUNT(&job->assets, asset *);
    for (size_t i = 0; i < count; i++)
        if (!assets[i]->flash_size)
            assets[i]->flash_size = c_unit_size(&assets[i]->code);
    check_reach_of_avr(job);
    BUFFER_EACH (const output, to, &job->outputs) {
        size_t together = strstr(to->path, "{name}") ? 1 : count;
        for (size_t i = 0; i < count && !is_header_of_pair(job, to); i += together)
            if (!render_output(job, to, assets + i, together))
                return false;
    }
    return scope_ok(&job->owner);
}
