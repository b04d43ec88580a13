/* A photo for mono glass, which has little contrast and dots that can be seen. */
#include "image/look.h"

#include "image/planes.h"
#include "image/tint.h"

#include <string.h>

/* Tones and shares of clear dots run from 0 to 1. */
#define STRONG_EDGE 0.12F /* a spread above it belongs to the base */
#define BASE_SPAN 0.85F   /* of the glass's range; the rest is room for detail */
#define BASE_LIFT 0.04F   /* glass is dim, so err towards light */
#define EQUALISED 0.4F
#define WANTED_SPREAD 0.2F
#define MOST_GAIN 3.5F
#define GRAIN 0.015F
enum { BASE_RADIUS = 7, SPREAD_RADIUS = 3, STEEPEST = 3 };

/* How much of each colour difference is added to the tone. The first mix adds none. */
static tint hue_mix(int index)
{
    static const float reds[] = {0, -0.4F, 0.4F, -0.8F, 0.8F};
    static const float blues[] = {0, -0.25F, 0.25F};
    return (tint){1, blues[index / 5], reds[index % 5]};
}

/* A mix is worth as much of two dots' difference as it shows, up to what is plain to see. It counts
 * more where their hues differ, and less where it turns their order of light and dark around. */
static void weigh_pair(tint step, double parted[HUE_MIXES])
{
    float wanted = min_float(sqrtf(tint_dot(step, step)), 40);
    float weight = 1 + sqrtf(step.red * step.red + step.blue * step.blue) / 20;
    for (int i = 0; i < HUE_MIXES; i++) {
        float shown = tint_dot(step, hue_mix(i));
        float reversed = shown * step.tone < 0 ? fabsf(step.tone) : 0;
        parted[i] += weight * (min_float(fabsf(shown), wanted) - reversed);
    }
}

void photo_weigh_hues(const lightmap *rgb, double parted[HUE_MIXES])
{
    enum { APART = 6, PAIRS_A_SIDE = 40 };
    int step = max_int(rgb->width, rgb->height) / PAIRS_A_SIDE + 1;
    for (int y = 0; y + APART < rgb->height; y += step) {
        for (int x = 0; x + APART < rgb->width; x += step) {
            tint own = tint_of_light(lightmap_at(rgb, x, y));
            weigh_pair(tint_minus(own, tint_of_light(lightmap_at(rgb, x + APART, y))), parted);
            weigh_pair(tint_minus(own, tint_of_light(lightmap_at(rgb, x, y + APART))), parted);
        }
    }
}

/* A mix has to earn its distance from the true tones. Warm colours look the lighter ones. */
static tint best_hue_mix(const double parted[HUE_MIXES])
{
    int best = 0;
    double most = parted[0];
    for (int i = 1; i < HUE_MIXES; i++) {
        tint mix = hue_mix(i);
        double worth = parted[i] * (1 - 0.02 * (fabsf(mix.blue) + fabsf(mix.red)) + 0.04 * mix.red);
        best = worth > most ? i : best;
        most = fmax(worth, most);
    }
    return hue_mix(best);
}

/* The guided filter (He, Sun and Tang, 2010). It smooths texture away and keeps strong edges, so
 * that lifting what it removed leaves no halo beside them. */
static void find_base(const planes *all)
{
    for (size_t i = 0; i < all->count; i++) {
        all->base[i] = all->tone[i];
        all->slope[i] = all->tone[i] * all->tone[i];
    }
    box_mean(all, all->base, BASE_RADIUS);
    box_mean(all, all->slope, BASE_RADIUS);
    for (size_t i = 0; i < all->count; i++) {
        float variance = max_float(all->slope[i] - all->base[i] * all->base[i], 0);
        all->slope[i] = variance / (variance + STRONG_EDGE * STRONG_EDGE);
        all->base[i] *= 1 - all->slope[i];
    }
    box_mean(all, all->base, BASE_RADIUS);
    box_mean(all, all->slope, BASE_RADIUS);
    for (size_t i = 0; i < all->count; i++)
        all->base[i] += all->slope[i] * all->tone[i];
}

enum { TONES = 256 };

