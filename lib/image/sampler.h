/* Works out what part of a picture is used and at what size, and samples it. */
#ifndef LCDPACK_IMAGE_SAMPLER_H
#define LCDPACK_IMAGE_SAMPLER_H

#include "image/lightmap.h"
#include "image/rows.h"

typedef enum fit_mode { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE, FIT_SHRINK } fit_mode;
typedef enum look { LOOK_AUTO, LOOK_PHOTO, LOOK_ART, LOOK_PLAIN } look;

/* In a picture's pixels or a drawing's units, which may be cut anywhere. Empty if its width is 0.
 */
typedef struct fine_rect {
    double x, y, width, height;
} fine_rect;

/* In this order: upright, crop, trim, turn, fit, look, adjust, letterbox, invert. */
typedef struct picture_settings {
    lcdp_rect crop; /* none if its width is 0 */
    bool trims;
    fine_rect content; /* what trimming leaves of all the frames; if empty, each finds its own */
    orientation turn;
    fit_mode fit;
    /* FIT_SHRINK keeps within it, and FIT_NONE may leave it 0. With FIT_CONTAIN, a side that is 0
     * follows from the other, or both from the percentage. */
    int width, height, percent;
    look look;
    lcdp_colour background;
    bool has_background; /* it was asked for, so transparency is not taken for paper */
    bool has_key;        /* pixels of the colour `key` are transparent */
    lcdp_colour key;
    const char *plain_by; /* the option that has made the look plain, if --look has not */
    bool dithers;
    bool keeps_alpha; /* in colour, nothing of the background is mixed in */
    adjustments adjust;
    bool invert;
    bool mono;
} picture_settings;

typedef struct sampled_picture {
    /* Over the background, with alpha if any of it is transparent. It is as fine as the original,
     * up to a few samples a dot, so that artwork can be told into its parts. */
    lightmap fine;
    bool is_original;                         /* dot for dot */
    int width, height, box_width, box_height; /* of the result, and of its letterbox */
} sampled_picture;

/* The result's corner in its letterbox, and the letterbox's size. */
static inline lcdp_rect letterbox_of(const sampled_picture *picture)
{
    return (lcdp_rect){(picture->box_width - picture->width) / 2,
                       (picture->box_height - picture->height) / 2, picture->box_width,
                       picture->box_height};
}

/* Makes an empty crop all of a picture of this size, and refuses one that leaves it. */
bool resolve_crop(scope *work, place at, lcdp_rect size, lcdp_rect *crop);

/* Sets the result's sizes, and the region of the turned picture that is used. */
bool plan_result(scope *work, place at, const picture_settings *settings, lcdp_rect upright,
                 lcdp_rect *region, sampled_picture *result);

/* Along each side, for a result of this size. */
int samples_a_dot(int width, int height);

/* A sink that scales rows as they come, so that a large picture is never held whole. */
typedef struct picture_sampler {
    picture_sink sink;
    scope *work;
    const picture_settings *settings;
    place at;

    orientation turn;
    lcdp_rect region;
    int rows_seen;
    bool saw_transparency;
    sampled_picture result;
    scaler *scaler;
} picture_sampler;

picture_sampler sampler_make(scope *work, const picture_settings *settings, place at);

/* After the last row. The result belongs to the sampler's scope. */
bool sampler_finish(picture_sampler *sampler, sampled_picture *picture);

bool sample_bitmap(scope *work, const bitmap *pixels, const picture_settings *settings,
                   sampled_picture *picture);

#endif
