/* Finds the flat areas of colour artwork, which dithering would only roughen. */
#include "image/dither.h"

#include "image/regions.h"

#include <stdlib.h>
#include <string.h>

/* In sRGB steps: JPEG's noise stays within it, and a gradient soon leaves it. */
enum { NOISE = 3 };

typedef struct flat_finder {
    const lightmap *picture;
    uint32_t *labels; /* from 1 */
    uint32_t label;
    const uint16_t *seed;
} flat_finder;

static bool joins_area(void *context, size_t from, size_t next)
{
    (void)from;
    const flat_finder *finder = context;
    if (finder->labels[next])
        return false;
    for (size_t c = 0; c < 3; c++)
        if (abs(srgb_near(finder->picture->light[3 * next + c]) - srgb_near(finder->seed[c])) >
            NOISE)
            return false;
    finder->labels[next] = finder->label;
    return true;
}

/* A band of a steep gradient has no room for two by two. */
static bool has_room(const flat_finder *finder, const uint32_t *area, size_t count)
{
    size_t width = (size_t)finder->picture->width;
    size_t blocks = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *at = finder->labels + area[i];
        blocks += area[i] >= width && area[i] % width && at[-1] == *at && *(at - width) == *at &&
                  *(at - width - 1) == *at;
    }
    return 4 * blocks >= count && blocks;
}

/* A band of a slow gradient is spread over its few values, where a flat area is mostly one. */
static bool find_main_colour(const flat_finder *finder, const uint32_t *area, size_t count,
                             int colour[3])
{
    for (size_t c = 0; c < 3; c++) {
        size_t counts[2 * NOISE + 1] = {0};
        int lowest = srgb_near(finder->seed[c]) - NOISE;
        int best = 0;
        for (size_t i = 0; i < count; i++)
            counts[srgb_near(finder->picture->light[3 * (size_t)area[i] + c]) - lowest]++;
        for (int value = 1; value <= 2 * NOISE; value++)
            best = counts[value] > counts[best] ? value : best;
        if (20 * counts[best] < 11 * count)
            return false;
        colour[c] = lowest + best;
    }
    return true;
}

bool lock_flat_areas(const dither_work *work)
{
    const lightmap *picture = work->picture;
    size_t pixels = area_of(picture->width, picture->height);
    flat_finder finder = {picture, scope_alloc(work->owner, pixels, sizeof(uint32_t)), 0, NULL};
    uint32_t *area = scope_alloc(work->owner, pixels, sizeof *area);
    if (!finder.labels || !area)
        return false;
    for (size_t start = 0; start < pixels; start++) {
        if (finder.labels[start])
            continue;
        finder.labels[start] = ++finder.label;
        finder.seed = picture->light + 3 * start;
        size_t count = flood(picture->width, picture->height, start, area, joins_area, &finder);
        int colour[3];
        if ((count < pixels && !has_room(&finder, area, count)) ||
            !find_main_colour(&finder, area, count, colour))
            continue;
        uint8_t levels[3];
        for (size_t c = 0; c < 3; c++) {
            const ramp *steps = &work->colours->ramps[c];
            int exact = steps->exact_level[colour[c]];
            levels[c] =
                (uint8_t)(exact != NOT_EXACT ? exact
                                             : ramp_level_like(steps, light_of_srgb[colour[c]]));
        }
        for (size_t i = 0; i < count; i++) {
            work->locks[area[i]] = PIXEL_ANCHOR;
            memcpy(work->levels + 3 * (size_t)area[i], levels, sizeof levels);
        }
    }
    return true;
}