/* Where each tone of the base goes: stretched over the glass's range, and partly equalised. The
 * slope is limited, so that a picture of nearly one tone keeps that tone. */
static void find_curve(const planes *all, float curve[TONES + 1])
{
    float shares[TONES] = {0};
    for (size_t i = 0; i < all->count; i++)
        shares[clamp_int((int)(all->base[i] * TONES), 0, TONES - 1)]++;
    int darkest = 0;
    int lightest = TONES - 1;
    float clipped = (float)all->count / 100;
    for (float below = shares[darkest]; below <= clipped && darkest < lightest;)
        below += shares[++darkest];
    for (float above = shares[lightest]; above <= clipped && lightest > darkest;)
        above += shares[--lightest];

    float even = 1 / (float)(lightest - darkest + 1);
    float total = 0;
    for (int i = darkest; i <= lightest; i++) {
        float wanted =
            even + EQUALISED * (min_float(shares[i] / (float)all->count, STEEPEST * even) - even);
        total += shares[i] = wanted;
    }
    float span = min_float(BASE_SPAN, STEEPEST / (even * TONES));
    float spare = (float)(darkest + TONES - 1 - lightest);
    float position = spare > 0 ? (float)darkest / spare : 0.5F;
    float level = (1 - span) * (0.5F + (position - 0.5F) * (1 - span / BASE_SPAN)) + BASE_LIFT;
    for (int i = 0; i <= TONES; i++) {
        int outside = i < darkest ? i - darkest : max_int(i - lightest - 1, 0);
        curve[i] = level + (float)outside / TONES;
        level += i >= darkest && i <= lightest ? shares[i] / total * span : 0;
    }
}

static float along_curve(const float curve[TONES + 1], float tone)
{
    float at = clamp_float(tone * TONES, 0, TONES - 0.001F);
    int below = (int)at;
    return curve[below] + (at - (float)below) * (curve[below + 1] - curve[below]);
}

/* Faint detail is lifted most, but not what is so faint that it is the grain of a clear sky. */
static float gain_for(float variance)
{
    float spread = sqrtf(max_float(variance, 1e-10F));
    float gain = clamp_float(WANTED_SPREAD / spread, 1, MOST_GAIN);
    return 1 + (gain - 1) * clamp_float(spread / GRAIN - 0.5F, 0, 1);
}

bool photo_to_mono(scope *owner, const lightmap *rgb, const double parted[HUE_MIXES],
                   lightmap *mono)
{
    size_t count = area_of(rgb->width, rgb->height);
    float *memory = scope_alloc(owner, 6 * count, sizeof *memory);
    if (!memory || !lightmap_new(owner, rgb->width, rgb->height, 1, mono))
        return false;
    planes all = {rgb->width,
                  rgb->height,
                  count,
                  memory,
                  memory + count,
                  memory + 2 * count,
                  memory + 3 * count,
                  memory + 4 * count,
                  memory + 5 * count};
    tint mix = best_hue_mix(parted);
    for (size_t i = 0; i < count; i++) {
        const uint16_t *light = rgb->light + i * (size_t)rgb->channels;
        tint colour = tint_of_light(light);
        colour.tone = (float)srgb_near(luminance(light));
        all.tone[i] = tint_dot(colour, mix) / 255;
    }
    find_base(&all);
    float curve[TONES + 1];
    find_curve(&all, curve);
    for (size_t i = 0; i < count; i++)
        all.spread[i] = (all.tone[i] - all.base[i]) * (all.tone[i] - all.base[i]);
    box_mean(&all, all.spread, SPREAD_RADIUS);
    for (size_t i = 0; i < count; i++)
        all.slope[i] = gain_for(all.spread[i]) * (all.tone[i] - all.base[i]);
    for (size_t i = 0; i < count; i++)
        mono->light[i] =
            (uint16_t)(clamp_float(along_curve(curve, all.base[i]) + all.slope[i], 0, 1) *
                       FULL_LIGHT);
    keep_sky_black(&all, mono);
    keep_paper_white(&all, rgb, mono);
    scope_free(owner, memory);
    return true;
}
