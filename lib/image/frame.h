/* Works out what part of a picture is used and at what size, and samples it. */
#ifndef LCDPACK_IMAGE_FRAME_H
#define LCDPACK_IMAGE_FRAME_H

#include "image/canvas.h"
#include "image/rows.h"

typedef enum fit_mode { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE, FIT_SHRINK } fit_mode;
typedef enum look { LOOK_AUTO, LOOK_PHOTO, LOOK_ART, LOOK_PLAIN } look;

/* In this order: upright, crop, turn, fit, look, adjust, letterbox, invert. */
typedef struct framing {
    lcdp_rect crop; /* none if its width is 0 */
    bool trims;     /* then the caller narrows the crop first; see trim.h */
    orientation turn;
    fit_mode fit;
    /* FIT_SHRINK keeps within it, and FIT_NONE may leave it 0. With FIT_CONTAIN, a side that is 0
     * follows from the other, or both from the percentage. */
    int width, height, percent;
    look look;
    lcdp_colour background;
    bool has_background; /* it was asked for, so transparency is not taken for paper */
    bool keeps_alpha;    /* in colour, nothing of the background is mixed in */
    adjustments adjust;
    bool invert;
    bool mono;
} framing;

typedef struct sampled {
    /* Over the background, with alpha if any of it is transparent. It is as fine as the original,
     * up to a few samples a dot, so that artwork can be told into its parts. */
    canvas fine;
    bool is_original;                         /* dot for dot */
    int width, height, box_width, box_height; /* of the result, and of its letterbox */
} sampled;

/* The result's corner in its letterbox, and the letterbox's size. */
static inline lcdp_rect letterbox_of(const sampled *picture)
{
    return (lcdp_rect){(picture->box_width - picture->width) / 2,
                       (picture->box_height - picture->height) / 2, picture->box_width,
                       picture->box_height};
}

/* Sets the result's sizes, and the region of the turned picture that is used. */
bool framing_plan(scope *work, place at, const framing *how, lcdp_rect upright, lcdp_rect *region,
                  sampled *result);

/* Along each side, for a result of this size. */
int samples_a_dot(int width, int height);

/* A sink that scales rows as they come, so that a large picture is never held whole. */
typedef struct framer {
    picture_sink sink;
    scope *work;
    const framing *how;
    place at;

    orientation turn;
    lcdp_rect region;
    int rows_seen;
    bool saw_transparency;
    sampled result;
    scaler *scaler;
} framer;

framer framer_make(scope *work, const framing *how, place at);

/* After the last row. The result belongs to the framer's scope. */
bool framer_finish(framer *frame, sampled *picture);

bool frame_bitmap(scope *work, const bitmap *pixels, lcdp_rect area, const framing *how,
                  sampled *picture);

#endif
