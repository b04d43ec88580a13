/* Sprites, the canvas and the new settings, judged by what the virtual panel shows. */
#include <lcdpack/lcdpack.h>

#include "assets.h"
#include "check.h"
#include "deep.h"
#include "phone.h"
#include "wide.h"

enum { RED = 0xFF0000, BLUE = 0x0000FF };

static void finish(lcdp_sim *sim)
{
    OK(lcdp_sim_stream(sim)->status);
    lcdp_sim_finish(sim);
    const lcdp_finding *found;
    for (size_t i = 0; (found = lcdp_sim_finding(sim, i)) != NULL; i++)
        CHECK(found->severity != LCDP_ERROR);
    lcdp_sim_free(sim);
}

static lcdp_sim *started(const lcdp_panel *panel)
{
    lcdp_sim *sim = lcdp_sim_new(panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    if (panel->chip == &lcdp_st7598) {
        OK(lcdp_st7598_start(out, panel));
        OK(lcdp_st7598_sleep(out));
        OK(lcdp_st7598_wake_panel(out, panel));
        OK(lcdp_st7598_display(out, true));
    } else if (panel->chip == &lcdp_st7624) {
        OK(lcdp_st7624_start(out, panel));
        OK(lcdp_st7624_sleep(out));
        OK(lcdp_st7624_wake_panel(out, panel));
        OK(lcdp_st7624_display(out, true));
    } else {
        OK(lcdp_st7628_start(out, panel));
        OK(lcdp_st7628_display(out, true));
    }
    return sim;
}

/* The .rgb files are the sources over white and black, blended by Pillow. */
static void stored_sprites(const char *name, const char *picture, const lcdp_panel *panel)
{
    static uint8_t asset[4096];
    static uint8_t expected[8192];
    uint8_t band[700];
    bool is_mono = panel->chip == &lcdp_st7598;
    lcdp_sim *sim = started(panel);
    lcdp_sprites sprites;
    lcdp_canvas canvas;
    OK(lcdp_sprites_open(&sprites, asset, load(name, asset, sizeof asset)));
    CHECK(sprites.count == 4 && lcdp_sprite_size(&sprites, 3).width == 36);
    OK(lcdp_canvas_open(&canvas, lcdp_sim_stream(sim), panel, is_mono ? LCDP_MONO : LCDP_RGB565,
                        band, sizeof band));
    lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);
    while (lcdp_canvas_next(&canvas)) {
        lcdp_canvas_box(&canvas, (lcdp_rect){18, 0, 18, 40}, 0, LCDP_BLACK);
        for (int i = 0; i < 4; i++)
            lcdp_canvas_sprite(&canvas, &sprites, (size_t)i, 0, 10 * i, is_mono ? LCDP_BLACK : RED);
    }
    CHECK(load(picture, expected, sizeof expected) == (size_t)36 * 40 * 3);
    for (int i = 0; i < 36 * 40 * 3; i++) {
        lcdp_colour shown = lcdp_sim_pixel(sim, i / 3 % 36, i / 3 / 36);
        CHECK(abs((int)(shown >> (16 - i % 3 * 8) & 0xFF) - expected[i]) <= 16);
    }
    finish(sim);
}

static void draw_scene(lcdp_canvas *canvas, const lcdp_font *font)
{
    lcdp_sprites sprites;
    OK(lcdp_sprites_open(&sprites, tint, TINT_SIZE));
    lcdp_canvas_sprite(canvas, &sprites, TINT_COVERAGE, -20, 60, TINT_COVERAGE_COLOUR);
    lcdp_canvas_pixel(canvas, 1, 1, RED);
    lcdp_canvas_line(canvas, 3, 0, 9, 6, BLUE);
    lcdp_canvas_frame(canvas, (lcdp_rect){12, 0, 10, 10}, 3, RED);
    lcdp_canvas_disc(canvas, 30, 5, 4, BLUE);
    lcdp_canvas_circle(canvas, 42, 5, 4, RED);
    lcdp_canvas_picture(canvas, 0, 12, TILE_PAPER_WIDTH, tile_heights[TILE_PAPER_INDEX],
                        TILE_PAPER_FORMAT, tile_table[TILE_PAPER_INDEX]);
    lcdp_canvas_text(canvas, &(lcdp_text){font, "AB", 0, 24, BLUE, 0}, LCDP_ALIGN_LEFT);
    lcdp_canvas_text(canvas, &(lcdp_text){font, "AB", 12, 34, BLUE, 0}, LCDP_ALIGN_RIGHT);
    CHECK(lcdp_canvas_text_box(canvas, &(lcdp_text){font, "AB\nCD", 0, 44, BLUE, 0}, 12, 16,
                               LCDP_ALIGN_CENTER) == 2 * SMALL_LINE_HEIGHT);
    lcdp_canvas_clip(canvas, &(lcdp_rect){60, 0, 4, 4});
    lcdp_canvas_invert(canvas, (lcdp_rect){60, 0, 10, 10});
}

