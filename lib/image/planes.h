/* A photo's tones while its look is worked out. They run from 0 to 1. */
#ifndef LCDPACK_IMAGE_PLANES_H
#define LCDPACK_IMAGE_PLANES_H

#include "image/lightmap.h"

typedef struct planes {
    int width, height;
    size_t count;
    float *tone, *base, *slope, *spread, *scratch, *sums;
} planes;

/* Blurs a plane in place. It uses `scratch` and `sums`. */
void box_mean(const planes *all, float *plane, int radius);

/* Stretching a photo's tones would turn a night sky or a sheet of paper into grey. Where `tone` is
 * mostly one of these, they correct `mono`. They use `base` and `spread`. */
void keep_sky_black(const planes *all, const lightmap *mono);
void keep_paper_white(const planes *all, const lightmap *rgb, const lightmap *mono);

#endif
