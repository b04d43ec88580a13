#include <lcdpack/st7598.h>

#include "chips/ratings.h"

enum {
    ST7598_COLUMN_ADDRESS = 0x13,
    ST7598_DATA_WRITE = 0x1D,
    ST7598_POWER_CONTROL = 0x25,
    ST7598_N_LINE = 0x36,
    ST7598_GRADIENT_FLAGS = 0x39,
    ST7598_GRADIENTS = 0x4E,
    ST7598_CLOCK_FREQUENCY = 0x5F,
    ST7598_TEMPERATURE_DETECTION = 0x68,
    ST7598_ENABLE_DDRAM = 0x6D,
    ST7598_ELECTRONIC_VOLUME = 0x81,
    ST7598_DATA_DIRECTION = 0x84,
    ST7598_COLUMN_DIRECTION = 0xA0,
    ST7598_BIAS = 0xA2,
    ST7598_ALL_ON = 0xA4,
    ST7598_INVERSE = 0xA6,
    ST7598_POWER_SAVE = 0xA8,
    ST7598_OSCILLATOR = 0xAA,
    ST7598_DISPLAY = 0xAE,
    ST7598_PAGE_ADDRESS = 0xB1,
    ST7598_COM_DIRECTION = 0xC4,
    ST7598_N_LINE_SWITCH = 0xE4,
    ST7598_DRIVING_METHOD = 0xE7,
    ST7598_DISCHARGE = 0xEA,
    ST7598_FREQUENCY_RANGES = 0xEC,
    ST7598_HYSTERESIS = 0xED
};

enum {
    ST7598_VAD = 0x20,
    ST7598_V3 = 0x10,
    ST7598_VPF = 0x08,
    ST7598_VMV3 = 0x04,
    ST7598_VNAD = 0x02,
    ST7598_VNF = 0x01,
    ST7598_DISCHARGE_ALL = 0x0F,
    ST7598_COM_FIXED_BIT = 0x02,
    ST7598_85_HZ = 7,
    ST7598_COM_GROUP = 4,
    ST7598_NO_FRAME_RESET = 0x19,
    ST7598_FIRST_COM_GROUP = 0x0C,
    ST7598_ZERO_CELSIUS = 40,
    ST7598_COLUMNS = 344,
    ST7598_ROWS = 88
};

static void st7598_window(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                          const lcdp_rect *previous)
{
    int x = area->x + lcdpi_origin(panel->offset_x, panel->width, ST7598_COLUMNS, panel->mirror_x);
    int y =
        area->y + lcdpi_origin(panel->offset_y, panel->height, lcdpi_duty(panel), panel->mirror_y);
    if (!previous || previous->y != area->y)
        LCDP_COMMAND(out, ST7598_PAGE_ADDRESS, y >> 3);
    LCDP_COMMAND(out, ST7598_COLUMN_ADDRESS, x >> 8, x & 0xFF);
    LCDP_COMMAND(out, ST7598_DATA_WRITE);
}

const lcdp_chip lcdp_st7598 = {.width = ST7598_COLUMNS,
                               .height = ST7598_ROWS,
                               .formats = 1U << LCDP_MONO,
                               .least_window = 1,
                               .window = st7598_window};

bool lcdpi_st7598_vop_range(const lcdp_panel *panel, int *least_mv, int *most_mv)
{
    if (panel->bias < 6 || panel->bias > 13)
        return false;
    int lowest = 0;
    int highest = 0;
    int colder = 0;
    int warmer = 0;
    /* The slopes count outwards from 24 C, which lies between the eighth and the ninth. */
    for (int i = 0; panel->slopes_mv && i < TEMPERATURE_SLOPES; i++) {
        int slope = panel->slopes_mv[i < 8 ? 7 - i : i];
        if (slope < -150 || slope > 30 || slope % 10)
            return false;
        if (i < 8)
            colder -= 8 * slope;
        else
            warmer += 8 * slope;
        int drift = i < 8 ? colder : warmer;
        lowest = drift < lowest ? drift : lowest;
        highest = drift > highest ? drift : highest;
    }
    *least_mv = (panel->bias == 13 ? 13000 : 12000) - lowest;
    *most_mv = (panel->bias <= 10 ? 2150 * panel->bias : 22200) - highest;
    return true;
}

