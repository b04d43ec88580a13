/* Waveforms from the datasheets' timing diagrams, and the streams that a chip takes from them. */
#include "support.h"

#include "capture/decoder.h"
#include "sim/view.h"

/* Each line is on the channel of its own number. */
typedef struct bench {
    scope owner;
    panel_spec spec;
    bus_decoder decoder;
    signal_sink sink;
    uint64_t now, levels;
} bench;

#define LINE(role) (UINT64_C(1) << LINE_##role)
#define DATA_BUS(first, count) (((UINT64_C(1) << (count)) - 1) << (LINE_D0 + (first)))

static void set(bench *wires, uint64_t lines, uint64_t levels)
{
    wires->levels = (wires->levels & ~lines) | (levels & lines);
    wires->sink.levels(wires->sink.context, wires->now, wires->levels);
    wires->now += 100;
}

static bench *bench_for(const char *chip, lcdp_bus_kind bus, uint64_t lines, uint64_t idle)
{
    static bench wires;
    wires =
        (bench){.spec = {.panel = panel_named(chip, ""), .chip = chip_named(chip)}, .now = 1000};
    wires.spec.panel.bus = bus;
    wires.decoder = (bus_decoder){.spec = &wires.spec,
                                  .lines.bus = bus,
                                  .to = recording_new(&wires.owner),
                                  .faults = sim_in_scope(&wires.owner, &wires.spec.panel)};
    for (int role = 0; role < LINE_ROLES; role++)
        wires.decoder.lines.mask[role] = lines & UINT64_C(1) << role;
    wires.sink = decoder_begin(&wires.decoder);
    set(&wires, lines, idle);
    wires.now += 30000;
    return &wires;
}

/* The stream without its waits, and then the rules that the wires break. */
static const char *decoded(bench *wires)
{
    decoder_finish(&wires->decoder);
    lcdp_stream *out = listen();
    BUFFER_EACH (const recorded_item, held, &wires->decoder.to->items) {
        lcdp_item item = recording_item(wires->decoder.to, held);
        if (item.kind != LCDP_ITEM_DELAY)
            lcdp_stream_put(out, &item);
    }
    for (size_t i = 0; lcdp_sim_finding(wires->decoder.faults, i); i++)
        hear(" [%s]", lcdp_sim_finding(wires->decoder.faults, i)->rule);
    scope_close(&wires->owner);
    return heard();
}

static void strobe(bench *wires, uint64_t line, uint64_t control, unsigned word)
{
    uint64_t idle = wires->levels;
    set(wires, LINE(DC) | LINE(READ_WRITE) | LINE(SELECT) | DATA_BUS(0, 16),
        control | (uint64_t)word << LINE_D0);
    set(wires, line, ~idle);
    set(wires, line, idle);
    wires->now += 500;
}

TEST(reads_and_other_chips_are_passed_over)
{
    bench *wires =
        bench_for("st7576", LCDP_BUS_6800,
                  LINE(ENABLE) | LINE(DC) | LINE(READ_WRITE) | LINE(SELECT) | DATA_BUS(0, 8), 0);
    strobe(wires, LINE(ENABLE), 0, 0x21);
    strobe(wires, LINE(ENABLE), LINE(READ_WRITE), 0x80);
    strobe(wires, LINE(ENABLE), LINE(SELECT), 0x55);
    strobe(wires, LINE(ENABLE), LINE(DC), 0xA5);
    assert_string_equal(decoded(wires), "21:A5");
}

TEST(only_pixels_use_all_of_a_wide_bus)
{
    bench *wires = bench_for("st7628", LCDP_BUS_8080_16, LINE(WRITE) | LINE(DC) | DATA_BUS(0, 16),
                             LINE(WRITE));
    strobe(wires, LINE(WRITE), 0, 0xFF3A);
    strobe(wires, LINE(WRITE), LINE(DC), 0xFF05);
    strobe(wires, LINE(WRITE), 0, 0x002C);
    strobe(wires, LINE(WRITE), LINE(DC), 0xF81F);
    assert_string_equal(decoded(wires), "3A:05 2C:F8:1F");
}

TEST(a_reset_ends_four_bit_mode)
{
    bench *wires = bench_for("st7032", LCDP_BUS_6800_4,
                             LINE(ENABLE) | LINE(DC) | LINE(RESET) | DATA_BUS(4, 4), LINE(RESET));
    static const uint8_t before[] = {0x20, 0x20, 0x80, 0x40};
    static const uint8_t after[] = {0x30, 0x20, 0x30, 0x80, 0x30};
    for (size_t i = 0; i < sizeof before; i++)
        strobe(wires, LINE(ENABLE), 0, before[i]);
    set(wires, LINE(RESET), 0);
    strobe(wires, LINE(ENABLE), 0, 0x70);
    set(wires, LINE(RESET), LINE(RESET));
    for (size_t i = 0; i < sizeof after; i++)
        strobe(wires, LINE(ENABLE), 0, after[i]);
    assert_string_equal(decoded(wires), "02 28 reset 03 02 38 03");
}

