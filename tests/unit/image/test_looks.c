/* What the looks make of small drawings, and that none of it depends on which way up they are. */
#include "drawings.h"

#include <math.h>

TEST(art_on_mono)
{
    const struct {
        const char *const *rows;
        int shrink;
        const char *dots;
    } cases[] = {
        /* A pale part of a shape is clear, with an outline. */
        {WORDS("         ", " yyyyyyy ", " yyyyyyy ", " yy###yy ", " yy###yy ", " yyyyyyy ",
               " yyyyyyy ", "         "),
         1, "/........./.#######./.#.....#./.#.###.#./.#.###.#./.#.....#./.#######./........."},
        {WORDS("yyyyyyy", "yyyyyyy", "yy###yy", "yy###yy", "yyyyyyy", "yyyyyyy", "       "), 1,
         "/#######/#.....#/#.###.#/#.###.#/#.....#/#######/......."},
        /* Of two dark parts the smaller gives way, but not on the outline. */
        {WORDS("           ", " nnnnnmmmm ", " nnnnnmmmm ", " nnnnnmmmm ", " nnnnnmmmm ",
               "           "),
         1, "/.........../.#########./.#####.###./.#####.###./.#########./..........."},
        {WORDS("        ", " nnnnnn ", " nnnmnn ", " nnnnnn ", " nnnnnn ", "        "), 1,
         "/......../.######./.######./.######./.######./........"},
        /* On grey paper, what differs from it is ink. */
        {WORDS("4444444", "4444444", "4466644", "4466644", "4444444", "4444444"), 1,
         "/#######/#######/##...##/##...##/#######/#######"},
        {WORDS("4444444", "4444444", "4422244", "4422244", "4444444", "4444444"), 1,
         "/......./......./..###../..###../......./......."},
        {WORDS("5555", "5555", "5555"), 1, "/..../..../...."},
        {WORDS("1111111", "1111111", "1144411", "1144411", "1111111", "1111111"), 1,
         "/#######/#######/##...##/##...##/#######/#######"},
        /* A frame is not the paper. */
        {WORDS("44444444444", "4.........4", "4.........4", "4.........4", "4....4....4",
               "4.........4", "4.........4", "4.........4", "44444444444"),
         1,
         "/###########/#.........#/#.........#/#.........#/#....#....#/#.........#/#.........#/"
         "#.........#/###########"},
        /* A stain is no ink beside a strong mark. */
        {WORDS(".........", ".##...88.", ".##...88.", "........."), 1,
         "/........./.##....../.##....../........."},
        {WORDS(".........", "......88.", "......88.", "........."), 1,
         "/........./......##./......##./........."},
        /* Faint all over, a shape still counts. */
        {WORDS("     ", " www ", " www ", "     "), 1, "/...../.###./.###./....."},
        /* A stroke or a gap of a third of a dot is kept. */
        {WORDS("....#....", "....#....", "....#....", "....#....", "....#....", "....#...."), 3,
         "/.#./.#."},
        {WORDS("   #########  ####   ", "   #########  ####   ", "   #########  ####   "), 3,
         "/.###.#."}};
    EACH_CASE (i, cases) {
        for (orientation turn = 0; turn < ORIENTATIONS; turn++) {
            scope owner = heard_scope();
            bitmap picture = painted(&owner, cases[i].rows);
            lightmap mono = styled(&owner, &picture, mono_art, turn, cases[i].shrink);
            assert_case(scope_format(&owner, "%zu, turned by %u", i, turn), dots_of(&owner, &mono),
                        cases[i].dots);
            scope_close(&owner);
        }
    }
}

/* Ties fall to one side, so a few dots may differ. */
TEST(art_is_the_same_when_it_is_turned)
{
    for (int shrink = 1; shrink <= 3; shrink += 2) {
        size_t apart = 0;
        size_t all = 0;
        for (int round = 0; round < 24; round++) {
            scope owner = heard_scope();
            bitmap picture = discs(&owner, 6, round % 2);
            lightmap upright = styled(&owner, &picture, mono_art, 0, shrink);
            lightmap turned =
                styled(&owner, &picture, mono_art, FLIP_X | FLIP_Y | TRANSPOSE, shrink);
            apart += count_apart(&upright, &turned, 0);
            all += lightmap_samples(&upright);
            scope_close(&owner);
        }
        assert_in_range(apart, 0, shrink == 1 ? all / 300 : 0);
    }
}

