/* Pixels, text and the four graphic chips, judged by what the virtual panel shows. */
#include <lcdpack/lcdpack.h>

#include "assets.h"
#include "check.h"

enum { RED = 0xFF0000, BLUE = 0x0000FF };

static void surfaces(void)
{
    static const lcdp_format formats[] = {LCDP_MONO,   LCDP_MONO_MSB, LCDP_MONO_LSB,
                                          LCDP_RGB332, LCDP_RGB444,   LCDP_RGB444B,
                                          LCDP_RGB565, LCDP_RGB666,   LCDP_RGB888};
    static const unsigned bits[] = {1, 1, 1, 8, 12, 16, 16, 24, 24};
    uint8_t bytes[16] = {0};
    for (size_t i = 0; i < 9; i++) {
        lcdp_surface surface = {bytes, 2, 1, formats[i], 0};
        CHECK((size_t)formats[i] == i && lcdp_format_bits(formats[i], 0) == bits[i]);
        CHECK(lcdp_format_is_mono(formats[i]) == (i < 3));
        lcdp_surface_set(&surface, 0, 0, LCDP_BLACK);
        lcdp_surface_set(&surface, 1, 0, LCDP_WHITE);
        CHECK(lcdp_surface_get(&surface, 0, 0) == LCDP_BLACK);
        CHECK(lcdp_surface_get(&surface, 1, 0) == LCDP_WHITE);
    }
    uint8_t rgb[3] = {255, 0, 0};
    lcdp_surface one = {.bytes = bytes,
                        .width = 1,
                        .height = 1,
                        .format = LCDP_RGB565,
                        .flags = LCDP_BUS16 | LCDP_SWAP_BYTES | LCDP_BGR};
    lcdp_surface_pack(&one, rgb, 3);
    CHECK(lcdp_surface_size(&one) == 2 && bytes[0] == 0x1F && bytes[1] == 0);
    one.flags = LCDP_SWAP_BYTES;
    lcdp_surface_unpack(&one, rgb, 3);
    CHECK(rgb[0] == 0 && rgb[2] == 255);
}

static void finish(lcdp_sim *sim)
{
    OK(lcdp_sim_stream(sim)->status);
    lcdp_sim_finish(sim);
    for (size_t i = 0; lcdp_sim_finding(sim, i); i++)
        CHECK(lcdp_sim_finding(sim, i)->severity != LCDP_ERROR);
    lcdp_sim_free(sim);
}

/* "H" is two posts, five dots wide and seven high, with a bar in its fourth row. */
static void check_letter(const lcdp_sim *sim, int x, int y, lcdp_colour ink, lcdp_colour paper)
{
    for (int row = 0; row < 8; row++)
        for (int column = 0; column < 6; column++) {
            bool inked = row < 7 && (column == 0 || column == 4 || (row == 3 && column < 5));
            CHECK(lcdp_sim_pixel(sim, x + column, y + row) == (inked ? ink : paper));
        }
}

static void mono_text(lcdp_sim *sim, const lcdp_panel *panel, const lcdp_font *font)
{
    OK(lcdp_font_validate(font));
    CHECK(font->line_height == 8 && font->ascent == 7 && font->bits_per_pixel == 1);
    CHECK(lcdp_text_width(font, "Hi") == 12);
    lcdp_text text = {.font = font,
                      .utf8 = "H",
                      .x = 40,
                      .y = 19,
                      .foreground = LCDP_BLACK,
                      .background = LCDP_WHITE};
    lcdp_rect area = {.x = 40, .y = 16, .width = 20, .height = 16};
    OK(lcdp_text_send_mono(lcdp_sim_stream(sim), panel, &text, &area));
    check_letter(sim, 40, 19, LCDP_BLACK, LCDP_WHITE);

    uint8_t bytes[6] = {0};
    lcdp_surface surface = {bytes, 6, 8, LCDP_MONO, 0};
    text.x = text.y = 0;
    lcdp_text_draw(&surface, &text, NULL);
    OK(lcdp_draw_surface(lcdp_sim_stream(sim), panel, 70, 8, &surface));
    check_letter(sim, 70, 8, LCDP_BLACK, LCDP_WHITE);
}

