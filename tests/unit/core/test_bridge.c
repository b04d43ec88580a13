/* The board's end of the protocol, with packets that no host of ours sends. */
#include "support.h"

#include "core/packet.h"

static lcdp_bridge bridge;
static uint8_t answer[PACKET_LONGEST];

static void keep_answer(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    size_t skipped = !*bytes;
    memcpy(answer, bytes + skipped, count - skipped);
    assert_int_not_equal(lcdpi_packet_open(answer, (uint8_t)(count - skipped - 1)), 0);
}

/* Returns the state that the bridge then reports. */
static int send_packet(const uint8_t *content, size_t size)
{
    uint8_t packet[PACKET_LONGEST];
    memcpy(packet + 1, content, size);
    for (uint8_t i = 0, whole = lcdpi_packet_seal(packet, (uint8_t)size); i < whole; i++)
        lcdp_bridge_receive(&bridge, packet[i]);
    return answer[1] == PACKET_GREETING ? answer[1 + GREETING_STATE] : answer[2];
}

#define SEND(...) \
    send_packet((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
/* 7576 is 1D98h. */
#define GREET(version, chip_low, bus) SEND(0x80, version, chip_low, 0x1D, bus, 0, 0, 0, 0, 0)

static void start(void)
{
    bridge =
        (lcdp_bridge){.out = listen(), .chip = 7576, .bus = LCDP_BUS_SPI, .reply = keep_answer};
    lcdp_bridge_start(&bridge);
}

TEST(only_the_right_host_is_obeyed)
{
    start();
    assert_int_equal(SEND(0, 0x01, 0x21), BRIDGE_ALONE);
    assert_int_equal(GREET(2, 0x98, 0), BRIDGE_ALONE);
    assert_int_equal(GREET(1, 0xAE, 0), BRIDGE_ALONE);
    assert_int_equal(GREET(1, 0x98, 1), BRIDGE_ALONE);
    assert_int_equal(SEND(0x80, 1, 0x98, 0x1D, 0), BRIDGE_ALONE);
    assert_int_equal(SEND(0, 0x01, 0x22), BRIDGE_ALONE);
    assert_int_equal(GREET(1, 0x98, 0), BRIDGE_READY);
    assert_int_equal(SEND(0, 0x01, 0x23), BRIDGE_READY);
    assert_string_equal(heard(), "23");
}

TEST(a_greeting_ends_a_bus_error)
{
    start();
    GREET(1, 0x98, 0);
    bridge.out->status = LCDP_ERROR_BUS;
    assert_int_equal(SEND(0, 0x01, 0x21), BRIDGE_BUS_FAILED);
    assert_int_equal(GREET(1, 0x98, 0), BRIDGE_READY);
    assert_int_equal(SEND(0, 0x01, 0x22), BRIDGE_READY);
    assert_string_equal(heard(), "22");
}

TEST(items_that_make_no_sense_are_not_carried_out)
{
    static const uint8_t items[][9] = {{0, 0x00}, {0, 0x48}, {0, 0x85, 9}, {0, 0xC1}, {0, 0xC6}};
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        start();
        GREET(1, 0x98, 0);
        assert_int_equal(send_packet(items[i], sizeof items[i]), BRIDGE_BAD_ITEM);
        assert_string_equal(heard(), "");
    }
}

TEST(numbers_come_round_and_a_flood_does_no_harm)
{
    start();
    GREET(1, 0x98, 0);
    for (int i = 0; i < 300; i++)
        lcdp_bridge_receive(&bridge, (uint8_t)(i < 299));
    for (int number = 0; number < 128; number++)
        SEND((uint8_t)number);
    assert_int_equal(SEND(0, 0x01, 0x21), BRIDGE_READY);
    assert_string_equal(heard(), "21");
}

RUN_TESTS(WITH(only_the_right_host_is_obeyed), WITH(a_greeting_ends_a_bus_error),
          WITH(items_that_make_no_sense_are_not_carried_out),
          WITH(numbers_come_round_and_a_flood_does_no_harm))
