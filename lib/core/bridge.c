#include <lcdpack/bridge.h>

#include "core/packet.h"

static void bridge_greet(const lcdp_bridge *bridge)
{
    /* The first zero ends whatever a boot loader has left on the line. */
    uint8_t packet[1 + BOARDS_GREETING_SIZE + PACKET_OVERHEAD] = {0, 0, PACKET_GREETING,
                                                                  PACKET_VERSION};
    uint8_t *content = packet + 2;
    packet_put_number(content + GREETING_CHIP, bridge->chip, 2);
    content[GREETING_BUS] = (uint8_t)bridge->bus;
    content[GREETING_STATE] = bridge->state;
    lcdpi_packet_seal(packet + 1, BOARDS_GREETING_SIZE);
    bridge->reply(bridge->context, packet, sizeof packet);
}

void lcdp_bridge_start(lcdp_bridge *bridge)
{
    bridge->state = BRIDGE_ALONE;
    bridge->size = 0;
    bridge_greet(bridge);
}

static void bridge_meet(lcdp_bridge *bridge, const uint8_t *greeting, uint8_t size)
{
    bool agrees = size == HOSTS_GREETING_SIZE && greeting[GREETING_VERSION] == PACKET_VERSION &&
                  packet_number(greeting + GREETING_CHIP, 2) == bridge->chip &&
                  greeting[GREETING_BUS] == bridge->bus;
    bridge->state = agrees ? BRIDGE_READY : BRIDGE_ALONE;
    bridge->expected = 0;
    bridge->out->status = LCDP_OK;
    if (agrees && bridge->configure)
        bridge->configure(bridge->context, packet_number(greeting + GREETING_CLOCK, 4),
                          greeting[GREETING_ADDRESS]);
    bridge_greet(bridge);
}

/* Returns its size, or 0 if it makes no sense. */
static uint8_t bridge_carry_out(lcdp_stream *out, const uint8_t *item, uint8_t room)
{
    uint8_t count = *item & SENT_COUNT_MASK;
    uint8_t kind = (uint8_t)(*item - count);
    uint8_t size = (uint8_t)(kind == SENT_TIMED ? 5 : count + (kind == SENT_RUN ? 3 : 1));
    if (size > room || !count || (kind == SENT_RUN && count > LONGEST_PERIOD) ||
        (kind == SENT_TIMED && (count < LCDP_ITEM_RESET || count > LCDP_ITEM_FRAME)))
        return 0;
    if (kind == SENT_TIMED) {
        lcdp_item timed = {(lcdp_item_kind)count, NULL, 0, packet_number(item + 1, 4)};
        lcdp_stream_put(out, &timed);
    } else if (kind == SENT_RUN) {
        lcdpi_repeat(out, item + 3, count, packet_number(item + 1, 2));
    } else {
        lcdpi_put_bytes(out, item + 1, count,
                        kind == SENT_DATA ? LCDP_ITEM_DATA : LCDP_ITEM_COMMAND);
    }
    return size;
}

static void bridge_take(lcdp_bridge *bridge, const uint8_t *content, uint8_t size)
{
    for (uint8_t at = 1; at < size && bridge->state == BRIDGE_READY;) {
        uint8_t taken = bridge_carry_out(bridge->out, content + at, (uint8_t)(size - at));
        if (!taken || bridge->out->status != LCDP_OK)
            bridge->state = taken ? BRIDGE_BUS_FAILED : BRIDGE_BAD_ITEM;
        at = (uint8_t)(at + taken);
    }
    bridge->expected = (uint8_t)((bridge->expected + 1U) % PACKET_SEQUENCES);
}

void lcdp_bridge_receive(lcdp_bridge *bridge, uint8_t byte)
{
    if (byte) {
        if (bridge->size < sizeof bridge->packet)
            bridge->packet[bridge->size++] = byte;
        return;
    }
    if (!bridge->size)
        return;
    const uint8_t *content = bridge->packet + 1;
    uint8_t size = lcdpi_packet_open(bridge->packet, bridge->size);
    bridge->size = 0;
    if (size && *content == PACKET_GREETING) {
        bridge_meet(bridge, content, size);
        return;
    }
    if (size && *content == bridge->expected)
        bridge_take(bridge, content, size);
    uint8_t answer[ANSWER_SIZE + PACKET_OVERHEAD] = {0, bridge->expected, bridge->state};
    bridge->reply(bridge->context, answer, lcdpi_packet_seal(answer, ANSWER_SIZE));
}
