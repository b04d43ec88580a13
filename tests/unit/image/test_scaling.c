/* Scaling, blending and tones, against the plain forms of their textbook methods. */
#include "noise.h"

#include "formats/pictures/layers.h"

#include <math.h>

/* Both pictures are cut into cells of one size, which are then counted. */
TEST(scaling_is_the_exact_mean)
{
    static const int sizes[][4] = {
        {7, 5, 3, 2}, {3, 2, 7, 5}, {5, 2, 5, 3}, {2, 3, 1, 3}, {9, 1, 2, 1}};
    scope owner = heard_scope();
    EACH_CASE (i, sizes) {
        lightmap from = random_light(&owner, sizes[i][0], sizes[i][1], 3);
        lightmap to;
        assert_true(lightmap_scale(&owner, &from, sizes[i][2], sizes[i][3], &to));
        int cells = from.width * from.height;
        for (int at = 0; at < to.width * to.height * 3; at++) {
            int sum = 0;
            for (int cell = 0; cell < cells; cell++)
                sum += lightmap_at(
                    &from, (at / 3 % to.width * from.width + cell % from.width) / to.width,
                    (at / 3 / to.width * from.height + cell / from.width) / to.height)[at % 3];
            assert_int_equal(to.light[at], (sum + cells / 2) / cells);
        }
    }
    scope_close(&owner);
}

TEST(transparency_is_mixed_in_light)
{
    enum { COUNT = 4096 };
    scope owner = heard_scope();
    bitmap original;
    sampled_picture picture;
    assert_true(bitmap_new(&owner, COUNT, 1, 4, &original));
    for (size_t i = 0; i < bitmap_size(&original); i++)
        original.pixels[i] = (uint8_t)random_below(256);
    assert_true(sample_bitmap(
        &owner, &original, &(picture_settings){.fit = FIT_NONE, .background = 0x808080}, &picture));
    for (size_t i = 0; i < bitmap_size(&original); i++) {
        double alpha = original.pixels[i | 3] / 255.0;
        double mixed =
            light_of_srgb[original.pixels[i]] * alpha + light_of_srgb[0x80] * (1 - alpha);
        assert_int_equal(picture.fine.light[i], lround(i % 4 == 3 ? alpha * FULL_LIGHT : mixed));
    }
    for (uint8_t alpha = 254; alpha; alpha++) {
        assert_true(sample_bitmap(&owner, &(bitmap){1, 1, 4, (uint8_t[]){0, 0, 0, alpha}},
                                  &(picture_settings){.fit = FIT_NONE}, &picture));
        assert_int_equal(picture.fine.channels, alpha == 255 ? 3 : 4);
    }
    scope_close(&owner);
}

