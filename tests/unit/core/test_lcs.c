#include "support.h"

/* Put together from docs/formats.md. Every later release has to play it. */
static const uint8_t version_1[] = {'L',  'C',  'S',  1,    28,   0,    0,    0,    0x40, 0x70,
                                    0xA7, 0x08, 0x01, 0x2A, 0x22, 0x00, 0x61, 0xA5, 0xD0, 0x15,
                                    0xF8, 0x00, 0x90, 0x1B, 0x02, 0x29, 0x13, 0xA7};
static const char version_1_items[] =
    "reset 5ms 2A:00:61 frame=5us:F8:00:F8:00:F8 pace=27us 29 13 frame=7us";

TEST(version_1_plays)
{
    assert_sends(lcdp_play(listen(), version_1, sizeof version_1), version_1_items);
}

TEST(the_writer_writes_the_documented_bytes)
{
    uint8_t bytes[32];
    lcdp_lcs_writer writer;
    lcdp_lcs_writer_open(&writer, bytes, sizeof bytes);
    writer.compress = true;
    lcdp_stream_reset(&writer.stream);
    lcdp_stream_delay(&writer.stream, 5000);
    lcdp_stream_command(&writer.stream, 0x2C);
    lcdp_stream_data(&writer.stream, (const uint8_t[20]){0}, 20);
    assert_string_equal(hex_of(bytes, writer.size),
                        "4C 43 53 01 11 00 00 00 40 70 A7 08 01 2C D0 50 00");
}

TEST(truncated_foreign_and_later_streams_send_nothing)
{
    for (size_t size = 3; size < sizeof version_1; size++)
        assert_refuses(lcdp_play(listen(), version_1, size), LCDP_ERROR_TRUNCATED);
    assert_refuses(lcdp_play(listen(), (const uint8_t *)"\x89PNG\r\n\x1A\n", 8), LCDP_ERROR_FORMAT);
    assert_refuses(lcdp_play(listen(), (const uint8_t *)"LCS\2\10\0\0", 8), LCDP_ERROR_VERSION);
    assert_int_equal(lcdp_lcs_validate((const uint8_t *)"LCS\1\11\0\0\0\x25", 9),
                     LCDP_ERROR_FORMAT);
}

TEST(a_full_buffer_keeps_a_whole_stream)
{
    uint8_t bytes[12];
    lcdp_lcs_writer writer;
    lcdp_lcs_writer_open(&writer, bytes, sizeof bytes);
    lcdp_stream_command(&writer.stream, 0x2C);
    assert_int_equal(lcdp_stream_data(&writer.stream, version_1, 3), LCDP_ERROR_FULL);
    assert_sends(lcdp_play(listen(), bytes, writer.size), "2C");
}

TEST(compression_loses_nothing_and_never_grows)
{
    static uint8_t data[3000];
    static uint8_t bytes[sizeof data + 8 + 3];
    static char expected[sizeof data * 3 + 1];
    for (int round = 0; round < 300; round++) {
        size_t count = (size_t)random_below(sizeof data) + 1;
        size_t period = (size_t)random_below(5) + 1;
        int noise = random_below(40) + 1;
        for (size_t i = 0; i < count; i++)
            data[i] =
                i < period || !random_below(noise) ? (uint8_t)random_below(256) : data[i - period];
        lcdp_stream_data(listen(), data, count);
        memcpy(expected, heard(), 3 * count + 1);
        lcdp_lcs_writer writer;
        lcdp_lcs_writer_open(&writer, bytes, count + 8 + 3);
        writer.compress = true;
        assert_int_equal(lcdp_stream_data(&writer.stream, data, count), LCDP_OK);
        assert_sends(lcdp_play(listen(), bytes, writer.size), expected);
    }
}

TEST(stepping_hands_back_the_waits_and_loops_after_the_first_frame)
{
    lcdp_player player;
    lcdp_stream *out = listen();
    assert_int_equal(lcdp_player_open(&player, version_1, sizeof version_1), LCDP_OK);
    assert_false(lcdp_player_loop(&player));
    for (int pass = 0; pass < 2; pass++) {
        while (!lcdp_player_done(&player)) {
            uint32_t wait_us;
            assert_int_equal(lcdp_player_step(&player, out, &wait_us), LCDP_OK);
            hear(wait_us ? "<%u>" : "|", wait_us);
        }
        assert_true(lcdp_player_loop(&player));
    }
    assert_string_equal(heard(), "reset|<5000> 2A|:00:61|<5>:F8:00:F8:00:F8| pace=27us| 29| 13|<7>"
                                 ":F8|:00|:F8|:00|:F8| pace=27us| 29| 13|<7>");
}

RUN_TESTS(WITH(version_1_plays), WITH(the_writer_writes_the_documented_bytes),
          WITH(truncated_foreign_and_later_streams_send_nothing),
          WITH(a_full_buffer_keeps_a_whole_stream), WITH(compression_loses_nothing_and_never_grows),
          WITH(stepping_hands_back_the_waits_and_loops_after_the_first_frame))