TEST(a_photo_is_the_same_when_it_is_turned)
{
    for (orientation turn = 1; turn < ORIENTATIONS; turn++) {
        scope owner = heard_scope();
        bitmap picture = discs(&owner, 60, true);
        const picture_settings photo = {.look = LOOK_PHOTO, .mono = true, .adjust.sharpen = 1};
        lightmap upright = styled(&owner, &picture, photo, 0, 1);
        lightmap turned = styled(&owner, &picture, photo, turn, 1);
        assert_int_equal(count_apart(&upright, &turned, 8), 0);
        scope_close(&owner);
    }
}

/* What is seen of hues is every pair of dots that lie six apart, wherever the survey starts. */
TEST(hues_are_weighed_alike_in_every_direction)
{
    scope owner = heard_scope();
    double parted[2][HUE_MIXES] = {{0}};
    lightmap picture;
    assert_true(lightmap_new(&owner, 9, 8, 3, &picture));
    for (size_t i = 0; i < lightmap_samples(&picture); i++)
        picture.light[i] = (uint16_t)random_below(FULL_LIGHT);
    photo_weigh_hues(&picture, parted[0]);
    assert_true(lightmap_orient(&owner, &picture, TRANSPOSE, &picture));
    photo_weigh_hues(&picture, parted[1]);
    for (int i = 0; i < HUE_MIXES; i++)
        assert_true(fabs(parted[0][i] - parted[1][i]) < 0.01 && parted[0][i] != 0);
    scope_close(&owner);
}

/* But for the lift of 4% that both get. */
TEST(a_photos_negative_has_the_opposite_tones)
{
    static const int ranges[][2] = {{100, 104}, {120, 135}, {110, 130}};
    EACH_CASE (i, ranges) {
        scope owner = heard_scope();
        lightmap pictures[2];
        lightmap results[2];
        for (int side = 0; side < 2; side++) {
            assert_true(lightmap_new(&owner, 50, 40, 3, &pictures[side]));
            for (size_t at = 0; at < lightmap_samples(&pictures[side]); at++) {
                int tone = ranges[i][0] +
                           (int)(at / 3 % 50 + at / 150) * (ranges[i][1] - ranges[i][0]) / 88;
                pictures[side].light[at] = light_of_srgb[side ? 255 - tone : tone];
            }
            assert_true(photo_to_mono(&owner, &pictures[side], (const double[HUE_MIXES]){0},
                                      &results[side]));
        }
        int worst = 0;
        for (size_t at = 0; at < lightmap_samples(results); at++)
            worst = max_int(
                worst, abs(results[0].light[at] + results[1].light[at] - FULL_LIGHT * 108 / 100));
        assert_in_range(worst, 0, 4);
        scope_close(&owner);
    }
}

TEST(on_an_oled_a_shape_on_transparency_is_lit)
{
    scope owner = heard_scope();
    bitmap original = painted(&owner, WORDS("    ", " ## ", " ## ", "    "));
    lightmap result =
        styled(&owner, &original, (picture_settings){.look = LOOK_ART, .mono = true}, 0, 1);
    assert_string_equal(dots_of(&owner, &result), "/####/#..#/#..#/####");
    scope_close(&owner);
}

/* A frame of one sample is ink, however much of the border it has. */
TEST(the_paper_is_within_a_thin_frame)
{
    scope owner = heard_scope();
    bitmap original = painted(&owner, WORDS("44444444444", "4.........4", "4.........4",
                                            "4.........4", "4.........4", "4.........4",
                                            "4.........4", "4.........4", "44444444444"));
    for (orientation turn = 0; turn < ORIENTATIONS; turn++) {
        lightmap result = styled(&owner, &original, mono_art, turn, 1);
        result.height = 2;
        assert_string_equal(dots_of(&owner, &result), "/###########/#.........#");
    }
    scope_close(&owner);
}

RUN_TESTS(WITH(art_on_mono), WITH(art_is_the_same_when_it_is_turned),
          WITH(a_photo_is_the_same_when_it_is_turned),
          WITH(hues_are_weighed_alike_in_every_direction),
          WITH(a_photos_negative_has_the_opposite_tones),
          WITH(on_an_oled_a_shape_on_transparency_is_lit), WITH(the_paper_is_within_a_thin_frame))
