#include "linux/ports.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>

enum { LONGEST_PAYLOAD = 1024 };

static int send_plain(const lcdp_device *device, uint8_t control, const uint8_t *bytes,
                      size_t count)
{
    uint8_t framed[1 + LONGEST_PAYLOAD];
    framed[0] = control;
    memcpy(framed + 1, bytes, count);
    struct i2c_msg message = {
        .addr = (uint16_t)device->address, .len = (uint16_t)(count + 1), .buf = framed};
    return ioctl(device->descriptor, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){&message, 1});
}

/* On the wire, SMBus's command byte is just where the control byte belongs. */
static int send_smbus(const lcdp_device *device, uint8_t control, const uint8_t *bytes,
                      size_t count)
{
    union i2c_smbus_data data = {.byte = bytes[0]};
    if (count > 1) {
        data.block[0] = (uint8_t)count;
        memcpy(data.block + 1, bytes, count);
    }
    return ioctl(device->descriptor, I2C_SMBUS,
                 &(struct i2c_smbus_ioctl_data){
                     I2C_SMBUS_WRITE, control,
                     count > 1 ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE_DATA, &data});
}

static lcdp_status write_message(void *context, const uint8_t *message, size_t size)
{
    lcdp_device *device = context;
    for (size_t at = 1; at < size;) {
        size_t count = size - at < device->longest_transfer ? size - at : device->longest_transfer;
        int result = device->smbus_only ? send_smbus(device, message[0], message + at, count)
                                        : send_plain(device, message[0], message + at, count);
        if (result >= 0)
            at += count;
        else if ((errno == EOPNOTSUPP || errno == EINVAL) && count > 1)
            device->longest_transfer = count / 2; /* too long for this adapter, and not sent */
        else if (errno == ENXIO || errno == EREMOTEIO || errno == EIO)
            return bus_failure(
                device,
                "no acknowledge from address 0x%02X on %s; check --address (i2cdetect "
                "lists them), the wiring, the pull-ups and the reset line",
                device->address, device->path);
        else
            return bus_failure(device, "an I2C transfer on %s failed: %s; check SDA and SCL",
                               device->path, strerror(errno));
    }
    return LCDP_OK;
}

bool i2c_open(lcdp_device *device)
{
    device->descriptor = open_node(
        device, device->path,
        "enable I2C (on a Raspberry Pi: dtparam=i2c_arm=on) and run modprobe i2c-dev", "i2c");
    if (device->descriptor < 0)
        return false;
    unsigned long functions = 0;
    if (ioctl(device->descriptor, I2C_FUNCS, &functions) < 0 ||
        !(functions & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_BYTE_DATA))) {
        (void)bus_failure(device, "%s is not an I2C adapter that can write two bytes",
                          device->path);
        return false;
    }
    if (ioctl(device->descriptor, I2C_SLAVE, (unsigned long)device->address) < 0) {
        (void)bus_failure(
            device, "cannot use address 0x%02X on %s: %s", device->address, device->path,
            errno == EBUSY ? "it is busy; unbind the kernel driver that has it" : strerror(errno));
        return false;
    }
    device->smbus_only = !(functions & I2C_FUNC_I2C);
    device->longest_transfer = LONGEST_PAYLOAD;
    if (device->smbus_only)
        device->longest_transfer =
            functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK ? I2C_SMBUS_BLOCK_MAX : 1;
    device->port.write = write_message;
    lcdp_bus_open_i2c(&device->bus, &device->port);
    device->bus.staging = device->staging;
    device->bus.staging_size = 1 + LONGEST_PAYLOAD;
    return true;
}
