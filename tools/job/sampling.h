/* Reads a still picture as far as its samples. With a cache, what is slow about that is kept from
 * job to job: the pixels, and the samples for the last few settings. */
#ifndef LCDPACK_JOB_SAMPLING_H
#define LCDPACK_JOB_SAMPLING_H

#include "formats/pictures/picture.h"
#include "host/files.h"

typedef struct still_picture {
    sampled_picture fine;
    lcdp_rect own_size; /* upright; only with a cache */
    bool has_more_frames;
    const char *warning;
} still_picture;

typedef struct cached_samples {
    bool is_valid;
    scope memory;
    picture_settings settings;
    sampled_picture fine;
} cached_samples;

/* Of one picture. Start from all zeros; it must not move. */
typedef struct picture_cache {
    bool is_valid;
    scope memory;
    file_state file;
    const uint8_t *bytes; /* if it is in memory, where it has to stay */
    int64_t key;          /* the colour that has been made transparent, or -1 */
    picture_part whole;
    still_picture about;
    cached_samples samples[4];
    size_t next_samples;
} picture_cache;

/* The cache may be null. The result belongs to `work`. */
bool sample_still(scope *work, picture_cache *cache, source *in, const picture_settings *settings,
                  still_picture *still);
void picture_cache_clear(picture_cache *cache);

#endif
