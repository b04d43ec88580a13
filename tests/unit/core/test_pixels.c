#include "support.h"

static const uint8_t red_green_blue[] = {255, 0, 0, 0, 255, 0, 0, 0, 255};

static const char *packed(lcdp_surface surface, const uint8_t *pixels, size_t stride)
{
    uint8_t bytes[16];
    memset(bytes, 0xAA, sizeof bytes);
    surface.bytes = bytes;
    lcdp_surface_pack(&surface, pixels, stride);
    return hex_of(bytes, lcdp_surface_size(&surface));
}

TEST(colour_layouts_are_the_datasheets)
{
    static const struct {
        lcdp_format format;
        unsigned flags;
        const char *bytes;
    } rows[] = {{LCDP_RGB332, 0, "E0 1C 03"},
                {LCDP_RGB444, 0, "F0 00 F0 00 F0"},
                {LCDP_RGB444B, 0, "0F 00 00 F0 00 0F"},
                {LCDP_RGB565, 0, "F8 00 07 E0 00 1F"},
                {LCDP_RGB666, 0, "FC 00 00 00 FC 00 00 00 FC"},
                {LCDP_RGB888, 0, "FF 00 00 00 FF 00 00 00 FF"},
                {LCDP_RGB332, LCDP_BUS16, "00 E0 00 1C 00 03"},
                {LCDP_RGB444, LCDP_BUS16, "F0 00 0F 00 00 F0"},
                {LCDP_RGB444B, LCDP_BUS16, "0F 00 00 F0 00 0F"},
                {LCDP_RGB565, LCDP_BUS16, "F8 00 07 E0 00 1F"},
                {LCDP_RGB666, LCDP_BUS16, "FC 00 00 00 00 FC 00 00 00 00 FC 00"},
                {LCDP_RGB888, LCDP_BUS16, "FF 00 00 00 00 FF 00 00 00 00 FF 00"},
                {LCDP_RGB565, LCDP_SWAP_BYTES, "00 F8 E0 07 1F 00"},
                {LCDP_RGB565, LCDP_BGR, "00 1F 07 E0 F8 00"},
                {LCDP_RGB565, LCDP_BGR | LCDP_SWAP_BYTES, "1F 00 E0 07 00 F8"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_string_equal(
            packed((lcdp_surface){NULL, 3, 1, rows[i].format, rows[i].flags}, red_green_blue, 9),
            rows[i].bytes);
}

TEST(type_a_packs_across_row_ends)
{
    assert_string_equal(packed((lcdp_surface){NULL, 1, 3, LCDP_RGB444, 0}, red_green_blue, 3),
                        "F0 00 F0 00 F0");
}

TEST(mono_layouts)
{
    uint8_t pixels[18];
    memset(pixels, 255, sizeof pixels);
    pixels[0] = pixels[17] = 0;
    assert_string_equal(packed((lcdp_surface){NULL, 2, 9, LCDP_MONO, 0}, pixels, 2), "01 00 00 01");
    assert_string_equal(packed((lcdp_surface){NULL, 9, 2, LCDP_MONO_MSB, 0}, pixels, 9),
                        "80 00 00 80");
    assert_string_equal(packed((lcdp_surface){NULL, 9, 2, LCDP_MONO_LSB, 0}, pixels, 9),
                        "01 00 00 01");
}

static unsigned kept_bits(lcdp_format format, unsigned flags, size_t channel)
{
    static const uint8_t masks[][3] = {{0x80},
                                       {0x80},
                                       {0x80},
                                       {0xE0, 0xE0, 0xC0},
                                       {0xF0, 0xF0, 0xF0},
                                       {0xF0, 0xF0, 0xF0},
                                       {0xF8, 0xFC, 0xF8},
                                       {0xFC, 0xFC, 0xFC},
                                       {0xFF, 0xFF, 0xFF}};
    return masks[format][flags & LCDP_BGR && format >= LCDP_RGB332 ? 2 - channel : channel];
}

static void round_trip(lcdp_surface surface)
{
    size_t channels = lcdp_format_is_mono(surface.format) ? 1 : 3;
    size_t stride = (size_t)surface.width * channels;
    uint8_t before[17 * 17 * 3] = {0};
    uint8_t after[sizeof before];
    for (size_t i = 0; i < stride * (size_t)surface.height; i++)
        before[i] = (uint8_t)random_below(256);
    surface.bytes = test_malloc(lcdp_surface_size(&surface));
    lcdp_surface_pack(&surface, before, stride);
    lcdp_surface_unpack(&surface, after, stride);
    test_free(surface.bytes);
    for (size_t i = 0; i < stride * (size_t)surface.height; i++)
        assert_int_equal(
            (before[i] ^ after[i]) & kept_bits(surface.format, surface.flags, i % channels), 0);
}

TEST(every_size_format_and_flag_round_trips)
{
    for (int size = 0; size < 17 * 17; size++)
        for (lcdp_format format = LCDP_MONO; format <= LCDP_RGB888; format++)
            for (unsigned flags = 0; flags < 8; flags++)
                round_trip((lcdp_surface){NULL, size % 17 + 1, size / 17 + 1, format, flags});
}

TEST(pixels_outside_are_not_written)
{
    uint8_t bytes[3] = {0};
    lcdp_surface surface = {bytes + 1, 1, 1, LCDP_MONO, 0};
    for (int i = 0; i < 9; i++)
        lcdp_surface_set(&surface, i % 3 - 1, i / 3 - 1, LCDP_BLACK);
    assert_string_equal(hex_of(bytes, 3), "00 01 00");
    assert_int_equal(lcdp_surface_get(&surface, 1, 0), LCDP_WHITE);
}

RUN_TESTS(WITH(colour_layouts_are_the_datasheets), WITH(type_a_packs_across_row_ends),
          WITH(mono_layouts), WITH(every_size_format_and_flag_round_trips),
          WITH(pixels_outside_are_not_written))
