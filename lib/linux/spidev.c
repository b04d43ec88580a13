#include "linux/ports.h"

#include "host/words.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

/* Eight 9-bit words are 9 bytes packed and 16 as words, so a cut here splits no word. */
enum { TRANSFER_UNIT = 144 };

/* spidev refuses a message above its `bufsiz`, after rounding the length up for DMA. The message
 * has then not been sent, so trying shorter ones finds the limit on any kernel. */
static lcdp_status transfer(lcdp_device *device, const uint8_t *bytes, size_t count, uint8_t bits)
{
    while (count) {
        size_t length = count < device->longest_transfer ? count : device->longest_transfer;
        struct spi_ioc_transfer message = {.tx_buf = (uintptr_t)bytes,
                                           .len = (uint32_t)length,
                                           .speed_hz = device->panel.clock_hz,
                                           .bits_per_word = bits};
        if (ioctl(device->descriptor, SPI_IOC_MESSAGE(1), &message) >= 0) {
            bytes += length;
            count -= length;
        } else if (errno == EMSGSIZE && length > TRANSFER_UNIT) {
            device->longest_transfer =
                (length / 2 + TRANSFER_UNIT - 1) / TRANSFER_UNIT * TRANSFER_UNIT;
        } else {
            return bus_failure(
                device, "an SPI transfer on %s failed: %s; see dmesg, and try a lower --clock",
                device->path, strerror(errno));
        }
    }
    return LCDP_OK;
}

static lcdp_status write_bytes(void *context, const uint8_t *bytes, size_t count)
{
    return transfer(context, bytes, count, 8);
}

static lcdp_status write_words(void *context, const uint16_t *words, size_t count)
{
    return transfer(context, (const uint8_t *)words, 2 * count, 9);
}

static bool set_word_size(const lcdp_device *device, uint8_t bits)
{
    return ioctl(device->descriptor, SPI_IOC_WR_BITS_PER_WORD, &bits) >= 0;
}

/* spidev keeps these from one program to the next. */
static void restore_settings(void *context)
{
    lcdp_device *device = context;
    ioctl(device->descriptor, SPI_IOC_WR_MODE32, &device->spi_before.mode);
    ioctl(device->descriptor, SPI_IOC_WR_MAX_SPEED_HZ, &device->spi_before.speed_hz);
    set_word_size(device, device->spi_before.word_bits);
}

static bool keep_settings(lcdp_device *device)
{
    return ioctl(device->descriptor, SPI_IOC_RD_MODE32, &device->spi_before.mode) >= 0 &&
           ioctl(device->descriptor, SPI_IOC_RD_MAX_SPEED_HZ, &device->spi_before.speed_hz) >= 0 &&
           ioctl(device->descriptor, SPI_IOC_RD_BITS_PER_WORD, &device->spi_before.word_bits) >=
               0 &&
           scope_defer(&device->owner, restore_settings, device);
}

bool spidev_open(lcdp_device *device)
{
    device->descriptor =
        open_node(device, device->path,
                  "enable SPI (on a Raspberry Pi: dtparam=spi=on) and see ls /dev/spidev*", "spi");
    if (device->descriptor < 0)
        return false;
    uint8_t mode = SPI_MODE_0;
    if (!keep_settings(device) || ioctl(device->descriptor, SPI_IOC_WR_MODE, &mode) < 0 ||
        !set_word_size(device, 8) ||
        ioctl(device->descriptor, SPI_IOC_WR_MAX_SPEED_HZ, &device->panel.clock_hz) < 0) {
        (void)bus_failure(device, "cannot set %s to SPI mode 0 at %s: %s; is it a spidev device?",
                          device->path, frequency_text(device->panel.clock_hz).text,
                          strerror(errno));
        return false;
    }
    device->longest_transfer = (size_t)STAGING_BYTES / TRANSFER_UNIT * TRANSFER_UNIT;
    device->port.write = write_bytes;
    device->port.write_words = write_words;
    if (device->panel.bus == LCDP_BUS_SPI)
        lcdp_bus_open_spi(&device->bus, &device->port);
    else if (set_word_size(device, 9))
        lcdp_bus_open_spi3(&device->bus, &device->port);
    else
        lcdp_bus_open_spi3_packed(&device->bus, &device->port);
    device->bus.staging = device->staging;
    device->bus.staging_size = device->longest_transfer;
    return true;
}
