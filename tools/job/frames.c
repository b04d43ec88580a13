#include "tools/job/frames.h"

#include <math.h>

/* The frames from which a look is chosen. */
enum { SURVEYED_FRAMES = 100 };

bool frames_open(lcdp_job *job, const picture_settings *settings, frame_source *frames)
{
    float rate = job_value(job, OPT_FPS).number;
    *frames = (frame_source){.job = job,
                             .settings = *settings,
                             .fixed_delay_us = rate > 0 ? (uint32_t)lround(1e6 / rate) : 0,
                             .sprite = job_value(job, OPT_SPRITE).rect,
                             .file_scope = scope_child(&job->owner)};
    frames_rewind(frames);
    return scope_ok(&job->owner);
}

void frames_close(frame_source *frames)
{
    scope_close(&frames->file_scope);
    frames->is_open = false;
}

void frames_rewind(frame_source *frames)
{
    frames_close(frames);
    frames->next_input =
        frames->only_input ? frames->only_input : job_next(frames->job, OPT_INPUT, NULL);
}

void frames_take_only(frame_source *frames, const setting *input, const picture_settings *settings)
{
    frames->only_input = input;
    frames->settings = *settings;
    frames->seen = (survey){0};
    frames->has_warned = false;
    frames->width = frames->height = 0;
    frames_rewind(frames);
}

static bool file_has_more(frame_source *frames)
{
    if (!frames->is_open)
        return false;
    return frames->sprite.width ? frames->sprite.y < frames->sprite_sheet.area.height
                                : picture_has_more(&frames->file);
}

bool frames_remain(frame_source *frames)
{
    return frames->next_input || file_has_more(frames);
}

static bool open_next_file(frame_source *frames)
{
    lcdp_job *job = frames->job;
    scope *owner = &frames->file_scope;
    const setting *input = frames->input = frames->next_input;
    frames_close(frames);
    frames->next_input = frames->only_input ? NULL : job_next(job, OPT_INPUT, input);
    source *in = job_open(job, owner, input);
    if (!in || !picture_open(owner, in, &frames->file))
        return false;
    frames->is_open = true;
    picture_take_key(&frames->file, &frames->settings);
    frames->file.wants_frames = !frames->sprite.width;
    lcdp_rect *sprite = &frames->sprite;
    const lcdp_rect *all = &frames->sprite_sheet.area;
    sprite->x = sprite->y = 0;
    if (!sprite->width)
        return true;
    if (!picture_next_part(owner, &frames->file, &frames->sprite_sheet) ||
        !picture_check_size(&frames->file, all->width, all->height))
        return false;
    return (all->width % sprite->width == 0 && all->height % sprite->height == 0) ||
           fail_at(owner, in_file(frames->file.in->name),
                   "the sheet is %d x %d, which is not whole sprites of %d x %d", all->width,
                   all->height, sprite->width, sprite->height);
}

static picture_part next_sprite(frame_source *frames)
{
    picture_part part = frames->sprite_sheet;
    part.area = frames->sprite;
    frames->sprite.x = (part.area.x + part.area.width) % frames->sprite_sheet.area.width;
    frames->sprite.y += frames->sprite.x ? 0 : part.area.height;
    return part;
}

static bool sample_next(frame_source *frames, scope *owner, sampled_picture *picture)
{
    if (!file_has_more(frames) && !open_next_file(frames))
        return false;
    if (!frames->sprite.width)
        return picture_sample(owner, &frames->file, &frames->settings, picture);
    picture_part part = next_sprite(frames);
    return part_sample(owner, &part, &frames->settings, picture);
}

static bool read_ahead(frame_source *frames, size_t most,
                       bool (*take)(frame_source *frames, scope *work, void *result), void *result)
{
    scope work = scope_child(&frames->job->owner);
    bool ok = frames->only_input
                  ? job_keep_input(frames->job, frames->only_input, PICTURES_READ_TWICE)
                  : job_keep_inputs(frames->job);
    for (; ok && most && frames_remain(frames); most--) {
        ok = take(frames, &work, result);
        scope_close(&work);
        if (frames_remain(frames) && job_stops_early(frames->job))
            break;
    }
    frames_rewind(frames);
    return ok;
}

