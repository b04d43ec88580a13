// A graphic panel that prints and draws with no frame buffer. LcdPackDrawing.h has what it draws.
//
//     LcdPackCanvas<LCDPACK_ST7576_PANEL> lcd(port);
//
// That macro is from lcdpack_panels.h; a header from `lcdpack panels` has one too.
#ifndef LCDPACK_ARDUINO_CANVAS_H
#define LCDPACK_ARDUINO_CANVAS_H

#include "LcdPackChips.h"
#include "LcdPackDrawing.h"
#include "LcdPackPort.h"
#include "lcdpack_5x8.h"
#include "lcdpack_panels.h"

template <typename Chip, const lcdp_panel *(*panelOf)(), lcdp_canvas_opener *open, size_t columns>
class LcdPackCanvas : public LcdPackDrawing
{
  public:
    explicit LcdPackCanvas(LcdPackPort &port) : port(port)
    {
    }

    // Starts the panel, clears it and turns it on. False if it does not answer, or if its settings
    // would harm it. Given a font, the built-in one takes no flash.
    bool begin(lcdp_status (*firstFont)(lcdp_font *))
    {
        const lcdp_panel *panel = panelOf();
        lcdp_stream *out = port.begin(panel);
        Chip::start(out, panel);
        open(&canvas, out, panel, Chip::format, band, sizeof band);
        setFont(firstFont);
        for (lcdp_canvas_begin(&canvas, nullptr, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
        }
        Chip::turnOn(out, panel);
        return wasSent();
    }
    bool begin()
    {
        return begin(LCDPACK_FONT(LCDPACK_5X8));
    }

    // The picture loop, as in u8g2: firstPage(); do { draw the whole scene } while (nextPage());
    void firstPage(lcdp_colour background = LCDP_WHITE)
    {
        wasSent();
        lcdp_canvas_begin(pen(), nullptr, background);
        nextPage();
    }
    bool nextPage()
    {
        setCursor(0, 0);
        return lcdp_canvas_next(&canvas);
    }

    // 0 to 255, as in u8g2. 128 is the panel's own drive, and the ends are 0.64 V from it. False,
    // and nothing is sent, beyond the chip's limits.
    bool setContrast(uint8_t value)
    {
        const int millivoltsPerStep = 5;
        Chip::setDrive(port.stream(), panelOf(),
                       panelOf()->vop_mv + (value - 128) * millivoltsPerStep);
        return wasSent();
    }

    // The picture is kept.
    bool setPowerSave(bool sleeps)
    {
        if (sleeps) {
            Chip::sleep(port.stream());
        } else {
            Chip::wake(port.stream(), panelOf());
            Chip::turnOn(port.stream(), panelOf());
        }
        return wasSent();
    }

    // Whether all was sent since the last call. After a failure nothing is sent until it is called,
    // or until firstPage().
    bool wasSent()
    {
        return port.wasSent();
    }

  private:
    LcdPackPort &port;
    uint8_t band[columns * Chip::bytesPerColumn]; // the canvas clears it
};

#endif
