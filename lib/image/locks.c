/* Finds the pixels that no dither should touch. */
#include "image/dither.h"

#include <stdlib.h>
#include <string.h>

/* On mono, `auto` takes these sRGB values for paper and ink: JPEG noise around a logo stays
 * within them, and would otherwise become stray dots. */
enum { NEARLY_WHITE = 250, NEARLY_BLACK = 8 };

/* Half coverage is 128 where edges were blended in sRGB, and 188 where in light. */
enum { FRINGE_THRESHOLD = 158, STROKE_ALLOWANCE = 50, STROKE_DEPTH = 60, EDGE_STEP = 120 };

/* In artwork, at least one pixel in this many is an anchor. */
enum { ARTWORK_SHARE = 4 };

static void lock_exact_mono(const dither_work *work, bool near_enough)
{
    const uint16_t *restrict light = work->picture->light;
    uint8_t *restrict locks = work->locks;
    uint8_t *restrict levels = work->levels;
    uint16_t white = light_of_srgb[near_enough ? NEARLY_WHITE : 255];
    uint16_t black = light_of_srgb[near_enough ? NEARLY_BLACK : 0];
    for (size_t i = 0, count = lightmap_samples(work->picture); i < count; i++) {
        levels[i] = light[i] >= white;
        locks[i] = (light[i] >= white) | (light[i] <= black);
    }
}

static inline int exact_level(const ramp *levels, unsigned light)
{
    unsigned value = srgb_of_light_cell[light >> LIGHT_CELL_BITS];
    return light_of_srgb[value] == light ? levels->exact_level[value] : NOT_EXACT;
}

static void lock_exact_rgb(const dither_work *work)
{
    const ramp *ramps = work->colours->ramps;
    const uint16_t *light = work->picture->light;
    uint8_t *levels = work->levels;
    for (size_t i = 0, count = lightmap_samples(work->picture) / 3; i < count; i++) {
        int red = exact_level(&ramps[0], light[3 * i]);
        int green = exact_level(&ramps[1], light[3 * i + 1]);
        int blue = exact_level(&ramps[2], light[3 * i + 2]);
        if ((red | green | blue) < 0)
            continue;
        work->locks[i] = PIXEL_LOCKED;
        memcpy(levels + 3 * i, (const uint8_t[]){(uint8_t)red, (uint8_t)green, (uint8_t)blue}, 3);
    }
}

/* A mask with a border, so that neighbours need no checks. */
typedef struct mask {
    uint8_t *cells; /* of pixel (0, 0) */
    size_t stride;
} mask;

static bool mask_new(const dither_work *work, uint8_t border, mask *made)
{
    made->stride = (size_t)work->picture->width + 2;
    size_t size = made->stride * ((size_t)work->picture->height + 2);
    uint8_t *cells = scope_alloc(work->owner, size, 1);
    if (cells)
        made->cells = (uint8_t *)memset(cells, border, size) + made->stride + 1;
    return cells;
}

static uint8_t *mask_row(const mask *from, int y)
{
    return from->cells + (ptrdiff_t)from->stride * y;
}

bool lock_exact_colours(const dither_work *work, bool near_enough)
{
    if (work->picture->channels == 1)
        lock_exact_mono(work, near_enough);
    else
        lock_exact_rgb(work);

    /* In a photo, exact pixels come singly and by chance; in artwork they come in company. */
    int width = work->picture->width;
    int height = work->picture->height;
    mask exact;
    if (!mask_new(work, 0, &exact))
        return false;
    for (int y = 0; y < height; y++)
        memcpy(mask_row(&exact, y), work->locks + area_of(width, y), (size_t)width);
    for (int y = 0; y < height; y++) {
        const uint8_t *above = mask_row(&exact, y - 1);
        const uint8_t *row = mask_row(&exact, y);
        const uint8_t *below = mask_row(&exact, y + 1);
        uint8_t *restrict locks = work->locks + area_of(width, y);
        for (int x = 0; x < width; x++) {
            uint8_t company = (uint8_t)(above[x] + row[x - 1] + row[x + 1] + below[x]);
            locks[x] = (uint8_t)(row[x] + (row[x] & (company >= 2)));
        }
    }
    return true;
}

