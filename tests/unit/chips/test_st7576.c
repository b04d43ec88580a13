/* The bytes here are worked out from the datasheet's command table and voltage formula. */
#include "support.h"

static const uint8_t pixels[] = {0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08};

TEST(start_up)
{
    lcdp_panel panel = panel_named("st7576", "");
    lcdp_st7576_start(listen(), &panel);
    /* Bias 1/9 is BS=010. 9.0 V = 6.75 V + 75 x 30 mV, with PRS=1. Then the icon page. */
    assert_heard_part("reset 2ms 21 12 CB 20 11 49 80:00:00");
    panel.vop_mv = 9530;
    assert_refuses(lcdp_st7576_start(listen(), &panel), LCDP_ERROR_RANGE);
}

TEST(commands)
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

TEST(partial_sleep_and_contrast)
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

RUN_TESTS(WITH(start_up), WITH(commands), WITH(partial_sleep_and_contrast))
