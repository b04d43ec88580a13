/* 9-bit SPI. */
#include "core/bus.h"

static void send_spi3(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    uint16_t own[LCDPI_CHUNK / 2];
    uint16_t *words = bus->staging ? bus->staging : own;
    size_t most = (bus->staging ? bus->staging_size : sizeof own) / 2;
    while (count && lcdpi_bus_ok(bus)) {
        size_t used = lcdpi_smaller_size(count, most);
        for (size_t i = 0; i < used; i++)
            words[i] = (uint16_t)(is_data << 8 | *bytes++);
        bus->stream.status = bus->port->write_words(bus->port->context, words, used);
        count -= used;
    }
}

void lcdp_bus_open_spi3(lcdp_bus *bus, const lcdp_port *port)
{
    lcdpi_bus_open(bus, port, send_spi3);
}

static void send_spi3_packed(lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    uint8_t own[LCDPI_CHUNK];
    uint8_t *packed = bus->staging ? (uint8_t *)bus->staging : own;
    size_t room = bus->staging ? bus->staging_size : sizeof own;
    while (count && lcdpi_bus_ok(bus)) {
        size_t used = 0;
        while (count && room - used >= 9) {
            /* Eight words fill nine bytes; a shorter group can only be the last. */
            size_t group = lcdpi_smaller_size(count, 8);
            unsigned carry = 0;
            for (unsigned i = 0; i < group; i++) {
                unsigned word = (uint16_t)(is_data << 8 | *bytes++);
                packed[used++] = (uint8_t)(carry | word >> (i + 1));
                carry = word << (7 - i) & 0xFF;
            }
            packed[used++] = (uint8_t)carry;
            count -= group;
        }
        bus->stream.status = bus->port->write(bus->port->context, packed, used);
    }
}

void lcdp_bus_open_spi3_packed(lcdp_bus *bus, const lcdp_port *port)
{
    lcdpi_bus_open(bus, port, send_spi3_packed);
}
