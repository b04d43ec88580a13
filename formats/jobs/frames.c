#include "formats/jobs/frames.h"

#include <math.h>
#include <string.h>

bool frames_open(frame_source *frames, const pipeline *way)
{
    lcdp_job *job = way->job;
    float rate = job_number(job, OPT_FPS, 0.001, 1000, 0);
    *frames = (frame_source){.way = way,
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
    frames->next_input = job_next(frames->way->job, OPT_INPUT, NULL);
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
    lcdp_job *job = frames->way->job;
    scope *owner = &frames->file_scope;
    const setting *input = frames->next_input;
    frames_close(frames);
    frames->next_input = job_next(job, OPT_INPUT, input);
    if (!job_open(job, owner, input, &frames->in) ||
        !picture_open(owner, &frames->in, &frames->file))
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
           fail_at(owner, in_file(frames->in.name),
                   "the sheet is %d x %d, which is not whole sprites of %d x %d", all->width,
                   all->height, sprite->width, sprite->height);
}

static bool next_sprite(frame_source *frames, scope *owner, canvas *picture)
{
    lcdp_rect area = frames->sprite;
    frames->sprite.x = (area.x + area.width) % frames->sprite_sheet.width;
    frames->sprite.y += frames->sprite.x ? 0 : area.height;
    return frame_bitmap(owner, &frames->sprite_sheet, area, &frames->way->how, picture);
}

bool frames_next(frame_source *frames, scope *owner, canvas *picture, uint32_t *delay_us)
{
    bool transparent;
    if ((!file_has_more(frames) && !open_next_file(frames)) ||
        !(frames->sprite.width
              ? next_sprite(frames, owner, picture)
              : frame_picture(owner, &frames->file, &frames->way->how, picture, &transparent)))
        return false;
    *delay_us = frames->file.delay_us;
    if (frames->fixed_delay_us || frames->sprite.width)
        *delay_us = frames->fixed_delay_us;
    if (frames->width && (picture->width != frames->width || picture->height != frames->height))
        return fail_at(
            owner, in_file(frames->in.name),
            "this frame comes out as %d x %d, and the first as %d x %d; give --size or --fit",
            picture->width, picture->height, frames->width, frames->height);
    frames->width = picture->width;
    frames->height = picture->height;
    return true;
}

bool frames_fit_lut(frame_source *frames, pipeline *way)
{
    JOB_EACH (way->job, OPT_INPUT, input)
        if (!strcmp(input->value, "-"))
            return fail_usage(&way->job->owner,
                              "--lut fit reads the frames twice, which standard input does not "
                              "allow; save them to a file, or give --lut FILE");
    lut_statistics statistics = {{{0}}};
    scope work = scope_child(&way->job->owner);
    bool ok = true;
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

void animator_open(animator *movie, const pipeline *way)
{
    *movie = (animator){.way = way};
    for (size_t i = 0; i < COUNT_OF(movie->scopes); i++)
        movie->scopes[i] = scope_child(&way->job->owner);
}

void animator_close(animator *movie)
{
    for (size_t i = 0; i < COUNT_OF(movie->scopes); i++)
        scope_close(&movie->scopes[i]);
}

static scope *next_scope(animator *movie)
{
    return &movie->scopes[movie->count ? 1 + movie->count % 2 : 0];
}

scope *animator_scope(animator *movie)
{
    scope_close(next_scope(movie));
    return next_scope(movie);
}

bool animator_add(animator *movie, const canvas *picture, bitmap *before)
{
    /* A pixel that is again as in the first frame gets that value back. So a sprite leaves no
     * trail in a dithered background, and a loop returns to exactly its first frame. */
    const dithered_frame earlier[] = {movie->first.dithered, movie->last.dithered};
    placed_frame frame;
    if (!pipeline_place(movie->way, next_scope(movie), picture, earlier,
                        movie->count < 2 ? movie->count : 2, &frame))
        return false;
    *before = movie->last.sent;
    movie->last = frame;
    if (!movie->count++)
        movie->first = frame;
    return true;
}
