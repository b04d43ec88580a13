#include "host/panel_check.h"

#include <lcdpack/st7624.h>

#include "chips/ratings.h"

static lcdp_status turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7624_display(out, true);
}

static lcdp_status power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7624_power_down(out);
}

static lcdp_status prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    /* This also ends in Ext=0, whichever table was selected. */
    lcdp_st7624_dither(out, mode->chip_dithers);
    return lcdp_st7624_format(out, panel, mode->format);
}

static uint32_t least_period(const lcdp_panel *panel)
{
    if (lcdpi_logic_mv(panel) >= 3300)
        return is_on_spi(panel) ? 100 : 150;
    return is_on_spi(panel) ? 110 : 180;
}

static uint32_t least_half_period(const lcdp_panel *panel)
{
    return lcdpi_logic_mv(panel) >= 3300 ? 70 : 80;
}

static int frame_rate(const lcdp_panel *panel, size_t code)
{
    static const int line_hertz[] = {8090, 8400, 9140, 10500, 11030, 12390, 13970, 16280};
    return code < COUNT_OF(line_hertz) ? 10 * line_hertz[code] / (lcdpi_duty(panel) + 1) : 0;
}

static bool check(const panel_checker *checker)
{
    enum { CONTRAST_SPAN_MV = 64 * ST762X_STEP_MV };
    const lcdp_panel *panel = checker->panel;
    int base_mv =
        ST762X_BASE_MV + (panel->vop_mv - ST762X_BASE_MV) / CONTRAST_SPAN_MV * CONTRAST_SPAN_MV;
    return check_range(checker, "com_scan", panel->com_scan, 0, 3, 1) &&
           check_range(checker, "n_line", panel->n_line, 0, 16, 1) &&
           check_range(checker, "booster_level", panel->booster_level, 0, 4, 1) &&
           fold_contrast_into_vop(checker, 63, base_mv, ST762X_STEP_MV) &&
           check_vop(checker, (int_range){ST7624_LEAST_MV, ST762X_MOST_MV}, ", to stay below 18 V");
}

/* For each of four frames. */
static const uint8_t usual_pwm[4 * PWM_LEVELS] = {
    0, 2, 5, 7, 0x0A, 0x0D, 0x0F, 0x11, 0x13, 0x16, 0x18, 0x19, 0x1B, 0x1C, 0x1D, 0x1E,
    0, 2, 5, 7, 0x0A, 0x0D, 0x10, 0x12, 0x14, 0x16, 0x18, 0x19, 0x1B, 0x1C, 0x1D, 0x1E,
    0, 2, 5, 7, 0x0A, 0x0D, 0x0F, 0x11, 0x13, 0x16, 0x18, 0x19, 0x1B, 0x1C, 0x1D, 0x1E,
    0, 2, 5, 8, 0x0B, 0x0C, 0x10, 0x12, 0x14, 0x15, 0x17, 0x1A, 0x1A, 0x1D, 0x1E, 0x1E};

static const char *const keys[] = {
    "duty",        "com_scan", "read_trim", "booster",   "booster_level", "frame_rate", "n_line",
    "n_line_free", "pwm",      "pwm_red",   "pwm_green", "pwm_blue",      NULL};

const chip_info st7624_info = {
    .name = "st7624",
    .title = "ST7624",
    .number = 7624,
    .chip = &lcdp_st7624,
    .kind = CHIP_COLOUR,
    .buses = UP_TO_16_BITS,
    .keys = keys,
    .supply_mv = {2400, 3300},
    .logic_mv = {2400, 3300},
    .bias = {5, 12},
    .duty_step = 4,
    .least_half_period = least_half_period,
    .frame_rate = frame_rate,
    .pwm = {3 * sizeof usual_pwm, usual_pwm, lcdpi_st7624_pwm_range},
    .dithers_deep_formats = true,
    .window_bytes = 7,
    .shift_bytes = 4,
    .check = check,
    .least_period = least_period,
    .start = lcdp_st7624_start,
    .turn_on = turn_on,
    .power_down = power_down,
    .after_power_down = "hold reset low for 12 ms and cut the power",
    .prepare = prepare,
};
