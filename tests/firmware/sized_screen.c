/* What `make size` measures on AVR: an ST7032 that shows plain codes, and with SCREEN any UTF-8. */
#include "lcdpack_rt.h"

extern lcdp_stream out;
extern const lcdp_panel panel;
extern const uint8_t asset[];

int main(void)
{
    lcdp_st7032_start(&out, &panel);
    lcdp_st7032_move(&out, &panel, asset[0], asset[1]);
    lcdp_stream_data(&out, asset, asset[2]);
#ifdef SCREEN
    static lcdp_screen screen;
    lcdp_screen_open(&screen, &panel, asset, asset[0]);
    lcdp_screen_print(&screen, asset[0], asset[1], (const char *)asset);
    lcdp_screen_flush(&screen, &out);
#endif
    return 0;
}
