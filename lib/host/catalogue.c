#include "host/catalogue.h"

#include <lcdpack/lcdpack.h>

#include "chips/ratings.h"
#include "host/words.h"

const char *const format_names[] = {[LCDP_MONO] = "mono",         [LCDP_MONO_MSB] = "mono-msb",
                                    [LCDP_MONO_LSB] = "mono-lsb", [LCDP_RGB332] = "rgb332",
                                    [LCDP_RGB444] = "rgb444",     [LCDP_RGB444B] = "rgb444b",
                                    [LCDP_RGB565] = "rgb565",     [LCDP_RGB666] = "rgb666",
                                    [LCDP_RGB888] = "rgb888",     NULL};
const char *const bus_names[] = {
    [LCDP_BUS_SPI] = "spi",         [LCDP_BUS_SPI3] = "spi3",       [LCDP_BUS_I2C] = "i2c",
    [LCDP_BUS_6800] = "6800",       [LCDP_BUS_8080] = "8080",       [LCDP_BUS_6800_4] = "6800-4",
    [LCDP_BUS_6800_16] = "6800-16", [LCDP_BUS_8080_16] = "8080-16", NULL};

enum {
    SERIAL_AND_8_BITS =
        1 << LCDP_BUS_SPI | 1 << LCDP_BUS_SPI3 | 1 << LCDP_BUS_6800 | 1 << LCDP_BUS_8080,
    UP_TO_16_BITS = SERIAL_AND_8_BITS | 1 << LCDP_BUS_6800_16 | 1 << LCDP_BUS_8080_16,
    I2C_PERIOD = 2500
};

static bool is_serial(const lcdp_panel *panel)
{
    return panel->bus == LCDP_BUS_SPI || panel->bus == LCDP_BUS_SPI3;
}

static lcdp_status st7576_turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    return lcdp_st7576_display(out, true, panel->invert);
}

static lcdp_status st7576_power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    lcdp_st7576_display(out, false, false);
    return lcdp_st7576_sleep(out);
}

static lcdp_status st7576_prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)panel;
    (void)mode;
    return lcdpi_st7576_basic_table(out);
}

static uint32_t st7576_period(const lcdp_panel *panel)
{
    static const uint16_t at_3v3_2v8_1v8[][3] = {[LCDP_BUS_SPI] = {120, 200, 280},
                                                 [LCDP_BUS_SPI3] = {120, 180, 240},
                                                 [LCDP_BUS_6800] = {240, 340, 440},
                                                 [LCDP_BUS_8080] = {350, 450, 550}};
    return at_3v3_2v8_1v8[panel->bus]
                         [(lcdpi_logic_mv(panel) < 3300) + (lcdpi_logic_mv(panel) < 2800)];
}

static lcdp_status st7598_turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7598_display(out, true);
}

static lcdp_status st7598_power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7598_power_down(out);
}

static lcdp_status st7598_prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)panel;
    (void)mode;
    return out->status;
}

static uint32_t st7598_period(const lcdp_panel *panel)
{
    return is_serial(panel) ? 140 : 320;
}

static lcdp_status st7624_turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7624_display(out, true);
}

static lcdp_status st7624_power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7624_power_down(out);
}

static lcdp_status st7624_prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    /* This also ends in Ext=0, whichever table was selected. */
    lcdp_st7624_dither(out, mode->chip_dithers);
    return lcdp_st7624_format(out, panel, mode->format);
}

static uint32_t st7624_period(const lcdp_panel *panel)
{
    if (lcdpi_logic_mv(panel) >= 3300)
        return is_serial(panel) ? 100 : 150;
    return is_serial(panel) ? 110 : 180;
}

static lcdp_status st7628_turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7628_display(out, true);
}

static lcdp_status st7628_power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7628_power_down(out);
}

static lcdp_status st7628_prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)panel;
    lcdp_st7628_format(out, mode->format);
    return mode->lut ? lcdp_st7628_lut(out, mode->lut) : out->status;
}

static uint32_t st7628_period(const lcdp_panel *panel)
{
    return is_serial(panel) ? 120 : 250;
}

static lcdp_status st7032_turn_on(lcdp_stream *out, const lcdp_panel *panel)
{
    (void)panel;
    return lcdp_st7032_display(out, true, 0);
}

static lcdp_status st7032_prepare(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode)
{
    (void)mode;
    return lcdp_st7032_mode(out, panel);
}

static uint32_t st7032_period(const lcdp_panel *panel)
{
    if (is_serial(panel))
        return 200;
    return panel->supply_mv >= 4500 ? 280 : 400;
}

