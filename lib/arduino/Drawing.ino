// Text and shapes on an ST7576, with no frame buffer. A 5 V board needs a level shifter.
// LCDPACK_ST7576_PANEL has the datasheet's example voltages: check them against your module's.
#include <LcdPackCanvas.h>
#include <LcdPackSpi.h>

#include "Pins.h"

LcdPackSpi port(SELECT_PIN, DC_PIN, RESET_PIN);
LcdPackCanvas<LCDPACK_ST7576_PANEL> lcd(port);

void setup()
{
    lcd.begin();
    lcd.setTextAlign(LCDP_ALIGN_CENTER);
    lcd.firstPage();
    do {
        lcd.drawRFrame(0, 0, lcd.width(), lcd.height(), 8);
        lcd.setCursor(lcd.width() / 2, 28);
        lcd.print(F("Hello"));
    } while (lcd.nextPage());
}

void loop()
{
}
