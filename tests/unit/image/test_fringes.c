/* Which pixels of a drawing are kept from dithering, whichever way up it is. */
#include "drawings.h"

#include "image/dither.h"

static lightmap dithered(scope *owner, const bitmap *original, lcdp_format format, orientation turn,
                         bool only_locks)
{
    picture_settings settings = {.look = LOOK_PLAIN, .mono = format == LCDP_MONO};
    lightmap target = styled(owner, original, settings, 0, 1);
    assert_true(lightmap_orient(owner, &target, turn, &target));
    size_t count = area_of(target.width, target.height);
    dither_work work = {owner,
                        &target,
                        palette_new(owner, &(palette_source){.format = format}),
                        false,
                        scope_alloc(owner, count, 1),
                        scope_alloc(owner, count, 3)};
    assert_true(lock_exact_colours(&work, true) && lock_fringes(&work));
    lightmap result;
    assert_true(lightmap_new(owner, target.width, target.height, 1, &result));
    for (size_t i = 0; i < count; i++)
        result.light[i] = only_locks ? work.locks[i] : work.levels[i];
    assert_true(lightmap_orient(owner, &result, lcdpi_turn_back(turn), &result));
    return result;
}

TEST(the_same_pixels_are_kept_from_dithering_when_it_is_turned)
{
    for (orientation turn = 0; turn < 4 * ORIENTATIONS; turn++) {
        scope owner = heard_scope();
        bitmap picture = discs(&owner, 6, true);
        lcdp_format format = turn / ORIENTATIONS % 2 ? LCDP_MONO : LCDP_RGB565;
        lightmap upright = dithered(&owner, &picture, format, 0, true);
        lightmap turned = dithered(&owner, &picture, format, turn % ORIENTATIONS, true);
        assert_int_equal(count_apart(&upright, &turned, 0), 0);
        scope_close(&owner);
    }
}

/* Grey goes to the nearer side, but the middle of a faint stroke is kept. */
TEST(fringes_on_mono)
{
    static const char *const cases[][2] = {{"....6###", "/.....###"}, {"....5###", "/....####"},
                                           {"...7....", "/...#...."}, {"...8....", "/........"},
                                           {"###4####", "/###.####"}, {"###3####", "/########"}};
    EACH_CASE (i, cases) {
        for (orientation turn = 0; turn < ORIENTATIONS; turn++) {
            scope owner = heard_scope();
            bitmap picture = painted(&owner, WORDS(cases[i][0], cases[i][0], cases[i][0]));
            lightmap result = dithered(&owner, &picture, LCDP_MONO, turn, false);
            result.height = 1;
            assert_case(cases[i][0], dots_of(&owner, &result), cases[i][1]);
            scope_close(&owner);
        }
    }
}

RUN_TESTS(WITH(the_same_pixels_are_kept_from_dithering_when_it_is_turned), WITH(fringes_on_mono))
