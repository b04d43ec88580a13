#ifndef LCDPACK_PORTS_H
#define LCDPACK_PORTS_H

#include <lcdpack/bus.h>
#include <lcdpack/device.h>

#include "host/buffer.h"

enum { PIN_COUNT = LCDP_PIN_DATA + 1, STAGING_BYTES = 4096 };

typedef struct gpio_lines {
    int descriptor; /* -1 if they are not wired */
    unsigned count;
    uint64_t levels;
    const char *name;
} gpio_lines;

struct lcdp_device {
    scope owner;
    lcdp_panel panel;
    lcdp_port port;
    lcdp_bus bus;
    const char *path;
    int descriptor;
    size_t longest_transfer;
    int address;
    bool smbus_only;
    gpio_lines pins[PIN_COUNT], data;
    buffer claimed; /* the GPIO lines so far */
    struct {
        uint32_t mode, speed_hz;
        uint8_t word_bits;
    } spi_before;
    uint16_t staging[STAGING_BYTES / 2];
};

/* Reports a failure of the bus. Unlike fail(), it leaves the device usable for the next frame. */
#define bus_failure(device, ...) \
    (scope_report(&(device)->owner, LCDP_ERROR, LCDP_OK, (place){0}, __VA_ARGS__), LCDP_ERROR_BUS)

/* Opens a device node that the device closes. -1 after reporting what to check. */
int open_node(lcdp_device *device, const char *path, const char *how_to_enable, const char *group);
bool close_with_device(lcdp_device *device, int descriptor);

bool spidev_open(lcdp_device *device);
bool i2c_open(lcdp_device *device);

/* `lines` is a list of lines on one chip; bit 0 of `levels` is the first. */
bool gpio_request(lcdp_device *device, const char *role, const char *lines, uint64_t levels,
                  gpio_lines *requested);
lcdp_status gpio_set(lcdp_device *device, gpio_lines *lines, uint64_t levels);

#endif
