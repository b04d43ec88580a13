/* Firmware fills in its own panel, so each encoder has to hold the datasheet's limits by itself. */
#include "support.h"

#include "host/catalogue.h"

#define assert_start_refuses(name, field, value)                                    \
    do {                                                                            \
        lcdp_panel panel = panel_named(name, "");                                   \
        panel.field = value;                                                        \
        assert_refuses(chip_of(&panel)->start(listen(), &panel), LCDP_ERROR_RANGE); \
    } while (0)

TEST(start_up_refuses_what_could_harm)
{
    assert_start_refuses("st7576", vop_mv, 9600);
    assert_start_refuses("st7576", bias, 12);
    assert_start_refuses("st7598", vop_mv, 22200);
    assert_start_refuses("st7598", duty, 96);
    assert_start_refuses("st7624", vop_mv, 18000);
    assert_start_refuses("st7624", duty, 102);
    assert_start_refuses("st7628", vop_mv, 18000);
    assert_start_refuses("st7628", contrast, 128);
    assert_start_refuses("st7628", duty, 71);
    assert_start_refuses("st7032", supply_mv, 5000);
    assert_start_refuses("st7032", contrast, 64);
}

TEST(areas_beyond_the_ram_are_refused)
{
    lcdp_panel characters = panel_named("st7032", "");
    assert_refuses(lcdp_st7032_icon(listen(), &characters, 16, 0), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7576_partial(listen(), 6), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7624_partial(listen(), 2, 8), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7624_partial(listen(), 100, 8), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7624_scroll(listen(), 8, 8, 4), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7628_partial(listen(), 60, 11), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7628_scroll(listen(), 8, 8, 62), LCDP_ERROR_RANGE);
    assert_refuses(lcdp_st7628_format(listen(), LCDP_MONO), LCDP_ERROR_UNSUPPORTED);
}

RUN_TESTS(WITH(start_up_refuses_what_could_harm), WITH(areas_beyond_the_ram_are_refused))
