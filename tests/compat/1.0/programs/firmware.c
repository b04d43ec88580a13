/* Streams, the player and the buses, from the two files of `lcdpack runtime`. */
#include "lcdpack_rt.h"

#include "assets.h"
#include "check.h"
#include "display.h"
#include "glass.h"
#include "single.h"
#include "stream.h"

typedef struct wires {
    uint8_t bytes[64];
    size_t count;
    uint16_t last_word, levels;
    unsigned pin_changes[LCDP_PIN_DATA + 1];
    uint32_t waited_us;
} wires;

static void wait_for(void *context, uint32_t microseconds)
{
    ((wires *)context)->waited_us += microseconds;
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    ((wires *)context)->pin_changes[pin] += high;
    return LCDP_OK;
}

static lcdp_status write_bytes(void *context, const uint8_t *bytes, size_t count)
{
    wires *seen = context;
    if (count > sizeof seen->bytes - seen->count)
        return LCDP_ERROR_BUS;
    memcpy(seen->bytes + seen->count, bytes, count);
    seen->count += count;
    return LCDP_OK;
}

static lcdp_status write_words(void *context, const uint16_t *words, size_t count)
{
    ((wires *)context)->last_word = words[count - 1];
    return LCDP_OK;
}

static lcdp_status set_data(void *context, uint16_t levels)
{
    ((wires *)context)->levels = levels;
    return LCDP_OK;
}

static void buses(void)
{
    static const uint8_t two[] = {0x12, 0x34};
    wires seen = {.count = 0};
    const lcdp_port port = {.context = &seen,
                            .wait = wait_for,
                            .set_pin = set_pin,
                            .write = write_bytes,
                            .write_words = write_words,
                            .set_data = set_data};
    lcdp_bus bus;
    lcdp_bus_open_spi(&bus, &port);
    OK(lcdp_stream_reset(&bus.stream));
    OK(lcdp_stream_data(&bus.stream, two, 2));
    CHECK(seen.count == 2 && seen.pin_changes[LCDP_PIN_RESET] && seen.pin_changes[LCDP_PIN_DC]);

    uint16_t staging[20];
    lcdp_bus_open_i2c(&bus, &port);
    bus.staging = staging;
    bus.staging_size = sizeof staging;
    OK(lcdp_stream_asset(&bus.stream, two, 2));
    lcdp_bus_open_spi3_packed(&bus, &port);
    OK(lcdp_stream_data(&bus.stream, two, 1));
    CHECK(seen.count == 7 && !memcmp(seen.bytes, "\x12\x34\x40\x12\x34\x89\x00", 7));

    lcdp_bus_open_spi3(&bus, &port);
    OK(lcdp_stream_data(&bus.stream, two, 2));
    CHECK(seen.last_word == 0x134);

    lcdp_bus_open_bitbang(&bus, &port, LCDP_BUS_SPI3);
    bus.edge_us = 1;
    seen.waited_us = 0;
    OK(lcdp_stream_command(&bus.stream, 0x03));
    CHECK(seen.pin_changes[LCDP_PIN_CLOCK] == 9 && seen.pin_changes[LCDP_PIN_DATA] == 2);
    CHECK(seen.pin_changes[LCDP_PIN_SELECT] == 1 && seen.waited_us >= 18);

    static const lcdp_bus_kind parallel[] = {LCDP_BUS_6800, LCDP_BUS_8080, LCDP_BUS_6800_4,
                                             LCDP_BUS_6800_16, LCDP_BUS_8080_16};
    for (size_t i = 0; i < 5; i++) {
        const lcdp_panel panel = {.chip = &lcdp_st7628, .bus = parallel[i]};
        lcdp_bus_open_parallel(&bus, &port, &panel);
        OK(lcdp_stream_command(&bus.stream, 0x2C));
        OK(lcdp_stream_data(&bus.stream, two, 2));
        CHECK(seen.levels == (i > 2 ? 0x1234 : i == 2 ? 0x4 : 0x34));
    }

    lcdp_bus_open_spi(&bus, &port);
    CHECK(lcdp_play(&bus.stream, splash, SPLASH_SIZE) == LCDP_ERROR_BUS);
    CHECK(bus.stream.status == LCDP_ERROR_BUS);
}

