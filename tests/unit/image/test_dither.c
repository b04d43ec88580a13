/* Dithering, and the pixels that it leaves alone. */
#include "noise.h"

#include <math.h>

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

RUN_TESTS(WITH(floyd_steinberg), WITH(diffusion_of_a_photo), WITH(each_method_is_its_own),
          WITH(thresholds), WITH(a_pixel_that_has_not_changed_keeps_its_level), WITH(flat_areas),
          WITH(what_a_change_reaches_in_artwork), WITH(what_counts_as_exact),
          WITH(no_error_passes_a_wall_of_anchors), WITH(the_thresholds_of_a_fringe))
