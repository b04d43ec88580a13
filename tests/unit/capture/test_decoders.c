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
        {LCDP_BUS_I2C, "", "[stuck-line]"},
        {LCDP_BUS_SPI3, "<0 00100001><0 0000000>", "21 [other-chip]"},
        {LCDP_BUS_SPI3, "<0 00100001><0 00100001><0 00100001 1000000>", "21 21 21"},
        {LCDP_BUS_SPI3, "<0 00100001><><0 00100001 1000000>", "21 21 [other-chip]"},
        {LCDP_BUS_I2C, "011110000 000000000 001000010 1" TO_3C "000000000 001000000 0P", "20"},
        {LCDP_BUS_I2C, TO_3C "000000000 001000010 1" TO_3C "000000000", "21"},
        {LCDP_BUS_I2C, "S011110001 000000001 001000011 0P", "21 [no-ack]"},
        {LCDP_BUS_I2C, TO_3C "100000000 001000010 100000000 0P", "21 [parameters]"},
        {LCDP_BUS_I2C, TO_3C "000000000 001000010 0P 011110000 000000000 001000000", "21"}};
    EACH_CASE (i, cases) {
        uint64_t lines = LINE(CLOCK) | LINE(DATA);
        lines |= cases[i].bus == LCDP_BUS_I2C ? 0 : LINE(SELECT);
        lines |= cases[i].bus == LCDP_BUS_SPI ? LINE(DC) : 0;
        bench *wires = bench_for("st7576", cases[i].bus, lines, ~LINE(DC));
        clock_in(wires, cases[i].script);
        assert_case(cases[i].script, decoded(wires), cases[i].stream);
    }
}

/* The stream with its waits, and then each finding with the time of its line. */
static const char *in_full(bench *wires)
{
    decoder_finish(&wires->decoder);
    recording_play(wires->decoder.to, listen());
    for (size_t i = 0; lcdp_sim_finding(wires->decoder.faults, i); i++) {
        const lcdp_finding *found = lcdp_sim_finding(wires->decoder.faults, i);
        hear(" [%s%s: %s]", found->severity == LCDP_ERROR ? "error" : "warning",
             found->line ? scope_format(&wires->owner, " at %s",
                                        recording_moment_text(wires->decoder.to, found->line).text)
                         : "",
             found->text);
    }
    scope_close(&wires->owner);
    return heard();
}

/* On a graphic chip a wait is 200 us and 20 cycles at the least, and on the ST7032 a microsecond.
 */
TEST(gaps_become_waits)
{
    static const struct {
        const char *chip;
        uint64_t gap_ns;
        const char *stream;
    } cases[] = {{"st7576", 216000, "20 20 216us 0C"},
                 {"st7576", 215999, "20 20 0C"},
                 {"st7032", 1000, "20 20 1us 0C"},
                 {"st7032", 999, "20 20 0C"},
                 {"st7032", UINT64_C(5000000000000), "20 20 4294967295us 0C"}};
    EACH_CASE (i, cases) {
        bench *wires =
            bench_for(cases[i].chip, LCDP_BUS_6800, LINE(ENABLE) | LINE(DC) | DATA_BUS(0, 8), 0);
        strobe(wires, LINE(ENABLE), 0, 0x20);
        strobe(wires, LINE(ENABLE), 0, 0x20);
        wires->now += cases[i].gap_ns - 800;
        strobe(wires, LINE(ENABLE), 0, 0x0C);
        assert_case(cases[i].stream, in_full(wires), cases[i].stream);
    }
}

#define SPI_LINES (LINE(CLOCK) | LINE(DATA) | LINE(DC) | LINE(SELECT))

