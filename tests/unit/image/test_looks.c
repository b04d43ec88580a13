/* What the looks make of small drawings, and that none of it depends on which way up they are. */
#include "support.h"

#include "core/turn.h"
#include "host/words.h"
#include "image/dither.h"
#include "image/look.h"
#include "image/regions.h"
#include "image/trim.h"
#include "image/vision.h"

enum { ORIENTATIONS = 8 };

/* A digit is so many ninths of white, and a space is transparent. */
static bitmap painted(scope *owner, const char *const *rows)
{
    static const char names[] = ".#nmYyw ";
    static const lcdp_colour colours[] = {0xFFFFFF, 0x000000, 0x0000A0, 0x700000,
                                          0xFFFF60, 0xFFE060, 0xFFFFFF, 0};
    int height = 0;
    while (rows[height])
        height++;
    bitmap made;
    assert_true(bitmap_new(owner, (int)strlen(*rows), height, 4, &made));
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < made.width; x++) {
            char dot = rows[y][x];
            lcdp_colour colour = is_digit(dot) ? (unsigned)(dot - '0') * 255 / 9 * 0x010101
                                               : colours[strchr(names, dot) - names];
            for (int c = 0; c < 3; c++)
                bitmap_at(&made, x, y)[c] = colour_channel(colour, c);
            bitmap_at(&made, x, y)[3] = dot == ' ' ? 0 : dot == 'w' ? 100 : 255;
        }
    }
    return made;
}

static sampled_picture sampled(scope *owner, const bitmap *original, picture_settings *settings,
                               orientation turn, int shrink)
{
    bitmap turned;
    sampled_picture picture;
    assert_true(bitmap_orient(owner, original, turn, &turned));
    settings->fit = FIT_STRETCH;
    settings->width = turned.width / shrink;
    settings->height = turned.height / shrink;
    assert_true(sample_bitmap(owner, &turned, settings, &picture));
    return picture;
}

/* The rows, each after a slash. */
static const char *dots_of(scope *owner, const lightmap *mono)
{
    buffer text = buffer_in(owner);
    for (size_t i = 0; i < lightmap_samples(mono); i++)
        buffer_printf(&text, "%s%c", i % (size_t)mono->width ? "" : "/",
                      mono->light[i] ? '.' : '#');
    return buffer_text(&text);
}

static lightmap styled(scope *owner, const bitmap *original, picture_settings settings,
                       orientation turn, int shrink)
{
    styled_picture result;
    lightmap upright;
    sampled_picture picture = sampled(owner, original, &settings, turn, shrink);
    assert_true(apply_look(owner, &picture, &settings,
                           &(survey){.is_closed = true, .chosen = settings.look}, &result));
    assert_true(lightmap_orient(owner, &result.target, lcdpi_turn_back(turn), &upright));
    return upright;
}

static const picture_settings mono_art = {.look = LOOK_ART, .mono = true, .background = LCDP_WHITE};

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

/* Discs of random colours with smoothed edges, on white or on transparency. */
static bitmap discs(scope *owner, int count, bool is_on_paper)
{
    enum { WIDTH = 48, HEIGHT = 36, FINER = 4 };
    bitmap made;
    assert_true(bitmap_new(owner, WIDTH, HEIGHT, 4, &made));
    memset(made.pixels, is_on_paper ? 255 : 0, bitmap_size(&made));
    while (count--) {
        lcdp_rect disc = {random_below(WIDTH * FINER), random_below(HEIGHT * FINER),
                          12 + random_below(40), 0};
        const int colour[4] = {random_below(256), random_below(256), random_below(256), 255};
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int inside = 0;
            for (int part = 0; part < FINER * FINER; part++) {
                int x = i % WIDTH * FINER + part % FINER - disc.x;
                int y = i / WIDTH * FINER + part / FINER - disc.y;
                inside += x * x + y * y < disc.width * disc.width;
            }
            uint8_t *pixel = bitmap_at(&made, i % WIDTH, i / WIDTH);
            bool is_first = !pixel[3];
            for (int c = 0; c < 4; c++)
                pixel[c] = (uint8_t)(is_first && c < 3 ? colour[c]
                                                       : pixel[c] + (colour[c] - pixel[c]) *
                                                                        inside / (FINER * FINER));
        }
    }
    return made;
}

static size_t count_apart(const lightmap *first, const lightmap *second, int tolerance)
{
    size_t count = 0;
    for (size_t i = 0; i < lightmap_samples(first); i++)
        count += abs(first->light[i] - second->light[i]) > tolerance;
    return count;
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

TEST(a_blur_keeps_all_light_and_mirrors_at_the_edges)
{
    enum { WIDTH = 7, HEIGHT = 3 };
    float taps[EYE_TAPS];
    float plane[WIDTH * HEIGHT] = {1, [WIDTH * HEIGHT - 1] = 1};
    float scratch[(WIDTH + EYE_TAPS) * (HEIGHT + 1)] = {0};
    gaussian_taps(3, 0, taps);
    blur_plane(plane, plane, scratch, WIDTH, HEIGHT, taps, taps);
    float sum = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        sum += plane[i];
        assert_true(fabsf(plane[i] - plane[WIDTH * HEIGHT - 1 - i]) < 1e-6F);
    }
    assert_true(fabsf(sum - 2) < 1e-5F);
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

RUN_TESTS(WITH(art_on_mono), WITH(art_is_the_same_when_it_is_turned),
          WITH(a_photo_is_the_same_when_it_is_turned),
          WITH(hues_are_weighed_alike_in_every_direction),
          WITH(a_photos_negative_has_the_opposite_tones),
          WITH(an_edge_is_shared_between_its_two_regions),
          WITH(the_same_pixels_are_kept_from_dithering_when_it_is_turned), WITH(fringes_on_mono),
          WITH(losses), WITH(margins), WITH(a_blur_keeps_all_light_and_mirrors_at_the_edges),
          WITH(soft_steps_beside_sharp_ones), WITH(what_vanishes_depends_on_the_look),
          WITH(on_an_oled_a_shape_on_transparency_is_lit), WITH(the_paper_is_within_a_thin_frame),
          WITH(a_region_has_its_mean_colour))