static void mono_drawing(lcdp_sim *sim, const lcdp_panel *panel)
{
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_draw(out, panel, (lcdp_rect){2, 8, MARK_WIDTH, MARK_HEIGHT}, LCDP_MONO, mark));
    OK(lcdp_fill(out, panel, (lcdp_rect){0, 32, 4, 8}, LCDP_MONO, LCDP_BLACK));
    CHECK(lcdp_sim_pixel(sim, 2, 8) == LCDP_BLACK && lcdp_sim_pixel(sim, 3, 9) == LCDP_WHITE);
    CHECK(lcdp_sim_pixel(sim, 3, 39) == LCDP_BLACK && lcdp_sim_pixel(sim, 4, 39) == LCDP_WHITE);

    lcdp_font font;
    OK(lcdp_font_open_compressed_mono(&font, packed, PACKED_SIZE));
    mono_text(sim, panel, &font);
    OK(lcdp_font_open(&font, packed, PACKED_SIZE));
    mono_text(sim, panel, &font);
    CHECK(lcdp_font_open_compressed_mono(&font, small, SMALL_SIZE) == LCDP_ERROR_UNSUPPORTED);
    OK(lcdp_font_open(&font, small, SMALL_SIZE));
    mono_text(sim, panel, &font);

    lcdp_glyph glyph;
    CHECK(!lcdp_font_glyph(&font, 0x4E00, &glyph) && lcdp_font_glyph(&font, 'H', &glyph));
    CHECK(glyph.width == 5 && glyph.height == 7 && glyph.left == 0 && glyph.top == 7);
    CHECK(glyph.advance == 6 && glyph.asset[0] == 0x7F && glyph.asset[1] == 0x08);
}

static void st7576(void)
{
    static const uint8_t icons[102] = {0, 1};
    const lcdp_panel panel = {.chip = &lcdp_st7576,
                              .width = 96,
                              .height = 56,
                              .offset_x = 3,
                              .offset_y = 8,
                              .rotation = 0,
                              .bus = LCDP_BUS_I2C,
                              .clock_hz = 400000,
                              .supply_mv = 3300,
                              .vop_mv = 9000,
                              .bias = 9};
    lcdp_sim *sim = lcdp_sim_new(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_st7576_start(out, &panel));
    OK(lcdp_clear(out, &panel, LCDP_MONO, LCDP_WHITE));
    OK(lcdp_st7576_display(out, true, false));
    mono_drawing(sim, &panel);
    OK(lcdp_st7576_icons(out, icons));
    CHECK(lcdp_sim_icon(sim, 2) && !lcdp_sim_icon(sim, 1));
    OK(lcdp_st7576_contrast(out, 8000));
    OK(lcdp_st7576_partial(out, 1));
    OK(lcdp_st7576_normal(out));
    OK(lcdp_st7576_sleep(out));
    CHECK(lcdp_sim_pixel(sim, 2, 8) == LCDP_WHITE);
    OK(lcdp_st7576_wake(out));
    CHECK(lcdp_sim_pixel(sim, 2, 8) == LCDP_BLACK);
    CHECK(lcdp_st7576_contrast(out, 12000) == LCDP_ERROR_RANGE);
    out->status = LCDP_OK;
    finish(sim);
}

static void st7598(void)
{
    static const int16_t slopes[16] = {-10, -10, -10, -10};
    const lcdp_panel panel = {.chip = &lcdp_st7598,
                              .width = 200,
                              .height = 64,
                              .duty = 64,
                              .mirror_x = true,
                              .mirror_y = true,
                              .invert = false,
                              .msb_top = true,
                              .bus = LCDP_BUS_SPI,
                              .supply_mv = 3300,
                              .vop_mv = 14000,
                              .bias = 9,
                              .slopes_mv = slopes};
    lcdp_sim *sim = lcdp_sim_new(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_st7598_start(out, &panel));
    OK(lcdp_clear(out, &panel, LCDP_MONO, LCDP_WHITE));
    OK(lcdp_st7598_display(out, true));
    mono_drawing(sim, &panel);
    OK(lcdp_st7598_contrast(out, &panel, 15000));
    OK(lcdp_st7598_temperature(out, &panel));
    OK(lcdp_st7598_mirror(out, true, true));
    OK(lcdp_st7598_sleep(out));
    OK(lcdp_st7598_wake(out));
    OK(lcdp_st7598_invert(out, true));
    CHECK(lcdp_sim_pixel(sim, 2, 8) == LCDP_WHITE && lcdp_sim_pixel(sim, 3, 9) == LCDP_BLACK);
    OK(lcdp_st7598_power_down(out));
    finish(sim);
}

