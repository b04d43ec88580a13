#include "support.h"

static int calls, failing_call;

static lcdp_status next_call(void)
{
    return ++calls == failing_call ? LCDP_ERROR_BUS : LCDP_OK;
}

static void wait_for(void *context, uint32_t microseconds)
{
    (void)context;
    hear(" %uus", microseconds);
}

/* A capital is high: A0, Reset, Select, Clock, Data. */
static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    (void)context;
    hear("%c", (high ? "ARSCD" : "arscd")[pin]);
    return next_call();
}

static lcdp_status write_bytes(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    for (size_t i = 0; i < count; i++)
        hear("%c%02X%s", i ? ' ' : '[', bytes[i], i + 1 < count ? "" : "]");
    return next_call();
}

static lcdp_status write_words(void *context, const uint16_t *words, size_t count)
{
    (void)context;
    for (size_t i = 0; i < count; i++)
        hear("<%03X>", words[i]);
    return next_call();
}

static lcdp_status set_data(void *context, uint16_t levels)
{
    (void)context;
    hear("(%X)", levels);
    return next_call();
}

static const lcdp_port port = {NULL, wait_for, set_pin, write_bytes, write_words, set_data};

typedef enum framing { SPI, SPI3, PACKED, I2C, BITBANG, P6800, P8080, P4, P16, FRAMINGS } framing;

static void open_bus(lcdp_bus *bus, framing kind)
{
    static void (*const serial[])(lcdp_bus *, const lcdp_port *) = {
        lcdp_bus_open_spi, lcdp_bus_open_spi3, lcdp_bus_open_spi3_packed, lcdp_bus_open_i2c};
    static const lcdp_bus_kind parallel[] = {LCDP_BUS_6800, LCDP_BUS_8080, LCDP_BUS_6800_4,
                                             LCDP_BUS_8080_16};
    listen();
    calls = 0;
    if (kind < BITBANG)
        serial[kind](bus, &port);
    else if (kind == BITBANG)
        lcdp_bus_open_bitbang(bus, &port, LCDP_BUS_SPI3);
    else
        lcdp_bus_open_parallel(bus, &port,
                               &(lcdp_panel){.chip = &lcdp_st7628, .bus = parallel[kind - P6800]});
}

static lcdp_status send_pixel(framing kind)
{
    lcdp_bus bus;
    open_bus(&bus, kind);
    lcdp_stream_command(&bus.stream, 0x2C);
    return lcdp_stream_data(&bus.stream, (const uint8_t[]){0xF8, 0x1F}, 2);
}

TEST(each_framing)
{
    assert_sends(send_pixel(SPI), "a[2C]A[F8 1F]");
    assert_sends(send_pixel(SPI3), "<02C><1F8><11F>");
    /* 0 0010 1100, and 1 1111 1000 1 0001 1111, each padded with zeros. */
    assert_sends(send_pixel(PACKED), "[16 00][FC 47 C0]");
    assert_sends(send_pixel(I2C), "[00 2C][40 F8 1F]");
    assert_sends(send_pixel(P6800), "cas(2C)CcScAs(F8)Cc(1F)CcS");
    assert_sends(send_pixel(P8080), "Cas(2C)cCSCAs(F8)cC(1F)cCS");
    assert_sends(send_pixel(P4), "cas(2)Cc(C)CcScAs(F)Cc(8)Cc(1)Cc(F)CcS");
    assert_sends(send_pixel(P16), "Cas(2C)cCSCAs(F81F)cCS");
}

TEST(eight_nine_bit_words_are_nine_bytes)
{
    lcdp_bus bus;
    open_bus(&bus, PACKED);
    assert_sends(lcdp_stream_data(&bus.stream, (const uint8_t[8]){0}, 8),
                 "[80 40 20 10 08 04 02 01 00]");
}

TEST(parameters_are_not_paired_on_16_bits)
{
    lcdp_bus bus;
    open_bus(&bus, P16);
    lcdp_stream_command(&bus.stream, 0x2A);
    assert_sends(lcdp_stream_data(&bus.stream, (const uint8_t[]){1, 2}, 2),
                 "Cas(2A)cCSCAs(1)cC(2)cCS");
}

TEST(reset_and_pace)
{
    lcdp_bus bus;
    open_bus(&bus, I2C);
    lcdp_stream_reset(&bus.stream);
    lcdp_stream_pace(&bus.stream, 27);
    assert_sends(lcdp_stream_data(&bus.stream, (const uint8_t *)"Hi", 2),
                 "r 200usR[40 48] 27us[40 69] 27us");
    open_bus(&bus, P4);
    lcdp_stream_pace(&bus.stream, 27);
    assert_sends(lcdp_stream_command(&bus.stream, 0x32), "cas(3)Cc 27us(2)CcS 27us");
}

TEST(every_error_reaches_the_caller_and_stops_the_bus)
{
    for (framing kind = SPI; kind < FRAMINGS; kind++) {
        failing_call = 0;
        send_pixel(kind);
        for (failing_call = calls; failing_call; failing_call--) {
            assert_int_equal(send_pixel(kind), LCDP_ERROR_BUS);
            assert_int_equal(calls, failing_call);
        }
    }
}

RUN_TESTS(WITH(each_framing), WITH(eight_nine_bit_words_are_nine_bytes),
          WITH(parameters_are_not_paired_on_16_bits), WITH(reset_and_pace),
          WITH(every_error_reaches_the_caller_and_stops_the_bus))
