#include "tools/commands/commands.h"

#include "tools/job/folder.h"

#include <string.h>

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

static void describe_wiring(const panel_spec *spec, buffer *to)
{
    lcdp_bus_kind bus = spec->panel.bus;
    buffer_printf(
        to,
        "// A bridge from USB to an %s on %s, written by lcdpack bridge. Upload it, and give\n"
        "// lcdpack send or lcdpack edit --bus serial:PORT.\n//\n",
        spec->chip->title,
        bus == LCDP_BUS_I2C   ? "I2C"
        : bus == LCDP_BUS_SPI ? "4-line SPI"
                              : "9-bit SPI");
    buffer_printf(to,
                  "// Wire %s as in the table below.\n"
                  "// If the module has /RESET, wire that too, and give it a pull-up.\n//\n",
                  bus == LCDP_BUS_I2C   ? "SDA and SCL"
                  : bus == LCDP_BUS_SPI ? "SCL, SDA or SI, /CS and A0 or RS"
                                        : "SCL, SDA or SI, and /CS");
    describe_levels(spec, to);
}

/* Arduino wants a sketch to have the name of its folder. */
static const char *sketch_name(scope *owner, const char *folder)
{
    char real[LONGEST_PATH];
    const char *whole = path_with_slashes(owner, system_real_path(folder, real) ? folder : real);
    size_t length = strlen(whole);
    while (length > 1 && whole[length - 1] == '/')
        length--;
    return scope_format(owner, "%s.ino", path_base(scope_copy(owner, whole, length)));
}

/* A folder's sketch may be someone's own work. */
static bool is_free_for_bridge(scope *owner, const char *path)
{
    static const char mark[] = "// A bridge from USB";
    if (!path_exists(path))
        return true;
    scope work = scope_child(owner);
    source in;
    span start = source_open(&work, path, &in) ? source_peek(&in, strlen(mark)) : (span){0};
    bool is_ours = start.size >= strlen(mark) && !memcmp(start.bytes, mark, strlen(mark));
    scope_close(&work);
    return is_ours ||
           fail(owner, "%s is another sketch; give the bridge a folder of its own", path);
}

bool run_bridge(lcdp_job *job)
{
    scope *owner = &job->owner;
    const char *folder = job_folder(job);
    const panel_spec *spec = folder ? job_panel(job, NULL) : NULL;
    if (!spec)
        return false;
    lcdp_bus_kind bus = spec->panel.bus;
    if (bus >= LCDP_BUS_6800)
        return fail(owner, "a bridge drives spi, spi3 or i2c, and this panel is on %s; give --bus",
                    bus_names[bus]);
    const char *port = bus == LCDP_BUS_I2C ? "LcdPackWire" : "LcdPackSpi";
    buffer sketch = buffer_in(owner);
    describe_wiring(spec, &sketch);
    buffer_printf(&sketch, "#include \"%s.h\"\n\n%s\nstatic %s port(", port,
                  (const char *)embedded_find(embedded_arduino, "Pins")->bytes, port);
    if (bus == LCDP_BUS_I2C)
        buffer_printf(&sketch, "0x%02X, RESET_PIN);\n", (unsigned)spec->wiring.address);
    else
        buffer_printf(&sketch, "SELECT_PIN, %s, RESET_PIN);\n",
                      bus == LCDP_BUS_SPI ? "DC_PIN" : "LCDPACK_NO_PIN");
    buffer_printf(
        &sketch,
        "static const uint16_t chip = %u;\nstatic const lcdp_bus_kind bus = LCDP_BUS_%s;\n",
        spec->chip->number, c_upper(owner, bus_names[bus]));
    buffer_puts(&sketch, (const char *)embedded_find(embedded_arduino, "Bridge")->bytes);

    const char *name = sketch_name(owner, folder);
    if (!is_free_for_bridge(owner, scope_format(owner, "%s/%s", folder, name)))
        return false;
    folder_add(job, folder, name, buffer_span(&sketch));
    folder_add_embedded(job, folder, embedded_find(embedded_arduino, "LcdPackPort"));
    folder_add_embedded(job, folder, embedded_find(embedded_arduino, port));
    folder_add_runtime(job, folder);
    note(owner,
         "%s/%s begins with the wiring and the logic levels; read those before you connect the "
         "panel",
         folder, name);
    return true;
}
