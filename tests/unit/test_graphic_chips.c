/* The bytes here are worked out from the datasheets' command tables and voltage formulas. */
#include "support.h"

static const uint8_t pixels[] = {0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08};

TEST(st7576_start_up)
{
    lcdp_panel panel = panel_named("st7576", "");
    lcdp_st7576_start(listen(), &panel);
    /* Bias 1/9 is BS=010. 9.0 V = 6.75 V + 75 x 30 mV, with PRS=1. Then the icon page. */
    assert_heard_part("reset 2ms 21 12 CB 20 11 49 80:00:00");
    panel.vop_mv = 9530;
    assert_refuses(lcdp_st7576_start(listen(), &panel), LCDP_ERROR_RANGE);
}

TEST(st7576_commands)
{
    lcdp_panel panel = panel_named("st7576", "");
    assert_sends(lcdp_draw(listen(), &panel, (lcdp_rect){100, 56, 2, 9}, LCDP_MONO, pixels),
                 "47 E4:01:02 48 E4:03:04");
    assert_refuses(lcdp_draw(listen(), &panel, (lcdp_rect){0, 4, 2, 8}, LCDP_MONO, pixels),
                   LCDP_ERROR_RANGE);
    assert_refuses(lcdp_draw(listen(), &panel, (lcdp_rect){101, 0, 2, 8}, LCDP_MONO, pixels),
                   LCDP_ERROR_RANGE);
    assert_refuses(lcdp_draw(listen(), &panel, (lcdp_rect){0, 0, 2, 2}, LCDP_RGB565, pixels),
                   LCDP_ERROR_UNSUPPORTED);
    assert_sends(lcdp_st7576_display(listen(), true, false), "0C");
    assert_sends(lcdp_st7576_display(listen(), true, true), "0D");
    assert_sends(lcdp_st7576_display(listen(), false, true), "08");
    /* 5.94 V = 2.94 V + 100 x 30 mV; 9.5 V rounds down to 6.75 V + 91 x 30 mV. */
    assert_sends(lcdp_st7576_contrast(listen(), 5940), "10 21 E4 20 10");
    assert_sends(lcdp_st7576_contrast(listen(), 9500), "21 DB 20 11");
    assert_refuses(lcdp_st7576_contrast(listen(), 3999), LCDP_ERROR_RANGE);
    assert_sends(lcdp_st7576_sleep(listen()), "24");
    assert_sends(lcdp_st7576_wake(listen()), "20");
    assert_sends(lcdp_st7576_partial(listen(), 3), "3B 29");
    assert_sends(lcdp_st7576_normal(listen()), "28");
}

TEST(st7598_start_up)
{
    lcdp_panel panel = panel_named("st7598", "");
    lcdp_st7598_start(listen(), &panel);
    assert_heard_part("reset 5ms AE EA:00 AB");
    /* 14 V = 12 V + 50 x 40 mV; bias 1/9 is 3; 88 lines are 15h. */
    assert_heard_part(
        "81:32:00 A2:03 84 6D:15:0C 25:20 20ms 25:26 80ms 25:36 40ms 25:3E 20ms 25:3F 20ms");
}

TEST(st7598_commands)
{
    lcdp_panel panel = panel_named("st7598", "");
    assert_sends(lcdp_draw(listen(), &panel, (lcdp_rect){300, 80, 2, 8}, LCDP_MONO, pixels),
                 "B1:0A 13:01:2C 1D:01:02");
    assert_sends(lcdp_st7598_display(listen(), true), "AF");
    assert_sends(lcdp_st7598_invert(listen(), true), "A7");
    assert_sends(lcdp_st7598_mirror(listen(), true, true), "C4:03 A1");
    assert_sends(lcdp_st7598_contrast(listen(), &panel, 19320), "81:B7:00");
    assert_refuses(lcdp_st7598_contrast(listen(), &panel, 19360), LCDP_ERROR_RANGE);
    assert_sends(lcdp_st7598_sleep(listen()), "AE A9");
    assert_sends(lcdp_st7598_power_down(listen()), "AE 25:00 EA:0F 50ms EA:00 AA");
    panel.msb_top = true;
    assert_sends(lcdp_draw(listen(), &panel, (lcdp_rect){0, 0, 2, 8}, LCDP_MONO, pixels),
                 "B1:00 13:00:00 1D:80:40");
    panel.slopes_mv = (const int16_t[16]){-10, -50, [15] = 20};
    assert_sends(lcdp_st7598_temperature(listen(), &panel),
                 "69 4E:51:00:00:00:00:00:00:20 39:00:80");
}

