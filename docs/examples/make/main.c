/* Starts the panel, shows a picture and writes a line of text, with no frame buffer. */
#include "board.h"

#include "assets.h"
#include "glass.h"

int main(void)
{
    lcdp_bus bus;
    lcdp_font font;
    board_open(&bus);
    lcdp_play(&bus.stream, splash, SPLASH_SIZE);
    if (SMALL_OPEN(&font) == LCDP_OK) {
        lcdp_text text = {.font = &font,
                          .utf8 = "Hello, world",
                          .x = 15,
                          .y = 48,
                          .foreground = LCDP_BLACK,
                          .background = LCDP_WHITE};
        lcdp_text_send_mono(&bus.stream, glass(), &text,
                            &(lcdp_rect){.x = 0, .y = 48, .width = 102, .height = 8});
    }
    /* The first failure stays in the stream, so one check covers all of the above. */
    board_finish(bus.stream.status == LCDP_OK);
    return 0;
}
