#include "host/panel_check.h"

#include <lcdpack/st7598.h>

#include "chips/ratings.h"

static lcdp_status turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7598_display(out, true);
}

static lcdp_status power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7598_power_down(out);
}

static lcdp_status prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)panel;
    (void)mode;
    return out->status;
}

static uint32_t least_period(const lcdp_panel *panel)
{
    return is_on_spi(panel) ? 140 : 320;
}

static int frame_rate(const lcdp_panel *panel, size_t code)
{
    static const int dividers[] = {5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 24, 25, 28};
    return code < COUNT_OF(dividers)
               ? 16300000 / (15 * dividers[code] * (max_int(lcdpi_duty(panel), 64) + 4))
               : 0;
}

static bool check(const panel_checker *checker)
{
    const lcdp_panel *panel = checker->panel;
    key_origin contrast = origin_of(checker, "contrast");
    if (contrast.layer && contrast.layer == origin_of(checker, "vop").layer)
        return fail_at(checker->owner, contrast.at,
                       "on the ST7598 contrast and vop are one register; give one");
    if (!check_range(checker, "first_com", panel->first_com, 0,
                     panel->chip->height - lcdpi_duty(panel), 4) ||
        !(lcdpi_is_within(panel->n_line, 0, 1) ||
          check_range(checker, "n_line", panel->n_line, 8, 84, 4)) ||
        !fold_contrast_into_vop(checker, 255, ST7598_BASE_MV, ST7598_STEP_MV))
        return false;
    int_range allowed = {0};
    lcdpi_st7598_vop_range(panel, &allowed.least, &allowed.most);
    return check_vop(checker, allowed,
                     scope_format(checker->owner, " at bias 1/%d%s", panel->bias,
                                  panel->slopes_mv ? " with this temperature compensation" : ""));
}

static const char *const keys[] = {"duty",        "msb_top",     "external_avdd",
                                   "external_v3", "frame_rate",  "n_line",
                                   "first_com",   "temperature", NULL};

const chip_info st7598_info = {
    .name = "st7598",
    .title = "ST7598",
    .number = 7598,
    .chip = &lcdp_st7598,
    .kind = CHIP_MONO,
    .buses = SERIAL_AND_8_BITS,
    .keys = keys,
    .supply_mv = {3000, 5500},
    .logic_mv = {3000, 5500},
    .bias = {6, 13},
    .duty_step = 8,
    .frame_rate = frame_rate,
    .slopes = {{-150, 30}, 10},
    .mirrors_by_scanning = true,
    .window_bytes = 6,
    .shift_bytes = 4,
    .check = check,
    .least_period = least_period,
    .start = lcdp_st7598_start,
    .turn_on = turn_on,
    .power_down = power_down,
    .after_power_down = "cut the power",
    .prepare = prepare,
};
