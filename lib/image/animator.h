/* Dithers moving pictures steadily, with at most three frames in memory. */
#ifndef LCDPACK_IMAGE_ANIMATOR_H
#define LCDPACK_IMAGE_ANIMATOR_H

#include "image/pipeline.h"

/* It must not move. */
typedef struct animator {
    const picture_pipeline *pipeline;
    scope scopes[3]; /* of the first frame, and of the later ones in turn */
    placed_frame first, last;
    size_t count;
} animator;

void animator_open(animator *movie, const picture_pipeline *pipeline);
void animator_close(animator *movie);

/* An empty scope in which to load the next frame. */
scope *animator_scope(animator *movie);

/* Dithers a frame; then `before` is what the panel shows so far, and `last` is the new frame. */
bool animator_add(animator *movie, const styled_picture *picture, bitmap *before);

#endif
