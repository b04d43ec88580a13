#include <lcdpack/st7628.h>

#include "chips/ratings.h"

enum {
    ST7628_SWRESET = 0x01,
    ST7628_SLPIN = 0x10,
    ST7628_SLPOUT = 0x11,
    ST7628_PTLON = 0x12,
    ST7628_NORON = 0x13,
    ST7628_INVOFF = 0x20,
    ST7628_INVON = 0x21,
    ST7628_WRCNTR = 0x25,
    ST7628_DISPOFF = 0x28,
    ST7628_DISPON = 0x29,
    ST7628_CASET = 0x2A,
    ST7628_RASET = 0x2B,
    ST7628_RAMWR = 0x2C,
    ST7628_RGBSET = 0x2D,
    ST7628_PTLAR = 0x30,
    ST7628_SCRLAR = 0x33,
    ST7628_TEOFF = 0x34,
    ST7628_TEON = 0x35,
    ST7628_MADCTR = 0x36,
    ST7628_VSCSAD = 0x37,
    ST7628_IDMOFF = 0x38,
    ST7628_IDMON = 0x39,
    ST7628_COLMOD = 0x3A,
    /* Table 2 */
    ST7628_DUTYSET = 0xB0,
    ST7628_FIRSTCOM = 0xB1,
    ST7628_NLINVSET = 0xB5,
    ST7628_VOPSET = 0xC0,
    ST7628_BIASSEL = 0xC3,
    ST7628_BSTPMPXSEL = 0xC4,
    ST7628_BSTEFFSEL = 0xC5,
    ST7628_VOPOFFSET = 0xC7,
    ST7628_VGSORCSEL = 0xCB,
    ST7628_ANASET = 0xD0,
    ST7628_AUTOLOADSET = 0xD7,
    ST7628_EPCTIN = 0xE0,
    ST7628_EPCTOUT = 0xE1,
    ST7628_EPMRD = 0xE3,
    ST7628_FRMSEL = 0xF0,
    ST7628_FRM8SEL = 0xF1,
    ST7628_TEMPSEL = 0xF4,
    ST7628_THYS = 0xF7,
    ST7628_FRAMESET = 0xF9
};

enum {
    ST7628_MY = 0x80,
    ST7628_MX = 0x40,
    ST7628_BGR = 0x08,
    ST7628_8_BITS = 2, /* the other modes follow in the order of lcdp_format */
    ST7628_NO_AUTO_READ = 0xDF,
    ST7628_OTP_READ_MODE = 0x00,
    ST7628_BOOST_8_TIMES = 0x07,
    ST7628_BOOSTER_FIXED_BIT = 0x20,
    ST7628_USUAL_BOOSTER_LEVEL = 2,
    ST7628_VG_FROM_PUMP = 0x01,
    ST7628_ANALOG_DEFAULT = 0x1D,
    ST7628_THRESHOLD_DEFAULT = 0x06,
    ST7628_USUAL_N_LINE = 2,
    ST7628_ACROSS_FRAMES = 0x80,
    ST7628_SLOPE_STEP_MV = -5,
    ST7628_COLUMNS = 98,
    ST7628_ROWS = 70
};

static void st7628_window(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                          const lcdp_rect *previous)
{
    int x = area->x + lcdpi_origin(panel->offset_x, panel->width, ST7628_COLUMNS, panel->mirror_x);
    int y = area->y + lcdpi_origin(panel->offset_y, panel->height, ST7628_ROWS, panel->mirror_y);
    if (!previous || previous->x != area->x || previous->width != area->width)
        LCDP_COMMAND(out, ST7628_CASET, x, x + area->width - 1);
    if (!previous || previous->y != area->y || previous->height != area->height)
        LCDP_COMMAND(out, ST7628_RASET, y, y + area->height - 1);
    LCDP_COMMAND(out, ST7628_RAMWR);
}

void lcdpi_st7628_even_lut(lcdp_format format, uint8_t *lut)
{
    for (int field = 0; field < 3; field++) {
        int top = format != LCDP_RGB332 ? 15 : field == 2 ? 3 : 7;
        int most = field == 1 ? 63 : 31;
        for (int i = 0; i < 16; i++)
            *lut++ = (uint8_t)((lcdpi_min(i, top) * most + top / 2) / top);
    }
}