/* The electronic volume for a voltage, or -1. */
static int st7598_volume(const lcdp_panel *panel, int vop_mv)
{
    int least;
    int most;
    if (!lcdpi_st7598_vop_range(panel, &least, &most) || vop_mv < least || vop_mv > most)
        return -1;
    return lcdpi_nearest_step(vop_mv, ST7598_BASE_MV, ST7598_STEP_MV, least, most);
}

lcdp_status lcdp_st7598_contrast(lcdp_stream *out, const lcdp_panel *panel, int vop_mv)
{
    int volume = st7598_volume(panel, vop_mv);
    if (volume < 0)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    return LCDP_COMMAND(out, ST7598_ELECTRONIC_VOLUME, volume, 0);
}

lcdp_status lcdp_st7598_temperature(lcdp_stream *out, const lcdp_panel *panel)
{
    if (st7598_volume(panel, panel->vop_mv) < 0)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    uint8_t gradients[TEMPERATURE_SLOPES / 2] = {0};
    unsigned rising = 0;
    for (int i = 0; panel->slopes_mv && i < TEMPERATURE_SLOPES; i++) {
        int tens = panel->slopes_mv[i] / 10;
        gradients[i / 2] = (uint8_t)(gradients[i / 2] | (tens < 0 ? -tens : tens) << i % 2 * 4);
        rising |= (tens > 0 ? 1U : 0U) << i;
    }
    /* Detection stays on even with no slopes, as in the datasheet's own start-up. */
    LCDP_COMMAND(out, ST7598_TEMPERATURE_DETECTION | 1);
    LCDP_COMMAND(out, ST7598_GRADIENTS);
    lcdp_stream_data(out, gradients, sizeof gradients);
    return LCDP_COMMAND(out, ST7598_GRADIENT_FLAGS, (int)(rising & 0xFF), (int)(rising >> 8));
}

/* Switches on those of `more` that the board does not supply. */
static void st7598_raise(lcdp_stream *out, int *on, int more, unsigned settle_ms)
{
    *on |= more;
    if (more)
        LCDP_COMMAND(out, ST7598_POWER_CONTROL, *on);
    lcdpi_delay_ms(out, settle_ms);
}

static lcdp_status st7598_raise_supplies(lcdp_stream *out, bool external_avdd, bool external_v3)
{
    int on = 0;
    st7598_raise(out, &on, external_avdd ? 0 : ST7598_VAD, 20);
    if (external_v3) {
        lcdpi_delay_ms(out, 50);
        st7598_raise(out, &on, ST7598_VPF, 20);
        st7598_raise(out, &on, ST7598_VMV3 | ST7598_VNAD, 40);
    } else {
        st7598_raise(out, &on, ST7598_VMV3 | ST7598_VNAD, 80);
        st7598_raise(out, &on, ST7598_V3, 40);
        st7598_raise(out, &on, ST7598_VPF, 20);
    }
    st7598_raise(out, &on, ST7598_VNF, 20);
    return out->status;
}

/* By default a shorter duty uses the middle COM lines, as in the datasheet's examples. */
static int st7598_first_com(const lcdp_panel *panel)
{
    return panel->has_first_com ? panel->first_com : (ST7598_ROWS - lcdpi_duty(panel)) / 2;
}

static bool st7598_timing_allowed(const lcdp_panel *panel)
{
    int duty = lcdpi_duty(panel);
    int first = st7598_first_com(panel);
    return lcdpi_is_within(duty, 8, ST7598_ROWS) && duty % 8 == 0 &&
           lcdpi_is_within(first, 0, ST7598_ROWS - duty) && first % ST7598_COM_GROUP == 0 &&
           lcdpi_is_within(panel->frame_rate_code, 0, 16) &&
           (lcdpi_is_within(panel->n_line, 0, 1) ||
            (lcdpi_is_within(panel->n_line, 8, 84) && panel->n_line % ST7598_COM_GROUP == 0));
}

