/* Frame differences: they arrive exactly, and cost no more than the simple ways. */
#include "support.h"

#include "core/core.h"
#include "host/catalogue.h"
#include "host/recording.h"
#include "image/changes.h"
#include "image/palette.h"

static const struct {
    const char *chip, *settings;
    lcdp_format format;
} cases[] = {{"st7576", "", LCDP_MONO},
             {"st7598", "", LCDP_MONO},
             {"st7624", "", LCDP_RGB565},
             {"st7624", "bus=8080-16", LCDP_RGB888},
             {"st7628", "", LCDP_RGB332},
             {"st7628", "", LCDP_RGB444},
             {"nokia1600", "mirror_x=on", LCDP_RGB565}};

typedef struct film {
    scope owner;
    lcdp_panel panel;
    placement where;
    lcdp_sim *sim;
    bitmap before, after;
} film;

static void begin_film(film *shot, size_t index)
{
    *shot = (film){.panel = panel_named(cases[index].chip, cases[index].settings)};
    lcdp_format format = cases[index].format;
    shot->where = (placement){&shot->panel, format, lcdpi_bus_flags(&shot->panel), 0, 0};
    shot->sim = lit_sim(&shot->panel);
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    lcdpi_st7628_even_lut(format, lut);
    chip_of(&shot->panel)
        ->prepare(lcdp_sim_stream(shot->sim), &shot->panel,
                  &(pixel_mode){format, format_uses_lut(format) ? lut : NULL, false});
    for (bitmap *frame = &shot->before; frame <= &shot->after; frame++) {
        bitmap_new(&shot->owner, shot->panel.width, shot->panel.height, format == LCDP_MONO ? 1 : 3,
                   frame);
        memset(frame->pixels, 0xFF, bitmap_size(frame));
    }
}

/* Returns the bytes on the bus. */
static size_t send_frame(film *shot)
{
    recording *sent = recording_new(&shot->owner);
    assert_true(
        send_changes(&shot->owner, &sent->stream, &shot->where, &shot->before, &shot->after));
    assert_int_equal(sent->stream.status, LCDP_OK);
    recording_play(sent, lcdp_sim_stream(shot->sim));
    for (int y = 0; y < shot->after.height; y++)
        for (int x = 0; x < shot->after.width; x++)
            assert_int_equal(lcdp_sim_pixel(shot->sim, x, y), bitmap_colour(&shot->after, x, y));
    bitmap_paste(&shot->before, 0, 0, &shot->after);
    return sent->bytes.size;
}

static size_t cost_of_window(film *shot, lcdp_rect area)
{
    recording *sent = recording_new(&shot->owner);
    lcdpi_make_addressable(&shot->panel, &area, shot->where.format == LCDP_MONO);
    assert_int_equal(lcdp_fill(&sent->stream, &shot->panel, area, shot->where.format, 0), LCDP_OK);
    return sent->bytes.size;
}

static void end_film(film *shot)
{
    assert_no_findings(shot->sim);
    scope_close(&shot->owner);
}

static void scatter(const bitmap *picture, lcdp_rect box)
{
    for (int blots = random_below(60); blots; blots--) {
        int x = random_below(box.width);
        int y = random_below(box.height);
        bitmap_fill(picture,
                    (lcdp_rect){box.x + x, box.y + y, min_int(1 + random_below(9), box.width - x),
                                min_int(1 + random_below(4), box.height - y)},
                    random_below(2) ? LCDP_WHITE : LCDP_BLACK);
    }
}

TEST(random_changes_cost_at_most_their_box_or_a_frame)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        film shot;
        begin_film(&shot, i);
        lcdp_rect all = {0, 0, shot.panel.width, shot.panel.height};
        assert_int_equal(send_frame(&shot), 0);
        for (int round = 0; round < 60; round++) {
            lcdp_rect box = {random_below(all.width - 1), random_below(all.height - 1) / 8 * 8, 0,
                             0};
            box.width = 2 + random_below(all.width - box.x - 1);
            box.height = 2 + random_below(all.height - box.y - 1);
            scatter(&shot.after, round % 4 ? box : all);
            size_t cost = send_frame(&shot);
            assert_true(cost <= cost_of_window(&shot, all));
            assert_true(round % 4 == 0 || cost <= cost_of_window(&shot, box));
        }
        end_film(&shot);
    }
}

