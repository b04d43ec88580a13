#include "tools/commands/commands.h"

#include "tools/job/sheets.h"
#include "tools/job/frames.h"
#include "tools/job/pictures.h"
#include "characters/art.h"
#include "characters/moving.h"
#include "image/animator.h"

#include <math.h>

typedef struct anim_options {
    picture_pipeline pipeline;
    bool loops;
    bool gives_arrays;
    bool packs_frames; /* whole, for those or a .bin */
} anim_options;

static bool refuse_frames(scope *owner, place at, const char *how_many)
{
    return fail_at(owner, at, "there are %s frames; the limit is %d", how_many, MOST_FRAMES);
}

/* Counting a file's frames takes a moment, where converting up to the limit could take minutes. */
static bool check_lengths(lcdp_job *job)
{
    bool ok = true;
    JOB_EACH (job, OPT_INPUT, input) {
        if (!ok || job_input_is_pipe(job, input))
            continue;
        scope work = scope_child(&job->owner);
        source *in = job_open(job, &work, input);
        picture_file file;
        size_t count = in && picture_open(&work, in, &file) ? picture_count_frames(&file) : 0;
        ok = scope_ok(&work) &&
             (count <= MOST_FRAMES ||
              refuse_frames(&work, in_file(in->name), scope_format(&work, "%zu", count)));
        scope_close(&work);
    }
    return ok;
}

static bool add_to_stream(const picture_pipeline *pipeline, const placed_frame *frame,
                          const bitmap *before, uint32_t delay_us, asset *made)
{
    lcdp_stream *out = &made->content->stream;
    if (!pipeline->display.spec)
        return true;
    if (!send_changes(pipeline->owner, out, &frame->where, before->pixels ? before : NULL,
                      &frame->sent))
        return false;
    return lcdp_stream_frame(out, delay_us) == LCDP_OK ||
           recording_check(pipeline->owner, made->content);
}

static bool add_frames(const anim_options *options, frame_source *frames, animator *movie,
                       asset *made)
{
    const picture_pipeline *pipeline = &options->pipeline;
    scope *owner = pipeline->owner;
    buffer packed = buffer_in(owner);
    buffer delays_ms = buffer_in(owner);
    uint32_t first_delay_us = 0;
    while (frames_remain(frames) && !(movie->count && job_stops_early(frames->job))) {
        styled_picture picture;
        uint32_t delay_us;
        bitmap before;
        if (movie->count == MOST_FRAMES)
            return refuse_frames(owner, owner->at, "too many");
        if (!frames_next(frames, animator_scope(movie), &picture, &delay_us) ||
            !animator_add(movie, &picture, &before))
            return false;
        delay_us = delay_us ? delay_us : DEFAULT_DELAY_US;
        if (movie->count == 1) {
            begin_picture_stream(pipeline, &movie->first, made);
            first_delay_us = delay_us;
            made->look = look_names[picture.look];
            made->area = movie->first.area;
            note_look(frames->job, made->code.origin, &pipeline->settings, picture.look);
        }
        buffer_add(&delays_ms, &(int){(int)fmin((delay_us + 500.0) / 1000, UINT16_MAX)},
                   sizeof(int));
        if (!add_to_stream(pipeline, &movie->last, &before, delay_us, made) ||
            (options->packs_frames &&
             !pipeline_pack(pipeline, &movie->last.dithered.codes, &packed)) ||
            (job_wants_view(frames->job) &&
             !add_uncut_frame(pipeline, &movie->last, delay_us, made)))
            return false;
    }
    made->bin = buffer_span(&packed);
    made->summary =
        scope_format(owner, "%zu frame%s of %s", movie->count, plural(movie->count), made->summary);
    if (options->gives_arrays && scope_ok(owner))
        c_describe_frames(&made->code, made->summary, pipeline, movie->first.area, made->bin,
                          &delays_ms);
    return !options->loops ||
           add_to_stream(pipeline, &movie->first, &movie->last.sent, first_delay_us, made);
}

static bool make_graphic_anim(lcdp_job *job)
{
    anim_options options = {.loops = job_switch(job, OPT_LOOP),
                            .gives_arrays = job_wants_arrays(job)};
    options.packs_frames = options.gives_arrays || job->wants & OUT_BIN;
    picture_pipeline *pipeline = &options.pipeline;
    frame_source frames;
    const setting *first = job_inputs(job, SIZE_MAX, "a GIF, pictures, or a sprite sheet");
    if (!first || !read_pipeline(job, pipeline) || !check_lengths(job) ||
        !frames_open(job, &pipeline->settings, &frames))
        return false;

    animator movie;
    animator_open(&movie, pipeline);
    asset *made = asset_new(job, pipeline->display, first->value, false);
    bool ok =
        made && frames_prepare(&frames, pipeline) && add_frames(&options, &frames, &movie, made);
    frames_close(&frames);
    animator_close(&movie);
    return ok && asset_finish_stream(job, made) && save_lut(job, pipeline);
}

