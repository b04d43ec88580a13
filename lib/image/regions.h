/* Tells artwork into regions of one colour, or of one smooth gradient. */
#ifndef LCDPACK_IMAGE_REGIONS_H
#define LCDPACK_IMAGE_REGIONS_H

#include "image/tint.h"
#include "host/buffer.h"

enum { NO_REGION = -1 };

typedef struct region {
    tint colour; /* the mean */
    float area;  /* in samples */
} region;

/* A sample on an edge is partly of a second region. */
typedef struct membership {
    int main, other; /* NO_REGION where it is transparent */
    float other_share;
} membership;

typedef struct segmentation {
    int width, height;
    tint *tints;
    float *alpha; /* 1 where the picture is densest */
    membership *samples;
    buffer regions;
} segmentation;

/* Without `uses_alpha`, the picture is taken as it shows over the background. */
bool segment(scope *owner, const lightmap *picture, bool uses_alpha, lcdp_colour background,
             segmentation *parts);

/* Visits, from `start`, each sample that joins() says belongs with its visited neighbour. joins()
 * has to mark those that it accepts. `queue` has room for all samples, and ends up holding the
 * visited ones; their number is returned. */
size_t flood(int width, int height, size_t start, uint32_t *queue,
             bool (*joins)(void *context, size_t from, size_t next), void *context);

#endif