TEST(two_sprites_in_opposite_corners_cost_under_a_twentieth)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        film shot;
        begin_film(&shot, i);
        lcdp_rect all = {0, 0, shot.panel.width, shot.panel.height};
        for (int step = 0; step < 12; step++) {
            bitmap_fill(&shot.after, all, LCDP_WHITE);
            bitmap_fill(&shot.after, (lcdp_rect){step, step, 8, 8}, LCDP_BLACK);
            bitmap_fill(&shot.after, (lcdp_rect){all.width - 8 - step, all.height - 8 - step, 8, 8},
                        LCDP_BLACK);
            assert_in_range(20 * send_frame(&shot), 1, cost_of_window(&shot, all) - 1);
        }
        end_film(&shot);
    }
}

/* Two blots go either each in its own window, or together in one box or band. */
TEST(two_changes_go_the_cheapest_way)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        film shot;
        begin_film(&shot, i);
        int line = shot.where.format == LCDP_MONO ? 8 : 1;
        int unit = line == 1 ? 2 : 1;
        line = max_int(line, shot.panel.chip->least_window);
        for (int round = 0; round < 400; round++) {
            lcdp_rect blots[2];
            bitmap_fill(&shot.before, bitmap_area(&shot.before), LCDP_WHITE);
            bitmap_paste(&shot.after, 0, 0, &shot.before);
            for (int n = 0; n < 2; n++) {
                blots[n] = (lcdp_rect){random_below(8) * unit, random_below(4) * line,
                                       (1 + random_below(5)) * unit, line};
                bitmap_fill(&shot.after, blots[n], LCDP_BLACK);
            }
            recording *sent = recording_new(&shot.owner);
            assert_true(
                send_changes(&shot.owner, &sent->stream, &shot.where, &shot.before, &shot.after));
            size_t apart = cost_of_window(&shot, blots[0]) + cost_of_window(&shot, blots[1]);
            /* The ST7624's windows of two rows make the greedy choice miss the best. */
            assert_true(sent->bytes.size <= apart || shot.panel.chip == &lcdp_st7624);
            assert_in_range(sent->bytes.size, 1,
                            cost_of_window(&shot, rect_union(blots[0], blots[1])));
        }
        end_film(&shot);
    }
}

TEST(a_block_of_several_lines_is_one_window_beside_a_far_dot)
{
    film shot;
    begin_film(&shot, 2);
    const lcdp_rect blots[] = {{0, 0, 4, 9}, {30, 2, 4, 9}, {90, 90, 1, 1}};
    size_t cost = 0;
    EACH_CASE (i, blots) {
        bitmap_fill(&shot.after, blots[i], LCDP_BLACK);
        cost += cost_of_window(&shot, blots[i]);
    }
    assert_int_equal(send_frame(&shot), cost);
    end_film(&shot);
}

/* A far dot keeps the one box from being the cheapest. */
TEST(runs_with_a_line_between_them_share_a_window)
{
    film shot;
    begin_film(&shot, 2);
    const lcdp_rect blots[] = {{5, 5, 1, 2}, {5, 8, 1, 2}, {90, 90, 1, 2}};
    EACH_CASE (i, blots)
        bitmap_fill(&shot.after, blots[i], LCDP_BLACK);
    size_t cost = cost_of_window(&shot, (lcdp_rect){5, 5, 1, 5}) + cost_of_window(&shot, blots[2]);
    assert_in_range(send_frame(&shot), 1, cost);
    end_film(&shot);
}

/* At the chip's full width, pages follow one another with no address. */
TEST(a_wide_block_goes_as_its_box_or_as_a_band)
{
    for (size_t i = 0; i < 2; i++) {
        film shot;
        begin_film(&shot, i);
        for (int spare = 0; spare < 8; spare++) {
            for (int height = 8; height <= 48; height += 8) {
                lcdp_rect band = {0, 0, shot.panel.width, height};
                lcdp_rect box = {0, 0, band.width - spare, height};
                bitmap_fill(&shot.after, box, LCDP_BLACK);
                size_t least = (size_t)min_int((int)cost_of_window(&shot, box),
                                               (int)cost_of_window(&shot, band));
                assert_in_range(send_frame(&shot), 1, least);
                bitmap_fill(&shot.after, box, LCDP_WHITE);
                send_frame(&shot);
            }
        }
        end_film(&shot);
    }
}

RUN_TESTS(WITH(random_changes_cost_at_most_their_box_or_a_frame),
          WITH(two_sprites_in_opposite_corners_cost_under_a_twentieth),
          WITH(two_changes_go_the_cheapest_way),
          WITH(a_block_of_several_lines_is_one_window_beside_a_far_dot),
          WITH(runs_with_a_line_between_them_share_a_window),
          WITH(a_wide_block_goes_as_its_box_or_as_a_band))
