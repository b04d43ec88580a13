/* Scaling, dithering and levels, against the plain forms of their textbook methods. */
#include "support.h"

#include "host/catalogue.h"
#include "image/dither.h"
#include "formats/pictures/layers.h"

#include <math.h>

static lightmap random_light(scope *owner, int width, int height, int channels)
{
    lightmap made;
    assert_true(lightmap_new(owner, width, height, channels, &made));
    for (size_t i = 0; i < lightmap_samples(&made); i++)
        made.light[i] = (uint16_t)(random_below(256) << 8 | random_below(256));
    return made;
}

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

enum { WIDTH = 200, HEIGHT = 120 };

static dither_work work_on(scope *owner, const lightmap *picture, lcdp_format format)
{
    return (dither_work){owner,
                         picture,
                         palette_new(owner, &(palette_source){.format = format}),
                         false,
                         scope_alloc(owner, lightmap_samples(picture), 1),
                         scope_alloc(owner, lightmap_samples(picture), 1)};
}

/* Errors are in sixteenths, with a spare column on each side. */
static void pass_on(int (*errors)[WIDTH + 2], int x, int step, int error)
{
    errors[0][1 + x + step] += 7 * error;
    errors[1][1 + x - step] += 3 * error;
    errors[1][1 + x] += 5 * error;
    errors[1][1 + x + step] += error;
}

/* Floyd and Steinberg's shares, in a serpentine. The threshold moves half of the way to the pixel's
 * own light, and what would fall off a side goes down. */
TEST(floyd_steinberg)
{
    scope owner = heard_scope();
    lightmap picture = random_light(&owner, WIDTH, HEIGHT, 1);
    dither_work work = work_on(&owner, &picture, LCDP_MONO);
    int(*errors)[WIDTH + 2] = scope_alloc(&owner, HEIGHT + 1, sizeof *errors);
    assert_true(diffuse_error(&work, DITHER_FLOYD_STEINBERG));
    for (int y = 0; y < HEIGHT; y++) {
        int step = y % 2 ? -1 : 1;
        int error = 0;
        for (int x = y % 2 * (WIDTH - 1); x >= 0 && x < WIDTH; x += step) {
            int own = *lightmap_at(&picture, x, y);
            int wanted = own + (int)floor(errors[y][1 + x] / 16.0 + 0.5);
            bool is_clear = wanted > 32767 + (own - 32767) / 2;
            assert_int_equal(work.levels[cell_at(x, y, WIDTH)], is_clear);
            error = wanted - is_clear * FULL_LIGHT;
            pass_on(errors + y, x, step, error);
        }
        errors[y + 1][1] += errors[y + 1][0];
        errors[y + 1][WIDTH] += errors[y + 1][WIDTH + 1];
        errors[y + 1][y % 2 ? 1 : WIDTH] += 7 * error;
    }
    scope_close(&owner);
}

static int light_near(const lightmap *picture, int x, int y)
{
    return *lightmap_at(picture, clamp_int(x, 0, picture->width - 1),
                        clamp_int(y, 0, picture->height - 1));
}

/* For a photo the threshold follows the edges, a tenth of the error is dropped, and an anchor drops
 * all. */
TEST(diffusion_of_a_photo)
{
    scope owner = heard_scope();
    lightmap picture = random_light(&owner, WIDTH, HEIGHT, 1);
    dither_work work = work_on(&owner, &picture, LCDP_MONO);
    int(*errors)[WIDTH + 2] = scope_alloc(&owner, HEIGHT + 1, sizeof *errors);
    for (int i = 0; i < WIDTH * HEIGHT; i += 97)
        work.locks[i] = PIXEL_ANCHOR;
    assert_true(diffuse_photo(&work));
    for (int y = 0; y < HEIGHT; y++) {
        int step = y % 2 ? -1 : 1;
        for (int x = y % 2 * (WIDTH - 1); x >= 0 && x < WIDTH; x += step) {
            int own = light_near(&picture, x, y);
            int around = light_near(&picture, x - 1, y) + light_near(&picture, x + 1, y) +
                         light_near(&picture, x, y - 1) + light_near(&picture, x, y + 1);
            int wanted = own + errors[y][1 + x] / 16;
            bool is_anchor = work.locks[cell_at(x, y, WIDTH)];
            bool is_clear = !is_anchor && wanted + own - around / 4 > 32767;
            assert_int_equal(work.levels[cell_at(x, y, WIDTH)], is_clear);
            pass_on(errors + y, x, step, is_anchor ? 0 : (wanted - is_clear * FULL_LIGHT) * 9 / 10);
        }
    }
    scope_close(&owner);
}

static bitmap codes_of(scope *owner, lightmap picture, look chosen, dither_options options,
                       const dithered_frame *earlier)
{
    bitmap codes;
    const palette *colours = palette_new(
        owner, &(palette_source){.format = picture.channels == 1 ? LCDP_MONO : LCDP_RGB565});
    assert_true(dither(owner,
                       &(styled_picture){.plain = picture, .target = picture, .look = chosen},
                       colours, options, earlier, earlier != NULL, &codes));
    return codes;
}

