#include "core/bus.h"

/* The ST7032 asks for the longest pulse of the five chips. */
#define RESET_PULSE_US 200

void lcdpi_bus_pin(lcdp_bus *bus, lcdp_pin pin, bool high)
{
    if (lcdpi_bus_ok(bus) && bus->port->set_pin)
        bus->stream.status = bus->port->set_pin(bus->port->context, pin, high);
}

void lcdpi_bus_wait(const lcdp_bus *bus, uint32_t microseconds)
{
    if (lcdpi_bus_ok(bus) && microseconds)
        bus->port->wait(bus->port->context, microseconds);
}

/* The wait follows each byte, so that the next stream may start at once. */
static LCDPI_NO_INLINE void bus_send_paced(lcdp_bus *bus, const lcdp_item *item)
{
    for (size_t at = 0; at < item->count && lcdpi_bus_ok(bus); at++) {
        bus->send(bus, item->kind == LCDP_ITEM_DATA, item->bytes + at, 1);
        lcdpi_bus_wait(bus, bus->pace_us);
    }
}

static lcdp_status bus_write_item(void *context, const lcdp_item *item)
{
    lcdp_bus *bus = context;
    uint8_t kind = (uint8_t)item->kind;
    if (kind <= LCDP_ITEM_DATA) {
        if (bus->pace_us)
            bus_send_paced(bus, item);
        else if (item->count)
            bus->send(bus, kind == LCDP_ITEM_DATA, item->bytes, item->count);
    } else if (kind == LCDP_ITEM_RESET) {
        lcdpi_bus_pin(bus, LCDP_PIN_RESET, false);
        lcdpi_bus_wait(bus, RESET_PULSE_US);
        lcdpi_bus_pin(bus, LCDP_PIN_RESET, true);
    } else if (kind == LCDP_ITEM_PACE) {
        bus->pace_us = item->microseconds;
    } else {
        lcdpi_bus_wait(bus, item->microseconds);
    }
    return bus->stream.status;
}

void lcdpi_bus_open(lcdp_bus *bus, const lcdp_port *port,
                    void (*send)(lcdp_bus *, bool, const uint8_t *, size_t))
{
    bus->stream.write = bus_write_item;
    bus->stream.context = bus;
    bus->stream.status = LCDP_OK;
    bus->staging = NULL;
    bus->edge_us = 0;
    bus->port = port;
    bus->send = send;
    bus->pace_us = 0;
}