static void colour_drawing(lcdp_sim *sim, const lcdp_panel *panel, lcdp_format format)
{
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_font font;
    OK(lcdp_font_open(&font, packed, PACKED_SIZE));
    OK(lcdp_clear(out, panel, format, LCDP_WHITE));
    OK(lcdp_fill(out, panel, (lcdp_rect){0, 0, 8, 4}, format, RED));
    OK(lcdp_text_send_colour(out, panel, format, &(lcdp_text){&font, "H", 11, 21, BLUE, RED},
                             &(lcdp_rect){10, 20, 9, 10}));
    CHECK(lcdp_sim_pixel(sim, 7, 3) == RED && lcdp_sim_pixel(sim, 8, 3) == LCDP_WHITE);
    check_letter(sim, 11, 21, BLUE, RED);
}

static const uint8_t levels[16] = {0, 2, 5, 7, 10, 13, 15, 17, 19, 22, 24, 25, 27, 28, 29, 30};

static void st7624(void)
{
    uint8_t tables[192];
    for (size_t i = 0; i < sizeof tables; i++)
        tables[i] = levels[i % 16];
    const lcdp_panel panel = {.chip = &lcdp_st7624,
                              .width = 104,
                              .height = 104,
                              .bgr = true,
                              .read_trim = true,
                              .supply_mv = 3300,
                              .vop_mv = 14000,
                              .bias = 11,
                              .com_scan = 1,
                              .pwm = tables};
    lcdp_sim *sim = lcdp_sim_new(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_st7624_start(out, &panel));
    OK(lcdp_st7624_display(out, true));
    OK(lcdp_st7624_dither(out, false));
    OK(lcdp_st7624_format(out, &panel, LCDP_RGB888));
    colour_drawing(sim, &panel, LCDP_RGB888);
    OK(lcdp_st7624_contrast(out, 13000));
    OK(lcdp_st7624_pwm(out, tables));
    OK(lcdp_st7624_scroll(out, 0, 0, 4));
    CHECK(lcdp_sim_pixel(sim, 0, 0) == LCDP_WHITE && lcdp_sim_pixel(sim, 0, 100) == RED);
    OK(lcdp_st7624_partial(out, 8, 16));
    OK(lcdp_st7624_normal(out));
    OK(lcdp_st7624_sleep(out));
    OK(lcdp_st7624_wake(out));
    OK(lcdp_st7624_invert(out, true));
    CHECK(lcdp_sim_pixel(sim, 0, 0) == 0x00FFFF);
    OK(lcdp_st7624_power_down(out));
    finish(sim);
}

static void st7628(void)
{
    const lcdp_panel panel = {.chip = &lcdp_st7628,
                              .width = 98,
                              .height = 70,
                              .extended = true,
                              .bus = LCDP_BUS_8080_16,
                              .supply_mv = 2800,
                              .vop_mv = 12000,
                              .bias = 10,
                              .contrast = 63};
    lcdp_sim *sim = lcdp_sim_new(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_st7628_start(out, &panel));
    OK(lcdp_st7628_display(out, true));
    OK(lcdp_st7628_mirror(out, &panel));
    OK(lcdp_st7628_format(out, LCDP_RGB666));
    colour_drawing(sim, &panel, LCDP_RGB666);
    CHECK(sizeof photo_lut == LCDP_ST7628_LUT_SIZE);
    OK(lcdp_st7628_lut(out, photo_lut));
    OK(lcdp_st7628_contrast(out, &panel, 60));
    OK(lcdp_st7628_pwm(out, &panel, levels));
    OK(lcdp_st7628_idle(out, false));
    const lcdp_tearing signals[] = {LCDP_TEARING_FRAMES, LCDP_TEARING_FRAMES_AND_LINES,
                                    LCDP_TEARING_OFF};
    for (size_t i = 0; i < 3; i++)
        OK(lcdp_st7628_tearing(out, signals[i]));
    OK(lcdp_st7628_scroll(out, 0, 0, 4));
    CHECK(lcdp_sim_pixel(sim, 0, 0) == LCDP_WHITE && lcdp_sim_pixel(sim, 0, 66) == RED);
    OK(lcdp_st7628_normal(out));
    OK(lcdp_st7628_partial(out, 8, 16));
    OK(lcdp_st7628_normal(out));
    OK(lcdp_st7628_sleep(out));
    OK(lcdp_st7628_wake(out));
    OK(lcdp_st7628_invert(out, true));
    CHECK(lcdp_sim_pixel(sim, 0, 0) == 0x00FFFF);
    OK(lcdp_st7628_power_down(out));
    finish(sim);
}

int main(void)
{
    surfaces();
    st7576();
    st7598();
    st7624();
    st7628();
    return 0;
}
