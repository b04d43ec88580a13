#include <lcdpack/st7624.h>

#include "chips/ratings.h"

enum {
    ST7624_EXT_IN = 0x30,
    ST7624_EXT_OUT = 0x31,
    /* Ext=0 */
    ST7624_SLPP = 0x04,
    ST7624_INITIAL_CODE = 0x07,
    ST7624_CASET = 0x15,
    ST7624_PWRCTL = 0x20,
    ST7624_RAMWR = 0x5C,
    ST7624_PASET = 0x75,
    ST7624_VOLCTR = 0x81,
    ST7624_SLPOUT = 0x94,
    ST7624_SLPIN = 0x95,
    ST7624_DISNOR = 0xA6,
    ST7624_DISINV = 0xA7,
    ST7624_PTLIN = 0xA8,
    ST7624_PTLOUT = 0xA9,
    ST7624_ASCSET = 0xAA,
    ST7624_SCSTART = 0xAB,
    ST7624_DISOFF = 0xAE,
    ST7624_DISON = 0xAF,
    ST7624_COMSCN = 0xBB,
    ST7624_DATCTL = 0xBC,
    ST7624_DISCTL = 0xCA,
    ST7624_OSCON = 0xD1,
    ST7624_OSCOFF = 0xD2,
    /* Ext=1 */
    ST7624_RED1_SET = 0x20,
    ST7624_ANASET = 0x32,
    ST7624_DITHOFF = 0x34,
    ST7624_DITHON = 0x35,
    ST7624_EPCOUT = 0xCC,
    ST7624_EPCTIN = 0xCD,
    ST7624_EPMRD = 0xFD
};

enum {
    ST7624_READY_TO_WAKE = 0x3E,
    ST7624_READY_TO_SLEEP = 0x3F,
    ST7624_BOOSTER = 0x08,
    ST7624_REGULATOR_AND_FOLLOWER = 0x03,
    ST7624_EEPROM_ACKNOWLEDGE = 0x19,
    ST7624_EEPROM_READ_MODE = 0x00,
    ST7624_UNDIVIDED_CLOCK = 0,
    ST7624_ACROSS_FRAMES = 0x10,
    ST7624_USUAL_BOOSTER_LEVEL = 2,
    ST7624_65K = 1,
    ST7624_262K = 2,
    ST7624_16M = 4,
    ST7624_SIDE = 104,
    ST7624_BLOCK = 4
};

static void st7624_window(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                          const lcdp_rect *previous)
{
    int x = area->x + lcdpi_origin(panel->offset_x, panel->width, ST7624_SIDE, panel->mirror_x);
    int y = area->y + lcdpi_origin(panel->offset_y, panel->height, ST7624_SIDE, panel->mirror_y);
    if (!previous || previous->x != area->x || previous->width != area->width)
        LCDP_COMMAND(out, ST7624_CASET, x, x + area->width - 1);
    if (!previous || previous->y != area->y || previous->height != area->height)
        LCDP_COMMAND(out, ST7624_PASET, y, y + area->height - 1);
    LCDP_COMMAND(out, ST7624_RAMWR);
}

static void st7624_set_format(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                              const uint8_t *lut)
{
    (void)lut;
    lcdp_st7624_dither(out, format != LCDP_RGB565);
    lcdp_st7624_format(out, panel, format);
}

const lcdp_chip lcdp_st7624 = {.width = ST7624_SIDE,
                               .height = ST7624_SIDE,
                               .formats = 1U << LCDP_RGB565 | 1U << LCDP_RGB666 | 1U << LCDP_RGB888,
                               .pixel_command = ST7624_RAMWR,
                               .least_window = 2, /* the datasheet wants start < end */
                               .window = st7624_window,
                               .set_format = st7624_set_format};

void lcdpi_st7624_pwm_range(int level, int *least, int *most)
{
    *least = 0x00;
    if (level == 4)
        *least = 0x08;
    else if (level >= 8)
        *least = level == 15 ? 0x18 : 0x10;

    *most = 0x1F;
    if (level <= 1)
        *most = level * 0x07;
    else if (level <= 4)
        *most = 0x0F;
    else if (level == 8)
        *most = 0x17;
}

static bool st7624_pwm_allowed(const uint8_t levels[192])
{
    for (int i = 0; i < 192; i++) {
        int least;
        int most;
        lcdpi_st7624_pwm_range(i % 16, &least, &most);
        if (levels[i] < least || levels[i] > most)
            return false;
    }
    return true;
}

