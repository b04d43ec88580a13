/* live PICTURE PANEL COUNT pans over a picture, so that every pixel changes in every frame, and
 * takes each frame through what `send` does with it: look, dither, difference, encode.
 * It prints the seconds that a frame takes, and its bytes. */
#include "formats/pictures/picture.h"
#include "host/clock.h"
#include "image/animator.h"
#include "tools/options/pictures.h"

#include <stdio.h>
#include <stdlib.h>

enum { DISTINCT_FRAMES = 32 };

static lcdp_status count_bytes(void *context, const lcdp_item *item)
{
    *(size_t *)context += item->count;
    return LCDP_OK;
}

static bool load_frames(picture_pipeline *pipeline, const char *path, sampled_picture *frames)
{
    scope *owner = pipeline->owner;
    source in;
    picture_file file;
    bitmap whole;
    bool ok = source_open(owner, path, &in) && picture_open(owner, &in, &file) &&
              picture_load(owner, &file, &whole);
    bitmap part;
    ok =
        ok && bitmap_new(owner, pipeline->room.width, pipeline->room.height, whole.channels, &part);
    for (int i = 0; ok && i < DISTINCT_FRAMES; i++) {
        bitmap_paste(&part, -3 * i, -2 * i, &whole);
        ok = sample_bitmap(owner, &part, &pipeline->settings, &frames[i]);
    }
    return ok;
}

int main(int count, char **arguments)
{
    if (count != 4)
        return 2;
    lcdp_job *job = lcdp_job_new("send", NULL);
    lcdp_job_set(job, "panel", arguments[2]);
    picture_pipeline pipeline;
    sampled_picture frames[DISTINCT_FRAMES];
    if (!read_pipeline(job, &pipeline) || !load_frames(&pipeline, arguments[1], frames))
        return 1;

    animator movie;
    animator_open(&movie, &pipeline);
    survey seen = {0};
    size_t bytes = 0;
    lcdp_stream out = {count_bytes, &bytes, LCDP_OK};
    long total = strtol(arguments[3], NULL, 10);
    int64_t start = monotonic_ns();
    for (long i = 0; i < total; i++) {
        scope *work = animator_scope(&movie);
        bitmap before;
        styled_picture frame;
        if (!apply_look(work, &frames[i ? 1 + i % (DISTINCT_FRAMES - 1) : 0], &pipeline.settings,
                        &seen, &frame) ||
            !animator_add(&movie, &frame, &before) ||
            !send_changes(work, &out, &movie.last.where, i ? &before : NULL, &movie.last.sent))
            return 1;
    }
    printf("%g %g\n", (double)(monotonic_ns() - start) / 1e9 / (double)total,
           (double)bytes / (double)total);
    animator_close(&movie);
    lcdp_job_free(job);
    return 0;
}