TEST(the_clock_is_measured_in_the_drivers_favour)
{
    static const struct {
        uint64_t resolution_ns;
        bool is_sampled;
        uint32_t hertz;
        const char *rules;
    } cases[] = {{0, false, 3333333, "21"},
                 {1, false, 3322259, "21"},
                 {7, true, 3322259, "21"},
                 {67, true, 3225806, "21"},
                 {68, true, 3225806, "21 [sample-rate]"},
                 {68, false, 3225806, "21"}};
    EACH_CASE (i, cases) {
        bench *wires = bench_for("st7576", LCDP_BUS_SPI, SPI_LINES, LINE(SELECT));
        wires->decoder.resolution_ns = cases[i].resolution_ns;
        wires->decoder.is_sampled = cases[i].is_sampled;
        clock_in(wires, "<00100001>");
        assert_int_equal(1000000000 / wires->decoder.shortest_cycle, cases[i].hertz);
        assert_case("a byte", decoded(wires), cases[i].rules);
    }
}

/* Cycles of 800 ns, in which data change so long after the clock has risen. */
TEST(the_spi_mode)
{
    static const struct {
        uint64_t delay_ns, resolution_ns;
        int bytes;
        const char *severity;
    } cases[] = {{0, 50, 2, "[error: data change"},
                 {0, 51, 2, "too low to tell"},
                 {100, 0, 8, "[error: data change"},
                 {101, 0, 8, NULL},
                 {0, 0, 1, "[error: data change"}};
    EACH_CASE (i, cases) {
        bench *wires = bench_for("st7576", LCDP_BUS_SPI, LINE(CLOCK) | LINE(DATA) | LINE(DC), 0);
        wires->decoder.resolution_ns = cases[i].resolution_ns;
        for (int bit = 0; bit < 8 * cases[i].bytes; bit++) {
            uint64_t start = wires->now;
            if (cases[i].delay_ns)
                set(wires, LINE(CLOCK), LINE(CLOCK));
            wires->now = start + cases[i].delay_ns;
            set(wires, LINE(CLOCK) | LINE(DATA), (wires->levels ^ LINE(DATA)) | LINE(CLOCK));
            wires->now = start + 400;
            set(wires, LINE(CLOCK), 0);
            wires->now = start + 800;
        }
        const char *found = in_full(wires);
        if (cases[i].severity)
            assert_case_has(cases[i].severity, found, cases[i].severity);
        else
            assert_null(strchr(found, '['));
    }
}

/* With no select line, a pause or a change of D/C shows where a byte starts. */
TEST(a_capture_that_starts_within_a_byte)
{
    for (uint64_t pause = 20000; pause <= 20001; pause++) {
        bench *wires = bench_for("st7576", LCDP_BUS_SPI, LINE(CLOCK) | LINE(DATA) | LINE(DC), 0);
        wires->now -= 30000;
        clock_in(wires, "101");
        wires->now += pause - 300;
        clock_in(wires, "00100001 d10000010");
        assert_case("a pause", decoded(wires), pause > 20000 ? "21:82" : ":82");
    }
    bench *wires =
        bench_for("st7032", LCDP_BUS_6800_4, LINE(ENABLE) | LINE(DC) | DATA_BUS(4, 4), 0);
    wires->decoder.is_four_bits = true;
    static const uint8_t halves[][2] = {{1, 0x10}, {0, 0xC0}, {0, 0x30}, {0, 0x40}, {1, 0x10}};
    EACH_CASE (i, halves)
        strobe(wires, LINE(ENABLE), halves[i][0] ? LINE(DC) : 0, halves[i][1]);
    assert_string_equal(decoded(wires), "C3:41");
}

TEST(a_reset_drops_half_a_byte)
{
    bench *wires = bench_for("st7576", LCDP_BUS_SPI, SPI_LINES | LINE(RESET), LINE(RESET));
    clock_in(wires, "111");
    set(wires, LINE(RESET), 0);
    set(wires, LINE(RESET), LINE(RESET));
    clock_in(wires, "00100001");
    assert_string_equal(decoded(wires), "reset 21");
}

