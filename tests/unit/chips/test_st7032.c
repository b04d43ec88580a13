/* The bytes here are worked out from the datasheet's instruction table. */
#include "support.h"

static const uint8_t heart[8] = {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00};

TEST(start_up)
{
    lcdp_panel panel = panel_named("aqm0802a", "");
    assert_sends(lcdp_st7032_start(listen(), &panel),
                 "reset 40ms pace=27us 38 39 14 70 56 6C 200ms 38 01 3ms 06");
    panel = panel_named("wo1602i-5v", "bus=6800-4");
    assert_sends(lcdp_st7032_start(listen(), &panel),
                 "reset 40ms pace=3ms 33 32 pace=27us 28 29 14 79 50 6C 200ms 28 01 3ms 06");
}

TEST(dangerous_drive_is_refused)
{
    lcdp_panel panel = panel_named("st7032", "");
    panel.supply_mv = 5000;
    panel.contrast = 0;
    assert_refuses(lcdp_st7032_start(listen(), &panel), LCDP_ERROR_RANGE);
    panel.booster = false;
    /* V0 saturates at Vout, which is the supply unless the board has its own. */
    assert_int_equal(lcdp_st7032_contrast(listen(), &panel, 63), LCDP_OK);
    panel.external_vout = true;
    /* 2 x 5 V x (34 + 36) / 100 is exactly 7 V. */
    assert_int_equal(lcdp_st7032_contrast(listen(), &panel, 34), LCDP_OK);
    assert_refuses(lcdp_st7032_contrast(listen(), &panel, 35), LCDP_ERROR_RANGE);
}

TEST(every_contrast_is_set_exactly)
{
    lcdp_panel panel = panel_named("st7032", "");
    for (int contrast = 0; contrast < 64; contrast++) {
        char expected[32];
        snprintf(expected, sizeof expected, "39 70 %02X 7%X 38", 0x54 + contrast / 16,
                 contrast % 16);
        assert_sends(lcdp_st7032_contrast(listen(), &panel, contrast), expected);
    }
    assert_refuses(lcdp_st7032_contrast(listen(), &panel, 64), LCDP_ERROR_RANGE);
}

TEST(commands)
{
    lcdp_panel panel = panel_named("st7032", "slots=6");
    assert_sends(lcdp_st7032_display(listen(), true, LCDP_CURSOR_LINE | LCDP_CURSOR_BLINK), "0F");
    assert_sends(lcdp_st7032_move(listen(), &panel, 5, 1), "C5");
    assert_refuses(lcdp_st7032_move(listen(), &panel, 40, 0), LCDP_ERROR_RANGE);
    assert_sends(lcdp_st7032_shift(listen(), 2), "1C 1C");
    assert_sends(lcdp_st7032_shift(listen(), -1), "18");
    assert_sends(lcdp_st7032_cgram(listen(), &panel, 5, 1, heart), "68:00:0A:1F:1F:0E:04:00:00 80");
    assert_refuses(lcdp_st7032_cgram(listen(), &panel, 6, 1, heart), LCDP_ERROR_RANGE);
    assert_sends(lcdp_st7032_icon(listen(), &panel, 13, 0x1E), "39 4D:1E 38 80");
    panel.double_height = true;
    assert_sends(lcdp_st7032_mode(listen(), &panel), "pace=27us 34");
}

static uint8_t acquire(lcdp_slot_cache *cache, const lcdp_panel *panel, uint8_t glyph)
{
    uint8_t code = 0xFF;
    lcdp_slot_acquire(cache, listen(), panel, (const uint8_t[8]){glyph}, &code);
    return code;
}

TEST(the_cache_uploads_once_and_evicts_the_oldest_free_slot)
{
    lcdp_panel panel = panel_named("st7032", "slots=6");
    lcdp_slot_cache cache = {0};
    uint8_t codes[6];
    for (uint8_t glyph = 0; glyph < 6; glyph++) {
        codes[glyph] = acquire(&cache, &panel, glyph);
        assert_heard_part(":00:00 80");
    }
    assert_int_equal(acquire(&cache, &panel, 6), 0xFF);
    lcdp_slot_release_all(&cache);
    assert_int_equal(acquire(&cache, &panel, 0), codes[0]);
    assert_string_equal(heard(), "");
    lcdp_slot_release(&cache, codes[0]);
    assert_int_equal(acquire(&cache, &panel, 6), codes[1]);
}

TEST(the_cache_never_disturbs_what_is_on_screen)
{
    lcdp_panel panel = panel_named("st7032", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_slot_cache cache = {0};
    uint8_t shown[8] = {0};
    uint8_t codes[8] = {0};
    for (int round = 0; round < 2000; round++) {
        int column = random_below(8);
        if (shown[column])
            lcdp_slot_release(&cache, codes[column]);
        shown[column] = (uint8_t)(1 + random_below(20));
        assert_int_equal(lcdp_slot_acquire(&cache, out, &panel, (const uint8_t[8]){shown[column]},
                                           &codes[column]),
                         LCDP_OK);
        lcdp_st7032_move(out, &panel, column, 0);
        lcdp_stream_data(out, &codes[column], 1);
        for (int x = 0; x < 40; x++)
            assert_int_equal(lcdp_sim_pixel(sim, x, 0) == LCDP_BLACK,
                             shown[x / 5] >> (4 - x % 5) & 1);
    }
    assert_no_findings(sim);
}

TEST(cursor_and_shift)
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

RUN_TESTS(WITH(start_up), WITH(dangerous_drive_is_refused), WITH(every_contrast_is_set_exactly),
          WITH(commands), WITH(the_cache_uploads_once_and_evicts_the_oldest_free_slot),
          WITH(the_cache_never_disturbs_what_is_on_screen), WITH(cursor_and_shift))