static void shapes_and_text(void)
{
    /* The first two letters of cells.h, a column a byte. */
    static const uint8_t columns[12] = {0x74, 0x02, 0x65, 0x56, 0x2B, 0,
                                        0x42, 0x7C, 0x06, 0x6A, 0x04, 0};
    uint8_t band[400];
    uint8_t levels[LCDP_ST7628_LUT_SIZE] = {0};
    lcdp_sim *sim = started(phone());
    lcdp_canvas canvas;
    lcdp_font font;
    OK(PACKED_OPEN(&font));
    font.text_in_flash = true;
    OK(lcdp_st7628_lut_ram(lcdp_sim_stream(sim), levels));
    OK(lcdp_canvas_open(&canvas, lcdp_sim_stream(sim), phone(), LCDP_RGB332, band, sizeof band));
    CHECK(canvas.width == 98 && canvas.height == 70 && !canvas.lut);
    lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);
    while (lcdp_canvas_next(&canvas))
        draw_scene(&canvas, &font);

    static const struct {
        int x, y;
        lcdp_colour colour;
    } dots[] = {{1, 1, RED},         {9, 6, BLUE},        {12, 0, LCDP_WHITE}, {16, 0, RED},
                {30, 5, BLUE},       {42, 5, LCDP_WHITE}, {46, 5, RED},        {2, 12, LCDP_BLACK},
                {3, 12, LCDP_WHITE}, {63, 3, LCDP_BLACK}, {64, 3, LCDP_WHITE}, {15, 69, RED}};
    for (size_t i = 0; i < sizeof dots / sizeof *dots; i++)
        CHECK(lcdp_sim_pixel(sim, dots[i].x, dots[i].y) == dots[i].colour);
    for (int top = 24; top <= 44; top += 10)
        for (int i = 0; i < 12 * 8; i++)
            CHECK((lcdp_sim_pixel(sim, i / 8, top + i % 8) == BLUE) ==
                  (columns[i / 8] >> i % 8 & 1));
    finish(sim);
}

static void font_openers(void)
{
    static const struct {
        const char *name;
        lcdp_font_opener *opener;
    } forms[] = {{"font-plain.bin", lcdp_font_open_plain_grey},
                 {"font-compressed.bin", lcdp_font_open_compressed_grey}};
    static uint8_t asset[4096];
    lcdp_font font;
    for (size_t i = 0; i < 2; i++) {
        size_t size = load(forms[i].name, asset, sizeof asset);
        CHECK(forms[i].opener(&font, asset, size) == LCDP_ERROR_UNSUPPORTED);
        OK(lcdp_font_open_kerned(&font, asset, size, forms[i].opener));
        CHECK(lcdp_text_width(&font, "AV") <
              lcdp_text_width(&font, "A") + lcdp_text_width(&font, "V"));
    }
    OK(SMALL_OPEN(&font));
    CHECK(lcdp_font_open_plain_mono(&font, packed, PACKED_SIZE) == LCDP_ERROR_UNSUPPORTED);
}

static void icon_row(void)
{
    static const lcdp_panel panel = {.chip = &lcdp_st7576,
                                     .width = 102,
                                     .height = 65,
                                     .supply_mv = 3300,
                                     .vop_mv = 8000,
                                     .bias = 9};
    uint8_t segments[102] = {0, 1};
    lcdp_sim *sim = lcdp_sim_new(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_st7576_start(out, &panel));
    OK(lcdp_clear(out, &panel, LCDP_MONO, LCDP_WHITE));
    OK(lcdp_st7576_icons_ram(out, segments));
    OK(lcdp_st7576_display(out, true, false));
    CHECK(!lcdp_sim_icon(sim, 1) && lcdp_sim_icon(sim, 2));
    finish(sim);
}

int main(void)
{
    const lcdp_panel *mono = wide();
    CHECK(mono->no_reset_line && mono->external_avdd && mono->external_v3 && mono->has_first_com);
    CHECK(mono->first_com == 4 && mono->n_line == 12 && mono->frame_rate_code);
    CHECK(deep()->external_vout && deep()->n_line_free && deep()->booster_level == 3);
    CHECK(phone()->logic_mv == 1800 && phone()->vop_offset_mv == -400);
    stored_sprites("sprites-mono.bin", "sprites-mono.rgb", mono);
    stored_sprites("sprites-mono-compressed.bin", "sprites-mono.rgb", mono);
    stored_sprites("sprites-colour.bin", "sprites-colour.rgb", deep());
    stored_sprites("sprites-colour-compressed.bin", "sprites-colour.rgb", deep());
    shapes_and_text();
    font_openers();
    icon_row();
    return 0;
}
