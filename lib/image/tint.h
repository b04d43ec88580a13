/* Colours as the looks compare them: brightness and two colour differences, of sRGB values.
 * Edges are blended in sRGB as a rule, and then lie on a straight line between their two sides. */
#ifndef LCDPACK_IMAGE_TINT_H
#define LCDPACK_IMAGE_TINT_H

#include "image/lightmap.h"
#include <math.h>

typedef struct tint {
    float tone, blue, red; /* 0 to 255; about -100 to 100 */
} tint;

static inline tint tint_of_light(const uint16_t rgb[3])
{
    float red = (float)srgb_near(rgb[0]);
    float blue = (float)srgb_near(rgb[2]);
    float tone = 0.299F * red + 0.587F * (float)srgb_near(rgb[1]) + 0.114F * blue;
    return (tint){tone, 0.45F * (blue - tone), 0.6F * (red - tone)};
}

static inline tint tint_minus(tint a, tint b)
{
    return (tint){a.tone - b.tone, a.blue - b.blue, a.red - b.red};
}

static inline float tint_dot(tint a, tint b)
{
    return a.tone * b.tone + a.blue * b.blue + a.red * b.red;
}

static inline float tint_distance(tint a, tint b)
{
    tint step = tint_minus(a, b);
    return sqrtf(tint_dot(step, step));
}

/* Unlike fminf() and fmaxf(), these are not calls. */
static inline float min_float(float a, float b)
{
    return a < b ? a : b;
}

static inline float max_float(float a, float b)
{
    return a > b ? a : b;
}

static inline float clamp_float(float value, float least, float most)
{
    return min_float(max_float(value, least), most);
}

/* The colour of a sample with alpha, as it was before it was laid over the background. */
static inline void own_light(const uint16_t rgba[4], lcdp_colour background, uint16_t own[3])
{
    for (int c = 0; c < 3; c++) {
        int64_t behind = light_of_srgb[colour_channel(background, c)];
        int64_t light = rgba[3] ? behind + (rgba[c] - behind) * FULL_LIGHT / rgba[3] : 0;
        own[c] = (uint16_t)(light < 0 ? 0 : light > FULL_LIGHT ? FULL_LIGHT : light);
    }
}

static inline tint own_tint(const uint16_t rgba[4], lcdp_colour background)
{
    uint16_t own[3];
    own_light(rgba, background, own);
    return tint_of_light(own);
}

#endif
