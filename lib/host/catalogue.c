#include "host/catalogue.h"

#include <lcdpack/lcdpack.h>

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

enum { I2C_PERIOD = 2500 };

extern const chip_info st7576_info, st7598_info, st7624_info, st7628_info, st7032_info;
const chip_info *const all_chips[] = {&st7576_info, &st7598_info, &st7624_info,
                                      &st7628_info, &st7032_info, NULL};

const chip_info *chip_named(const char *name)
{
    const chip_info *const *each = all_chips;
    while (*each && !same_word(name, (*each)->name))
        each++;
    return *each;
}

const char *list_chips(scope *owner)
{
    buffer names = buffer_in(owner);
    for (const chip_info *const *each = all_chips; *each; each++)
        buffer_list(&names, (*each)->name);
    return buffer_text(&names);
}

const chip_info *chip_of(const lcdp_panel *panel)
{
    const chip_info *const *each = all_chips;
    while (*each && (*each)->chip != panel->chip)
        each++;
    return *each;
}

lcdp_format default_format(const lcdp_panel *panel)
{
    return panel->chip->formats >> LCDP_RGB565 & 1 ? LCDP_RGB565 : LCDP_MONO;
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
    const chip_info *chip = chip_of(panel);
    return chip->least_half_period && is_on_spi(panel) ? 500000000 / chip->least_half_period(panel)
                                                       : fastest_clock(panel);
}
