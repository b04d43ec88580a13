/* A real panel on Linux: spidev, i2c-dev and GPIO. Elsewhere, opening fails with a message. */
#ifndef LCDPACK_DEVICE_H
#define LCDPACK_DEVICE_H

#include <lcdpack/message.h>
#include <lcdpack/panel.h>

LCDP_BEGIN_C

/* A line is a name such as "GPIO24", or "CHIP:NUMBER"; null if it is not wired. */
typedef struct lcdp_wiring {
    const char *device; /* "/dev/spidev0.0", "/dev/i2c-1", or the data lines "GPIO4,GPIO5" */
    const char *dc, *reset;
    const char *strobe, *select; /* parallel buses: E or /WR, and chip select */
    int address;                 /* I2C */
} lcdp_wiring;

typedef struct lcdp_device lcdp_device;

/* Opens the panel's bus at the panel's clock. This and every later failure go to the reporter. */
lcdp_status lcdp_device_open(lcdp_device **device, const lcdp_panel *panel,
                             const lcdp_wiring *wiring, lcdp_reporter reporter);
/* Where to write. The device owns it. */
lcdp_stream *lcdp_device_stream(lcdp_device *device);
/* Releases the bus and the lines, and frees the device. */
void lcdp_device_close(lcdp_device *device);

LCDP_END_C

#endif
