/* Holds a panel's settings against its chip's datasheet. */
#include "formats/panel_file.h"

#include "chips/ratings.h"
#include "host/words.h"

#include <stdlib.h>

const char *const table_2_keys[] = {"vop",       "bias",        "duty",          "pwm",
                                    "read_trim", "vop_offset",  "booster_level", "frame_rate",
                                    "n_line",    "n_line_free", "first_com",     "temperature",
                                    NULL};

typedef struct checker {
    scope *owner;
    panel_spec *spec;
    lcdp_panel *panel;
    const key_origin *origins;
} checker;

static key_origin origin_of(const checker *check, const char *key)
{
    return check->origins[panel_find_key(check->spec, key) - panel_keys];
}

/* Of two settings that clash, the one that was set last is at fault. */
static place later_of(const checker *check, const char *first, const char *second)
{
    key_origin a = origin_of(check, first);
    key_origin b = origin_of(check, second);
    return b.layer > a.layer ? b.at : a.at;
}

static bool in_range(const checker *check, const char *key, int value, int least, int most,
                     int step)
{
    if (value >= least && value <= most && (value - least) % step == 0)
        return true;
    return fail_at(check->owner, origin_of(check, key).at,
                   "%s is %d; here the %s allows %d to %d%s", key, value, check->spec->chip->title,
                   least, most,
                   step > 1 ? scope_format(check->owner, " in steps of %d", step) : "");
}

static bool volts_in_range(const checker *check, place at, const char *what, int mv, int least,
                           int most, const char *condition)
{
    return (mv >= least && mv <= most) ||
           fail_at(check->owner, at, "%s is %s V; the %s allows %s to %s V%s", what,
                   decimal_text(mv, 1000).text, check->spec->chip->title,
                   decimal_text(least, 1000).text, decimal_text(most, 1000).text, condition);
}

static bool check_geometry(const checker *check)
{
    const lcdp_panel *panel = check->panel;
    const lcdp_chip *chip = panel->chip;
    unsigned bit = check->spec->chip->bit;
    if (bit == CHIP_ST7032)
        return in_range(check, "columns", panel->width, 1, chip->width, 1) &&
               in_range(check, "lines", panel->height, 1, chip->height, 1);
    int block = bit == CHIP_ST7624 ? 4 : 1;
    int page = bit & CHIPS_MONO ? 8 : 1;
    if (!in_range(check, "rotation", panel->rotation, 0, 270, 90) ||
        (panel->duty && !in_range(check, "duty", panel->duty, 8, chip->height, block * page)) ||
        !in_range(check, "width", panel->width, chip->least_window, chip->width, 1) ||
        !in_range(check, "height", panel->height, chip->least_window, lcdpi_duty(panel), 1) ||
        !in_range(check, "offset_x", panel->offset_x, 0, chip->width - panel->width, 1) ||
        !in_range(check, "com_scan", panel->com_scan, 0, 3, 1))
        return false;
    /* The first row that is written must start a page, and the ST7598 mirrors by scanning. */
    int spare = lcdpi_duty(panel) - panel->height;
    int least = bit == CHIP_ST7598 && panel->mirror_y ? spare % page : 0;
    return in_range(check, "offset_y", panel->offset_y, least, spare - (spare - least) % page,
                    page);
}

/* In tenths of a hertz; 0 past the last code. */
static int frame_rate_of(const panel_spec *spec, size_t code)
{
    static const int st7598_dividers[] = {5,  6,  7,  8,  9,  10, 12, 14,
                                          15, 16, 18, 20, 21, 24, 25, 28};
    static const int st7624_hertz[] = {8090, 8400, 9140, 10500, 11030, 12390, 13970, 16280};
    static const int st7628_rates[] = {375, 380, 385,  400,  420,  440,  460,  485,  510,  540, 575,
                                       615, 665, 720,  775,  850,  750,  760,  770,  800,  840, 880,
                                       920, 970, 1020, 1080, 1150, 1230, 1330, 1440, 1550, 1700};
    int duty = lcdpi_duty(&spec->panel);
    if (spec->chip->bit == CHIP_ST7598)
        return code < COUNT_OF(st7598_dividers)
                   ? 16300000 / (15 * st7598_dividers[code] * (max_int(duty, 64) + 4))
                   : 0;
    if (spec->chip->bit == CHIP_ST7624)
        return code < COUNT_OF(st7624_hertz) ? 10 * st7624_hertz[code] / (duty + 1) : 0;
    return code < COUNT_OF(st7628_rates) ? st7628_rates[code] : 0;
}

static bool choose_frame_rate(const checker *check)
{
    const panel_spec *spec = check->spec;
    int wanted = 10 * clamp_int(spec->frame_hz, -1, 100000);
    int least = frame_rate_of(spec, 0);
    int most = least;
    size_t best = 0;
    for (size_t code = 1; frame_rate_of(spec, code); code++) {
        int rate = frame_rate_of(spec, code);
        least = min_int(least, rate);
        most = max_int(most, rate);
        best = abs(rate - wanted) < abs(frame_rate_of(spec, best) - wanted) ? code : best;
    }
    check->panel->frame_rate_code = (int)best + 1;
    return in_range(check, "frame_rate", spec->frame_hz, least / 10, (most + 9) / 10, 1);
}

