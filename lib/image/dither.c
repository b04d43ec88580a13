#include "image/dither.h"

#include <math.h>
#include <string.h>

const char *const dither_names[] = {[DITHER_AUTO] = "auto",
                                    [DITHER_NONE] = "none",
                                    [DITHER_FLOYD_STEINBERG] = "floyd-steinberg",
                                    [DITHER_ATKINSON] = "atkinson",
                                    [DITHER_SIERRA] = "sierra",
                                    [DITHER_STUCKI] = "stucki",
                                    [DITHER_BAYER2] = "bayer2",
                                    [DITHER_BAYER4] = "bayer4",
                                    [DITHER_BAYER8] = "bayer8",
                                    [DITHER_BLUE_NOISE] = "blue-noise",
                                    [DITHER_BEST] = "best",
                                    NULL};

static int find_threshold(const dither_work *work)
{
    const lightmap *picture = work->picture;
    double histogram[256] = {0};
    for (size_t i = 0; i < lightmap_samples(picture); i++)
        histogram[work->is_mono_photo ? picture->light[i] / 257
                                      : lroundf(srgb_of_light(picture->light[i]))]++;
    return split_tones(histogram).first_light;
}

static void round_to_levels(const dither_work *work, int threshold)
{
    const lightmap *picture = work->picture;
    size_t channels = (size_t)picture->channels;
    if (threshold == THRESHOLD_AUTO)
        threshold = find_threshold(work);
    unsigned least_clear = work->is_mono_photo ? (unsigned)threshold * 257
                                               : light_of_fraction((float)threshold - 0.5F);
    for (size_t i = 0; i < lightmap_samples(picture); i++) {
        if (work->locks[i / channels])
            continue;
        work->levels[i] = (uint8_t)(channels == 1 ? picture->light[i] >= least_clear
                                                  : ramp_level_like(&work->colours->ramps[i % 3],
                                                                    picture->light[i]));
    }
}

static unsigned bayer_rank(int x, int y, int bits)
{
    unsigned rank = 0;
    for (int bit = 0; bit < bits; bit++)
        rank = rank << 2 | (unsigned)(((x ^ y) >> bit & 1) << 1 | (y >> bit & 1));
    return rank;
}

static void dither_ordered(const dither_work *work, dither_method method)
{
    const lightmap *picture = work->picture;
    int bits = method == DITHER_BLUE_NOISE ? 6 : 1 + (int)(method - DITHER_BAYER2);
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            size_t pixel = cell_at(x, y, picture->width);
            unsigned rank = method == DITHER_BLUE_NOISE
                                ? blue_noise_ranks[cell_at(x % BLUE_NOISE_SIDE, y % BLUE_NOISE_SIDE,
                                                           BLUE_NOISE_SIDE)]
                                : bayer_rank(x, y, bits);
            for (int c = 0; c < picture->channels && !work->locks[pixel]; c++) {
                const ramp *levels = &work->colours->ramps[c];
                size_t i = pixel * (size_t)picture->channels + (size_t)c;
                int below = ramp_level_below(levels, picture->light[i]);
                int above = min_int(below + 1, levels->count - 1);
                int64_t risen = picture->light[i] - levels->light[below];
                int64_t step = levels->light[above] - levels->light[below];
                work->levels[i] =
                    (uint8_t)(risen * (2 << 2 * bits) > step * (2 * rank + 1) ? above : below);
            }
        }
    }
}

static void lock_unchanged(const dither_work *work, const lightmap *source,
                           const dithered_frame *earlier)
{
    const uint16_t *restrict now = source->light;
    const uint16_t *restrict before = earlier->source.light;
    const uint8_t *restrict codes = earlier->codes.pixels;
    uint8_t *restrict locks = work->locks;
    uint8_t *restrict levels = work->levels;
    size_t pixels = area_of(work->picture->width, work->picture->height);
    if (work->picture->channels == 1) {
        for (size_t i = 0; i < pixels; i++) {
            uint8_t same = now[i] == before[i];
            uint8_t kept = (uint8_t)-same;
            levels[i] = (uint8_t)((levels[i] & ~kept) | (codes[i] & same));
            locks[i] |= (uint8_t)(same & !locks[i]);
        }
        return;
    }
    for (size_t i = 0; i < pixels; i++, now += 3, before += 3) {
        if ((now[0] ^ before[0]) | (now[1] ^ before[1]) | (now[2] ^ before[2]))
            continue;
        locks[i] = locks[i] ? locks[i] : PIXEL_LOCKED;
        for (size_t c = 0; c < 3; c++)
            levels[3 * i + c] = work->colours->ramps[c].level_of_code[codes[3 * i + c]];
    }
}

