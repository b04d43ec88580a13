// A counter on an ST7576. A 5 V board needs a level shifter. LCDPACK_ST7576_PANEL has the
// datasheet's example voltages: check them against your module's.
#include <LcdPackCanvas.h>
#include <LcdPackSpi.h>

#include "Pins.h"

LcdPackSpi port(SELECT_PIN, DC_PIN, RESET_PIN);
LcdPackCanvas<LCDPACK_ST7576_PANEL> lcd(port);

void setup()
{
    lcd.begin();
}

void loop()
{
    unsigned long seconds = millis() / 1000;
    lcd.firstPage();
    do
        lcd.print(seconds);
    while (lcd.nextPage());
}
