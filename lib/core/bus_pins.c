/* The buses whose clock is a pin: bit-banged SPI, and parallel. */
#include "core/bus.h"
#include "core/core.h"

static void bus_clock(lcdp_bus *bus, bool high)
{
    lcdpi_bus_pin(bus, LCDP_PIN_CLOCK, high);
    lcdpi_bus_wait(bus, bus->edge_us);
}

static void send_bitbang(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    bool nine_bits = bus->kind == LCDP_BUS_SPI3;
    lcdpi_bus_pin(bus, LCDP_PIN_CLOCK, false);
    if (!nine_bits)
        lcdpi_bus_pin(bus, LCDP_PIN_DC, is_data);
    lcdpi_bus_pin(bus, LCDP_PIN_SELECT, false);
    for (size_t i = 0; i < count; i++) {
        unsigned word = (uint16_t)(is_data << 8 | bytes[i]);
        for (unsigned mask = nine_bits ? 0x100 : 0x80; mask; mask >>= 1) {
            lcdpi_bus_pin(bus, LCDP_PIN_DATA, word & mask);
            lcdpi_bus_wait(bus, bus->edge_us);
            bus_clock(bus, true);
            lcdpi_bus_pin(bus, LCDP_PIN_CLOCK, false);
        }
    }
    lcdpi_bus_pin(bus, LCDP_PIN_SELECT, true);
}

void lcdp_bus_open_bitbang(lcdp_bus *bus, const lcdp_port *port, lcdp_bus_kind kind)
{
    lcdpi_bus_open(bus, port, send_bitbang);
    bus->kind = kind;
    if (kind != LCDP_BUS_SPI && kind != LCDP_BUS_SPI3)
        bus->stream.status = LCDP_ERROR_UNSUPPORTED;
}

/* /WR rests high and latches as it rises; E rests low and latches as it falls. */
static bool strobe_rests_high(const lcdp_bus *bus)
{
    return bus->kind == LCDP_BUS_8080 || bus->kind == LCDP_BUS_8080_16;
}

static void parallel_cycle(lcdp_bus *bus, unsigned levels)
{
    if (lcdpi_bus_ok(bus))
        bus->stream.status = bus->port->set_data(bus->port->context, (uint16_t)levels);
    bus_clock(bus, !strobe_rests_high(bus));
    bus_clock(bus, strobe_rests_high(bus));
}

static void parallel_byte(lcdp_bus *bus, bool is_data, uint8_t byte)
{
    if (!is_data) {
        bus->in_pixels = bus->pixel_command && byte == bus->pixel_command;
        bus->has_high_byte = false;
    }
    if (bus->kind == LCDP_BUS_6800_4) {
        /* Until it is in 4-bit mode the chip executes each half, so each half is paced. */
        parallel_cycle(bus, byte >> 4);
        lcdpi_bus_wait(bus, bus->pace_us);
        parallel_cycle(bus, byte & 0x0F);
    } else if (!is_data || !bus->in_pixels) {
        parallel_cycle(bus, byte);
    } else {
        if (bus->has_high_byte)
            parallel_cycle(bus, (unsigned)bus->high_byte << 8 | byte);
        bus->high_byte = byte;
        bus->has_high_byte = !bus->has_high_byte;
    }
}

static void send_parallel(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    lcdpi_bus_pin(bus, LCDP_PIN_CLOCK, strobe_rests_high(bus));
    lcdpi_bus_pin(bus, LCDP_PIN_DC, is_data);
    lcdpi_bus_pin(bus, LCDP_PIN_SELECT, false);
    for (size_t i = 0; i < count; i++)
        parallel_byte(bus, is_data, bytes[i]);
    lcdpi_bus_pin(bus, LCDP_PIN_SELECT, true);
}

void lcdp_bus_open_narrow_parallel(lcdp_bus *bus, const lcdp_port *port, lcdp_bus_kind kind)
{
    lcdpi_bus_open(bus, port, send_parallel);
    bus->kind = kind;
    bus->pixel_command = 0;
    bus->in_pixels = false;
    bus->has_high_byte = false;
    if (kind < LCDP_BUS_6800 || kind > LCDP_BUS_6800_4)
        bus->stream.status = LCDP_ERROR_UNSUPPORTED;
}

#ifndef LCDPI_PLAYER_ALONE
void lcdp_bus_open_parallel(lcdp_bus *bus, const lcdp_port *port, const lcdp_panel *panel)
{
    bool is_wide = lcdpi_bus_flags(panel);
    lcdp_bus_open_narrow_parallel(bus, port, is_wide ? LCDP_BUS_8080 : panel->bus);
    bus->kind = panel->bus;
    bus->pixel_command = is_wide ? panel->chip->pixel_command : 0;
}
#endif
