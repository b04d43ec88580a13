/* Printing in one call, numbers, triangles, plurals, and the simple readers. */
#define LCDP_ASSETS_IN_RAM
#include <lcdpack/lcdpack.h>

#include "../../1.2/programs/check.h"
#include "assets.h"
#include "glass.h"

static void check_text(const lcdp_font *font, lcdp_stream *out)
{
    uint8_t mono[8] = {0};
    uint8_t colour[8 * 8] = {0};
    lcdp_text text = {.font = font, .utf8 = "|", .foreground = LCDP_WHITE};
    lcdp_text_draw_colour(
        &(lcdp_surface){.bytes = colour, .width = 8, .height = 8, .format = LCDP_RGB332}, &text,
        NULL);
    text.foreground = LCDP_BLACK;
    text.background = LCDP_WHITE;
    lcdp_text_draw_mono(
        &(lcdp_surface){.bytes = mono, .width = 8, .height = 8, .format = LCDP_MONO}, &text, NULL);
    CHECK(mono[2] == 0x7F && colour[2] == 0xFF && !colour[1]);
    text.y = 40;
    OK(lcdp_text_send_simple(out, glass(), &text, &(lcdp_rect){.y = 40, .width = 8, .height = 8}));
}

int main(void)
{
    char digits[LCDP_NUMBER_SIZE];
    CHECK(!strcmp(lcdp_number(digits, -235, 1), "-23.5") && LCDP_VERSION_NUMBER >= 10300);
    CHECK(!strcmp(WORDS_GET_PLURAL(WORDS_LANGUAGE_EN, WORDS_ID_FILES, 2), "%d files"));

    lcdp_font font;
    lcdp_glyph_finder *const finders[] = {lcdp_glyph_in_one_range, lcdp_glyph_in_ranges};
    OK(lcdp_font_open_simple(&font, small, finders[1], 32, 95, 0, 8));
    OK(SMALL_OPEN(&font));
    lcdp_sprites all;
    OK(lcdp_sprites_open_simple(&all, dots, DOTS_SIZE,
                                (size_t)DOTS_INK_WIDTH * ((DOTS_INK_HEIGHT + 7) / 8)));
    OK(DOTS_OPEN(&all));

    uint8_t band[200];
    lcdp_canvas canvas;
    lcdp_sim *sim = lcdp_sim_new(glass());
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_canvas_open_simple(&canvas, out, glass(), LCDP_MONO, band, sizeof band));
    OK(GLASS_CANVAS_OPEN(&canvas, out, LCDP_MONO, band, sizeof band));
    OK(lcdp_st7576_start(out, glass()));
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
        lcdp_canvas_print(&canvas, &font, 10, 3, LCDP_ALIGN_LEFT, LCDP_BLACK, "|");
        lcdp_canvas_print_flash(&canvas, &font, 30, 3, LCDP_ALIGN_RIGHT, LCDP_BLACK, "|");
        lcdp_canvas_triangle(&canvas, 50, 0, 60, 0, 50, 10, LCDP_BLACK);
        lcdp_canvas_sprite(&canvas, &all, DOTS_INK, 70, 20, LCDP_BLACK);
    }
    check_text(&font, out);
    OK(lcdp_st7576_display(out, true, false));
    CHECK(lcdp_sim_pixel(sim, 12, 9) == LCDP_BLACK && lcdp_sim_pixel(sim, 12, 2) == LCDP_WHITE);
    CHECK(lcdp_sim_pixel(sim, 26, 3) == LCDP_BLACK && lcdp_sim_pixel(sim, 2, 46) == LCDP_BLACK);
    CHECK(lcdp_sim_pixel(sim, 53, 3) == LCDP_BLACK && lcdp_sim_pixel(sim, 59, 9) == LCDP_WHITE);
    lcdp_sim_free(sim);
    return 0;
}