static void st7628_set_format(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                              const uint8_t *lut)
{
    (void)panel;
    lcdp_st7628_format(out, format);
    if (format >= LCDP_RGB565)
        return;
    uint8_t levels[LCDP_ST7628_LUT_SIZE];
    if (lut)
        lcdpi_asset_copy(levels, lut, sizeof levels);
    else
        lcdpi_st7628_even_lut(format, levels);
    /* Calling lcdp_st7628_lut_ram() would make every program for this chip larger. */
    LCDP_COMMAND(out, ST7628_RGBSET);
    lcdp_stream_data(out, levels, sizeof levels);
}

const lcdp_chip lcdp_st7628 = {.width = ST7628_COLUMNS,
                               .height = ST7628_ROWS,
                               .formats = 1U << LCDP_RGB332 | 1U << LCDP_RGB444 |
                                          1U << LCDP_RGB444B | 1U << LCDP_RGB565 |
                                          1U << LCDP_RGB666 | 1U << LCDP_RGB888,
                               .pixel_command = ST7628_RAMWR,
                               .least_window = 1,
                               .window = st7628_window,
                               .set_format = st7628_set_format};

static int st7628_vop_steps(const lcdp_panel *panel)
{
    return lcdpi_nearest_step(panel->vop_mv, ST762X_BASE_MV, ST762X_STEP_MV, ST7628_LEAST_MV,
                              ST762X_MOST_MV);
}

static bool st7628_vop_allowed(int vop_mv)
{
    return vop_mv >= ST7628_LEAST_MV && vop_mv <= ST762X_MOST_MV;
}

static bool st7628_contrast_allowed(const lcdp_panel *panel, int contrast)
{
    if (contrast < 0 || contrast > 127)
        return false;
    if (!panel->extended)
        return true;
    return st7628_vop_allowed(panel->vop_mv) &&
           lcdpi_is_within(panel->vop_offset_mv, -ST7628_MOST_OFFSET_MV, ST7628_MOST_OFFSET_MV) &&
           st7628_vop_allowed(ST762X_BASE_MV + panel->vop_offset_mv +
                              (st7628_vop_steps(panel) + contrast - ST7628_NEUTRAL_CONTRAST) *
                                  ST762X_STEP_MV);
}

static bool st7628_pwm_allowed(const uint8_t levels[16])
{
    for (int i = 0; i < 16; i++)
        if (levels[i] > 0x1F)
            return false;
    return true;
}

static bool st7628_table_2_allowed(const lcdp_panel *panel)
{
    for (int i = 0; panel->slopes_mv && i < TEMPERATURE_SLOPES; i++)
        if (!lcdpi_is_within(panel->slopes_mv[i], -75, 0) ||
            panel->slopes_mv[i] % ST7628_SLOPE_STEP_MV)
            return false;
    return lcdpi_is_within(panel->bias, 5, 12) && lcdpi_is_within(panel->booster_level, 0, 3) &&
           lcdpi_is_within(panel->frame_rate_code, 0, 32) &&
           lcdpi_is_within(panel->n_line, 0, lcdpi_duty(panel) - 1) &&
           lcdpi_is_within(panel->first_com, 0, ST7628_ROWS - 1);
}

static void st7628_read_otp(lcdp_stream *out)
{
    LCDP_COMMAND(out, ST7628_EPCTIN, ST7628_OTP_READ_MODE);
    lcdpi_delay_ms(out, 10);
    LCDP_COMMAND(out, ST7628_EPMRD);
    lcdpi_delay_ms(out, 20);
    LCDP_COMMAND(out, ST7628_EPCTOUT);
}

/* What is not given keeps the value from the module's OTP. */
static void st7628_set_given(lcdp_stream *out, const lcdp_panel *panel)
{
    if (panel->has_first_com)
        LCDP_COMMAND(out, ST7628_FIRSTCOM, panel->first_com);
    int rate = panel->frame_rate_code - 1;
    if (panel->frame_rate_code) {
        LCDP_COMMAND(out, ST7628_FRMSEL, rate, rate, rate, rate);
        LCDP_COMMAND(out, ST7628_FRM8SEL, rate, rate, rate, rate);
    }
    if (panel->slopes_mv) {
        LCDP_COMMAND(out, ST7628_TEMPSEL);
        for (int i = 0; i < TEMPERATURE_SLOPES; i += 2) {
            uint8_t pair = (uint8_t)(panel->slopes_mv[i + 1] / ST7628_SLOPE_STEP_MV << 4 |
                                     panel->slopes_mv[i] / ST7628_SLOPE_STEP_MV);
            lcdp_stream_data(out, &pair, 1);
        }
    }
    if (panel->pwm)
        lcdp_st7628_pwm(out, panel, panel->pwm);
}

