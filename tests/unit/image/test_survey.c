/* What is found in a picture before it gets a look: regions, steps, margins and losses. */
#include "drawings.h"

#include "image/regions.h"
#include "image/trim.h"

#include <math.h>

TEST(an_edge_is_shared_between_its_two_regions)
{
    scope owner = heard_scope();
    for (orientation turn = 0; turn < ORIENTATIONS; turn++) {
        bitmap picture = painted(&owner, WORDS("###36...", "###36...", "###36...", "###36..."));
        picture_settings settings = mono_art;
        sampled_picture fine = sampled(&owner, &picture, &settings, turn, 1);
        segmentation parts;
        assert_true(segment(&owner, &fine.fine, false, LCDP_WHITE, &parts));
        assert_int_equal(BUFFER_COUNT(&parts.regions, region), 2);
        for (size_t i = 0; i < area_of(parts.width, parts.height); i++) {
            const region *regions = BUFFER_ITEMS(&parts.regions, region);
            membership own = parts.samples[i];
            float mixed = regions[own.main].colour.tone * (1 - own.other_share) +
                          regions[own.other].colour.tone * own.other_share;
            assert_true(own.other_share <= 0.5F && fabsf(mixed - parts.tints[i].tone) < 1);
        }
    }
    scope_close(&owner);
}

TEST(a_region_has_its_mean_colour)
{
    scope owner = heard_scope();
    bitmap original = painted(&owner, WORDS("nn", "nn"));
    picture_settings settings = mono_art;
    sampled_picture fine = sampled(&owner, &original, &settings, 0, 1);
    segmentation parts;
    assert_true(segment(&owner, &fine.fine, false, LCDP_WHITE, &parts));
    assert_true(tint_distance(BUFFER_ITEMS(&parts.regions, region)->colour, *parts.tints) < 0.01F);
    scope_close(&owner);
}

/* A soft step within four samples of a sharp one is that one's blur. */
TEST(soft_steps_beside_sharp_ones)
{
    enum { LENGTH = 20, SHARP_AT = 8 };
    scope owner = heard_scope();
    for (int soft_at = 1; soft_at < LENGTH - 5; soft_at++) {
        uint16_t light[3 * LENGTH];
        for (int i = 0; i < 3 * LENGTH; i++)
            light[i] = light_of_srgb[50 + 10 * (i / 3 >= soft_at) + 100 * (i / 3 >= SHARP_AT)];
        for (int width = 1; width <= LENGTH; width += LENGTH - 1) {
            survey seen = {0};
            sampled_picture picture = {{width, LENGTH / width, 3, light},
                                       true,
                                       width,
                                       LENGTH / width,
                                       width,
                                       LENGTH / width};
            assert_true(survey_add(&owner, &seen, &picture, &(picture_settings){0}));
            assert_true(seen.sharp == 1 && seen.soft == (abs(soft_at - SHARP_AT) > 4));
        }
    }
    scope_close(&owner);
}

TEST(margins)
{
    const struct {
        const char *const *rows;
        lcdp_rect content;
    } cases[] = {{WORDS("#...", "##..", "...."), {0, 0, 2, 2}},
                 {WORDS(" ...", "....", "...."), {0, 0, 4, 3}},
                 {WORDS(" .##", " .##", " .##"), {1, 0, 3, 3}},
                 {WORDS("4###", "####", "####"), {0, 0, 1, 1}},
                 {WORDS(".##.", "####", ".##."), {0, 0, 4, 3}}};
    scope owner = heard_scope();
    EACH_CASE (i, cases) {
        bitmap original = painted(&owner, cases[i].rows);
        for (orientation turn = 0; turn < ORIENTATIONS; turn++) {
            bitmap turned;
            assert_true(bitmap_orient(&owner, &original, turn, &turned));
            lcdp_rect expected =
                orient_rect(cases[i].content, original.width, original.height, turn);
            lcdp_rect found = find_content(&turned, bitmap_area(&turned));
            assert_memory_equal(&found, &expected, sizeof found);
        }
    }
    /* Up to 24 steps in a channel are noise, and less than 8 of alpha is transparent. */
    static const int steps[][3] = {{100, 124, 0}, {100, 125, 1}, {100, 76, 0}, {100, 75, 1}};
    for (int c = 0; c < 4; c++) {
        EACH_CASE (i, steps) {
            uint8_t pixels[3][4];
            memset(pixels, c < 3 ? steps[i][0] : 0, sizeof pixels);
            pixels[1][c] = (uint8_t)(c < 3 ? steps[i][1] : 7 + steps[i][2]);
            assert_int_equal(
                find_content(&(bitmap){3, 1, 4, *pixels}, (lcdp_rect){0, 0, 3, 1}).width,
                steps[i][2]);
        }
    }
    scope_close(&owner);
}