static bool check_timing(const checker *check)
{
    lcdp_panel *panel = check->panel;
    unsigned bit = check->spec->chip->bit;
    int duty = lcdpi_duty(panel);
    panel->has_first_com = origin_of(check, "first_com").layer > 0;
    if (check->spec->frame_hz && !choose_frame_rate(check))
        return false;
    if (bit == CHIP_ST7598)
        return in_range(check, "first_com", panel->first_com, 0, panel->chip->height - duty, 4) &&
               (lcdpi_is_within(panel->n_line, 0, 1) ||
                in_range(check, "n_line", panel->n_line, 8, 84, 4));
    return in_range(check, "first_com", panel->first_com, 0, panel->chip->height - 1, 1) &&
           in_range(check, "n_line", panel->n_line, 0, bit == CHIP_ST7624 ? 16 : duty - 1, 1) &&
           in_range(check, "booster_level", panel->booster_level, 0, bit == CHIP_ST7624 ? 4 : 3, 1);
}

/* These three chips have no contrast register of their own: it is the low bits of Vop's. */
static bool fold_contrast_into_vop(const checker *check)
{
    lcdp_panel *panel = check->panel;
    unsigned bit = check->spec->chip->bit;
    key_origin contrast = origin_of(check, "contrast");
    int vop_layer = origin_of(check, "vop").layer;
    if (!contrast.layer || contrast.layer < vop_layer)
        return true;
    if (bit == CHIP_ST7598 && contrast.layer == vop_layer)
        return fail_at(check->owner, contrast.at,
                       "on the ST7598 contrast and vop are one register; give one");
    int step = bit == CHIP_ST7576 ? ST7576_STEP_MV : ST762X_STEP_MV;
    int most = 255;
    int base = ST7598_BASE_MV;
    if (bit == CHIP_ST7576) {
        most = 127;
        base = panel->vop_mv >= ST7576_HIGH_RANGE_MV ? ST7576_HIGH_RANGE_MV : ST7576_LOW_RANGE_MV;
    } else if (bit == CHIP_ST7624) {
        most = 63;
        base = ST762X_BASE_MV + (panel->vop_mv - ST762X_BASE_MV) / (64 * step) * (64 * step);
    }
    if (!in_range(check, "contrast", panel->contrast, 0, most, 1))
        return false;
    panel->vop_mv = base + panel->contrast * step;
    panel->contrast = 0;
    return true;
}

static bool check_vop(const checker *check)
{
    const lcdp_panel *panel = check->panel;
    unsigned bit = check->spec->chip->bit;
    if (!fold_contrast_into_vop(check))
        return false;
    int least = bit == CHIP_ST7576 ? ST7576_LEAST_MV : ST7624_LEAST_MV;
    int most = bit == CHIP_ST7576 ? ST7576_MOST_MV : ST762X_MOST_MV;
    const char *condition = bit == CHIP_ST7624 ? ", to stay below 18 V" : "";
    bool by_contrast =
        origin_of(check, "contrast").layer >= max_int(origin_of(check, "vop").layer, 1);
    place at = later_of(check, by_contrast ? "contrast" : "vop", "bias");
    if (bit == CHIP_ST7598) {
        lcdpi_st7598_vop_range(panel, &least, &most);
        condition = scope_format(check->owner, " at bias 1/%d%s", panel->bias,
                                 panel->slopes_mv ? " with this temperature compensation" : "");
    }
    return volts_in_range(check, at, by_contrast ? "with this contrast, vop" : "vop", panel->vop_mv,
                          least, most, condition);
}

static bool check_st7628(const checker *check)
{
    const lcdp_panel *panel = check->panel;
    if (!in_range(check, "contrast", panel->contrast, 0, 127, 1))
        return false;
    for (size_t i = 0; !panel->extended && table_2_keys[i]; i++)
        if (origin_of(check, table_2_keys[i]).layer >= origin_of(check, "extended").layer)
            return fail_at(check->owner, origin_of(check, table_2_keys[i]).at,
                           "%s needs command table 2, which this panel ignores (extended = off); "
                           "adjust it with contrast",
                           table_2_keys[i]);
    const char *condition = ", to stay below 18 V";
    if (!panel->extended)
        return true;
    if (!volts_in_range(check, origin_of(check, "vop").at, "vop", panel->vop_mv, ST7628_LEAST_MV,
                        ST762X_MOST_MV, condition))
        return false;
    if (!volts_in_range(check, origin_of(check, "vop_offset").at, "vop_offset",
                        panel->vop_offset_mv, -ST7628_MOST_OFFSET_MV, ST7628_MOST_OFFSET_MV, ""))
        return false;
    int steps = lcdpi_nearest_step(panel->vop_mv, ST762X_BASE_MV, ST762X_STEP_MV, ST7628_LEAST_MV,
                                   ST762X_MOST_MV) +
                panel->contrast - ST7628_NEUTRAL_CONTRAST;
    return volts_in_range(check, later_of(check, "contrast", "vop"),
                          panel->vop_offset_mv ? "with this contrast and offset, V0"
                                               : "with this contrast, V0",
                          ST762X_BASE_MV + panel->vop_offset_mv + steps * ST762X_STEP_MV,
                          ST7628_LEAST_MV, ST762X_MOST_MV, condition);
}

