/* Shows one screen in each language in turn. */
#include "../make/board.h"

#include "assets.h"
#include "glass.h"

enum { MARGIN = 2, WIDTH = 98, SHOWN_US = 1000000 };

static void show(lcdp_canvas *canvas, lcdp_font *font, unsigned language, const char *charge)
{
    lcdp_align align =
        lcdp_language_is_right_to_left(words, language) ? LCDP_ALIGN_RIGHT : LCDP_ALIGN_LEFT;
    char battery[48];
    lcdp_string_copy(battery, sizeof battery, WORDS_GET(language, WORDS_ID_BATTERY), &charge, 1);
    const char *const lines[] = {WORDS_GET(language, WORDS_ID_TITLE), battery,
                                 WORDS_GET(language, WORDS_ID_HINT)};
    lcdp_canvas_begin(canvas, NULL, LCDP_WHITE);
    while (lcdp_canvas_next(canvas)) {
        for (int i = 0; i < 3; i++) {
            lcdp_text text = {.font = font, .utf8 = lines[i], .x = MARGIN, .y = i * 16};
            font->text_in_flash = lines[i] != battery;
            lcdp_canvas_text_box(canvas, &text, WIDTH, 2 * font->line_height, align);
        }
    }
}

int main(void)
{
    static uint8_t band[102];
    lcdp_bus bus;
    lcdp_canvas canvas;
    lcdp_font font;
    board_open(&bus);
    lcdp_play(&bus.stream, start, START_SIZE);
    GLASS_CANVAS_OPEN(&canvas, &bus.stream, LCDP_MONO, band, sizeof band);
    WORDS_FONT_OPEN(&font);
    for (unsigned language = 0; language < WORDS_LANGUAGES; language++) {
        show(&canvas, &font, language, "75");
        lcdp_stream_delay(&bus.stream, SHOWN_US);
    }
    board_finish(bus.stream.status == LCDP_OK);
    return 0;
}
