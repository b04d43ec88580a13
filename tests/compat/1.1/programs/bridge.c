/* Version 1 of the bridge's protocol. The checksums are zlib's. */
#include "lcdpack_rt.h"

#include "check.h"

typedef struct board {
    uint8_t replied[32], written[32];
    size_t replied_count, written_count;
    uint32_t clock_hz, waited_us;
    uint8_t address;
} board;

static void reply(void *context, const uint8_t *bytes, size_t count)
{
    board *own = context;
    memcpy(own->replied, bytes, count);
    own->replied_count = count;
}

static void configure(void *context, uint32_t clock_hz, uint8_t address)
{
    board *own = context;
    own->clock_hz = clock_hz;
    own->address = address;
}

static lcdp_status write_item(void *context, const lcdp_item *item)
{
    board *own = context;
    for (size_t i = 0; i < item->count; i++)
        own->written[own->written_count++] = item->bytes[i];
    own->waited_us += item->microseconds;
    return LCDP_OK;
}

static void receive(lcdp_bridge *bridge, const uint8_t *bytes, size_t count)
{
    while (count--)
        lcdp_bridge_receive(bridge, *bytes++);
}

static bool has_replied(const board *own, const uint8_t *bytes, size_t count)
{
    return own->replied_count == count && !memcmp(own->replied, bytes, count);
}

int main(void)
{
    static const uint8_t alone[] = {0x00, 0x06, 0x80, 0x01, 0x78, 0x1B, 0x02,
                                    0x05, 0xAB, 0x3A, 0xDC, 0x1E, 0x00};
    static const uint8_t greeting[] = {0x0A, 0x80, 0x01, 0x78, 0x1B, 0x02, 0x3E, 0xA0,
                                       0x86, 0x01, 0x05, 0xBF, 0xDF, 0x89, 0xEA, 0x00};
    static const uint8_t ready[] = {0x00, 0x0B, 0x80, 0x01, 0x78, 0x1B, 0x02,
                                    0x01, 0x3D, 0x0A, 0xDB, 0x69, 0x00};
    /* cmd 80, delay 30us, data 41 42, and a run of three 43. */
    static const uint8_t items[] = {0x01, 0x05, 0x01, 0x80, 0xC3, 0x1E, 0x01,
                                    0x01, 0x06, 0x42, 0x41, 0x42, 0x81, 0x03,
                                    0x06, 0x43, 0x36, 0xEB, 0xD9, 0xBC, 0x00};
    static const uint8_t next_please[] = {0x07, 0x01, 0x01, 0x28, 0x13, 0xC5, 0x2F, 0x00};
    board own = {.address = 0};
    lcdp_stream stream = {write_item, &own, LCDP_OK};
    lcdp_bridge bridge = {.out = &stream,
                          .chip = 7032,
                          .bus = LCDP_BUS_I2C,
                          .context = &own,
                          .reply = reply,
                          .configure = configure};
    lcdp_bridge_start(&bridge);
    CHECK(has_replied(&own, alone, sizeof alone));
    receive(&bridge, greeting, sizeof greeting);
    CHECK(has_replied(&own, ready, sizeof ready) && own.clock_hz == 100000 && own.address == 0x3E);
    for (int times = 0; times < 2; times++) {
        receive(&bridge, items, sizeof items);
        CHECK(has_replied(&own, next_please, sizeof next_please));
    }
    CHECK(own.written_count == 6 && !memcmp(own.written, "\200ABCCC", 6) && own.waited_us == 30);
    return 0;
}