TEST(the_cycle_of_a_parallel_bus)
{
    for (uint64_t cycle = 349; cycle <= 350; cycle++) {
        bench *wires = bench_for("st7576", LCDP_BUS_8080, LINE(WRITE) | LINE(DC) | DATA_BUS(0, 8),
                                 LINE(WRITE));
        strobe(wires, LINE(WRITE), 0, 0x20);
        wires->now -= 800 - cycle;
        strobe(wires, LINE(WRITE), 0, 0x0C);
        assert_string_equal(decoded(wires), cycle < 350 ? "20 0C [bus-speed]" : "20 0C");
    }
}

/* 0 and 1 are bits; < and > select and let go; d and c set A0; S and P are I2C's start and stop. */
static void clock_in(bench *wires, const char *script)
{
    for (; *script; script++) {
        if (*script == '0' || *script == '1') {
            set(wires, LINE(CLOCK), 0);
            set(wires, LINE(DATA), *script == '1' ? LINE(DATA) : 0);
            set(wires, LINE(CLOCK), LINE(CLOCK));
        } else if (*script == '<' || *script == '>') {
            set(wires, LINE(SELECT), *script == '>' ? LINE(SELECT) : 0);
        } else if (*script == 'd' || *script == 'c') {
            set(wires, LINE(DC), *script == 'd' ? LINE(DC) : 0);
        } else if (*script == 'S' || *script == 'P') {
            set(wires, LINE(DATA), *script == 'P' ? LINE(DATA) : 0);
        }
        wires->now += wires->decoder.lines.bus == LCDP_BUS_I2C ? 3000 : 0;
    }
}

#define TO_3C "S011110000 "
TEST(serial_buses)
{
    static const struct {
        lcdp_bus_kind bus;
        const char *script, *stream;
    } cases[] = {
        {LCDP_BUS_SPI, "<c00100001 d10000010>", "21:82"},
        {LCDP_BUS_SPI, "<0010000d1> 11111111 <1000001c0>", ":21 82"},
        {LCDP_BUS_SPI, "<001> <00100001>", "21 [cut-byte]"},
        {LCDP_BUS_SPI, "00100001", "[stuck-line]"},
        {LCDP_BUS_SPI3, "<0 00100001 1 10000010>", "21:82"},
        {LCDP_BUS_SPI3, "<0 00100001 0000000>", "21"},
        {LCDP_BUS_SPI3, "<0 00100001 000000>", "21 [cut-byte] [other-chip]"},
        {LCDP_BUS_I2C, TO_3C "000000000 001000010 001000000 0P", "21 20"},
        {LCDP_BUS_I2C, TO_3C "100000000 001000010 010000000 000000010 000000100 0P", "21:01:02"},
        {LCDP_BUS_I2C, TO_3C "000000000 001000010 1" TO_3C "010000000 000000010 0P", "21:01"},
        {LCDP_BUS_I2C, "S101000000 000000000 111111110 0P" TO_3C "000000000 001000010 0P", "21"},
        {LCDP_BUS_I2C, TO_3C "000000000 001000010 0P S011110010 111111111 0P", "21"},
        {LCDP_BUS_I2C, TO_3C "000000000 001000011 0P", "21 [no-ack]"},
        {LCDP_BUS_I2C, "S011110100 000000000 001000010 0P", "[i2c-address]"},
        {LCDP_BUS_I2C, "", "[stuck-line]"}};
    EACH_CASE (i, cases) {
        uint64_t lines = LINE(CLOCK) | LINE(DATA);
        lines |= cases[i].bus == LCDP_BUS_I2C ? 0 : LINE(SELECT);
        lines |= cases[i].bus == LCDP_BUS_SPI ? LINE(DC) : 0;
        bench *wires = bench_for("st7576", cases[i].bus, lines, ~LINE(DC));
        clock_in(wires, cases[i].script);
        assert_case(cases[i].script, decoded(wires), cases[i].stream);
    }
}

RUN_TESTS(WITH(reads_and_other_chips_are_passed_over), WITH(only_pixels_use_all_of_a_wide_bus),
          WITH(a_reset_ends_four_bit_mode), WITH(the_cycle_of_a_parallel_bus), WITH(serial_buses))
