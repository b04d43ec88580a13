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

static bool load_frames(pipeline *way, const char *path, sampled *frames)
{
    scope *owner = way->owner;
    source in;
    picture_file file;
    bitmap whole;
    bool ok = source_open(owner, path, &in) && picture_open(owner, &in, &file) &&
              picture_load(owner, &file, &whole);
    for (int i = 0; ok && i < DISTINCT_FRAMES; i++)
        ok = frame_bitmap(owner, &whole,
                          (lcdp_rect){3 * i, 2 * i, way->room.width, way->room.height}, &way->how,
                          &frames[i]);
    return ok;
}

int main(int count, char **arguments)
{
    if (count != 4)
        return 2;
    lcdp_job *job = lcdp_job_new("send", NULL);
    lcdp_job_set(job, "panel", arguments[2]);
    pipeline way;
    sampled frames[DISTINCT_FRAMES];
    if (!read_pipeline(job, &way) || !load_frames(&way, arguments[1], frames))
        return 1;

    animator movie;
    animator_open(&movie, &way);
    survey seen = {0};
    size_t bytes = 0;
    lcdp_stream out = {count_bytes, &bytes, LCDP_OK};
    long total = strtol(arguments[3], NULL, 10);
    int64_t start = monotonic_ns();
    for (long i = 0; i < total; i++) {
        scope *work = animator_scope(&movie);
        bitmap before;
        developed frame;
        if (!develop(work, &frames[i ? 1 + i % (DISTINCT_FRAMES - 1) : 0], &way.how, &seen,
                     &frame) ||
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
