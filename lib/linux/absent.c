/* Built instead of the rest of this folder on other systems. */
#include <lcdpack/device.h>

#include "host/scope.h"

lcdp_status lcdp_device_open(lcdp_device **device, const lcdp_panel *panel,
                             const lcdp_wiring *wiring, lcdp_reporter reporter)
{
    (void)panel;
    (void)wiring;
    scope owner = scope_root(reporter);
    *device = NULL;
    (void)fail(&owner,
               "SPI, I2C and GPIO need Linux; here, use --bus serial:PORT with lcdpack bridge");
    return LCDP_ERROR_UNSUPPORTED;
}

lcdp_stream *lcdp_device_stream(lcdp_device *device)
{
    (void)device;
    return NULL;
}

void lcdp_device_close(lcdp_device *device)
{
    (void)device;
}
