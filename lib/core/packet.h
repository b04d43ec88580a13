/* The bridge's protocol, for both of its ends; docs/formats.md describes it. */
#ifndef LCDPACK_PACKET_H
#define LCDPACK_PACKET_H

#include "core/core.h"

enum {
    PACKET_VERSION = 1,
    PACKET_LONGEST = 63, /* on the wire: what an Uno's buffer holds */
    PACKET_OVERHEAD = 6, /* a byte of stuffing, the checksum, and the closing zero */
    PACKET_CONTENT = PACKET_LONGEST - PACKET_OVERHEAD,
    PACKET_WINDOW = 2, /* one that is being carried out, and one in that buffer */
    PACKET_SEQUENCES = 0x80,
    PACKET_GREETING = 0x80
};

/* Offsets in a greeting. The board's ends with its state. */
enum {
    GREETING_VERSION = 1,
    GREETING_CHIP = 2,
    GREETING_BUS = 4,
    GREETING_STATE = 5,
    GREETING_ADDRESS = 5,
    GREETING_CLOCK = 6
};
enum { BOARDS_GREETING_SIZE = 6, HOSTS_GREETING_SIZE = 10, ANSWER_SIZE = 2 };

typedef enum bridge_state {
    BRIDGE_ALONE,
    BRIDGE_READY,
    BRIDGE_BUS_FAILED,
    BRIDGE_BAD_ITEM
} bridge_state;

/* The top two bits of an item's first byte; the others are a count, or for TIMED an lcdp_item_kind.
 */
enum {
    SENT_COMMANDS = 0x00,
    SENT_DATA = 0x40,
    SENT_RUN = 0x80,
    SENT_TIMED = 0xC0,
    SENT_COUNT_MASK = 0x3F
};
enum { LONGEST_PERIOD = 4 };

/* The content lies from packet + 1, with room for the overhead. Returns the size on the wire. */
uint8_t lcdpi_packet_seal(uint8_t *packet, uint8_t size);

/* Of the bytes before a closing zero. The content is left from packet + 1, and its size is
 * returned: 0 if it is damaged. */
uint8_t lcdpi_packet_open(uint8_t *packet, uint8_t size);

static inline uint32_t packet_number(const uint8_t *bytes, uint8_t count)
{
    uint32_t number = 0;
    while (count--)
        number = number << 8 | bytes[count];
    return number;
}

static inline void packet_put_number(uint8_t *bytes, uint32_t number, uint8_t count)
{
    for (; count--; number >>= 8)
        *bytes++ = (uint8_t)number;
}

#endif
