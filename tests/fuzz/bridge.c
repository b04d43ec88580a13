/* The bridge: the input as it comes off the line, and then as sound packets. */
#include "fuzz.h"

#include "core/packet.h"

static void check_reply(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    require(count <= PACKET_LONGEST && !bytes[count - 1]);
}

static void feed(lcdp_bridge *bridge, const uint8_t *bytes, size_t count)
{
    while (count--)
        lcdp_bridge_receive(bridge, *bytes++);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lcdp_stream out = {discard, NULL, LCDP_OK};
    lcdp_bridge bridge = {.out = &out, .reply = check_reply};
    feed(&bridge, bytes, size);
    lcdp_bridge_start(&bridge);
    for (size_t at = 0; at < size;) {
        uint8_t packet[PACKET_LONGEST];
        size_t count = bytes[at++] % (size_t)PACKET_CONTENT + 1;
        count = count < size - at ? count : size - at;
        memcpy(packet + 1, bytes + at, count);
        feed(&bridge, packet, lcdpi_packet_seal(packet, (uint8_t)count));
        at += count;
    }
    return 0;
}
