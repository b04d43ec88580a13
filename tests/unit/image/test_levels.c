/* The levels of each format, and LUTs that are fitted to a picture. */
#include "support.h"

#include "host/catalogue.h"
#include "image/dither.h"

#include <math.h>

TEST(levels_of_each_format)
{
    scope owner = heard_scope();
    static const struct {
        palette_source from;
        int counts[3];
    } cases[] = {{{.format = LCDP_RGB565, .full_depth = true}, {32, 64, 32}},
                 {{.format = LCDP_RGB666, .full_depth = true}, {64, 64, 64}},
                 {{.format = LCDP_RGB888, .full_depth = true}, {256, 256, 256}},
                 {{.format = LCDP_RGB888}, {32, 64, 32}}};
    EACH_CASE (i, cases) {
        const palette *made = palette_new(&owner, &cases[i].from);
        for (const ramp *levels = made->ramps; levels < made->ramps + 3; levels++) {
            int top = cases[i].counts[levels - made->ramps] - 1;
            assert_int_equal(levels->count, top + 1);
            for (int level = 0; level <= top; level++) {
                assert_int_equal(levels->exact_level[lround(level * 255.0 / top)], level);
                assert_int_equal(ramp_level_below(levels, levels->light[level]), level);
                assert_int_equal(
                    ramp_level_below(levels, (unsigned)max_int(levels->light[level] - 1, 0)),
                    max_int(level - 1, 0));
            }
        }
    }
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    lcdpi_st7628_even_lut(LCDP_RGB332, lut);
    const palette *swapped =
        palette_new(&owner, &(palette_source){.format = LCDP_RGB332, .bgr = true, .lut = lut});
    assert_true(swapped->ramps[0].count == 4 && swapped->ramps[2].count == 8);
    lut[1] = lut[0];
    assert_int_equal(
        palette_new(&owner, &(palette_source){.format = LCDP_RGB332, .lut = lut})->ramps[0].count,
        7);
    scope_close(&owner);
}

/* With as many values as levels, those values are the one LUT that leaves no error. */
TEST(a_lut_is_fitted_to_the_values_that_there_are)
{
    static const uint8_t blues[][4] = {{0, 1, 30, 31}, {3, 9, 10, 20}};
    EACH_CASE (i, blues) {
        uint16_t light[4][3];
        for (int at = 0; at < 4; at++) {
            light[at][0] = light[at][1] = light_of_srgb[99];
            light[at][i ? 0 : 2] = light_of_srgb[shown_value(NULL, 2, blues[i][at], 5)];
            light[at][i ? 2 : 0] = light_of_srgb[99];
        }
        lut_statistics statistics = {{{0}}};
        uint8_t lut[LCDP_ST7628_LUT_SIZE];
        lut_statistics_add(&statistics, &(lightmap){4, 1, 3, *light});
        lut_fit(&statistics, &(palette_source){.format = LCDP_RGB332, .bgr = i}, lut);
        assert_memory_equal(lut + 32, blues[i], 4);
        assert_int_equal(lut[47], blues[i][3]);
    }
}

static double error_with(const double *weight, const int levels[4])
{
    double error = 0;
    for (int value = 0; value < 256; value++) {
        double light = light_of_srgb[value];
        int below = 0;
        while (below < 2 && light > light_of_srgb[shown_value(NULL, 2, levels[below + 1], 5)])
            below++;
        double low = light_of_srgb[shown_value(NULL, 2, levels[below], 5)];
        double high = light_of_srgb[shown_value(NULL, 2, levels[below + 1], 5)];
        double beyond = fmax(low - light, light - high);
        error +=
            weight[value] * (beyond > 0 ? 160 * beyond * beyond : (light - low) * (high - light));
    }
    return error;
}

TEST(no_neighbour_of_a_fitted_lut_is_better)
{
    for (int round = 0; round < 40; round++) {
        lut_statistics statistics = {{{0}}};
        uint8_t lut[LCDP_ST7628_LUT_SIZE];
        for (int i = 0; i < 12; i++)
            statistics.weight[2][random_below(256)] = pow(2, random_below(12));
        lut_fit(&statistics, &(palette_source){.format = LCDP_RGB332}, lut);
        const int fitted[4] = {lut[32], lut[33], lut[34], lut[35]};
        for (int move = 0; move < 8; move++) {
            int moved[4] = {lut[32], lut[33], lut[34], lut[35]};
            moved[move / 2] = clamp_int(moved[move / 2] + (move % 2 ? 1 : -1), 0, 31);
            assert_true(error_with(statistics.weight[2], moved) >=
                        error_with(statistics.weight[2], fitted) * (1 - 1e-9));
        }
    }
}

RUN_TESTS(WITH(levels_of_each_format), WITH(a_lut_is_fitted_to_the_values_that_there_are),
          WITH(no_neighbour_of_a_fitted_lut_is_better))