static const chip_info chips[] = {
    {.name = "st7576",
     .title = "ST7576",
     .bit = CHIP_ST7576,
     .least_logic_mv = 1800,
     .most_logic_mv = 3300,
     .chip = &lcdp_st7576,
     .buses = SERIAL_AND_8_BITS | 1 << LCDP_BUS_I2C,
     .least_supply_mv = 1800,
     .most_supply_mv = 3300,
     .least_bias = 4,
     .most_bias = 11,
     .icon_segments = 102,
     .window_bytes = 2,
     .shift_bytes = 1,
     .start = lcdp_st7576_start,
     .turn_on = st7576_turn_on,
     .power_down = st7576_power_down,
     .prepare = st7576_prepare,
     .least_period = st7576_period},
    {.name = "st7598",
     .title = "ST7598",
     .bit = CHIP_ST7598,
     .least_logic_mv = 3000,
     .most_logic_mv = 5500,
     .chip = &lcdp_st7598,
     .buses = SERIAL_AND_8_BITS,
     .least_supply_mv = 3000,
     .most_supply_mv = 5500,
     .least_bias = 6,
     .most_bias = 13,
     .window_bytes = 6,
     .shift_bytes = 4,
     .start = lcdp_st7598_start,
     .turn_on = st7598_turn_on,
     .power_down = st7598_power_down,
     .prepare = st7598_prepare,
     .least_period = st7598_period},
    {.name = "st7624",
     .title = "ST7624",
     .bit = CHIP_ST7624,
     .least_logic_mv = 2400,
     .most_logic_mv = 3300,
     .chip = &lcdp_st7624,
     .buses = UP_TO_16_BITS,
     .least_supply_mv = 2400,
     .most_supply_mv = 3300,
     .least_bias = 5,
     .most_bias = 12,
     .window_bytes = 7,
     .shift_bytes = 4,
     .start = lcdp_st7624_start,
     .turn_on = st7624_turn_on,
     .power_down = st7624_power_down,
     .prepare = st7624_prepare,
     .least_period = st7624_period},
    {.name = "st7628",
     .title = "ST7628",
     .bit = CHIP_ST7628,
     .least_logic_mv = 1650,
     .most_logic_mv = 3000,
     .chip = &lcdp_st7628,
     .buses = UP_TO_16_BITS,
     .least_supply_mv = 2400,
     .most_supply_mv = 3300,
     .least_bias = 5,
     .most_bias = 12,
     .window_bytes = 7,
     .shift_bytes = 4,
     .start = lcdp_st7628_start,
     .turn_on = st7628_turn_on,
     .power_down = st7628_power_down,
     .prepare = st7628_prepare,
     .least_period = st7628_period},
    {.name = "st7032",
     .title = "ST7032",
     .bit = CHIP_ST7032,
     .chip = &lcdp_st7032,
     .buses = 1 << LCDP_BUS_SPI | 1 << LCDP_BUS_I2C | 1 << LCDP_BUS_6800 | 1 << LCDP_BUS_6800_4,
     .least_supply_mv = 2700,
     .most_supply_mv = 5500,
     .least_bias = 4,
     .most_bias = 5,
     .icon_segments = 80,
     .start = lcdp_st7032_start,
     .turn_on = st7032_turn_on,
     .power_down = lcdp_st7032_power_down,
     .prepare = st7032_prepare,
     .least_period = st7032_period},
};

const chip_info *chip_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(chips); i++)
        if (same_word(name, chips[i].name))
            return &chips[i];
    return NULL;
}

const char *list_chips(scope *owner)
{
    buffer names = buffer_in(owner);
    for (size_t i = 0; i < COUNT_OF(chips); i++)
        buffer_list(&names, chips[i].name);
    return buffer_text(&names);
}

const chip_info *chip_of(const lcdp_panel *panel)
{
    size_t index = 0;
    while (index + 1 < COUNT_OF(chips) && chips[index].chip != panel->chip)
        index++;
    return &chips[index];
}

lcdp_format default_format(const lcdp_panel *panel)
{
    return chip_of(panel)->bit & CHIPS_COLOUR ? LCDP_RGB565 : LCDP_MONO;
}

const char *chip_for_format(lcdp_format format)
{
    if (lcdp_format_is_mono(format))
        return "st7598";
    return format >= LCDP_RGB666 ? "st7624" : "st7628";
}

bool format_uses_lut(lcdp_format format)
{
    return format == LCDP_RGB332 || format == LCDP_RGB444 || format == LCDP_RGB444B;
}

uint32_t default_clock(lcdp_bus_kind bus)
{
    if (bus == LCDP_BUS_I2C)
        return 100000;
    return bus == LCDP_BUS_SPI || bus == LCDP_BUS_SPI3 ? 2000000 : 1000000;
}

uint32_t fastest_clock(const lcdp_panel *panel)
{
    return 1000000000 /
           (panel->bus == LCDP_BUS_I2C ? I2C_PERIOD : chip_of(panel)->least_period(panel));
}

uint32_t fastest_even_clock(const lcdp_panel *panel)
{
    unsigned chip = chip_of(panel)->bit;
    uint32_t longer_half_ns = 0;
    if (chip == CHIP_ST7624)
        longer_half_ns = lcdpi_logic_mv(panel) >= 3300 ? 70 : 80;
    if (chip == CHIP_ST7032)
        longer_half_ns = panel->supply_mv >= 4500 ? 120 : 160;
    return longer_half_ns && is_serial(panel) ? 500000000 / longer_half_ns : fastest_clock(panel);
}
