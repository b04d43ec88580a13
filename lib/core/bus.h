/* What all buses share. */
#ifndef LCDPACK_CORE_BUS_H
#define LCDPACK_CORE_BUS_H

#include <lcdpack/bus.h>

#include "core/basics.h"

/* These two do nothing once the bus has failed. */
void lcdpi_bus_pin(lcdp_bus *bus, lcdp_pin pin, bool high);
void lcdpi_bus_wait(const lcdp_bus *bus, uint32_t microseconds);

void lcdpi_bus_open(lcdp_bus *bus, const lcdp_port *port,
                    void (*send)(lcdp_bus *, bool, const uint8_t *, size_t));

static inline bool lcdpi_bus_ok(const lcdp_bus *bus)
{
    return bus->stream.status == LCDP_OK;
}

static inline size_t lcdpi_smaller_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

#endif
