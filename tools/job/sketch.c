#include "tools/job/sketch.h"

#include "tools/job/folder.h"

static void describe_levels(const panel_spec *spec, buffer *to)
{
    enum { LOW_BOARD_MV = 3300, HIGH_BOARD_MV = 5000 };
    const lcdp_panel *panel = &spec->panel;
    int logic = lcdpi_logic_mv(panel);
    buffer_printf(to, "// Supply: %s V", decimal_text(panel->supply_mv, 1000).text);
    if (logic != panel->supply_mv)
        buffer_printf(to, " for the analogue rail, and %s V for the logic",
                      decimal_text(logic, 1000).text);
    buffer_printf(
        to, ". Join the grounds.\n// Logic levels: no input of the panel may be above %s V.\n",
        decimal_text(logic, 1000).text);
    buffer_printf(to, "//   A 5 V board, such as an Uno: %s.\n",
                  logic < HIGH_BOARD_MV ? "a LEVEL SHIFTER on every line, or the panel is damaged"
                                        : "direct");
    buffer_printf(to, "//   A 3.3 V board: %s.\n",
                  logic < LOW_BOARD_MV   ? "a LEVEL SHIFTER on every line, or the panel is damaged"
                  : logic > LOW_BOARD_MV ? "a LEVEL SHIFTER, since the panel's levels are higher"
                                         : "direct");
    if (panel->bus == LCDP_BUS_I2C)
        buffer_puts(to, "// Pull SDA and SCL up to the panel's logic supply with 10 kOhm, on its "
                        "side of a shifter.\n");
}

const char *sketch_port_of(const panel_spec *spec)
{
    return spec->panel.bus == LCDP_BUS_I2C ? "LcdPackWire" : "LcdPackSpi";
}

bool sketch_open_port(const panel_spec *spec, const char *folder, buffer *to)
{
    lcdp_bus_kind bus = spec->panel.bus;
    if (bus >= LCDP_BUS_6800)
        return fail(to->owner,
                    "a sketch drives spi, spi3 or i2c, and this panel is on %s; give --bus",
                    bus_names[bus]);
    buffer_printf(to,
                  "// Wire %s as in the table below.\n"
                  "// If the module has /RESET, wire that too, and give it a pull-up.\n//\n",
                  bus == LCDP_BUS_I2C   ? "SDA and SCL"
                  : bus == LCDP_BUS_SPI ? "SCL, SDA or SI, /CS and A0 or RS"
                                        : "SCL, SDA or SI, and /CS");
    describe_levels(spec, to);
    buffer_printf(to, "#include \"%s%s.h\"\n\n%s\nstatic %s port(", folder, sketch_port_of(spec),
                  (const char *)embedded_find(embedded_arduino, "Pins")->bytes,
                  sketch_port_of(spec));
    if (bus == LCDP_BUS_I2C)
        buffer_printf(to, "0x%02X, RESET_PIN);\n", (unsigned)spec->wiring.address);
    else
        buffer_printf(to, "SELECT_PIN, %s, RESET_PIN);\n",
                      bus == LCDP_BUS_SPI ? "DC_PIN" : "LCDPACK_NO_PIN");
    return true;
}