TEST(lines_that_never_move)
{
    for (int count = 100; count <= 101; count++) {
        bench *wires =
            bench_for("st7032", LCDP_BUS_6800_4, LINE(ENABLE) | LINE(DC) | DATA_BUS(0, 8), 0);
        for (int i = 0; i < count; i++)
            strobe(wires, LINE(ENABLE), 0, i % 2 ? 0xE0 : 0);
        const char *found = strchr(in_full(wires), '[');
        assert_case("101 strobes", found ? found : "",
                    count > 100 ? "[warning: dc stays low, d4 stays low throughout; check the "
                                  "wire, the pin's mode and the probe]"
                                : "");
    }
    assert_case_has("no strobe", in_full(bench_for("st7576", LCDP_BUS_8080, LINE(WRITE), 0)),
                    "[error: wr stays low");
    assert_case_has("no strobe", in_full(bench_for("st7576", LCDP_BUS_6800, LINE(ENABLE), 0)),
                    "[error: e stays low");
    assert_case_has("no clock", in_full(bench_for("st7576", LCDP_BUS_I2C, LINE(CLOCK), 0)),
                    "the pull-ups");
}

/* Bytes in hex, each after so many tenths of a millisecond as there are spaces; @ marks an address.
 */
static bench *listed(const char *chip, const char *bytes, bool splits_by_time)
{
    bench *wires = bench_for(chip, LCDP_BUS_I2C, 0, 0);
    wires->decoder.has_begun = false;
    wires->decoder.splits_by_time = splits_by_time;
    for (uint64_t ns = 0; *bytes;) {
        ns += 100000 * strspn(bytes, " ");
        bytes += strspn(bytes, " ");
        char *end;
        unsigned byte = (unsigned)strtoul(bytes + (*bytes == '@'), &end, 16);
        decode_i2c_byte(&wires->decoder, ns, *bytes == '@', *bytes == '@' ? byte << 1 : byte,
                        *end != '!');
        bytes = end + (*end == '!');
    }
    return wires;
}

TEST(other_addresses)
{
    static const char *const cases[][3] = {
        {"st7032", "@7C!", "counts the read bit in]"},
        {"st7032", "@1F", "counts the read bit in]"},
        {"st7032", "@3C", "SSD1306]"},
        {"st7032", "@3F", "PCF8574]"},
        {"st7576", "@3F", "address=ADDRESS]"},
        {"st7576", "@40", "has 0x3C]"},
        {"st7576", "@3B", "PCF8574]"},
        {"st7576", "@3C 00 21   @3C! @3C 00 20",
         "[warning at 0.000500: the address 3Ch is not acknowledged in 1 of 3"},
        {"st7576", "@3C! @3D @3D", "[error: the driver calls"}};
    EACH_CASE (i, cases)
        assert_case_has(cases[i][1], in_full(listed(cases[i][0], cases[i][1], false)), cases[i][2]);
}

/* A pause is more than seven quarters of a byte's time. One in ten may be a stall within a message.
 */
TEST(messages_by_their_times)
{
    static const char *const cases[][2] = {
        {"@3C 00    21       40    01", "21 40 01"},
        {"@3C 00    21        40    01", "21:01"},
        {"@3C 00 21  00 20  00 20  00 20  00 20  00 20  00 20  00 20  00 20  00 20  00  20",
         "21 20 20 20 20 20 20 20 20 20 20"},
        {"@3C 00 21  00 20  00 20  00 20  00 20  00 20  00 20  00 20  00 20  00  20", "unsure"},
        {"@3C 00 21 00 20", "unsure"},
        {"@3C 00 00 20", "00 20"},
        {"@3C 40  40 01", "unsure"}};
    EACH_CASE (i, cases) {
        bench *wires = listed("st7576", cases[i][0], true);
        const char *stream = decoded(wires);
        assert_case(cases[i][0], decoder_found_messages(&wires->decoder) ? stream : "unsure",
                    cases[i][1]);
    }
}

