#include <lcdpack/bus.h>

#include "core/core.h"

/* The ST7032 asks for the longest pulse of the five chips. */
#define RESET_PULSE_US 200
#define I2C_CONTROL_DATA 0x40

static bool bus_ok(const lcdp_bus *bus)
{
    return bus->stream.status == LCDP_OK;
}

static void bus_pin(lcdp_bus *bus, lcdp_pin pin, bool high)
{
    if (bus_ok(bus) && bus->port->set_pin)
        bus->stream.status = bus->port->set_pin(bus->port->context, pin, high);
}

static void bus_wait(const lcdp_bus *bus, uint32_t microseconds)
{
    if (bus_ok(bus) && microseconds)
        bus->port->wait(bus->port->context, microseconds);
}

static void bus_write(lcdp_bus *bus, const uint8_t *bytes, size_t count)
{
    if (bus_ok(bus))
        bus->stream.status = bus->port->write(bus->port->context, bytes, count);
}

static void bus_clock(lcdp_bus *bus, bool high)
{
    bus_pin(bus, LCDP_PIN_CLOCK, high);
    bus_wait(bus, bus->edge_us);
}

/* The wait follows each byte, so that the next stream may start at once. */
static LCDPI_NO_INLINE void bus_send_paced(lcdp_bus *bus, const lcdp_item *item)
{
    for (size_t at = 0; at < item->count && bus_ok(bus); at++) {
        bus->send(bus, item->kind == LCDP_ITEM_DATA, item->bytes + at, 1);
        bus_wait(bus, bus->pace_us);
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
        bus_pin(bus, LCDP_PIN_RESET, false);
        bus_wait(bus, RESET_PULSE_US);
        bus_pin(bus, LCDP_PIN_RESET, true);
    } else if (kind == LCDP_ITEM_PACE) {
        bus->pace_us = item->microseconds;
    } else {
        bus_wait(bus, item->microseconds);
    }
    return bus->stream.status;
}