static void st7628_set_offset(lcdp_stream *out, int offset_mv)
{
    unsigned steps = (unsigned)(offset_mv / ST762X_STEP_MV);
    LCDP_COMMAND(out, ST7628_VOPOFFSET, (int)(steps & 0xFF), (int)(steps >> 8 & 1));
}

static void st7628_set_drive(lcdp_stream *out, const lcdp_panel *panel)
{
    int steps = st7628_vop_steps(panel);
    /* An offset that lowers V0 comes first and one that raises it last, so that none peaks. */
    if (panel->vop_offset_mv < 0)
        st7628_set_offset(out, panel->vop_offset_mv);
    LCDP_COMMAND(out, ST7628_VOPSET, steps & 0xFF, steps >> 8);
    LCDP_COMMAND(out, ST7628_BIASSEL, 12 - panel->bias);
    LCDP_COMMAND(out, ST7628_BSTPMPXSEL, ST7628_BOOST_8_TIMES);
    LCDP_COMMAND(out, ST7628_BSTEFFSEL,
                 ST7628_BOOSTER_FIXED_BIT |
                     lcdpi_code_of(panel->booster_level, ST7628_USUAL_BOOSTER_LEVEL));
    LCDP_COMMAND(out, ST7628_VGSORCSEL, ST7628_VG_FROM_PUMP);
    LCDP_COMMAND(out, ST7628_ANASET, ST7628_ANALOG_DEFAULT);
    LCDP_COMMAND(out, ST7628_THYS, ST7628_THRESHOLD_DEFAULT);
    LCDP_COMMAND(out, ST7628_NLINVSET,
                 (panel->n_line_free ? ST7628_ACROSS_FRAMES : 0) |
                     lcdpi_code_of(panel->n_line, ST7628_USUAL_N_LINE));
    LCDP_COMMAND(out, ST7628_DUTYSET, lcdpi_duty(panel) - 1);
    st7628_set_given(out, panel);
}

lcdp_status lcdp_st7628_start(lcdp_stream *out, const lcdp_panel *panel)
{
    int duty = lcdpi_duty(panel);
    if (!st7628_contrast_allowed(panel, panel->contrast) || duty < 5 || duty > ST7628_ROWS ||
        (panel->extended && !st7628_table_2_allowed(panel)) ||
        (panel->pwm && !st7628_pwm_allowed(panel->pwm)))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    lcdpi_reset(out, panel, 120);
    if (panel->no_reset_line) {
        LCDP_COMMAND(out, ST7628_SWRESET);
        lcdpi_delay_ms(out, 120);
    }
    if (panel->extended) {
        LCDP_COMMAND(out, ST7628_AUTOLOADSET, ST7628_NO_AUTO_READ);
        if (panel->read_trim)
            st7628_read_otp(out);
    }
    /* Sleep Out reloads the factory's values, so ours follow it. */
    lcdp_st7628_wake(out);
    if (panel->extended)
        st7628_set_drive(out, panel);
    lcdp_st7628_contrast(out, panel, panel->contrast);
    if (panel->extended && panel->vop_offset_mv > 0)
        st7628_set_offset(out, panel->vop_offset_mv);
    lcdp_st7628_normal(out);
    lcdp_st7628_idle(out, false);
    lcdp_st7628_invert(out, panel->invert);
    lcdp_st7628_format(out, LCDP_RGB565);
    return lcdp_st7628_mirror(out, panel);
}

lcdp_status lcdp_st7628_display(lcdp_stream *out, bool on)
{
    return LCDP_COMMAND(out, on ? ST7628_DISPON : ST7628_DISPOFF);
}

lcdp_status lcdp_st7628_invert(lcdp_stream *out, bool invert)
{
    return LCDP_COMMAND(out, invert ? ST7628_INVON : ST7628_INVOFF);
}