TEST(st7624_start_up)
{
    lcdp_panel panel = panel_named("st7624", "");
    lcdp_st7624_start(listen(), &panel);
    /* 104 lines are duty 25; 14 V = 3.6 V + (4 x 64 + 4) x 40 mV. */
    assert_heard_part("30 D1 CA:00:19:00");
    assert_heard_part("31 32:00:01:01 34 30 81:04:04");
    assert_heard_part("20:0B 94 100ms");
    assert_heard_part("31 CD:00 50ms FD 50ms CC 30 A6 BC:00:00:01");
}

TEST(st7624_commands)
{
    lcdp_panel panel = panel_named("st7624", "bgr=on");
    assert_sends(lcdp_draw(listen(), &panel, (lcdp_rect){102, 7, 2, 2}, LCDP_RGB565, pixels),
                 "15:66:67 75:07:08 5C:01:02:03:04:05:06:07:08");
    assert_refuses(lcdp_draw(listen(), &panel, (lcdp_rect){0, 0, 4, 1}, LCDP_RGB565, pixels),
                   LCDP_ERROR_RANGE);
    assert_sends(lcdp_st7624_format(listen(), &panel, LCDP_RGB666), "BC:00:01:02");
    assert_sends(lcdp_st7624_format(listen(), &panel, LCDP_RGB888), "BC:00:01:04");
    assert_refuses(lcdp_st7624_format(listen(), &panel, LCDP_RGB332), LCDP_ERROR_UNSUPPORTED);
    assert_sends(lcdp_st7624_dither(listen(), true), "31 35 30");
    assert_sends(lcdp_st7624_invert(listen(), true), "A7");
    assert_sends(lcdp_st7624_contrast(listen(), 17960), "81:27:05");
    assert_refuses(lcdp_st7624_contrast(listen(), 18000), LCDP_ERROR_RANGE);
    assert_sends(lcdp_st7624_partial(listen(), 8, 16), "A8:02:05");
    assert_sends(lcdp_st7624_power_down(listen()), "AE 20:03 04:3F 500ms 95 D2");

    uint8_t levels[192];
    for (size_t i = 0; i < sizeof levels; i++)
        levels[i] = (uint8_t)(i % 16 * 2);
    lcdp_st7624_pwm(listen(), levels);
    assert_heard_part("31 20:00:02:04:06:08:0A:0C:0E:10:12:14:16:18:1A:1C:1E 21:00");
    assert_heard_part(" 2B:00:02:04:06:08:0A:0C:0E:10:12:14:16:18:1A:1C:1E 30");
    levels[16] = 1;
    assert_refuses(lcdp_st7624_pwm(listen(), levels), LCDP_ERROR_RANGE);
}

TEST(st7628_start_up)
{
    lcdp_panel panel = panel_named("st7628", "");
    lcdp_st7628_start(listen(), &panel);
    /* 12 V = 3.6 V + 210 x 40 mV; bias 1/10 is 2. */
    assert_heard_part("11 120ms C0:D2:00 C3:02");
    panel = panel_named("nokia1600", "");
    assert_sends(lcdp_st7628_start(listen(), &panel),
                 "reset 120ms 11 120ms 25:39 13 38 20 3A:05 36:00");
}

TEST(st7628_commands)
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
    assert_sends(lcdp_st7628_scroll(listen(), 8, 2, 20), "33:08:3C:02 37:14");
    assert_sends(lcdp_st7628_power_down(listen()), "28 10 120ms");
    assert_sends(lcdp_st7628_pwm(listen(), &panel, (const uint8_t[16]){[15] = 31}),
                 "F9:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:1F");
    panel.vop_mv = 17000;
    assert_sends(lcdp_st7628_contrast(listen(), &panel, 87), "25:57");
    assert_refuses(lcdp_st7628_contrast(listen(), &panel, 88), LCDP_ERROR_RANGE);
}

RUN_TESTS(WITH(st7576_start_up), WITH(st7576_commands), WITH(st7598_start_up),
          WITH(st7598_commands), WITH(st7624_start_up), WITH(st7624_commands),
          WITH(st7628_start_up), WITH(st7628_commands))