/* By default a picture shrinks to what the slots can show. */
static bool gather_pictures(lcdp_job *job, sheet *art, buffer *delays_us)
{
    scope *owner = &job->owner;
    const lcdp_panel *panel = &job->spec->panel;
    int columns = max_int(panel->slots / lines_of(panel), 1);
    picture_pipeline pipeline = {.settings.mono = true};
    read_picture_settings(job, (lcdp_rect){0, 0, columns * CELL_WIDTH, panel->height * CELL_HEIGHT},
                          &pipeline.settings);
    dither_options dithering = read_dither(job, &pipeline.settings, DITHER_NONE);
    const palette *colours = palette_new(owner, &(palette_source){.format = LCDP_MONO});
    frame_source frames;
    if (!check_lengths(job) || !frames_open(job, &pipeline.settings, &frames))
        return false;
    bool ok = frames_prepare(&frames, &pipeline);
    while (ok && frames_remain(&frames)) {
        scope work = scope_child(owner);
        styled_picture picture;
        bitmap dots;
        uint32_t delay_us = 0;
        ok = (BUFFER_COUNT(delays_us, uint32_t) < MOST_FRAMES ||
              refuse_frames(owner, owner->at, "too many")) &&
             frames_next(&frames, &work, &picture, &delay_us) &&
             dither(&work, &picture, colours, dithering, NULL, 0, &dots) &&
             art_from_picture(in_file(art->name), "frame", &dots, (cutting){0}, art);
        delay_us = delay_us ? delay_us : DEFAULT_DELAY_US;
        buffer_add(delays_us, &delay_us, sizeof delay_us);
        scope_close(&work);
    }
    frames_close(&frames);
    return ok;
}

static bool gather_glyphs(lcdp_job *job, sheet *art, buffer *delays_us)
{
    option_value given = job_value(job, OPT_FPS);
    float rate = given.is_given ? given.number : 1e6F / DEFAULT_DELAY_US;
    JOB_EACH (job, OPT_INPUT, input) {
        const sheet *read = load_sheet(job, input);
        if (!read)
            return false;
        buffer_add(&art->glyphs, read->glyphs.bytes, read->glyphs.size);
    }
    for (size_t i = 0; i < BUFFER_COUNT(&art->glyphs, sheet_glyph); i++)
        buffer_add(delays_us, &(uint32_t){(uint32_t)lround(1e6 / rate)}, sizeof(uint32_t));
    return art->glyphs.size || fail_at(&job->owner, in_file(art->name), "there are no glyphs");
}

asset *make_flip_book(lcdp_job *job)
{
    scope *owner = &job->owner;
    const lcdp_panel *panel = &job->spec->panel;
    const setting *first = job_inputs(job, SIZE_MAX, "a GIF, pictures, or a sheet of glyphs");
    if (!first)
        return NULL;
    sheet art = sheet_in(owner, first->value);
    buffer delays_us = buffer_in(owner);
    bool has_art = is_sheet_input(job, first) ? gather_glyphs(job, &art, &delays_us)
                                              : gather_pictures(job, &art, &delays_us);
    if (!has_art || (panel->double_height && !art_reduce_for_double_height(owner, &art)))
        return NULL;
    flip_book book = {.panel = panel,
                      .frames = &art,
                      .delays_us = BUFFER_ITEMS(&delays_us, uint32_t),
                      .at = job_value(job, OPT_AT).rect,
                      .is_centred = job_is_centred(job),
                      .loops = job_switch(job, OPT_LOOP)};
    asset *made =
        scope_ok(owner) ? asset_new(job, display_of(job->spec), first->value, false) : NULL;
    if (!made || !flip_book_send(owner, &book, &made->content->stream, &made->slots))
        return NULL;
    size_t count = BUFFER_COUNT(&delays_us, uint32_t);
    made->summary = scope_format(owner, "%zu frame%s in %zu CGRAM slot%s", count, plural(count),
                                 made->slots, plural(made->slots));
    return asset_finish_stream(job, made) ? made : NULL;
}

bool run_anim(lcdp_job *job)
{
    const panel_spec *spec = job_has(job, OPT_PANEL) ? job_panel(job, NULL) : NULL;
    if (!spec || !shows_characters(spec->chip))
        return scope_ok(&job->owner) && make_graphic_anim(job);
    if (job->wants & OUT_BIN || job_wants_arrays(job))
        return fail_usage(&job->owner, "on the ST7032 an animation is a stream: write .lcs, .cmds "
                                       "or C; lcdpack glyphs gives patterns as arrays");
    return make_flip_book(job);
}