lcdp_status lcdp_st7628_mirror(lcdp_stream *out, const lcdp_panel *panel)
{
    return LCDP_COMMAND(out, ST7628_MADCTR,
                        (panel->mirror_y ? ST7628_MY : 0) | (panel->mirror_x ? ST7628_MX : 0) |
                            (panel->bgr ? ST7628_BGR : 0));
}

lcdp_status lcdp_st7628_format(lcdp_stream *out, lcdp_format format)
{
    if (!(lcdp_st7628.formats >> format & 1))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    return LCDP_COMMAND(out, ST7628_COLMOD, ST7628_8_BITS + ((int)format - LCDP_RGB332));
}

lcdp_status lcdp_st7628_lut(lcdp_stream *out, const uint8_t *asset)
{
    LCDP_COMMAND(out, ST7628_RGBSET);
    return lcdp_stream_asset(out, asset, LCDP_ST7628_LUT_SIZE);
}

lcdp_status lcdp_st7628_lut_ram(lcdp_stream *out, const uint8_t *levels)
{
    LCDP_COMMAND(out, ST7628_RGBSET);
    return lcdp_stream_data(out, levels, LCDP_ST7628_LUT_SIZE);
}

lcdp_status lcdp_st7628_contrast(lcdp_stream *out, const lcdp_panel *panel, int contrast)
{
    if (!st7628_contrast_allowed(panel, contrast))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    return LCDP_COMMAND(out, ST7628_WRCNTR, contrast);
}

lcdp_status lcdp_st7628_pwm(lcdp_stream *out, const lcdp_panel *panel, const uint8_t levels[16])
{
    if (!panel->extended)
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    if (!st7628_pwm_allowed(levels))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    LCDP_COMMAND(out, ST7628_FRAMESET);
    return lcdp_stream_data(out, levels, 16);
}

lcdp_status lcdp_st7628_idle(lcdp_stream *out, bool eight_colours)
{
    return LCDP_COMMAND(out, eight_colours ? ST7628_IDMON : ST7628_IDMOFF);
}

lcdp_status lcdp_st7628_tearing(lcdp_stream *out, lcdp_tearing signal)
{
    if (signal == LCDP_TEARING_OFF)
        return LCDP_COMMAND(out, ST7628_TEOFF);
    return LCDP_COMMAND(out, ST7628_TEON, signal == LCDP_TEARING_FRAMES_AND_LINES);
}

/* Sleep In and Sleep Out must be 120 ms apart, so each waits that long and any order is safe. */
lcdp_status lcdp_st7628_sleep(lcdp_stream *out)
{
    LCDP_COMMAND(out, ST7628_SLPIN);
    return lcdpi_delay_ms(out, 120);
}

lcdp_status lcdp_st7628_wake(lcdp_stream *out)
{
    LCDP_COMMAND(out, ST7628_SLPOUT);
    return lcdpi_delay_ms(out, 120);
}

lcdp_status lcdp_st7628_power_down(lcdp_stream *out)
{
    lcdp_st7628_display(out, false);
    return lcdp_st7628_sleep(out);
}

lcdp_status lcdp_st7628_partial(lcdp_stream *out, int first_row, int rows)
{
    if (first_row < 0 || rows <= 0 || rows > ST7628_ROWS - first_row)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    LCDP_COMMAND(out, ST7628_PTLAR, first_row, first_row + rows - 1);
    return LCDP_COMMAND(out, ST7628_PTLON);
}

lcdp_status lcdp_st7628_scroll(lcdp_stream *out, int fixed_top, int fixed_bottom, int first_row)
{
    if (fixed_top < 0 || fixed_bottom < 0 || first_row < fixed_top ||
        first_row >= ST7628_ROWS - fixed_bottom)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    /* The chip goes from partial mode to scrolling only by way of normal mode. */
    lcdp_st7628_normal(out);
    LCDP_COMMAND(out, ST7628_SCRLAR, fixed_top, ST7628_ROWS - fixed_top - fixed_bottom,
                 fixed_bottom);
    return LCDP_COMMAND(out, ST7628_VSCSAD, first_row);
}

lcdp_status lcdp_st7628_normal(lcdp_stream *out)
{
    return LCDP_COMMAND(out, ST7628_NORON);
}