TEST(advice_for_each_wrong_address)
{
    static const char *const cases[][2] = {{"S011110100", "--set address"},
                                           {"S011111100", "--set address"},
                                           {"S001111000", "counts the read bit"},
                                           {"S010011100", "PCF8574"}};
    EACH_CASE (i, cases) {
        bench *wires = bench_for("st7576", LCDP_BUS_I2C, LINE(CLOCK) | LINE(DATA), ~LINE(DC));
        clock_in(wires, cases[i][0]);
        clock_in(wires, "000000000 001000010 0P");
        assert_case_has(cases[i][0], in_full(wires), cases[i][1]);
    }
}

TEST(an_unanswered_address_has_its_time_and_a_still_line_none)
{
    bench *wires = bench_for("st7576", LCDP_BUS_I2C, LINE(CLOCK) | LINE(DATA), ~LINE(DC));
    clock_in(wires, "S011110001 000000001 001000011 0P"
                    "S011110001 000000001 001000011 0P");
    assert_case_has("no answer", in_full(wires), "[error at 0.0000");
    wires = bench_for("st7576", LCDP_BUS_SPI, SPI_LINES, 0);
    clock_in(wires, "<00000000");
    assert_case_has("still data", in_full(wires), "[error: data stays low");
}

TEST(a_wide_bus_carries_pixels_until_the_first_command)
{
    bench *wires = bench_for("st7628", LCDP_BUS_8080_16, LINE(WRITE) | LINE(DC) | DATA_BUS(0, 16),
                             LINE(WRITE));
    strobe(wires, LINE(WRITE), LINE(DC), 0xF81F);
    assert_string_equal(decoded(wires), ":F8:1F");
}

TEST(only_lone_halves_are_nibbles_and_only_the_next_byte_is_awaited)
{
    bench *wires = bench_for("st7032", LCDP_BUS_6800_4,
                             LINE(ENABLE) | LINE(DC) | LINE(READ_WRITE) | DATA_BUS(4, 4), 0);
    static const uint8_t halves[][2] = {{0, 0x20}, {1, 0x00}, {0, 0x00}, {0, 0xC0}, {1, 0x80},
                                        {1, 0x00}, {0, 0x00}, {0, 0x60}, {1, 0x00}, {1, 0x80},
                                        {0, 0x00}, {0, 0x10}, {0, 0x00}, {0, 0x20}};
    EACH_CASE (i, halves)
        strobe(wires, LINE(ENABLE), halves[i][0] ? LINE(READ_WRITE) : 0, halves[i][1]);
    listen();
    BUFFER_EACH (const recorded_item, held, &wires->decoder.to->items)
        if (held->kind == LCDP_ITEM_COMMAND)
            hear("%c", held->is_nibble ? 'n' : held->is_awaited ? 'a' : '-');
    assert_string_equal(heard(), "na-a-");
    scope_close(&wires->owner);
}

RUN_TESTS(WITH(reads_and_other_chips_are_passed_over), WITH(only_pixels_use_all_of_a_wide_bus),
          WITH(a_reset_ends_four_bit_mode), WITH(the_cycle_of_a_parallel_bus), WITH(serial_buses),
          WITH(gaps_become_waits), WITH(the_clock_is_measured_in_the_drivers_favour),
          WITH(the_spi_mode), WITH(a_capture_that_starts_within_a_byte),
          WITH(a_reset_drops_half_a_byte), WITH(lines_that_never_move), WITH(other_addresses),
          WITH(messages_by_their_times), WITH(advice_for_each_wrong_address),
          WITH(an_unanswered_address_has_its_time_and_a_still_line_none),
          WITH(a_wide_bus_carries_pixels_until_the_first_command),
          WITH(only_lone_halves_are_nibbles_and_only_the_next_byte_is_awaited))
