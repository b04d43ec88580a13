/* Chooses how a picture is to be treated, and makes what is then dithered. */
#ifndef LCDPACK_IMAGE_LOOK_H
#define LCDPACK_IMAGE_LOOK_H

#include "image/sampler.h"

extern const char *const look_names[];

enum { HUE_MIXES = 15, COLOUR_CELLS = 32 * 8 * 8 };

/* What has been seen of a picture, or of an animation's frames. Start from all zeros. */
typedef struct survey {
    double samples, transparent;
    double soft, sharp; /* samples that differ from the last, by how much */
    float colours[COLOUR_CELLS];
    double parted[HUE_MIXES]; /* for photo.c */
    bool is_closed;
    look chosen; /* LOOK_AUTO until then */
} survey;

/* It takes no more once apply_look() has chosen from it. */
bool survey_add(scope *owner, survey *seen, const sampled_picture *picture,
                const picture_settings *settings);

/* At the size of the letterbox; luminance or RGB. */
typedef struct styled_picture {
    lightmap plain;  /* by which an animation tells what has changed */
    lightmap target; /* what to dither; it may share the other's memory */
    look look;       /* never LOOK_AUTO */

    /* With `keeps_alpha`. */
    lightmap alpha;     /* without memory if all is opaque */
    bool is_one_colour; /* on transparency */
    lcdp_colour main_colour;
} styled_picture;

static inline bool is_opaque_at(const styled_picture *picture, int x, int y)
{
    return !picture->alpha.light || *lightmap_at(&picture->alpha, x, y) > FULL_LIGHT / 2;
}

/* An animation gives all its frames the one survey. */
bool apply_look(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                survey *seen, styled_picture *result);

/* Moves a still picture to another scope. It needs no `plain`, which becomes the target. */
bool styled_picture_copy(scope *owner, styled_picture *picture);

/* Warns of art that vanishes into the background, or that is shrunk though drawn dot by dot. */
void warn_of_losses(scope *owner, place at, const sampled_picture *picture,
                    const picture_settings *settings, look chosen);

/* Where a tone option has turned the automatic look off, and that shows. True if it has warned. */
bool warn_of_plain_look(scope *owner, place at, const sampled_picture *picture,
                        const picture_settings *settings, const styled_picture *plain);
bool is_all_transparent(const sampled_picture *picture);

/* For look.c. A mono result is the share of dots that are to be clear. */

/* Takes the background out of `rgba`, and sets what `keeps_alpha` asks for. */
bool separate_alpha(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                    lightmap *rgba, styled_picture *result);

void photo_weigh_hues(const lightmap *rgb, double parted[HUE_MIXES]);
bool photo_to_mono(scope *owner, const lightmap *rgb, const double parted[HUE_MIXES],
                   lightmap *mono);
bool art_to_mono(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                 lightmap *mono);

#endif
