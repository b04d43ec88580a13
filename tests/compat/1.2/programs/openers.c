/* Translations, and the openers that link only what is used. */
#define LCDP_ASSETS_IN_RAM
#include <lcdpack/lcdpack.h>

#include "assets.h"
#include "check.h"
#include "glass.h"

static void check_strings(void)
{
    static uint8_t stored[2000];
    char line[16];
    const char *value = "12";
    load("words.bin", stored, sizeof stored);
    CHECK(!strcmp(lcdp_string(stored, WORDS_LANGUAGE_RU, WORDS_ID_SIZE), "Размер %d"));
    lcdp_string_copy(line, sizeof line, WORDS_GET(WORDS_LANGUAGE_DE, WORDS_ID_SIZE), &value, 1);
    CHECK(!strcmp(line, "Größe 12") && !lcdp_language_is_right_to_left(words, 0));
    CHECK(LCDP_ASSET_BYTE(cells_charset) == 'L' && LCDP_VERSION_NUMBER >= 10200);

    lcdp_font font;
    OK(WORDS_FONT_OPEN(&font));
    OK(lcdp_font_open_with(&font, words_font, WORDS_FONT_SIZE, lcdp_font_open_plain_mono, NULL, 0,
                           8));
    CHECK(lcdp_text_width(&font, line) == 48);
}

static void check_sprites(void)
{
    lcdp_sprites all;
    lcdp_sprite_decoder *const others[] = {lcdp_sprite_plain_coverage, lcdp_sprite_plain_colour};
    OK(DOTS_OPEN(&all));
    OK(lcdp_sprites_open_with(&all, dots, DOTS_SIZE, lcdp_sprite_plain_mono,
                              lcdp_sprite_compressed_mono));
    OK(lcdp_sprites_open_with(&all, tints, TINTS_SIZE, others[1], lcdp_sprite_compressed_colour));
}

static void check_canvas(void)
{
    uint8_t band[200];
    lcdp_canvas canvas;
    lcdp_sim *sim = lcdp_sim_new(glass());
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_canvas_opener *const colour[] = {lcdp_canvas_open_colour, lcdp_canvas_open_colour_turned};
    CHECK(colour[0](&canvas, out, glass(), LCDP_RGB565, band, sizeof band) != LCDP_OK);
    out->status = LCDP_OK;
    OK(lcdp_canvas_open_mono(&canvas, out, glass(), LCDP_MONO, band, sizeof band));
    OK(lcdp_canvas_open_mono_turned(&canvas, out, glass(), LCDP_MONO, band, sizeof band));
    OK(GLASS_CANVAS_OPEN(&canvas, out, LCDP_MONO, band, sizeof band));
    OK(lcdp_st7576_start(out, glass()));
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);)
        lcdp_canvas_fill(&canvas, (lcdp_rect){1, 2, 3, 4}, LCDP_BLACK);
    lcdp_canvas_begin(&canvas, &(lcdp_rect){0, 8, 8, 8}, LCDP_WHITE);
    while (lcdp_canvas_next(&canvas))
        lcdp_canvas_picture_mono(&canvas, 0, 8, 1, 1, (const uint8_t[]){1});
    OK(lcdp_st7576_display(out, true, false));
    CHECK(lcdp_sim_pixel(sim, 0, 8) == LCDP_BLACK);
    CHECK(lcdp_sim_pixel(sim, 3, 5) == LCDP_BLACK && lcdp_sim_pixel(sim, 4, 5) == LCDP_WHITE);
    lcdp_sim_free(sim);
}

int main(void)
{
    static const lcdp_port port = {0};
    lcdp_bus bus;
    lcdp_bus_open_narrow_parallel(&bus, &port, LCDP_BUS_6800_4);
    CHECK(bus.stream.write);
    check_strings();
    check_sprites();
    check_canvas();
    return 0;
}
