/* The bytes here are worked out from the datasheet's command table and voltage formula. */
#include "support.h"

static const uint8_t pixels[] = {0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08};

TEST(start_up)
{
    lcdp_panel panel = panel_named("st7624", "");
    lcdp_st7624_start(listen(), &panel);
    /* 104 lines are duty 25; 14 V = 3.6 V + (4 x 64 + 4) x 40 mV. */
    assert_heard_part("30 D1 CA:00:19:00");
    assert_heard_part("31 32:00:01:01 34 30 81:04:04");
    assert_heard_part("20:0B 94 100ms");
    assert_heard_part("31 CD:00 50ms FD 50ms CC 30 A6 BC:00:00:01");
}

TEST(commands)
{
    assert_sends(lcdp_st7624_wake_panel(listen(), &(lcdp_panel){.external_vout = true}),
                 "04:3E 20:03 94 100ms AF");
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

TEST(scroll_partial_and_sleep)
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

RUN_TESTS(WITH(start_up), WITH(commands), WITH(scroll_partial_and_sleep))
