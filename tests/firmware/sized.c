/* What `make size` measures: start-up and a picture, or with TEXT, a font's opener, start-up and a
 * line of text. The board's three functions and the assets are left undefined, so they are not
 * counted. */
#include "lcdpack_rt.h"

void board_wait(void *context, uint32_t microseconds);
lcdp_status board_set_pin(void *context, lcdp_pin pin, bool high);
lcdp_status board_write(void *context, const uint8_t *bytes, size_t count);
extern const uint8_t stream_asset[], font_asset[];

int main(void)
{
    static const lcdp_port port = {
        .wait = board_wait, .set_pin = board_set_pin, .write = board_write};
    lcdp_bus bus;
    lcdp_bus_open_spi(&bus, &port);
    lcdp_play(&bus.stream, stream_asset, 1000);
#ifdef TEXT
    static const lcdp_panel panel = {.chip = &lcdp_st7576, .width = 102, .height = 65};
    lcdp_font font;
    TEXT(&font, font_asset, 1000);
    lcdp_text text = {.font = &font, .utf8 = "Hello", .background = LCDP_WHITE};
    lcdp_text_send_mono(&bus.stream, &panel, &text, &(lcdp_rect){0, 0, 102, 16});
#endif
    return bus.stream.status;
}