TEST(each_method_is_its_own)
{
    scope owner = heard_scope();
    lightmap picture = random_light(&owner, 16, 16, 1);
    uint64_t seen[DITHER_BEST + 2];
    for (int method = DITHER_NONE; method <= DITHER_BEST + 1; method++) {
        bool is_photo = method > DITHER_BEST;
        bitmap codes = codes_of(
            &owner, picture, is_photo ? LOOK_PHOTO : LOOK_PLAIN,
            (dither_options){is_photo ? DITHER_AUTO : (dither_method)method, THRESHOLD_MIDDLE},
            NULL);
        seen[method] = span_hash((span){codes.pixels, bitmap_size(&codes)});
        for (int other = DITHER_NONE; other < method; other++)
            assert_true(seen[other] != seen[method]);
    }
    scope_close(&owner);
}

/* Bayer's matrix is 0 2, 3 1; a dot is clear above an eighth, three eighths, and so on. */
TEST(thresholds)
{
    static const struct {
        dither_options options;
        look chosen;
        uint16_t light[4];
        const char *codes;
    } cases[] = {{{DITHER_BAYER2, 0}, LOOK_PLAIN, {8192, 40960, 57344, 24576}, "FF FF FF FF"},
                 {{DITHER_BAYER2, 0}, LOOK_PLAIN, {8191, 40959, 57343, 24575}, "00 00 00 00"},
                 {{DITHER_NONE, 100}, LOOK_PHOTO, {25699, 25700, 9000, 60000}, "00 FF 00 FF"},
                 {{DITHER_NONE, THRESHOLD_AUTO},
                  LOOK_PHOTO,
                  {257 * 10, 257 * 10, 257 * 11, 257 * 11},
                  "00 00 FF FF"}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        bitmap codes = codes_of(&owner, (lightmap){2, 2, 1, (uint16_t *)cases[i].light},
                                cases[i].chosen, cases[i].options, NULL);
        assert_case(cases[i].codes, hex_of(codes.pixels, 4), cases[i].codes);
    }
    scope_close(&owner);
}

TEST(a_pixel_that_has_not_changed_keeps_its_level)
{
    scope owner = heard_scope();
    dithered_frame first = {.source = random_light(&owner, 16, 16, 3)};
    first.codes =
        codes_of(&owner, first.source, LOOK_PLAIN, (dither_options){DITHER_BAYER2, 0}, NULL);
    bitmap again =
        codes_of(&owner, first.source, LOOK_PLAIN, (dither_options){DITHER_AUTO, 0}, &first);
    assert_memory_equal(again.pixels, first.codes.pixels, bitmap_size(&again));
    scope_close(&owner);
}

/* A digit is the green's steps above 100. Noise is up to 3 steps, and a flat area is 55% one value.
 */
TEST(flat_areas)
{
    static const char *const cases[][2] = {{"3333"
                                            "3333"
                                            "3063",
                                            "############"},
                                           {"3333"
                                            "3333"
                                            "3373",
                                            "##########.#"},
                                           {"0333"
                                            "3333"
                                            "3333",
                                            "############"},
                                           {"6333"
                                            "3333"
                                            "3333",
                                            "############"},
                                           {"33333"
                                            "33333"
                                            "31111"
                                            "22222",
                                            "####################"},
                                           {"33333"
                                            "33333"
                                            "11111"
                                            "22222",
                                            "...................."},
                                           {"0999"
                                            "0999"
                                            "0999",
                                            ".###.###.###"},
                                           {"0099"
                                            "0099"
                                            "9999",
                                            "############"}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        int count = (int)strlen(cases[i][0]);
        lightmap picture = random_light(&owner, count > 12 ? 5 : 4, count > 12 ? 4 : 3, 3);
        for (int at = 0; at < 3 * count; at++)
            picture.light[at] =
                light_of_srgb[at % 3 == 1 ? 100 + cases[i][0][at / 3] - '0' : 50 * (at % 3) + 7];
        dither_work work = work_on(&owner, &picture, LCDP_RGB565);
        assert_true(lock_flat_areas(&work));
        listen();
        for (int at = 0; at < count; at++)
            hear("%c", work.locks[at] == PIXEL_ANCHOR ? '#' : '.');
        assert_case(cases[i][0], heard(), cases[i][1]);
    }
    scope_close(&owner);
}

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

