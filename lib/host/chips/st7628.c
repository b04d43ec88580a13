#include "host/panel_check.h"

#include <lcdpack/st7628.h>

#include "chips/ratings.h"
#include "host/words.h"

static lcdp_status turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7628_display(out, true);
}

static lcdp_status power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7628_power_down(out);
}

static lcdp_status prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)panel;
    lcdp_st7628_format(out, mode->format);
    return mode->lut ? lcdp_st7628_lut(out, mode->lut) : out->status;
}

static uint32_t least_period(const lcdp_panel *panel)
{
    return is_on_spi(panel) ? 120 : 250;
}

static int frame_rate(const lcdp_panel *panel, size_t code)
{
    static const int rates[] = {375, 380, 385,  400,  420,  440,  460,  485,  510,  540, 575,
                                615, 665, 720,  775,  850,  750,  760,  770,  800,  840, 880,
                                920, 970, 1020, 1080, 1150, 1230, 1330, 1440, 1550, 1700};
    (void)panel;
    return code < COUNT_OF(rates) ? rates[code] : 0;
}

static void pwm_range(int level, int *least, int *most)
{
    (void)level;
    *least = 0;
    *most = 0x1F;
}

static const char *const table_2_keys[] = {
    "vop",        "bias",          "duty",       "pwm",    "read_trim",
    "vop_offset", "booster_level", "frame_rate", "n_line", "n_line_free",
    "first_com",  "temperature",   NULL};

static bool ignores(const lcdp_panel *panel, const char *key)
{
    return !panel->extended && find_word(key, table_2_keys) >= 0;
}

static bool check_table_1(const panel_checker *checker)
{
    for (const char *const *key = table_2_keys; *key; key++)
        if (origin_of(checker, *key).layer >= origin_of(checker, "extended").layer)
            return fail_at(checker->owner, origin_of(checker, *key).at,
                           "%s needs command table 2, which this panel ignores (extended = off); "
                           "adjust it with contrast",
                           *key);
    return true;
}

static bool check_voltages(const panel_checker *checker)
{
    const lcdp_panel *panel = checker->panel;
    const int_range allowed = {ST7628_LEAST_MV, ST762X_MOST_MV};
    const char *condition = ", to stay below 18 V";
    if (!check_volts(checker, origin_of(checker, "vop").at, "vop", panel->vop_mv, allowed,
                     condition) ||
        !check_volts(checker, origin_of(checker, "vop_offset").at, "vop_offset",
                     panel->vop_offset_mv,
                     (int_range){-ST7628_MOST_OFFSET_MV, ST7628_MOST_OFFSET_MV}, ""))
        return false;
    int steps = lcdpi_nearest_step(panel->vop_mv, ST762X_BASE_MV, ST762X_STEP_MV, allowed.least,
                                   allowed.most) +
                panel->contrast - ST7628_NEUTRAL_CONTRAST;
    return check_volts(
        checker, later_of(checker, "contrast", "vop"),
        panel->vop_offset_mv ? "with this contrast and offset, V0" : "with this contrast, V0",
        ST762X_BASE_MV + panel->vop_offset_mv + steps * ST762X_STEP_MV, allowed, condition);
}

static bool check(const panel_checker *checker)
{
    const lcdp_panel *panel = checker->panel;
    return check_range(checker, "first_com", panel->first_com, 0, panel->chip->height - 1, 1) &&
           check_range(checker, "n_line", panel->n_line, 0, lcdpi_duty(panel) - 1, 1) &&
           check_range(checker, "booster_level", panel->booster_level, 0, 3, 1) &&
           check_range(checker, "contrast", panel->contrast, 0, 127, 1) &&
           (panel->extended ? check_voltages(checker) : check_table_1(checker));
}

static const char *const keys[] = {"duty",          "extended",   "read_trim",   "vop_offset",
                                   "booster_level", "frame_rate", "n_line",      "n_line_free",
                                   "first_com",     "pwm",        "temperature", NULL};

const chip_info st7628_info = {
    .name = "st7628",
    .title = "ST7628",
    .number = 7628,
    .chip = &lcdp_st7628,
    .kind = CHIP_COLOUR,
    .buses = UP_TO_16_BITS,
    .keys = keys,
    .ignores = ignores,
    .supply_mv = {2400, 3300},
    .logic_mv = {1650, 3000},
    .bias = {5, 12},
    .duty_step = 1,
    .frame_rate = frame_rate,
    .slopes = {{-75, 0}, 5},
    .pwm = {PWM_LEVELS, NULL, pwm_range},
    .has_contrast_register = true,
    .window_bytes = 7,
    .shift_bytes = 4,
    .check = check,
    .least_period = least_period,
    .start = lcdp_st7628_start,
    .turn_on = turn_on,
    .power_down = power_down,
    .after_power_down = "cut the power",
    .prepare = prepare,
};
