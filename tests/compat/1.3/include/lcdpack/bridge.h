/* Makes a board the bridge through which `lcdpack send --bus serial:PORT` drives a panel. Give it
 * every byte that comes in at 115,200 baud; the port has to hold 63 while it works. Freestanding.
 */
#ifndef LCDPACK_BRIDGE_H
#define LCDPACK_BRIDGE_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

typedef struct lcdp_bridge {
    /* Set these, leave the rest zero, and call lcdp_bridge_start(). */
    lcdp_stream *out;  /* the panel's bus */
    uint16_t chip;     /* such as 7032 */
    lcdp_bus_kind bus; /* that `out` is */
    void *context;
    void (*reply)(void *context, const uint8_t *bytes, size_t count);
    /* May be null. Takes the bus's clock and I2C address from each host that connects. */
    void (*configure)(void *context, uint32_t clock_hz, uint8_t address);

    /* Private. */
    uint8_t state, expected, size;
    uint8_t packet[62];
} lcdp_bridge;

/* Tells a host that is waiting that the board has started. */
void lcdp_bridge_start(lcdp_bridge *bridge);

/* The last byte of a packet carries it out, waits included. */
void lcdp_bridge_receive(lcdp_bridge *bridge, uint8_t byte);

LCDP_END_C

#endif
