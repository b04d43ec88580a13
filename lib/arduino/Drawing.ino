// Text and shapes on an ST7576, with no frame buffer. A 5 V board needs a level shifter.
// lcdpack_st7576() has the datasheet's example voltages: check them against your module's.
#include <LcdPackSpi.h>
#include <lcdpack_5x8.h>
#include <lcdpack_panels.h>

#include "Pins.h"

LcdPackSpi port(SELECT_PIN, DC_PIN, RESET_PIN);

void setup()
{
    const lcdp_panel *panel = lcdpack_st7576();
    lcdp_stream *out = port.begin(panel);
    lcdp_st7576_start(out, panel);

    lcdp_font font;
    LCDPACK_5X8_OPEN(&font);
    lcdp_text text = {};
    text.font = &font;
    text.utf8 = "Hello";
    text.x = 51;
    text.y = 28;

    uint8_t page[102];
    lcdp_canvas canvas;
    LCDPACK_ST7576_CANVAS_OPEN(&canvas, out, LCDP_MONO, page, sizeof page);
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
        lcdp_canvas_frame(&canvas, lcdp_rect{0, 0, 102, 65}, 8, LCDP_BLACK);
        lcdp_canvas_text(&canvas, &text, LCDP_ALIGN_CENTER);
    }
    lcdp_st7576_display(out, true, false);
}

void loop()
{
}
