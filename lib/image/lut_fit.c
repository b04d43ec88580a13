/* Chooses the LUT levels that leave the least error after dithering. */
#include "image/palette.h"

#include "image/vision.h"

#include <math.h>

/* Dither noise mostly blurs away; the error of a value beyond the outermost level does not. */
#define CLIPPING_PENALTY 160

enum { MOST_CANDIDATES = 64, MOST_LEVELS = 16 };

void lut_statistics_add(lut_statistics *statistics, const lightmap *picture)
{
    for (size_t i = 0; i < lightmap_samples(picture); i += 3) {
        float light[3];
        float weights[3][3];
        for (size_t c = 0; c < 3; c++)
            light[c] = (float)picture->light[i + c] / FULL_LIGHT;
        lab_weights(light, weights);
        for (size_t c = 0; c < 3; c++)
            statistics->weight[c][lroundf(srgb_of_light(picture->light[i + c]))] += weights[c][c];
    }
}

/* A value between two levels is dithered with a variance of (value - low) (high - value). */
static double noise_between(const double weight[256], int low, int high)
{
    double noise = 0;
    for (int value = low + 1; value < high; value++)
        noise += weight[value] * (light_of_srgb[value] - light_of_srgb[low]) *
                 (light_of_srgb[high] - light_of_srgb[value]);
    return noise;
}

static double clipping(const double weight[256], int level, int direction)
{
    double error = 0;
    for (int value = level + direction; value >= 0 && value < 256; value += direction) {
        double distance = light_of_srgb[value] - light_of_srgb[level];
        error += weight[value] * distance * distance;
    }
    return error * CLIPPING_PENALTY;
}

/* Dynamic programming: cost[n][k] is the least error up to candidate k as level n. */
static void choose_levels(const double weight[256], const uint8_t *shown, int candidates,
                          int levels, uint8_t entries[MOST_LEVELS])
{
    double cost[MOST_LEVELS][MOST_CANDIDATES] = {{0}};
    uint8_t before[MOST_LEVELS][MOST_CANDIDATES] = {{0}};
    for (int k = 0; k < candidates; k++) {
        cost[0][k] = clipping(weight, shown[k], -1);
        for (int n = 1; n < levels; n++)
            cost[n][k] = INFINITY;
        for (int j = 0; j < k; j++) {
            double noise = noise_between(weight, shown[j], shown[k]);
            for (int n = 1; n < levels; n++) {
                if (cost[n - 1][j] + noise < cost[n][k]) {
                    cost[n][k] = cost[n - 1][j] + noise;
                    before[n][k] = (uint8_t)j;
                }
            }
        }
    }
    int top = 0;
    double least = INFINITY;
    for (int k = 0; k < candidates; k++) {
        double total = cost[levels - 1][k] + clipping(weight, shown[k], 1);
        if (total <= least) {
            least = total;
            top = k;
        }
    }
    for (int n = MOST_LEVELS - 1; n >= 0; n--) {
        entries[n] = (uint8_t)top;
        top = n < levels ? before[n][top] : top;
    }
}

void lut_fit(const lut_statistics *statistics, const palette_source *from,
             uint8_t lut[LCDP_ST7628_LUT_SIZE])
{
    for (int field = 0; field < 3; field++) {
        int channel = from->bgr ? 2 - field : field;
        int bits = lut_entry_bits(field);
        uint8_t shown[MOST_CANDIDATES];
        for (int k = 0; k < 1 << bits; k++)
            shown[k] = shown_value(from->tone, channel, k, bits);
        choose_levels(statistics->weight[channel], shown, 1 << bits,
                      1 << lut_index_bits(from->format, field), lut + 16 * (size_t)field);
    }
}
