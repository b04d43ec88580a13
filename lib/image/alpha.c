/* Parts a picture into its own colours and its alpha, for sprites and masks. */
#include "image/look.h"

#include "image/tint.h"

#include <string.h>

/* In tint: what rounding, and faint edges above all, do to one colour. */
#define ONE_COLOUR_SPREAD 12

static void find_main_colour(const lightmap *rgba, const picture_settings *settings,
                             styled_picture *result)
{
    const uint16_t *densest = rgba->light;
    const uint16_t *end = rgba->light + lightmap_samples(rgba);
    bool has_gaps = false;
    for (const uint16_t *at = rgba->light; at < end; at += 4) {
        densest = at[3] > densest[3] ? at : densest;
        has_gaps |= at[3] < FULL_LIGHT / 2;
    }
    tint main = own_tint(densest, settings->background);
    result->is_one_colour = has_gaps;
    for (const uint16_t *at = rgba->light; at < end && result->is_one_colour; at += 4)
        result->is_one_colour =
            tint_distance(own_tint(at, settings->background), main) * (float)at[3] <=
            ONE_COLOUR_SPREAD * FULL_LIGHT;
    uint16_t own[3];
    own_light(densest, settings->background, own);
    result->main_colour = colour_of((unsigned)lroundf(srgb_of_light(own[0])),
                                    (unsigned)lroundf(srgb_of_light(own[1])),
                                    (unsigned)lroundf(srgb_of_light(own[2]))) ^
                          (settings->invert ? LCDP_WHITE : 0);
}

bool separate_alpha(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                    lightmap *rgba, styled_picture *result)
{
    bool is_boxed = picture->box_width != rgba->width || picture->box_height != rgba->height;
    if (settings->has_background || (rgba->channels < 4 && !is_boxed))
        return true;
    if (!lightmap_new(owner, rgba->width, rgba->height, 1, &result->alpha) ||
        !lightmap_copy(owner, rgba, rgba))
        return false;
    if (rgba->channels == 4)
        find_main_colour(&picture->fine, settings, result);
    /* What does not show goes on in the last colour, so that no dither errors come from there. */
    uint16_t own[3] = {0};
    for (size_t i = 0; i < lightmap_samples(&result->alpha); i++) {
        uint16_t *sample = rgba->light + i * (size_t)rgba->channels;
        result->alpha.light[i] = rgba->channels == 4 ? sample[3] : FULL_LIGHT;
        if (rgba->channels < 4 || settings->mono)
            continue;
        if (sample[3] >= FULL_LIGHT / 32)
            own_light(sample, settings->background, own);
        memcpy(sample, own, sizeof own);
    }
    return lightmap_mount(owner, &result->alpha, letterbox_of(picture), LCDP_BLACK, &result->alpha);
}
