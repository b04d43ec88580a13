#ifndef LCDPACK_TEST_NOISE_H
#define LCDPACK_TEST_NOISE_H

#include "support.h"

#include "image/dither.h"

static inline lightmap random_light(scope *owner, int width, int height, int channels)
{
    lightmap made;
    assert_true(lightmap_new(owner, width, height, channels, &made));
    for (size_t i = 0; i < lightmap_samples(&made); i++)
        made.light[i] = (uint16_t)(random_below(256) << 8 | random_below(256));
    return made;
}

#endif
