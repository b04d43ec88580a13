#include "core/bus.h"

static void send_spi(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    const lcdp_port *port = bus->port;
    lcdp_status status =
        port->set_pin ? port->set_pin(port->context, LCDP_PIN_DC, is_data) : LCDP_OK;
    bus->stream.status = status == LCDP_OK ? port->write(port->context, bytes, count) : status;
}

void lcdp_bus_open_spi(lcdp_bus *bus, const lcdp_port *port)
{
    lcdpi_bus_open(bus, port, send_spi);
}