static void bus_open(lcdp_bus *bus, const lcdp_port *port,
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

static size_t smaller_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void send_spi(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    const lcdp_port *port = bus->port;
    lcdp_status status =
        port->set_pin ? port->set_pin(port->context, LCDP_PIN_DC, is_data) : LCDP_OK;
    bus->stream.status = status == LCDP_OK ? port->write(port->context, bytes, count) : status;
}

void lcdp_bus_open_spi(lcdp_bus *bus, const lcdp_port *port)
{
    bus_open(bus, port, send_spi);
}

static uint16_t nine_bit_word(bool is_data, uint8_t byte)
{
    return (uint16_t)((is_data ? 0x100 : 0) | byte);
}

static void send_spi3(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    uint16_t own[LCDPI_CHUNK / 2];
    uint16_t *words = bus->staging ? bus->staging : own;
    size_t most = (bus->staging ? bus->staging_size : sizeof own) / 2;
    while (count && bus_ok(bus)) {
        size_t used = smaller_size(count, most);
        for (size_t i = 0; i < used; i++)
            words[i] = nine_bit_word(is_data, *bytes++);
        bus->stream.status = bus->port->write_words(bus->port->context, words, used);
        count -= used;
    }
}

void lcdp_bus_open_spi3(lcdp_bus *bus, const lcdp_port *port)
{
    bus_open(bus, port, send_spi3);
}

static void send_spi3_packed(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    uint8_t own[LCDPI_CHUNK];
    uint8_t *packed = bus->staging ? (uint8_t *)bus->staging : own;
    size_t room = bus->staging ? bus->staging_size : sizeof own;
    while (count && bus_ok(bus)) {
        size_t used = 0;
        while (count && room - used >= 9) {
            /* Eight words fill nine bytes; a shorter group can only be the last. */
            size_t group = smaller_size(count, 8);
            unsigned carry = 0;
            for (unsigned i = 0; i < group; i++) {
                unsigned word = nine_bit_word(is_data, *bytes++);
                packed[used++] = (uint8_t)(carry | word >> (i + 1));
                carry = word << (7 - i) & 0xFF;
            }
            packed[used++] = (uint8_t)carry;
            count -= group;
        }
        bus_write(bus, packed, used);
    }
}

void lcdp_bus_open_spi3_packed(lcdp_bus *bus, const lcdp_port *port)
{
    bus_open(bus, port, send_spi3_packed);
}

static void send_i2c(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    uint8_t own[LCDPI_CHUNK];
    uint8_t *message = bus->staging ? (uint8_t *)bus->staging : own;
    size_t most = (bus->staging ? bus->staging_size : sizeof own) - 1;
    while (count && bus_ok(bus)) {
        size_t used = smaller_size(count, most);
        message[0] = is_data ? I2C_CONTROL_DATA : 0x00;
        for (size_t i = 0; i < used; i++)
            message[1 + i] = *bytes++;
        bus_write(bus, message, used + 1);
        count -= used;
    }
}

void lcdp_bus_open_i2c(lcdp_bus *bus, const lcdp_port *port)
{
    bus_open(bus, port, send_i2c);
}

static void send_bitbang(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    bool nine_bits = bus->kind == LCDP_BUS_SPI3;
    bus_pin(bus, LCDP_PIN_CLOCK, false);
    if (!nine_bits)
        bus_pin(bus, LCDP_PIN_DC, is_data);
    bus_pin(bus, LCDP_PIN_SELECT, false);
    for (size_t i = 0; i < count; i++) {
        unsigned word = nine_bit_word(is_data, bytes[i]);
        for (unsigned mask = nine_bits ? 0x100 : 0x80; mask; mask >>= 1) {
            bus_pin(bus, LCDP_PIN_DATA, word & mask);
            bus_wait(bus, bus->edge_us);
            bus_clock(bus, true);
            bus_pin(bus, LCDP_PIN_CLOCK, false);
        }
    }
    bus_pin(bus, LCDP_PIN_SELECT, true);
}

void lcdp_bus_open_bitbang(lcdp_bus *bus, const lcdp_port *port, lcdp_bus_kind kind)
{
    bus_open(bus, port, send_bitbang);
    bus->kind = kind;
    if (kind != LCDP_BUS_SPI && kind != LCDP_BUS_SPI3)
        bus->stream.status = LCDP_ERROR_UNSUPPORTED;
}

/* /WR rests high and latches as it rises; E rests low and latches as it falls. */
static bool strobe_rests_high(const lcdp_bus *bus)
{
    return bus->kind == LCDP_BUS_8080 || bus->kind == LCDP_BUS_8080_16;
}

static void parallel_cycle(lcdp_bus *bus, unsigned levels)
{
    if (bus_ok(bus))
        bus->stream.status = bus->port->set_data(bus->port->context, (uint16_t)levels);
    bus_clock(bus, !strobe_rests_high(bus));
    bus_clock(bus, strobe_rests_high(bus));
}

static void parallel_byte(lcdp_bus *bus, bool is_data, uint8_t byte)
{
    if (!is_data) {
        bus->in_pixels = bus->pixel_command && byte == bus->pixel_command;
        bus->has_high_byte = false;
    }
    if (bus->kind == LCDP_BUS_6800_4) {
        /* Until it is in 4-bit mode the chip executes each half, so each half is paced. */
        parallel_cycle(bus, byte >> 4);
        bus_wait(bus, bus->pace_us);
        parallel_cycle(bus, byte & 0x0F);
    } else if (!is_data || !bus->in_pixels) {
        parallel_cycle(bus, byte);
    } else {
        if (bus->has_high_byte)
            parallel_cycle(bus, (unsigned)bus->high_byte << 8 | byte);
        bus->high_byte = byte;
        bus->has_high_byte = !bus->has_high_byte;
    }
}

static void send_parallel(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    bus_pin(bus, LCDP_PIN_CLOCK, strobe_rests_high(bus));
    bus_pin(bus, LCDP_PIN_DC, is_data);
    bus_pin(bus, LCDP_PIN_SELECT, false);
    for (size_t i = 0; i < count; i++)
        parallel_byte(bus, is_data, bytes[i]);
    bus_pin(bus, LCDP_PIN_SELECT, true);
}

void lcdp_bus_open_parallel(lcdp_bus *bus, const lcdp_port *port, const lcdp_panel *panel)
{
    bus_open(bus, port, send_parallel);
    bus->kind = panel->bus;
    bus->pixel_command = lcdpi_bus_flags(panel) ? panel->chip->pixel_command : 0;
    bus->in_pixels = bus->has_high_byte = false;
    if (panel->bus < LCDP_BUS_6800)
        bus->stream.status = LCDP_ERROR_UNSUPPORTED;
}
