#include "host/panel_check.h"

#include <lcdpack/st7032.h>

#include "chips/ratings.h"
#include "host/words.h"

static lcdp_status turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7032_display(out, true, 0);
}

static lcdp_status prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)mode;
    return lcdp_st7032_mode(out, panel);
}

static uint32_t least_period(const lcdp_panel *panel)
{
    if (is_on_spi(panel))
        return 200;
    return panel->supply_mv >= 4500 ? 280 : 400;
}

static uint32_t least_half_period(const lcdp_panel *panel)
{
    return panel->supply_mv >= 4500 ? 120 : 160;
}

int st7032_most_contrast(const lcdp_panel *panel)
{
    int contrast = 63;
    while (contrast >= 0 && !panel->external_bias &&
           lcdpi_st7032_v0_mv(panel, contrast) > ST7032_MOST_MV)
        contrast--;
    return contrast;
}

static bool check(const panel_checker *checker)
{
    const lcdp_panel *panel = checker->panel;
    if (!check_range(checker, "contrast", panel->contrast, 0, 63, 1) ||
        !check_range(checker, "follower", panel->follower, 0, 7, 1) ||
        !check_range(checker, "oscillator", panel->oscillator, 0, 7, 1))
        return false;
    if (panel->slots != 8 && panel->slots != 6 && panel->slots != 0)
        return fail_at(checker->owner, origin_of(checker, "slots").at,
                       "slots is %d; the ST7032 has 8, 6 or 0", panel->slots);
    if (panel->booster && panel->supply_mv > ST7032_BOOSTER_MOST_SUPPLY_MV)
        return fail_at(
            checker->owner, later_of(checker, "booster", "supply"),
            "the booster would double a supply of %s V, and the ST7032 allows 7 V; above "
            "3.5 V set booster = off",
            decimal_text(panel->supply_mv, 1000).text);
    if (panel->booster && panel->external_vout)
        return fail_at(checker->owner, later_of(checker, "external_vout", "booster"),
                       "with an external Vout, set booster = off");
    if (panel->double_height && panel->height < 2)
        return fail_at(checker->owner, later_of(checker, "double_height", "lines"),
                       "double height needs the 16 rows of a glass with two lines");
    int most = st7032_most_contrast(panel);
    return panel->contrast <= most ||
           fail_at(checker->owner, later_of(checker, "contrast", "follower"),
                   "contrast %d and follower %d give a V0 of %s V on a supply of %s V; the ST7032 "
                   "allows at most 7 V, so %s",
                   panel->contrast, panel->follower,
                   decimal_text(lcdpi_st7032_v0_mv(panel, panel->contrast), 1000).text,
                   decimal_text(panel->supply_mv, 1000).text,
                   most < 0 ? "lower follower"
                            : scope_format(checker->owner, "contrast can be %d at most", most));
}

static const char *const keys[] = {"icons", "address", NULL};

const chip_info st7032_info = {
    .name = "st7032",
    .title = "ST7032",
    .number = 7032,
    .chip = &lcdp_st7032,
    .kind = CHIP_CHARACTERS,
    .buses = 1 << LCDP_BUS_SPI | 1 << LCDP_BUS_I2C | 1 << LCDP_BUS_6800 | 1 << LCDP_BUS_6800_4,
    .keys = keys,
    .supply_mv = {2700, 5500},
    .bias = {4, 5},
    .i2c_address = {0x3E, 0x3E},
    .least_half_period = least_half_period,
    .has_contrast_register = true,
    .icons = {80, 5, "ICON RAM from address 0, five segments a byte", lcdp_st7032_icons},
    .check = check,
    .least_period = least_period,
    .start = lcdp_st7032_start,
    .turn_on = turn_on,
    .power_down = lcdp_st7032_power_down,
    .after_power_down = "cut the power",
    .prepare = prepare,
};