static bool st7624_vop_allowed(int vop_mv)
{
    return vop_mv >= ST7624_LEAST_MV && vop_mv <= ST762X_MOST_MV;
}

static lcdp_status st7624_leave_sleep(lcdp_stream *out, bool external_vout)
{
    LCDP_COMMAND(out, ST7624_SLPP, ST7624_READY_TO_WAKE);
    LCDP_COMMAND(out, ST7624_PWRCTL,
                 (external_vout ? 0 : ST7624_BOOSTER) | ST7624_REGULATOR_AND_FOLLOWER);
    LCDP_COMMAND(out, ST7624_SLPOUT);
    return lcdpi_delay_ms(out, 100);
}

static void st7624_read_eeprom(lcdp_stream *out)
{
    LCDP_COMMAND(out, ST7624_INITIAL_CODE, ST7624_EEPROM_ACKNOWLEDGE);
    LCDP_COMMAND(out, ST7624_EXT_OUT);
    LCDP_COMMAND(out, ST7624_EPCTIN, ST7624_EEPROM_READ_MODE);
    lcdpi_delay_ms(out, 50);
    LCDP_COMMAND(out, ST7624_EPMRD);
    lcdpi_delay_ms(out, 50);
    LCDP_COMMAND(out, ST7624_EPCOUT);
    LCDP_COMMAND(out, ST7624_EXT_IN);
}

lcdp_status lcdp_st7624_start(lcdp_stream *out, const lcdp_panel *panel)
{
    int duty = lcdpi_duty(panel);
    if (!st7624_vop_allowed(panel->vop_mv) || panel->bias < 5 || panel->bias > 12 || duty < 4 ||
        duty > ST7624_SIDE || duty % ST7624_BLOCK || panel->com_scan & ~3 ||
        !lcdpi_is_within(panel->booster_level, 0, 4) ||
        !lcdpi_is_within(panel->frame_rate_code, 0, 8) || !lcdpi_is_within(panel->n_line, 0, 16) ||
        (panel->pwm && !st7624_pwm_allowed(panel->pwm)))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    lcdpi_reset(out, panel, 1);
    LCDP_COMMAND(out, ST7624_EXT_IN);
    if (panel->no_reset_line) {
        lcdp_st7624_display(out, false);
        lcdp_st7624_normal(out);
    }
    LCDP_COMMAND(out, ST7624_OSCON);
    LCDP_COMMAND(out, ST7624_DISCTL, ST7624_UNDIVIDED_CLOCK, duty / ST7624_BLOCK - 1,
                 (panel->n_line_free ? ST7624_ACROSS_FRAMES : 0) | lcdpi_code_of(panel->n_line, 1));
    LCDP_COMMAND(out, ST7624_COMSCN, panel->com_scan);

    /* Bias and Vop come before the power, so that the glass never sees the reset values. */
    LCDP_COMMAND(out, ST7624_EXT_OUT);
    LCDP_COMMAND(out, ST7624_ANASET, lcdpi_code_of(panel->frame_rate_code, 1),
                 lcdpi_code_of(panel->booster_level, ST7624_USUAL_BOOSTER_LEVEL), 12 - panel->bias);
    LCDP_COMMAND(out, ST7624_DITHOFF);
    LCDP_COMMAND(out, ST7624_EXT_IN);
    lcdp_st7624_contrast(out, panel->vop_mv);
    st7624_leave_sleep(out, panel->external_vout);
    if (panel->read_trim)
        st7624_read_eeprom(out);
    if (panel->pwm)
        lcdp_st7624_pwm(out, panel->pwm);
    lcdp_st7624_invert(out, panel->invert);
    return lcdp_st7624_format(out, panel, LCDP_RGB565);
}

lcdp_status lcdp_st7624_display(lcdp_stream *out, bool on)
{
    return LCDP_COMMAND(out, on ? ST7624_DISON : ST7624_DISOFF);
}

lcdp_status lcdp_st7624_invert(lcdp_stream *out, bool invert)
{
    return LCDP_COMMAND(out, invert ? ST7624_DISINV : ST7624_DISNOR);
}