TEST(losses)
{
    const struct {
        const char *const *rows;
        int shrink;
        const char *warning;
    } cases[] = {{WORDS("      ", " .... ", " #..# ", " #..# ", " #### ", "      "), 1,
                  "33% of the outline"},
                 {WORDS("      ", " ...# ", " #..# ", " #..# ", " #### ", "      "), 1, NULL},
                 {WORDS("   ", " . ", "   "), 1, "all the outline"},
                 {WORDS("                ", "....############", "################"), 1,
                  "25% of the outline"},
                 {WORDS("                                ", "....############################",
                        "################################"),
                  1, "12% of the outline"},
                 {WORDS("                                 ", "....#############################",
                        "#################################"),
                  1, NULL},
                 {WORDS("#.#.", ".#.#", "#.#.", ".#.#"), 2, "dot by dot"},
                 {WORDS("##..", "##..", "..##", "..##"), 2, NULL},
                 {WORDS("#.#4", ".#.4", "#.#4", "4444"), 2, NULL}};
    EACH_CASE (i, cases) {
        for (orientation turn = 0; turn < ORIENTATIONS; turn++) {
            scope owner = heard_scope();
            bitmap original = painted(&owner, cases[i].rows);
            picture_settings settings = {.look = LOOK_PLAIN, .background = LCDP_WHITE};
            sampled_picture picture = sampled(&owner, &original, &settings, turn, cases[i].shrink);
            warn_of_losses(&owner, in_file("a"), &picture, &settings, LOOK_PLAIN);
            (cases[i].warning ? assert_case_has : assert_case)(
                cases[i].rows[1], heard(), cases[i].warning ? cases[i].warning : "");
            scope_close(&owner);
        }
    }
}

/* Yellow is as light as the paper, which matters only where tones are all that is shown. */
TEST(what_vanishes_depends_on_the_look)
{
    static const struct {
        const char *row;
        picture_settings settings;
        bool is_lost;
    } cases[] = {{" . ", {.look = LOOK_ART, .mono = true}, false},
                 {" . ", {.look = LOOK_ART}, true},
                 {" . ", {.look = LOOK_PHOTO, .mono = true}, true},
                 {" . ", {.look = LOOK_PHOTO, .keeps_alpha = true}, false},
                 {" . ", {.look = LOOK_ART, .mono = true, .has_background = true}, true},
                 {" Y ", {.look = LOOK_PHOTO, .mono = true}, true},
                 {" Y ", {.look = LOOK_PHOTO}, false},
                 {" Y ", {.look = LOOK_ART, .mono = true, .has_background = true}, false}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        bitmap original = painted(&owner, WORDS(cases[i].row));
        picture_settings settings = cases[i].settings;
        settings.background = LCDP_WHITE;
        sampled_picture picture = sampled(&owner, &original, &settings, 0, 1);
        warn_of_losses(&owner, in_file("a"), &picture, &settings, settings.look);
        assert_case(scope_format(&owner, "case %zu", i), *heard() ? "lost" : "seen",
                    cases[i].is_lost ? "lost" : "seen");
        scope_close(&owner);
    }
}

RUN_TESTS(WITH(an_edge_is_shared_between_its_two_regions), WITH(a_region_has_its_mean_colour),
          WITH(soft_steps_beside_sharp_ones), WITH(margins), WITH(losses),
          WITH(what_vanishes_depends_on_the_look))