lcdp_status lcdp_st7598_start(lcdp_stream *out, const lcdp_panel *panel)
{
    int duty = lcdpi_duty(panel);
    if (st7598_volume(panel, panel->vop_mv) < 0 || !st7598_timing_allowed(panel))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    lcdpi_reset(out, panel, 5);
    lcdp_st7598_display(out, false);
    if (panel->no_reset_line) {
        LCDP_COMMAND(out, ST7598_POWER_CONTROL, 0);
        LCDP_COMMAND(out, ST7598_POWER_SAVE | 0);
    }
    LCDP_COMMAND(out, ST7598_DISCHARGE, 0);
    LCDP_COMMAND(out, ST7598_OSCILLATOR | 1);

    lcdp_st7598_temperature(out, panel);
    int rate = panel->frame_rate_code ? panel->frame_rate_code - 1 : ST7598_85_HZ;
    LCDP_COMMAND(out, ST7598_CLOCK_FREQUENCY, rate << 4 | rate, rate << 4 | rate);
    LCDP_COMMAND(out, ST7598_FREQUENCY_RANGES, ST7598_ZERO_CELSIUS - 15, ST7598_ZERO_CELSIUS + 5,
                 ST7598_ZERO_CELSIUS + 45);
    LCDP_COMMAND(out, ST7598_HYSTERESIS, 4 /* half degrees, for Vop */, 4 /* degrees, for rate */);

    lcdp_st7598_invert(out, panel->invert);
    LCDP_COMMAND(out, ST7598_ALL_ON | 0);
    lcdp_st7598_mirror(out, panel->mirror_x, panel->mirror_y);
    bool by_lines = panel->n_line > 1;
    LCDP_COMMAND(out, ST7598_N_LINE, (by_lines ? panel->n_line : 24) / ST7598_COM_GROUP - 1);
    LCDP_COMMAND(out, ST7598_N_LINE_SWITCH | by_lines);
    LCDP_COMMAND(out, ST7598_DRIVING_METHOD, ST7598_NO_FRAME_RESET);
    lcdp_st7598_contrast(out, panel, panel->vop_mv);
    LCDP_COMMAND(out, ST7598_BIAS, panel->bias - 6);
    LCDP_COMMAND(out, ST7598_DATA_DIRECTION | 0);
    /* When the scan is reversed, the groups count from the other end. */
    int first = st7598_first_com(panel);
    LCDP_COMMAND(out, ST7598_ENABLE_DDRAM, duty / ST7598_COM_GROUP - 1,
                 ST7598_FIRST_COM_GROUP +
                     (panel->mirror_y ? ST7598_ROWS - duty - first : first) / ST7598_COM_GROUP);
    return st7598_raise_supplies(out, panel->external_avdd, panel->external_v3);
}

lcdp_status lcdp_st7598_display(lcdp_stream *out, bool on)
{
    return LCDP_COMMAND(out, ST7598_DISPLAY | on);
}

lcdp_status lcdp_st7598_invert(lcdp_stream *out, bool invert)
{
    return LCDP_COMMAND(out, ST7598_INVERSE | invert);
}

lcdp_status lcdp_st7598_mirror(lcdp_stream *out, bool x, bool y)
{
    LCDP_COMMAND(out, ST7598_COM_DIRECTION, ST7598_COM_FIXED_BIT | y);
    return LCDP_COMMAND(out, ST7598_COLUMN_DIRECTION | x);
}

lcdp_status lcdp_st7598_sleep(lcdp_stream *out)
{
    lcdp_st7598_display(out, false);
    return LCDP_COMMAND(out, ST7598_POWER_SAVE | 1);
}

static lcdp_status st7598_wake(lcdp_stream *out, bool external_avdd, bool external_v3)
{
    LCDP_COMMAND(out, ST7598_POWER_SAVE | 0);
    st7598_raise_supplies(out, external_avdd, external_v3);
    lcdpi_delay_ms(out, 50);
    return lcdp_st7598_display(out, true);
}

lcdp_status lcdp_st7598_wake(lcdp_stream *out)
{
    return st7598_wake(out, false, false);
}

lcdp_status lcdp_st7598_wake_panel(lcdp_stream *out, const lcdp_panel *panel)
{
    return st7598_wake(out, panel->external_avdd, panel->external_v3);
}

lcdp_status lcdp_st7598_power_down(lcdp_stream *out)
{
    lcdp_st7598_display(out, false);
    LCDP_COMMAND(out, ST7598_POWER_CONTROL, 0);
    LCDP_COMMAND(out, ST7598_DISCHARGE, ST7598_DISCHARGE_ALL);
    lcdpi_delay_ms(out, 50);
    LCDP_COMMAND(out, ST7598_DISCHARGE, 0);
    return LCDP_COMMAND(out, ST7598_OSCILLATOR | 0);
}