lcdp_status lcdp_st7624_format(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format)
{
    if (!(lcdp_st7624.formats >> format & 1))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    int colours = format == LCDP_RGB666 ? ST7624_262K : ST7624_16M;
    return LCDP_COMMAND(out, ST7624_DATCTL, panel->mirror_x << 1 | panel->mirror_y, panel->bgr,
                        format == LCDP_RGB565 ? ST7624_65K : colours);
}

lcdp_status lcdp_st7624_dither(lcdp_stream *out, bool on)
{
    LCDP_COMMAND(out, ST7624_EXT_OUT);
    LCDP_COMMAND(out, on ? ST7624_DITHON : ST7624_DITHOFF);
    return LCDP_COMMAND(out, ST7624_EXT_IN);
}

lcdp_status lcdp_st7624_contrast(lcdp_stream *out, int vop_mv)
{
    if (!st7624_vop_allowed(vop_mv))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    int steps =
        lcdpi_nearest_step(vop_mv, ST762X_BASE_MV, ST762X_STEP_MV, ST7624_LEAST_MV, ST762X_MOST_MV);
    return LCDP_COMMAND(out, ST7624_VOLCTR, steps & 0x3F, steps >> 6);
}

lcdp_status lcdp_st7624_pwm(lcdp_stream *out, const uint8_t levels[192])
{
    if (!st7624_pwm_allowed(levels))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    LCDP_COMMAND(out, ST7624_EXT_OUT);
    for (int table = 0; table < 12; table++, levels += 16) {
        LCDP_COMMAND(out, ST7624_RED1_SET + table);
        lcdp_stream_data(out, levels, 16);
    }
    return LCDP_COMMAND(out, ST7624_EXT_IN);
}

lcdp_status lcdp_st7624_sleep(lcdp_stream *out)
{
    LCDP_COMMAND(out, ST7624_DISOFF);
    LCDP_COMMAND(out, ST7624_PWRCTL, ST7624_REGULATOR_AND_FOLLOWER);
    LCDP_COMMAND(out, ST7624_SLPP, ST7624_READY_TO_SLEEP);
    lcdpi_delay_ms(out, 500);
    return LCDP_COMMAND(out, ST7624_SLPIN);
}

lcdp_status lcdp_st7624_wake(lcdp_stream *out)
{
    st7624_leave_sleep(out, false);
    return LCDP_COMMAND(out, ST7624_DISON);
}

lcdp_status lcdp_st7624_wake_panel(lcdp_stream *out, const lcdp_panel *panel)
{
    st7624_leave_sleep(out, panel->external_vout);
    return LCDP_COMMAND(out, ST7624_DISON);
}

lcdp_status lcdp_st7624_power_down(lcdp_stream *out)
{
    lcdp_st7624_sleep(out);
    return LCDP_COMMAND(out, ST7624_OSCOFF);
}

lcdp_status lcdp_st7624_partial(lcdp_stream *out, int first_row, int rows)
{
    if (first_row < 0 || rows <= 0 || rows > ST7624_SIDE - first_row ||
        (first_row | rows) % ST7624_BLOCK)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    return LCDP_COMMAND(out, ST7624_PTLIN, first_row / ST7624_BLOCK,
                        (first_row + rows) / ST7624_BLOCK - 1);
}

lcdp_status lcdp_st7624_scroll(lcdp_stream *out, int fixed_top, int fixed_bottom, int first_row)
{
    if (fixed_top < 0 || fixed_bottom < 0 || first_row < fixed_top ||
        first_row >= ST7624_SIDE - fixed_bottom ||
        fixed_top + 2 * ST7624_BLOCK > ST7624_SIDE - fixed_bottom ||
        (fixed_top | fixed_bottom | first_row) % ST7624_BLOCK)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    int last_block = (ST7624_SIDE - fixed_bottom) / ST7624_BLOCK - 1;
    int reaches_edges = (fixed_bottom == 0) << 1 | (fixed_top == 0);
    LCDP_COMMAND(out, ST7624_ASCSET, fixed_top / ST7624_BLOCK, last_block, last_block,
                 reaches_edges);
    return LCDP_COMMAND(out, ST7624_SCSTART, first_row / ST7624_BLOCK);
}

lcdp_status lcdp_st7624_normal(lcdp_stream *out)
{
    LCDP_COMMAND(out, ST7624_PTLOUT);
    return lcdp_st7624_scroll(out, 0, 0, 0);
}
