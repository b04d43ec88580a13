#include "tools/job/frames.h"

#include <math.h>

bool frames_open(lcdp_job *job, const framing *how, frame_source *frames)
{
    float rate = job_number(job, OPT_FPS, 0.001, 1000, 0);
    *frames = (frame_source){.job = job,
                             .how = how,
                             .fixed_delay_us = rate > 0 ? (uint32_t)lround(1e6 / rate) : 0,
                             .sprite = job_size(job, OPT_SPRITE),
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
    frames->next_input = job_next(frames->job, OPT_INPUT, NULL);
}

static bool file_has_more(frame_source *frames)
{
    if (!frames->is_open)
        return false;
    return frames->sprite.width ? frames->sprite.y < frames->sprite_sheet.height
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
    const setting *input = frames->next_input;
    frames_close(frames);
    frames->next_input = job_next(job, OPT_INPUT, input);
    source *in = job_open(job, owner, input);
    if (!in || !picture_open(owner, in, &frames->file))
        return false;
    frames->is_open = true;
    frames->file.wants_frames = !frames->sprite.width;
    lcdp_rect *sprite = &frames->sprite;
    const bitmap *all = &frames->sprite_sheet;
    sprite->x = sprite->y = 0;
    if (!sprite->width)
        return true;
    if (!picture_load(owner, &frames->file, &frames->sprite_sheet))
        return false;
    return (all->width % sprite->width == 0 && all->height % sprite->height == 0) ||
           fail_at(owner, in_file(frames->file.in->name),
                   "the sheet is %d x %d, which is not whole sprites of %d x %d", all->width,
                   all->height, sprite->width, sprite->height);
}

static bool next_sprite(frame_source *frames, scope *owner, canvas *picture)
{
    lcdp_rect area = frames->sprite;
    frames->sprite.x = (area.x + area.width) % frames->sprite_sheet.width;
    frames->sprite.y += frames->sprite.x ? 0 : area.height;
    return frame_bitmap(owner, &frames->sprite_sheet, area, frames->how, picture);
}

bool frames_next(frame_source *frames, scope *owner, canvas *picture, uint32_t *delay_us)
{
    bool transparent;
    if ((!file_has_more(frames) && !open_next_file(frames)) ||
        !(frames->sprite.width
              ? next_sprite(frames, owner, picture)
              : picture_frame(owner, &frames->file, frames->how, picture, &transparent)))
        return false;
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

bool frames_fit_lut(frame_source *frames, pipeline *way)
{
    lut_statistics statistics = {{{0}}};
    scope work = scope_child(way->owner);
    bool ok = job_keep_inputs(frames->job);
    while (ok && frames_remain(frames)) {
        canvas picture;
        uint32_t delay_us;
        ok = frames_next(frames, &work, &picture, &delay_us);
        if (ok)
            lut_statistics_add(&statistics, &picture);
        scope_close(&work);
    }
    frames_rewind(frames);
    return ok && pipeline_fit_lut(way, &statistics);
}