/* Artwork's outlines depend on the dots beside them, so those have to be unchanged too. */
static void lock_unchanged_ink(const dither_work *work, const lightmap *source,
                               const dithered_frame *earlier)
{
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x++) {
            int left = max_int(x - 1, 0);
            size_t size = (size_t)(min_int(x + 2, source->width) - left) * sizeof *source->light;
            bool same = true;
            for (int row = max_int(y - 1, 0); row < min_int(y + 2, source->height); row++)
                same = same && !memcmp(lightmap_at(source, left, row),
                                       lightmap_at(&earlier->source, left, row), size);
            if (same)
                work->levels[cell_at(x, y, source->width)] = *bitmap_at(&earlier->codes, x, y) & 1;
        }
    }
}

static void levels_to_codes(const dither_work *work)
{
    uint8_t *levels = work->levels;
    size_t count = lightmap_samples(work->picture);
    if (work->picture->channels == 1) {
        for (size_t i = 0; i < count; i++)
            levels[i] = (uint8_t)-levels[i];
        return;
    }
    const ramp *ramps = work->colours->ramps;
    for (size_t i = 0; i < count; i += 3)
        for (size_t c = 0; c < 3; c++)
            levels[i + c] = ramps[c].code[levels[i + c]];
}

static bool run_method(const dither_work *work, dither_options options)
{
    if (options.method == DITHER_NONE)
        round_to_levels(work, options.threshold);
    else if (options.method == DITHER_AUTO || options.method == DITHER_BEST)
        return (work->is_mono_photo ? diffuse_photo(work) : diffuse_error(work, DITHER_AUTO)) &&
               (options.method == DITHER_AUTO || search_best(work));
    else if (options.method >= DITHER_BAYER2)
        dither_ordered(work, options.method);
    else
        return diffuse_error(work, options.method);
    return true;
}

static bool find_locks(const dither_work *work, look chosen, dither_method method)
{
    bool crisp = method == DITHER_AUTO && !work->is_mono_photo;
    bool is_colour_art = chosen == LOOK_ART && work->picture->channels == 3;
    return lock_exact_colours(work, crisp) && (!is_colour_art || lock_flat_areas(work)) &&
           (!(crisp || is_colour_art) || lock_fringes(work));
}

bool dither(scope *owner, const styled_picture *picture, const palette *colours,
            dither_options options, const dithered_frame *earlier, size_t earlier_count,
            bitmap *codes)
{
    const lightmap *target = &picture->target;
    size_t pixels = area_of(target->width, target->height);
    if (options.method == DITHER_BEST && pixels > MOST_SEARCHED_PIXELS)
        return fail(owner, "--dither best takes up to %d pixels, and this picture has %zu",
                    MOST_SEARCHED_PIXELS, pixels);
    if (!bitmap_new(owner, target->width, target->height, target->channels, codes))
        return false;
    scope scratch = scope_child(owner);
    bool mono = target->channels == 1;
    dither_work work = {.owner = &scratch,
                        .picture = target,
                        .colours = colours,
                        .is_mono_photo = mono && picture->look == LOOK_PHOTO,
                        .locks = scope_alloc(&scratch, pixels, 1),
                        .levels = codes->pixels};
    bool ok = work.locks && find_locks(&work, picture->look, options.method);
    for (size_t i = 0; ok && i < earlier_count; i++) {
        if (mono && picture->look == LOOK_ART && picture->plain.light != target->light)
            lock_unchanged_ink(&work, &picture->plain, &earlier[i]);
        else
            lock_unchanged(&work, &picture->plain, &earlier[i]);
    }
    ok = ok && run_method(&work, options);
    if (ok)
        levels_to_codes(&work);
    scope_close(&scratch);
    return ok;
}