TEST(sizes_of_results)
{
    static const struct {
        fit_mode fit;
        int original[2], box[2];
        const char *plan;
    } cases[] = {{FIT_CONTAIN, {2, 1}, {3, 0}, "3x2 of 2x1 at 0,0"},
                 {FIT_CONTAIN, {3, 1}, {5, 0}, "5x2 of 3x1 at 0,0"},
                 {FIT_CONTAIN, {99, 1}, {9, 0}, "9x1 of 99x1 at 0,0"},
                 {FIT_SHRINK, {4, 2}, {4, 9}, "4x2 of 4x2 at 0,0"},
                 {FIT_SHRINK, {4, 2}, {9, 1}, "2x1 of 4x2 at 0,0"},
                 {FIT_COVER, {9, 3}, {2, 2}, "2x2 of 3x3 at 3,0"},
                 {FIT_STRETCH, {1, 1}, {5000, 5000}, "5000x5000 of 1x1 at 0,0"},
                 {FIT_STRETCH, {1, 1}, {5000, 5001}, "25 megapixels"},
                 {FIT_STRETCH, {1, 1}, {32768, 1}, "32767 a side"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        lcdp_rect region;
        sampled_picture result;
        if (plan_result(
                &owner, in_file("a"),
                &(picture_settings){
                    .fit = cases[i].fit, .width = cases[i].box[0], .height = cases[i].box[1]},
                (lcdp_rect){0, 0, cases[i].original[0], cases[i].original[1]}, &region, &result))
            hear("%dx%d of %dx%d at %d,%d", result.width, result.height, region.width,
                 region.height, region.x, region.y);
        assert_case_has(cases[i].plan, heard(), cases[i].plan);
        scope_close(&owner);
    }
    scope owner = heard_scope();
    assert_false(
        resolve_crop(&owner, in_file("a"), (lcdp_rect){0, 0, 4, 4}, &(lcdp_rect){0, 1, 4, 4}));
    assert_heard_part("4 x 4 at 0,1 does not lie within");
    scope_close(&owner);
    assert_int_equal(samples_a_dot(1000, 500), 2);
    assert_int_equal(samples_a_dot(500001, 1), 1);
    assert_int_equal(samples_a_dot(5000, 5000), 1);
}

TEST(srgb_and_light_are_inverses)
{
    for (int value = 0; value < 255; value++) {
        assert_true(srgb_of_light(light_of_srgb[value]) == (float)value);
        unsigned step = (unsigned)(light_of_srgb[value + 1] - light_of_srgb[value]);
        for (unsigned part = 1; part < step; part += 7)
            assert_true(fabs(srgb_of_light(light_of_srgb[value] + part) -
                             (value + (double)part / step)) < 1e-4);
    }
}

TEST(otsus_split)
{
    tone_split split = split_tones((const double[256]){[10] = 3, [20] = 1, [101] = 2});
    assert_int_equal(split.first_light, (21 + 101) / 2);
    assert_true(split.gap == 101 - 12.5F);
    assert_true(split_tones((const double[256]){[10] = 3}).gap == 0);
}

TEST(auto_levels_leave_one_tone_alone)
{
    scope owner = heard_scope();
    for (int value = 0; value < 256; value += 85) {
        lightmap flat = {1, 1, 1, (uint16_t[]){light_of_srgb[value]}};
        assert_true(lightmap_adjust(&owner, &flat, &(adjustments){.auto_levels = true}));
        assert_int_equal(*flat.light, light_of_srgb[value]);
    }
    scope_close(&owner);
}

/* Porter and Duff's "over". */
TEST(layers_are_blended_exactly)
{
    enum { COUNT = 1 << 18 };
    scope owner = heard_scope();
    layered_screen screen = {0};
    bitmap under;
    bitmap over;
    assert_true(bitmap_new(&owner, COUNT, 1, 4, &screen.pixels));
    assert_true(bitmap_new(&owner, COUNT, 1, 4, &under));
    assert_true(bitmap_new(&owner, COUNT, 1, 4, &over));
    for (size_t i = 0; i < bitmap_size(&over); i++) {
        screen.pixels.pixels[i] = under.pixels[i] = (uint8_t)random_below(256);
        over.pixels[i] = (uint8_t)random_below(256);
    }
    assert_true(layer_show(&owner, &screen, &(layer){bitmap_area(&over), 0, 0, BLEND_OVER}, &over));
    for (size_t i = 0; i < bitmap_size(&over); i++) {
        double new_share = 255.0 * over.pixels[i | 3];
        double old_share = under.pixels[i | 3] * (255.0 - over.pixels[i | 3]);
        double mixed = (over.pixels[i] * new_share + under.pixels[i] * old_share) /
                       fmax(new_share + old_share, 1);
        assert_int_equal(screen.pixels.pixels[i],
                         lround(i % 4 == 3 ? (new_share + old_share) / 255 : mixed));
    }
    scope_close(&owner);
}

RUN_TESTS(WITH(scaling_is_the_exact_mean), WITH(transparency_is_mixed_in_light),
          WITH(sizes_of_results), WITH(srgb_and_light_are_inverses), WITH(otsus_split),
          WITH(auto_levels_leave_one_tone_alone), WITH(layers_are_blended_exactly))
