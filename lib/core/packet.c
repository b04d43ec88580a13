#include "core/packet.h"

enum { PACKET_CHECK_SIZE = 4 };

/* The CRC-32 of zip and PNG. */
static uint32_t packet_check(const uint8_t *bytes, uint8_t count)
{
    uint32_t check = UINT32_MAX;
    while (count--) {
        check ^= *bytes++;
        for (uint8_t bit = 0; bit < 8; bit++)
            check = check & 1 ? check >> 1 ^ UINT32_C(0xEDB88320) : check >> 1;
    }
    return ~check;
}

/* Consistent overhead byte stuffing: each zero, and the first byte, becomes the way to the next. */
uint8_t lcdpi_packet_seal(uint8_t *packet, uint8_t size)
{
    packet_put_number(packet + 1 + size, packet_check(packet + 1, size), PACKET_CHECK_SIZE);
    uint8_t end = (uint8_t)(1 + size + PACKET_CHECK_SIZE);
    packet[0] = packet[end] = 0;
    for (uint8_t at = end, next = end; at--;) {
        if (!packet[at]) {
            packet[at] = (uint8_t)(next - at);
            next = at;
        }
    }
    return (uint8_t)(end + 1);
}

uint8_t lcdpi_packet_open(uint8_t *packet, uint8_t size)
{
    unsigned at = 0;
    while (at < size && packet[at]) {
        uint8_t step = packet[at];
        packet[at] = 0;
        at += step;
    }
    if (at != size || size <= 1 + PACKET_CHECK_SIZE)
        return 0;
    size = (uint8_t)(size - 1 - PACKET_CHECK_SIZE);
    return packet_check(packet + 1, size) == packet_number(packet + 1 + size, PACKET_CHECK_SIZE)
               ? size
               : 0;
}
