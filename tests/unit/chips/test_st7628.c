/* The bytes here are worked out from the datasheet's command table and voltage formula. */
#include "support.h"

TEST(start_up)
{
    lcdp_panel panel = panel_named("st7628", "");
    lcdp_st7628_start(listen(), &panel);
    /* 12 V = 3.6 V + 210 x 40 mV; bias 1/10 is 2. */
    assert_heard_part("11 120ms C0:D2:00 C3:02");
    panel = panel_named("nokia1600", "");
    assert_sends(lcdp_st7628_start(listen(), &panel),
                 "reset 120ms 11 120ms 25:39 13 38 20 3A:05 36:00");
}

TEST(commands)
{
    lcdp_panel panel = panel_named("st7628", "mirror_x=on bgr=on");
    assert_sends(lcdp_st7628_mirror(listen(), &panel), "36:48");
    /* A third byte would write one more pixel at the window's start. */
    assert_sends(lcdp_fill(listen(), &panel, (lcdp_rect){97, 69, 1, 1}, LCDP_RGB444, 0xFF0000),
                 "2A:61:61 2B:45:45 2C:F0:0F");
    assert_sends(lcdp_st7628_format(listen(), LCDP_RGB332), "3A:02");
    assert_sends(lcdp_st7628_format(listen(), LCDP_RGB444B), "3A:04");
    assert_sends(lcdp_st7628_format(listen(), LCDP_RGB888), "3A:07");
    assert_sends(lcdp_st7628_invert(listen(), true), "21");
    assert_sends(lcdp_st7628_idle(listen(), true), "39");
    assert_sends(lcdp_st7628_tearing(listen(), LCDP_TEARING_FRAMES_AND_LINES), "35:01");
    assert_sends(lcdp_st7628_tearing(listen(), LCDP_TEARING_OFF), "34");
    assert_sends(lcdp_st7628_partial(listen(), 10, 20), "30:0A:1D 12");
    assert_sends(lcdp_st7628_scroll(listen(), 8, 2, 20), "13 33:08:3C:02 37:14");
    assert_sends(lcdp_st7628_power_down(listen()), "28 10 120ms");
    assert_sends(lcdp_st7628_pwm(listen(), &panel, (const uint8_t[16]){[15] = 31}),
                 "F9:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:1F");
    panel.vop_mv = 17000;
    assert_sends(lcdp_st7628_contrast(listen(), &panel, 87), "25:57");
    assert_refuses(lcdp_st7628_contrast(listen(), &panel, 88), LCDP_ERROR_RANGE);
}

TEST(scroll_partial_idle_and_sleep)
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
    lcdp_st7628_scroll(out, 5, 3, 12);
    assert_red_rows(sim, 13, 8);
    lcdp_st7628_normal(out);
    lcdp_st7628_sleep(out);
    assert_red_rows(sim, 0, 0);
    lcdp_st7628_wake(out);
    assert_red_rows(sim, 20, 8);
    assert_no_findings(sim);
}

RUN_TESTS(WITH(start_up), WITH(commands), WITH(scroll_partial_idle_and_sleep))
