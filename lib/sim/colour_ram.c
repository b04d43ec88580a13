#include "sim/colour_ram.h"

#define DOT_WRITTEN 0x1000000

bool colour_ram_window(lcdp_sim *sim, address_counter *counter, const char *what,
                       const uint8_t *parameters, int last)
{
    counter->start = parameters[0] & 0x7F;
    counter->end = parameters[1] & 0x7F;
    sim_detail(sim, "%ss %d to %d", what, counter->start, counter->end);
    if (!sim_check_address(sim, what, max_int(counter->start, counter->end), last))
        return false;
    if (counter->start > counter->end)
        sim_error(sim, "address", "the window (command %02Xh) starts at %s %d, after its end at %d",
                  sim->code, what, counter->start, counter->end);
    return counter->start <= counter->end;
}

void colour_ram_begin(colour_ram *ram)
{
    ram->column.at = ram->column.start;
    ram->row.at = ram->row.start;
    ram->bit_count = 0;
}

bool colour_ram_gather(colour_ram *ram, uint8_t byte, int size, uint32_t *pixel)
{
    ram->bits = ram->bits << 8 | byte;
    ram->bit_count += 8;
    if (ram->bit_count < size)
        return false;
    ram->bit_count -= size;
    *pixel = ram->bits >> ram->bit_count;
    return true;
}

static lcdp_colour exchanged(lcdp_colour colour)
{
    return colour_of(colour_channel(colour, 2), colour_channel(colour, 1),
                     colour_channel(colour, 0));
}

void colour_ram_store(const lcdp_sim *sim, colour_ram *ram, int segment, int line,
                      lcdp_colour colour, bool exchange_red_and_blue)
{
    if (segment >= 0 && segment < sim->model->columns && line >= 0 && line < sim->model->rows)
        ram->dots[line][segment] =
            DOT_WRITTEN | (exchange_red_and_blue ? exchanged(colour) : colour);
}

void colour_ram_advance(address_counter *inner, address_counter *outer)
{
    if (++inner->at <= inner->end)
        return;
    inner->at = inner->start;
    if (++outer->at > outer->end)
        outer->at = outer->start;
}

void colour_ram_end(lcdp_sim *sim, colour_ram *ram)
{
    /* Four bits are left over after an odd number of 12-bit pixels. */
    if (ram->bit_count > 4)
        sim_warning(sim, "parameters", "the data end in the middle of a pixel");
    ram->bit_count = 0;
}

lcdp_colour colour_ram_dot(const lcdp_sim *sim, const colour_ram *ram, int segment, int line,
                           bool inverse)
{
    uint32_t held = ram->dots[line][segment];
    if (!held)
        return LCDP_SIM_UNDEFINED;
    lcdp_colour colour = (inverse ? ~held : held) & 0xFFFFFF;
    return sim->panel.bgr ? exchanged(colour) : colour;
}

lcdp_colour colour_from_565(unsigned red, unsigned green, unsigned blue)
{
    return colour_of((red & 31) * 33 / 4, (green & 63) * 65 / 16, (blue & 31) * 33 / 4);
}

bool sim_has_wide_bus(const lcdp_sim *sim)
{
    return sim->panel.bus == LCDP_BUS_6800_16 || sim->panel.bus == LCDP_BUS_8080_16;
}

uint32_t colour_bus_period(const lcdp_panel *panel, uint32_t serial, uint32_t parallel)
{
    if (panel->bus == LCDP_BUS_I2C || panel->bus == LCDP_BUS_6800_4)
        return 0;
    return panel->bus == LCDP_BUS_SPI || panel->bus == LCDP_BUS_SPI3 ? serial : parallel;
}
