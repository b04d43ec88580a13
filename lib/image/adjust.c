/* Tone changes. They work on sRGB values, as in a photo editor. */
#include "image/lightmap.h"

#include <math.h>

/* The share of samples that auto-levels lets go to black, and to white. */
#define CLIPPED_SHARE 200

static void find_range(const float *srgb, size_t count, float *darkest, float *lightest)
{
    size_t histogram[256] = {0};
    for (size_t i = 0; i < count; i++)
        histogram[lroundf(srgb[i])]++;
    int low = 0;
    int high = 255;
    for (size_t below = histogram[low]; below <= count / CLIPPED_SHARE && low < 255;)
        below += histogram[++low];
    for (size_t above = histogram[high]; above <= count / CLIPPED_SHARE && high > 0;)
        above += histogram[--high];
    if (high > low) {
        *darkest = (float)low;
        *lightest = (float)high;
    }
}

static float sharpened(const lightmap *picture, const float *srgb, int x, int y, int c,
                       float amount)
{
    float blurred = 0;
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            size_t at = cell_at(clamp_int(x + dx, 0, picture->width - 1),
                                clamp_int(y + dy, 0, picture->height - 1), picture->width);
            blurred += srgb[at * (size_t)picture->channels + (size_t)c] * (dx ? 1.0F : 2.0F) *
                       (dy ? 1.0F : 2.0F);
        }
    }
    float own = srgb[cell_at(x, y, picture->width) * (size_t)picture->channels + (size_t)c];
    return own + amount * (own - blurred / 16);
}

static float toned(const adjustments *adjust, float unit)
{
    float slope = adjust->contrast > 0 ? 1 / (1.001F - adjust->contrast) : 1 + adjust->contrast;
    unit = (unit - 0.5F) * slope + 0.5F + adjust->brightness;
    return adjust->gamma > 0 && unit > 0 ? powf(unit, 1 / adjust->gamma) : unit;
}

bool lightmap_adjust(scope *owner, const lightmap *picture, const adjustments *adjust)
{
    if (adjust->gamma == 0 && adjust->brightness == 0 && adjust->contrast == 0 &&
        adjust->sharpen == 0 && !adjust->auto_levels)
        return true;
    size_t count = lightmap_samples(picture);
    float *srgb = scope_alloc(owner, count, sizeof *srgb);
    if (!srgb)
        return false;
    for (size_t i = 0; i < count; i++)
        srgb[i] = srgb_of_light(picture->light[i]);
    float darkest = 0;
    float lightest = 255;
    if (adjust->auto_levels)
        find_range(srgb, count, &darkest, &lightest);

    size_t i = 0;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            for (int c = 0; c < picture->channels; c++, i++) {
                float value = adjust->sharpen > 0
                                  ? sharpened(picture, srgb, x, y, c, adjust->sharpen)
                                  : srgb[i];
                picture->light[i] = light_of_fraction(
                    255 * toned(adjust, (value - darkest) / (lightest - darkest)));
            }
        }
    }
    return true;
}

void lightmap_invert(const lightmap *picture)
{
    for (size_t i = 0; i < lightmap_samples(picture); i++)
        picture->light[i] = light_of_fraction(255 - srgb_of_light(picture->light[i]));
}

tone_split split_tones(const double histogram[256])
{
    double count = 0;
    double sum = 0;
    for (int tone = 0; tone < 256; tone++) {
        count += histogram[tone];
        sum += histogram[tone] * tone;
    }
    double best_gap = 0;
    double dark_count = 0;
    double dark_sum = 0;
    double best = 0;
    int first = 128;
    int last = 128;
    for (int split = 1; split < 256; split++) {
        dark_count += histogram[split - 1];
        dark_sum += histogram[split - 1] * (split - 1);
        if (dark_count == 0 || dark_count == count)
            continue;
        double gap = dark_sum / dark_count - (sum - dark_sum) / (count - dark_count);
        double variance = dark_count * (count - dark_count) * gap * gap;
        first = variance > best ? split : first;
        last = variance >= best ? split : last;
        best_gap = variance > best ? -gap : best_gap;
        best = fmax(best, variance);
    }
    return (tone_split){(first + last) / 2, (float)best_gap};
}
