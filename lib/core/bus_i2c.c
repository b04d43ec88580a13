#include "core/bus.h"

#define I2C_CONTROL_DATA 0x40

static void send_i2c(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    uint8_t own[LCDPI_CHUNK];
    uint8_t *message = bus->staging ? (uint8_t *)bus->staging : own;
    size_t most = (bus->staging ? bus->staging_size : sizeof own) - 1;
    while (count && lcdpi_bus_ok(bus)) {
        size_t used = lcdpi_smaller_size(count, most);
        message[0] = is_data ? I2C_CONTROL_DATA : 0x00;
        for (size_t i = 0; i < used; i++)
            message[1 + i] = *bytes++;
        bus->stream.status = bus->port->write(bus->port->context, message, used + 1);
        count -= used;
    }
}

void lcdp_bus_open_i2c(lcdp_bus *bus, const lcdp_port *port)
{
    lcdpi_bus_open(bus, port, send_i2c);
}
