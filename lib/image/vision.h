/* The eye at arm's length: a Gaussian blur of linear light, then CIELAB. */
#ifndef LCDPACK_VISION_H
#define LCDPACK_VISION_H

#include "image/lightmap.h"

#define EYE_SIGMA 1.2F
#define NEAR_EYE_SIGMA 0.7F /* for mono glass, whose dots can be seen */
enum { EYE_RADIUS = 5, EYE_TAPS = 2 * EYE_RADIUS + 1 };

void gaussian_taps(float sigma, float centre, float taps[EYE_TAPS]);

/* Mirrors an index back into 0 .. size - 1, as the blur does at the edges. */
int reflect_index(int index, int size);

/* `from` may be `to`; `scratch` holds (width + EYE_TAPS) * (height + 1) values. */
void blur_plane(const float *from, float *to, float *scratch, int width, int height,
                const float across[EYE_TAPS], const float down[EYE_TAPS]);

static inline size_t blur_scratch_size(int width, int height)
{
    return area_of(width + EYE_TAPS, height + 1);
}

/* Near this colour, the squared CIELAB distance of a small change d is d' weights d. */
void lab_weights(const float light[3], float weights[3][3]);
float lightness_weight(float luminance);

#endif
