/* Photos that are mostly a plain ground: a night sky, or a page. */
#include "image/planes.h"

#include "image/tint.h"

enum { STEPS = 128 };

#define LIGHTEST_SKY 0.16F
#define STAR 0.4F /* without anything this light, a picture is only underexposed */
#define SKY_MARGIN 0.07F
#define STAR_GAIN 3.5F

/* As shares of the paper's tone. */
#define PAPER_GRAIN 0.07F
#define PALEST_INK 0.8F
#define DARKEST_PAPER 0.3F /* in shade */
#define MOST_TINT 24

/* From 0 at `none` to 1 at `all`, so that an animation does not flicker between two looks. */
static float degree(float value, float none, float all)
{
    return clamp_float((value - none) / (all - none), 0, 1);
}

static float share_below(const planes *all, const float *plane, float limit)
{
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++)
        count += plane[i] < limit;
    return (float)count / (float)all->count;
}

/* The value that this share of a plane lies below. */
static float quantile(const planes *all, const float *plane, float share)
{
    size_t counts[STEPS] = {0};
    for (size_t i = 0; i < all->count; i++)
        counts[clamp_int((int)(plane[i] * STEPS), 0, STEPS - 1)]++;
    int step = 0;
    for (size_t below = counts[0]; step < STEPS - 1 && (float)below < share * (float)all->count;)
        below += counts[++step];
    return (float)step / STEPS;
}

static void blend_towards(uint16_t *light, float wanted, float weight)
{
    *light = (uint16_t)((float)*light + weight * (wanted * FULL_LIGHT - (float)*light));
}

void keep_sky_black(const planes *all, const lightmap *mono)
{
    float dark = share_below(all, all->tone, LIGHTEST_SKY);
    float weight = degree(dark, 0.5F, 0.65F);
    if (weight <= 0 || quantile(all, all->tone, 0.999F) < STAR)
        return;
    float sky = quantile(all, all->tone, 0.75F * dark) + SKY_MARGIN;
    for (size_t i = 0; i < all->count; i++) {
        float most = clamp_float((all->tone[i] - sky) * STAR_GAIN, 0, 1);
        blend_towards(&mono->light[i], min_float(most, (float)mono->light[i] / FULL_LIGHT), weight);
    }
}

static bool is_nearly_grey(const planes *all, const lightmap *rgb)
{
    size_t tinted = 0;
    for (size_t i = 0; i < all->count; i++) {
        tint colour = tint_of_light(rgb->light + i * (size_t)rgb->channels);
        tinted += colour.red * colour.red + colour.blue * colour.blue > MOST_TINT * MOST_TINT;
    }
    return tinted < all->count / 10;
}

/* The light on the paper, in `base`: each round lifts the ink to the last round's mean. */
static void find_paper(const planes *all)
{
    enum { ROUNDS = 5, SIDES_A_RADIUS = 16 };
    int radius = max_int(max_int(all->width, all->height) / SIDES_A_RADIUS, 2);
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < all->count; i++)
            all->base[i] = round && all->tone[i] < (1 - PAPER_GRAIN / 2) * all->base[i]
                               ? all->base[i]
                               : all->tone[i];
        box_mean(all, all->base, radius);
    }
}

void keep_paper_white(const planes *all, const lightmap *rgb, const lightmap *mono)
{
    if (share_below(all, all->tone, DARKEST_PAPER) > 0.25F || !is_nearly_grey(all, rgb))
        return;
    find_paper(all);
    float *shares = all->spread;
    for (size_t i = 0; i < all->count; i++)
        shares[i] = all->tone[i] / max_float(all->base[i], DARKEST_PAPER);
    float lighter = 1 - share_below(all, shares, 1 + PAPER_GRAIN);
    float paper = 1 - lighter - share_below(all, shares, 1 - PAPER_GRAIN);
    float ink = share_below(all, shares, PALEST_INK);
    float weight =
        degree(paper, 0.5F, 0.58F) * degree(lighter, 0.035F, 0.02F) * degree(ink, 0.035F, 0.05F);
    float white = 1 - 1.5F * PAPER_GRAIN;
    float black = quantile(all, shares, ink / 2);
    for (size_t i = 0; weight > 0 && i < all->count; i++)
        blend_towards(&mono->light[i], degree(shares[i], black, white), weight);
}