static bool check_st7032(const checker *check)
{
    const lcdp_panel *panel = check->panel;
    if (!in_range(check, "contrast", panel->contrast, 0, 63, 1) ||
        !in_range(check, "follower", panel->follower, 0, 7, 1) ||
        !in_range(check, "oscillator", panel->oscillator, 0, 7, 1))
        return false;
    if (panel->slots != 8 && panel->slots != 6 && panel->slots != 0)
        return fail_at(check->owner, origin_of(check, "slots").at,
                       "slots is %d; the ST7032 has 8, 6 or 0", panel->slots);
    if (panel->booster && panel->supply_mv > ST7032_BOOSTER_MOST_SUPPLY_MV)
        return fail_at(
            check->owner, later_of(check, "booster", "supply"),
            "the booster would double a supply of %s V, and the ST7032 allows 7 V; above "
            "3.5 V set booster = off",
            decimal_text(panel->supply_mv, 1000).text);
    if (panel->booster && panel->external_vout)
        return fail_at(check->owner, later_of(check, "external_vout", "booster"),
                       "with an external Vout, set booster = off");
    if (panel->double_height && panel->height < 2)
        return fail_at(check->owner, later_of(check, "double_height", "lines"),
                       "double height needs the 16 rows of a glass with two lines");
    int32_t v0 = lcdpi_st7032_v0_mv(panel, panel->contrast);
    return v0 <= ST7032_MOST_MV || panel->external_bias ||
           fail_at(check->owner, later_of(check, "contrast", "follower"),
                   "contrast %d and follower %d give a V0 of %s V on a supply of %s V; the ST7032 "
                   "allows at most 7 V",
                   panel->contrast, panel->follower, decimal_text(v0, 1000).text,
                   decimal_text(panel->supply_mv, 1000).text);
}

static bool check_bus(const checker *check, bool check_clock)
{
    lcdp_panel *panel = check->panel;
    const chip_info *chip = check->spec->chip;
    panel->clock_hz = panel->clock_hz ? panel->clock_hz : default_clock(panel->bus);
    if (check_clock && panel->clock_hz > fastest_clock(panel))
        return fail_at(check->owner, origin_of(check, "clock").at,
                       "the clock is %s; on %s at %s V the %s allows at most %s",
                       frequency_text(panel->clock_hz).text, bus_names[panel->bus],
                       decimal_text(lcdpi_logic_mv(panel), 1000).text, chip->title,
                       frequency_text(fastest_even_clock(panel)).text);
    int address = check->spec->wiring.address;
    bool answers = chip->bit == CHIP_ST7032 ? address == 0x3E : address >= 0x3C && address <= 0x3F;
    return answers || !(chip->buses >> LCDP_BUS_I2C & 1) ||
           fail_at(check->owner, origin_of(check, "address").at,
                   "the address is 0x%02X; the %s answers at %s (7 bits, without R/W)", address,
                   chip->title, chip->bit == CHIP_ST7032 ? "0x3E" : "0x3C to 0x3F");
}

bool panel_check(scope *owner, panel_spec *spec, const key_origin *origins, bool check_clock)
{
    const checker check = {owner, spec, &spec->panel, origins};
    const chip_info *chip = spec->chip;
    if (!check_geometry(&check) ||
        !volts_in_range(&check, origin_of(&check, "supply").at, "supply", spec->panel.supply_mv,
                        chip->least_supply_mv, chip->most_supply_mv, "") ||
        (spec->panel.logic_mv &&
         !volts_in_range(&check, origin_of(&check, "logic_supply").at, "logic_supply",
                         spec->panel.logic_mv, chip->least_logic_mv, chip->most_logic_mv, "")) ||
        !check_timing(&check) || !check_bus(&check, check_clock))
        return false;
    if (spec->panel.bias < chip->least_bias || spec->panel.bias > chip->most_bias)
        return fail_at(owner, origin_of(&check, "bias").at, "bias is 1/%d; the %s has 1/%d to 1/%d",
                       spec->panel.bias, chip->title, chip->least_bias, chip->most_bias);
    if (chip->bit == CHIP_ST7032)
        return check_st7032(&check);
    return chip->bit == CHIP_ST7628 ? check_st7628(&check) : check_vop(&check);
}
