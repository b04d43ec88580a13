#include "host/panel_check.h"

#include "host/words.h"

#include <stdlib.h>
#include <string.h>

key_origin origin_of(const panel_checker *checker, const char *key)
{
    for (size_t i = 0; i < checker->origin_count; i++)
        if (checker->origins[i].key && !strcmp(checker->origins[i].key, key))
            return checker->origins[i];
    return (key_origin){0};
}

place later_of(const panel_checker *checker, const char *first, const char *second)
{
    key_origin a = origin_of(checker, first);
    key_origin b = origin_of(checker, second);
    return b.layer > a.layer ? b.at : a.at;
}

bool check_range(const panel_checker *checker, const char *key, int value, int least, int most,
                 int step)
{
    if (value >= least && value <= most && (value - least) % step == 0)
        return true;
    return fail_at(checker->owner, origin_of(checker, key).at,
                   "%s is %d; here the %s allows %d to %d%s", key, value,
                   checker->spec->chip->title, least, most,
                   step > 1 ? scope_format(checker->owner, " in steps of %d", step) : "");
}

bool check_volts(const panel_checker *checker, place at, const char *what, int mv,
                 int_range allowed, const char *condition)
{
    return (mv >= allowed.least && mv <= allowed.most) ||
           fail_at(checker->owner, at, "%s is %s V; the %s allows %s to %s V%s", what,
                   decimal_text(mv, 1000).text, checker->spec->chip->title,
                   decimal_text(allowed.least, 1000).text, decimal_text(allowed.most, 1000).text,
                   condition);
}

static bool check_geometry(const panel_checker *checker)
{
    const lcdp_panel *panel = checker->panel;
    const lcdp_chip *chip = panel->chip;
    const chip_info *info = checker->spec->chip;
    if (shows_characters(info))
        return check_range(checker, "columns", panel->width, 1, chip->width, 1) &&
               check_range(checker, "lines", panel->height, 1, chip->height, 1);
    int page = info->kind == CHIP_MONO ? 8 : 1;
    if (!check_range(checker, "rotation", panel->rotation, 0, 270, 90) ||
        (panel->duty &&
         !check_range(checker, "duty", panel->duty, 8, chip->height, info->duty_step)) ||
        !check_range(checker, "width", panel->width, chip->least_window, chip->width, 1) ||
        !check_range(checker, "height", panel->height, chip->least_window, lcdpi_duty(panel), 1) ||
        !check_range(checker, "offset_x", panel->offset_x, 0, chip->width - panel->width, 1))
        return false;
    /* The first row that is written must start a page. */
    int spare = lcdpi_duty(panel) - panel->height;
    int least = info->mirrors_by_scanning && panel->mirror_y ? spare % page : 0;
    return check_range(checker, "offset_y", panel->offset_y, least, spare - (spare - least) % page,
                       page);
}

static bool choose_frame_rate(const panel_checker *checker)
{
    const panel_spec *spec = checker->spec;
    int (*rate_of)(const lcdp_panel *, size_t) = spec->chip->frame_rate;
    int wanted = 10 * clamp_int(spec->frame_hz, -1, 100000);
    int least = rate_of(checker->panel, 0);
    int most = least;
    size_t best = 0;
    for (size_t code = 1; rate_of(checker->panel, code); code++) {
        int rate = rate_of(checker->panel, code);
        least = min_int(least, rate);
        most = max_int(most, rate);
        best = abs(rate - wanted) < abs(rate_of(checker->panel, best) - wanted) ? code : best;
    }
    checker->panel->frame_rate_code = (int)best + 1;
    return check_range(checker, "frame_rate", spec->frame_hz, least / 10, (most + 9) / 10, 1);
}

bool fold_contrast_into_vop(const panel_checker *checker, int most, int base_mv, int step_mv)
{
    lcdp_panel *panel = checker->panel;
    int layer = origin_of(checker, "contrast").layer;
    if (!layer || layer < origin_of(checker, "vop").layer)
        return true;
    if (!check_range(checker, "contrast", panel->contrast, 0, most, 1))
        return false;
    panel->vop_mv = base_mv + panel->contrast * step_mv;
    panel->contrast = 0;
    return true;
}

bool check_vop(const panel_checker *checker, int_range allowed, const char *condition)
{
    bool by_contrast =
        origin_of(checker, "contrast").layer >= max_int(origin_of(checker, "vop").layer, 1);
    return check_volts(checker, later_of(checker, by_contrast ? "contrast" : "vop", "bias"),
                       by_contrast ? "with this contrast, vop" : "vop", checker->panel->vop_mv,
                       allowed, condition);
}

static bool check_bus(const panel_checker *checker, bool check_clock)
{
    lcdp_panel *panel = checker->panel;
    const chip_info *chip = checker->spec->chip;
    panel->clock_hz = panel->clock_hz ? panel->clock_hz : default_clock(panel->bus);
    if (check_clock && panel->clock_hz > fastest_clock(panel))
        return fail_at(checker->owner, origin_of(checker, "clock").at,
                       "the clock is %s; on %s at %s V the %s allows at most %s",
                       frequency_text(panel->clock_hz).text, bus_names[panel->bus],
                       decimal_text(lcdpi_logic_mv(panel), 1000).text, chip->title,
                       frequency_text(fastest_even_clock(panel)).text);
    int address = checker->spec->wiring.address;
    int_range own = chip->i2c_address;
    return (address >= own.least && address <= own.most) || !(chip->buses >> LCDP_BUS_I2C & 1) ||
           fail_at(checker->owner, origin_of(checker, "address").at,
                   "the address is 0x%02X; the %s answers at 0x%02X%s (7 bits, without R/W)",
                   address, chip->title, own.least,
                   own.most > own.least ? scope_format(checker->owner, " to 0x%02X", own.most)
                                        : "");
}

static bool check_supplies(const panel_checker *checker)
{
    const lcdp_panel *panel = checker->panel;
    const chip_info *chip = checker->spec->chip;
    return check_volts(checker, origin_of(checker, "supply").at, "supply", panel->supply_mv,
                       chip->supply_mv, "") &&
           (!panel->logic_mv || check_volts(checker, origin_of(checker, "logic_supply").at,
                                            "logic_supply", panel->logic_mv, chip->logic_mv, ""));
}

bool panel_check(const panel_checker *checker, bool check_clock)
{
    lcdp_panel *panel = checker->panel;
    const chip_info *chip = checker->spec->chip;
    panel->has_first_com = origin_of(checker, "first_com").layer > 0;
    if (!check_geometry(checker) || !check_supplies(checker) ||
        (checker->spec->frame_hz && !choose_frame_rate(checker)) ||
        !check_bus(checker, check_clock))
        return false;
    if (panel->bias < chip->bias.least || panel->bias > chip->bias.most)
        return fail_at(checker->owner, origin_of(checker, "bias").at,
                       "bias is 1/%d; the %s has 1/%d to 1/%d", panel->bias, chip->title,
                       chip->bias.least, chip->bias.most);
    return chip->check ? chip->check(checker)
                       : fail(checker->owner, "the %s's voltages cannot be checked", chip->title);
}
