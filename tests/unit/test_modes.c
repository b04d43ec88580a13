/* The encoders' display modes, as the virtual panels show them. */
#include "support.h"

#define RED 0xFF0000

TEST(st7576_partial_sleep_and_contrast)
{
    lcdp_panel panel = panel_named("st7576", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_clear(out, &panel, LCDP_MONO, LCDP_BLACK);
    lcdp_st7576_partial(out, 2);
    for (int y = 0; y < 65; y++)
        assert_int_equal(lcdp_sim_pixel(sim, 0, y) == LCDP_BLACK, y >= 16 && y < 32);
    lcdp_st7576_normal(out);
    lcdp_st7576_sleep(out);
    assert_int_equal(lcdp_sim_pixel(sim, 0, 0), LCDP_WHITE);
    lcdp_st7576_wake(out);
    assert_int_equal(lcdp_sim_pixel(sim, 0, 0), LCDP_BLACK);
    /* No step between two voltages may overdrive the glass. */
    for (int round = 0; round < 500; round++)
        lcdp_st7576_contrast(out, 4000 + random_below(5501));
    assert_no_findings(sim);
}

TEST(st7598_sleep_and_power_down)
{
    lcdp_panel panel = panel_named("st7598", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_st7598_invert(out, true);
    lcdp_st7598_sleep(out);
    assert_int_equal(lcdp_sim_pixel(sim, 0, 0), LCDP_WHITE);
    lcdp_st7598_wake(out);
    assert_int_equal(lcdp_sim_pixel(sim, 343, 87), LCDP_BLACK);
    lcdp_stream_frame(out, 0);
    lcdp_st7598_power_down(out);
    assert_no_findings(sim);
}

static void assert_red_rows(const lcdp_sim *sim, int first, int count)
{
    for (int y = 0; y < 70; y++)
        assert_int_equal(lcdp_sim_pixel(sim, 0, y),
                         y >= first && y < first + count ? RED : LCDP_WHITE);
}

TEST(st7624_scroll_partial_and_sleep)
{
    lcdp_panel panel = panel_named("st7624", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_fill(out, &panel, (lcdp_rect){0, 20, 2, 8}, LCDP_RGB565, RED);
    lcdp_st7624_scroll(out, 8, 4, 16);
    assert_red_rows(sim, 12, 8);
    lcdp_st7624_normal(out);
    lcdp_st7624_partial(out, 24, 8);
    assert_red_rows(sim, 24, 4);
    lcdp_st7624_normal(out);
    lcdp_st7624_sleep(out);
    assert_red_rows(sim, 0, 0);
    lcdp_st7624_wake(out);
    assert_red_rows(sim, 20, 8);
    lcdp_stream_frame(out, 0);
    lcdp_st7624_power_down(out);
    assert_no_findings(sim);
}

TEST(st7628_scroll_partial_idle_and_sleep)
{
    lcdp_panel panel = panel_named("st7628", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_fill(out, &panel, (lcdp_rect){0, 20, 1, 8}, LCDP_RGB565, 0x807070);
    lcdp_st7628_idle(out, true);
    lcdp_st7628_scroll(out, 5, 3, 12);
    assert_red_rows(sim, 13, 8);
    lcdp_st7628_normal(out);
    lcdp_st7628_partial(out, 25, 10);
    assert_red_rows(sim, 25, 3);
    lcdp_st7628_normal(out);
    lcdp_st7628_sleep(out);
    assert_red_rows(sim, 0, 0);
    lcdp_st7628_wake(out);
    assert_red_rows(sim, 20, 8);
    assert_no_findings(sim);
}

TEST(st7032_cursor_and_shift)
{
    lcdp_panel panel = panel_named("st7032", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_st7032_move(out, &panel, 2, 1);
    lcdp_st7032_display(out, true, LCDP_CURSOR_LINE);
    lcdp_st7032_shift(out, 3);
    for (int x = 0; x < 80; x++)
        assert_int_equal(lcdp_sim_pixel(sim, x, 15) == LCDP_BLACK, x / 5 == 5);
    assert_no_findings(sim);
}

RUN_TESTS(WITH(st7576_partial_sleep_and_contrast), WITH(st7598_sleep_and_power_down),
          WITH(st7624_scroll_partial_and_sleep), WITH(st7628_scroll_partial_idle_and_sleep),
          WITH(st7032_cursor_and_shift))