static bool survey_frame(frame_source *frames, scope *work, void *seen)
{
    sampled_picture picture;
    return sample_next(frames, work, &picture) &&
           survey_add(work, seen, &picture, &frames->settings);
}

/* Only once the first frame is read is it known whether more follow. A still is not read twice. */
static bool survey_from_first(frame_source *frames, scope *owner, sampled_picture *first)
{
    frames->wants_survey = false;
    if (!frames_remain(frames))
        return true;
    if (!survey_add(owner, &frames->seen, first, &frames->settings) ||
        !read_ahead(frames, SURVEYED_FRAMES - 1, survey_frame, &frames->seen))
        return false;
    frames->seen.is_closed = frames->seen.samples > 0;
    return sample_next(frames, owner, first);
}

bool frames_next(frame_source *frames, scope *owner, styled_picture *frame, uint32_t *delay_us)
{
    sampled_picture fine;
    if (!sample_next(frames, owner, &fine) ||
        (frames->wants_survey && !survey_from_first(frames, owner, &fine)) ||
        !apply_look(owner, &fine, &frames->settings, &frames->seen, frame))
        return false;
    if (!frames->has_warned && !is_all_transparent(&fine)) {
        warn_of_losses(owner, in_file(frames->file.in->name), &fine, &frames->settings,
                       frame->look);
        if (!frames->has_warned_of_look)
            frames->has_warned_of_look = warn_of_plain_look(owner, in_file(frames->file.in->name),
                                                            &fine, &frames->settings, frame);
        frames->has_warned = true;
    }
    if (frames->file.warning && frames->warned_of != frames->input) {
        warn_at(owner, in_file(frames->file.in->name), "%s", frames->file.warning);
        frames->warned_of = frames->input;
    }
    const lightmap *picture = &frame->target;
    *delay_us = frames->file.delay_us;
    if (frames->fixed_delay_us || frames->sprite.width)
        *delay_us = frames->fixed_delay_us;
    if (frames->width && (picture->width != frames->width || picture->height != frames->height))
        return fail_at(
            owner, in_file(frames->file.in->name),
            "this frame comes out as %d x %d, and the first as %d x %d; give --size or --fit",
            picture->width, picture->height, frames->width, frames->height);
    frames->width = picture->width;
    frames->height = picture->height;
    return true;
}

static bool widen_to_frame(frame_source *frames, scope *work, void *content)
{
    picture_part part;
    if (!file_has_more(frames) && !open_next_file(frames))
        return false;
    if (frames->sprite.width)
        part = next_sprite(frames);
    else if (!picture_next_part(work, &frames->file, &part))
        return false;
    return part_add_content(work, &part, frames->settings.crop, content);
}

static bool count_tones(frame_source *frames, scope *work, void *statistics)
{
    styled_picture picture;
    uint32_t delay_us;
    if (!frames_next(frames, work, &picture, &delay_us))
        return false;
    lut_statistics_add(statistics, &picture.target);
    return true;
}

bool frames_come_by_pipe(const frame_source *frames)
{
    if (frames->only_input)
        return job_input_is_pipe(frames->job, frames->only_input);
    JOB_EACH (frames->job, OPT_INPUT, input)
        if (job_input_is_pipe(frames->job, input))
            return true;
    return false;
}

bool frames_prepare(frame_source *frames, picture_pipeline *pipeline)
{
    picture_settings *settings = &frames->settings;
    if (settings->trims && !read_ahead(frames, SIZE_MAX, widen_to_frame, &settings->content))
        return false;
    /* A pipe may be live, so there the first frame that is not blank decides. */
    frames->wants_survey = settings->look != LOOK_PLAIN && !frames_come_by_pipe(frames);
    lut_statistics statistics = {{{0}}};
    return !pipeline->fits_lut || (read_ahead(frames, SIZE_MAX, count_tones, &statistics) &&
                                   pipeline_fit_lut(pipeline, &statistics));
}