typedef struct tally {
    size_t bytes[LCDP_ITEM_FRAME + 1];
    uint32_t microseconds[LCDP_ITEM_FRAME + 1];
    uint8_t last;
} tally;

static lcdp_status count_item(void *context, const lcdp_item *item)
{
    tally *sum = context;
    sum->bytes[item->kind] += item->count + (item->kind == LCDP_ITEM_RESET);
    sum->microseconds[item->kind] += item->microseconds;
    sum->last = item->count ? item->bytes[item->count - 1] : sum->last;
    return LCDP_OK;
}

static void recording(void)
{
    static const uint8_t zeros[100] = {0};
    uint8_t lcs[64];
    lcdp_lcs_writer writer;
    OK(lcdp_lcs_writer_open(&writer, lcs, sizeof lcs));
    writer.compress = true;
    lcdp_stream_reset(&writer.stream);
    lcdp_stream_delay(&writer.stream, 5000);
    lcdp_stream_pace(&writer.stream, 27);
    lcdp_stream_put(&writer.stream,
                    &(lcdp_item){.kind = LCDP_ITEM_DATA, .bytes = zeros, .count = sizeof zeros});
    lcdp_stream_command(&writer.stream, 0xAF);
    OK(lcdp_stream_frame(&writer.stream, 40000));
    CHECK(writer.buffer == lcs && writer.capacity == sizeof lcs && writer.size < 32);
    OK(lcdp_lcs_validate(lcs, writer.size));

    tally sum = {.last = 0};
    lcdp_stream out = {.write = count_item, .context = &sum, .status = LCDP_OK};
    OK(lcdp_play(&out, lcs, writer.size));
    CHECK(sum.bytes[LCDP_ITEM_DATA] == 100 && sum.bytes[LCDP_ITEM_COMMAND] == 1);
    CHECK(sum.bytes[LCDP_ITEM_RESET] == 1 && sum.last == 0xAF);
    CHECK(sum.microseconds[LCDP_ITEM_DELAY] == 5000 && sum.microseconds[LCDP_ITEM_PACE] == 27);
    CHECK(sum.microseconds[LCDP_ITEM_FRAME] == 40000);

    writer.compress = false;
    CHECK(lcdp_stream_data(&writer.stream, zeros, sizeof zeros) == LCDP_ERROR_FULL);
    CHECK(lcdp_lcs_validate(lcs, writer.size - 1) == LCDP_ERROR_TRUNCATED);
    CHECK(lcdp_lcs_validate(mark, MARK_SIZE) == LCDP_ERROR_FORMAT);
    lcs[3] = 200;
    CHECK(lcdp_lcs_validate(lcs, writer.size) == LCDP_ERROR_VERSION);
}

static void stepping(void)
{
    tally sum = {.last = 0};
    lcdp_stream out = {count_item, &sum, LCDP_OK};
    lcdp_player player;
    OK(lcdp_player_open(&player, ball, BALL_SIZE));
    CHECK(!lcdp_player_loop(&player));
    uint32_t total_us = 0;
    while (!lcdp_player_done(&player)) {
        uint32_t wait_us;
        OK(lcdp_player_step(&player, &out, &wait_us));
        total_us += wait_us;
    }
    CHECK(BALL_FRAMES == 4 && total_us == 290000);
    CHECK(lcdp_player_loop(&player) && !lcdp_player_done(&player));
    OK(lcdp_play(&out, start, START_SIZE));
    OK(lcdp_play(&out, stream, STREAM_SIZE));
    OK(lcdp_st7576_start(&out, glass()));
    OK(lcdp_st7032_start(&out, display()));
}

int main(void)
{
    uint8_t rows[8];
    buses();
    recording();
    stepping();
    CHECK(symbols_cell(SYMBOLS_HEART, rows)[1] == 0x0A && cells_index(':') == 4);
    CHECK(MARK_FORMAT == LCDP_MONO && PHOTO_FORMAT == LCDP_RGB332);
    CHECK(sizeof single == SINGLE_SIZE && SINGLE_FORMAT == LCDP_RGB444);
    CHECK(SWAPPED_FLAGS == LCDP_SWAP_BYTES && LCDP_VERSION[0] != '0');
    return 0;
}