/* Each cell becomes whether any of the nine around it is set, or with `invert` whether none is. */
static void spread(const dither_work *work, const mask *from, const mask *to, uint8_t invert)
{
    int width = work->picture->width;
    for (int y = 0; y < work->picture->height; y++) {
        const uint8_t *above = mask_row(from, y - 1);
        const uint8_t *row = mask_row(from, y);
        const uint8_t *below = mask_row(from, y + 1);
        uint8_t *restrict result = mask_row(to, y);
        for (int x = 0; x < width; x++)
            result[x] = (above[x - 1] | above[x] | above[x + 1] | row[x - 1] | row[x] | row[x + 1] |
                         below[x - 1] | below[x] | below[x + 1]) ^
                        invert;
    }
}

/* In sRGB; of a colour, its green. Beyond the picture it is that of the nearest pixel. */
static inline int tone_at(const lightmap *picture, int x, int y)
{
    size_t pixel = cell_at(clamp_int(x, 0, picture->width - 1),
                           clamp_int(y, 0, picture->height - 1), picture->width);
    return srgb_of_light_cell[picture->light[picture->channels == 1 ? pixel : 3 * pixel + 1] >>
                              LIGHT_CELL_BITS];
}

static bool is_on_edge(const lightmap *picture, int x, int y)
{
    return abs(tone_at(picture, x - 1, y) - tone_at(picture, x + 1, y)) > EDGE_STEP ||
           abs(tone_at(picture, x, y - 1) - tone_at(picture, x, y + 1)) > EDGE_STEP;
}

/* A stroke thinner than a pixel never reaches the threshold, so the middle of one counts too. */
static bool fringe_is_clear(const lightmap *picture, int x, int y)
{
    int own = tone_at(picture, x, y);
    bool dark_stroke = false;
    bool light_stroke = false;
    for (int dx = 0; dx < 2; dx++) {
        int before = tone_at(picture, x - dx, y - !dx);
        int after = tone_at(picture, x + dx, y + !dx);
        dark_stroke |= own < before && own <= after && before + after - 2 * own > STROKE_DEPTH;
        light_stroke |= own > before && own >= after && 2 * own - before - after > STROKE_DEPTH;
    }
    if (dark_stroke == light_stroke)
        return own >= FRINGE_THRESHOLD;
    return own >= FRINGE_THRESHOLD + (dark_stroke ? STROKE_ALLOWANCE : -STROKE_ALLOWANCE);
}

static void round_fringe(const dither_work *work, int x, int y)
{
    const lightmap *picture = work->picture;
    size_t i = cell_at(x, y, picture->width);
    work->locks[i] = PIXEL_ANCHOR;
    if (picture->channels == 1) {
        work->levels[i] = fringe_is_clear(picture, x, y);
        return;
    }
    for (size_t c = 0; c < 3; c++)
        work->levels[3 * i + c] =
            (uint8_t)ramp_level_like(&work->colours->ramps[c], picture->light[3 * i + c]);
}

/* A tone needs room to be dithered in: a pixel is fringe unless it lies in some 3 x 3 block with
 * no exact pixel and no edge. Pictures with few flat areas are photos, and keep all their tones. */
bool lock_fringes(const dither_work *work)
{
    const lightmap *picture = work->picture;
    size_t pixels = area_of(picture->width, picture->height);
    const uint8_t *locks = work->locks;
    uint32_t anchor_count = 0;
    for (size_t i = 0; i < pixels; i++)
        anchor_count += locks[i] == PIXEL_ANCHOR;
    if (anchor_count <= pixels / ARTWORK_SHARE)
        return true;

    mask tones;
    mask roomy;
    if (!mask_new(work, 0, &tones) || !mask_new(work, 0, &roomy))
        return false;
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++)
            mask_row(&tones, y)[x] =
                locks[cell_at(x, y, picture->width)] || is_on_edge(picture, x, y);
    spread(work, &tones, &roomy, 1);
    spread(work, &roomy, &tones, 0);
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++)
            if (!(locks[cell_at(x, y, picture->width)] | mask_row(&tones, y)[x]))
                round_fringe(work, x, y);
    return true;
}