/* On mono artwork, the dots beside a change are made anew too. */
TEST(what_a_change_reaches_in_artwork)
{
    enum { SIDE = 5 };
    scope owner = heard_scope();
    const palette *colours = palette_new(&owner, &(palette_source){.format = LCDP_MONO});
    for (int changed = 0; changed < SIDE * SIDE; changed++) {
        uint16_t light[3][SIDE * SIDE] = {{0}};
        uint8_t clear[SIDE * SIDE];
        memset(clear, 0xFF, sizeof clear);
        light[1][changed] = 0x100;
        const dithered_frame earlier = {{SIDE, SIDE, 1, light[0]}, {SIDE, SIDE, 1, clear}};
        const styled_picture now = {
            {SIDE, SIDE, 1, light[1]}, {SIDE, SIDE, 1, light[2]}, .look = LOOK_ART};
        bitmap codes;
        assert_true(
            dither(&owner, &now, colours, (dither_options){DITHER_AUTO, 0}, &earlier, 1, &codes));
        for (int at = 0; at < SIDE * SIDE; at++)
            assert_int_equal(!codes.pixels[at], abs(at % SIDE - changed % SIDE) < 2 &&
                                                    abs(at / SIDE - changed / SIDE) < 2);
    }
    scope_close(&owner);
}

TEST(what_counts_as_exact)
{
    scope owner = heard_scope();
    for (int value = 0; value < 256; value++) {
        uint16_t light[] = {light_of_srgb[value], 0, 0};
        for (int is_near = 0; is_near < 2; is_near++) {
            dither_work work = work_on(&owner, &(lightmap){1, 1, 1, light}, LCDP_MONO);
            assert_true(lock_exact_colours(&work, is_near));
            assert_int_equal(*work.locks != PIXEL_FREE,
                             is_near ? value <= 8 || value >= 250 : value % 255 == 0);
        }
    }
    const lightmap black = {1, 1, 3, (uint16_t[3]){0}};
    dither_work work = work_on(&owner, &black, LCDP_RGB565);
    assert_true(lock_exact_colours(&work, false) && *work.locks);
    scope_close(&owner);
}

/* Errors go round in an enclosed part, so nothing outside it changes them. */
TEST(no_error_passes_a_wall_of_anchors)
{
    scope owner = heard_scope();
    for (int method = DITHER_FLOYD_STEINBERG; method <= DITHER_STUCKI; method++) {
        lightmap picture = random_light(&owner, 24, 24, 1);
        dither_work works[2];
        for (int round = 0; round < 2; round++) {
            works[round] = work_on(&owner, &picture, LCDP_MONO);
            memset(works[round].locks + area_of(24, 4), PIXEL_ANCHOR, area_of(24, 2));
            for (int i = 0; i < 24 * 6; i++)
                picture.light[i] = (uint16_t)random_below(FULL_LIGHT);
            assert_true(diffuse_error(&works[round], (dither_method)method));
        }
        assert_memory_equal(works[0].levels + area_of(24, 6), works[1].levels + area_of(24, 6),
                            area_of(24, 18));
    }
    scope_close(&owner);
}

/* Half coverage is at 158; a stroke that is 30 deep gets 50 more. */
TEST(the_thresholds_of_a_fringe)
{
    static const struct {
        uint8_t tones[5];
        const char *levels;
    } cases[] = {{{255, 255, 159, 0, 0}, "01 01 01 00 00"},
                 {{255, 255, 156, 0, 0}, "01 01 00 00 00"},
                 {{255, 255, 209, 255, 255}, "01 01 01 01 01"},
                 {{255, 255, 206, 255, 255}, "01 01 00 01 01"},
                 {{0, 0, 109, 0, 0}, "00 00 01 00 00"},
                 {{0, 0, 106, 0, 0}, "00 00 00 00 00"},
                 {{0, 0, 120, 120, 0}, "00 00 01 00 00"},
                 {{255, 255, 180, 180, 255}, "01 01 00 01 01"},
                 {{0, 100, 130, 100, 0}, "00 00 00 00 00"},
                 {{0, 98, 130, 100, 0}, "00 00 01 00 00"}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        lightmap picture = random_light(&owner, 25, 3, 1);
        for (int at = 0; at < 25 * 3; at++)
            picture.light[at] = light_of_srgb[cases[i].tones[clamp_int(at % 25 - 10, 0, 4)]];
        dither_work work = work_on(&owner, &picture, LCDP_MONO);
        assert_true(lock_exact_colours(&work, true) && lock_fringes(&work));
        assert_case(scope_format(&owner, "case %zu", i), hex_of(work.levels + 35, 5),
                    cases[i].levels);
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
          WITH(auto_levels_leave_one_tone_alone), WITH(floyd_steinberg), WITH(diffusion_of_a_photo),
          WITH(each_method_is_its_own), WITH(thresholds),
          WITH(a_pixel_that_has_not_changed_keeps_its_level), WITH(flat_areas),
          WITH(levels_of_each_format), WITH(a_lut_is_fitted_to_the_values_that_there_are),
          WITH(no_neighbour_of_a_fitted_lut_is_better), WITH(what_a_change_reaches_in_artwork),
          WITH(what_counts_as_exact), WITH(no_error_passes_a_wall_of_anchors),
          WITH(the_thresholds_of_a_fringe), WITH(layers_are_blended_exactly))
