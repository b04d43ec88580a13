#include "linux/ports.h"

#include "host/catalogue.h"
#include "host/words.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static void close_descriptor(void *descriptor)
{
    close(*(int *)descriptor);
}

bool close_with_device(lcdp_device *device, int descriptor)
{
    int *held = scope_alloc(&device->owner, 1, sizeof *held);
    if (!held) {
        close(descriptor);
        return false;
    }
    *held = descriptor;
    return scope_defer(&device->owner, close_descriptor, held);
}

int open_node(lcdp_device *device, const char *path, const char *how_to_enable, const char *group)
{
    int descriptor = open(path, O_RDWR | O_CLOEXEC);
    if (descriptor >= 0)
        return close_with_device(device, descriptor) ? descriptor : -1;
    if (errno == ENOENT)
        (void)bus_failure(device, "%s does not exist; %s", path, how_to_enable);
    else if (errno == EACCES || errno == EPERM)
        (void)bus_failure(
            device,
            "no permission to open %s; join its group (sudo usermod -aG %s $USER) and "
            "log in again",
            path, group);
    else
        (void)bus_failure(device, "cannot open %s: %s", path, strerror(errno));
    return -1;
}

/* A signal must not shorten one of the datasheet's waits. */
static void wait_fully(void *context, uint32_t microseconds)
{
    (void)context;
    struct timespec left = {microseconds / 1000000, (long)(microseconds % 1000000) * 1000};
    while (nanosleep(&left, &left) && errno == EINTR) {
    }
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    lcdp_device *device = context;
    return gpio_set(device, &device->pins[pin], high);
}

static lcdp_status set_data(void *context, uint16_t levels)
{
    lcdp_device *device = context;
    return gpio_set(device, &device->data, levels);
}

static bool request_pin(lcdp_device *device, lcdp_pin pin, const char *role, const char *line,
                        bool high)
{
    if (line && strchr(line, ','))
        return fail_usage(&device->owner, "--%s takes one line, not \"%s\"", role, line);
    return !line || gpio_request(device, role, line, high, &device->pins[pin]);
}

static bool open_parallel(lcdp_device *device, const lcdp_wiring *wiring)
{
    lcdp_bus_kind bus = device->panel.bus;
    unsigned width = lcdpi_bus_flags(&device->panel) ? 16 : 8;
    width = bus == LCDP_BUS_6800_4 ? 4 : width;
    if (!wiring->strobe)
        return fail_usage(&device->owner, "a parallel bus needs --strobe, the line to E or /WR");
    if (!request_pin(device, LCDP_PIN_SELECT, "select", wiring->select, true) ||
        !request_pin(device, LCDP_PIN_CLOCK, "strobe", wiring->strobe,
                     bus == LCDP_BUS_8080 || bus == LCDP_BUS_8080_16) ||
        !gpio_request(device, "data", wiring->device, 0, &device->data))
        return false;
    if (device->data.count != width)
        return fail_usage(&device->owner, "the %s bus has %u data lines, but %u are given",
                          bus_names[bus], width, device->data.count);
    lcdp_bus_open_parallel(&device->bus, &device->port, &device->panel);
    /* A system call outlasts every chip's bus cycle; only a slow clock needs waits. */
    if (device->panel.clock_hz < 500000)
        device->bus.edge_us = (uint8_t)min_int(500000 / (int)device->panel.clock_hz, 255);
    return true;
}

static bool open_bus(lcdp_device *device, const lcdp_wiring *wiring)
{
    lcdp_panel *panel = &device->panel;
    scope *owner = &device->owner;
    if (!chip_of(panel))
        return fail(owner, "the panel has none of lcdpack's chips");
    if (!(chip_of(panel)->buses >> panel->bus & 1))
        return fail(owner, "the %s has no %s bus", chip_of(panel)->title, bus_names[panel->bus]);
    panel->clock_hz = panel->clock_hz ? panel->clock_hz : default_clock(panel->bus);
    if (panel->clock_hz > fastest_clock(panel))
        return fail(owner, "a clock of %s is above the %s's limit of %s",
                    frequency_text(panel->clock_hz).text, chip_of(panel)->title,
                    frequency_text(fastest_even_clock(panel)).text);
    if (!wiring->device)
        return fail_usage(owner, "no device is given for the bus");
    bool has_dc = panel->bus != LCDP_BUS_SPI3 && panel->bus != LCDP_BUS_I2C;
    if (has_dc && !wiring->dc)
        return fail_usage(owner, "the %s bus needs --dc, the line to A0 or RS, such as GPIO24",
                          bus_names[panel->bus]);
    device->path = scope_format(owner, "%s", wiring->device);
    device->address = wiring->address;

    bool opened;
    if (panel->bus == LCDP_BUS_I2C)
        opened = i2c_open(device);
    else
        opened = panel->bus >= LCDP_BUS_6800 ? open_parallel(device, wiring) : spidev_open(device);
    return opened && request_pin(device, LCDP_PIN_DC, "dc", has_dc ? wiring->dc : NULL, false) &&
           request_pin(device, LCDP_PIN_RESET, "reset", wiring->reset, true);
}

lcdp_status lcdp_device_open(lcdp_device **device, const lcdp_panel *panel,
                             const lcdp_wiring *wiring, lcdp_reporter reporter)
{
    scope owner = scope_root(reporter);
    lcdp_device *made = calloc(1, sizeof *made);
    *device = NULL;
    if (!made) {
        (void)fail_memory(&owner);
        return LCDP_ERROR_MEMORY;
    }
    made->owner = owner;
    made->panel = *panel;
    made->claimed = buffer_in(&made->owner);
    made->port =
        (lcdp_port){.context = made, .wait = wait_fully, .set_pin = set_pin, .set_data = set_data};
    for (size_t pin = 0; pin < PIN_COUNT; pin++)
        made->pins[pin].descriptor = -1;
    if (open_bus(made, wiring) && scope_ok(&made->owner)) {
        *device = made;
        return LCDP_OK;
    }
    lcdp_status status = scope_ok(&made->owner) ? LCDP_ERROR_BUS : scope_status(&made->owner);
    lcdp_device_close(made);
    return status;
}

lcdp_stream *lcdp_device_stream(lcdp_device *device)
{
    return &device->bus.stream;
}

void lcdp_device_close(lcdp_device *device)
{
    if (device)
        scope_close(&device->owner);
    free(device);
}
