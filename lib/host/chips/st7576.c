#include "host/panel_check.h"

#include <lcdpack/st7576.h>

#include "chips/ratings.h"

static lcdp_status turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    return lcdp_st7576_display(out, true, panel->invert);
}

static lcdp_status power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    lcdp_st7576_display(out, false, false);
    return lcdp_st7576_sleep(out);
}

static lcdp_status prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)panel;
    (void)mode;
    return lcdpi_st7576_basic_table(out);
}

static uint32_t least_period(const lcdp_panel *panel)
{
    static const uint16_t at_3v3_2v8_1v8[][3] = {[LCDP_BUS_SPI] = {120, 200, 280},
                                                 [LCDP_BUS_SPI3] = {120, 180, 240},
                                                 [LCDP_BUS_6800] = {240, 340, 440},
                                                 [LCDP_BUS_8080] = {350, 450, 550}};
    return at_3v3_2v8_1v8[panel->bus]
                         [(lcdpi_logic_mv(panel) < 3300) + (lcdpi_logic_mv(panel) < 2800)];
}

static lcdp_status send_icons(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *bytes)
{
    (void)panel;
    return lcdp_st7576_icons(out, bytes);
}

static bool check(const panel_checker *checker)
{
    int base_mv =
        checker->panel->vop_mv >= ST7576_HIGH_RANGE_MV ? ST7576_HIGH_RANGE_MV : ST7576_LOW_RANGE_MV;
    return fold_contrast_into_vop(checker, 127, base_mv, ST7576_STEP_MV) &&
           check_vop(checker, (int_range){ST7576_LEAST_MV, ST7576_MOST_MV}, "");
}

static const char *const keys[] = {"icons", "address", NULL};

const chip_info st7576_info = {
    .name = "st7576",
    .title = "ST7576",
    .number = 7576,
    .chip = &lcdp_st7576,
    .kind = CHIP_MONO,
    .buses = SERIAL_AND_8_BITS | 1 << LCDP_BUS_I2C,
    .keys = keys,
    .supply_mv = {1800, 3300},
    .logic_mv = {1800, 3300},
    .bias = {4, 11},
    .i2c_address = {0x3C, 0x3F},
    .icons = {102, 1, "page 9 from column 0, a segment in each bit 0", send_icons},
    .window_bytes = 2,
    .shift_bytes = 1,
    .check = check,
    .least_period = least_period,
    .start = lcdp_st7576_start,
    .turn_on = turn_on,
    .power_down = power_down,
    .after_power_down = "cut the power",
    .prepare = prepare,
};
