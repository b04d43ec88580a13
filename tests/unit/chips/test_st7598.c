/* The bytes here are worked out from the datasheet's command table and voltage formula. */
#include "support.h"

static const uint8_t pixels[] = {0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08};

TEST(start_up)
{
    lcdp_panel panel = panel_named("st7598", "");
    lcdp_st7598_start(listen(), &panel);
    assert_heard_part("reset 5ms AE EA:00 AB");
    /* 14 V = 12 V + 50 x 40 mV; bias 1/9 is 3; 88 lines are 15h. */
    assert_heard_part(
        "81:32:00 A2:03 84 6D:15:0C 25:20 20ms 25:26 80ms 25:36 40ms 25:3E 20ms 25:3F 20ms");
}

TEST(commands)
{
    lcdp_st7598_wake_panel(listen(), &(lcdp_panel){.external_avdd = true, .external_v3 = true});
    assert_heard_part("50ms 25:08 20ms 25:0E");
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

TEST(sleep_and_power_down)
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

RUN_TESTS(WITH(start_up), WITH(commands), WITH(sleep_and_power_down))
