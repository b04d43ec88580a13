// A scrolling title, a glyph of your own and a bar, on an ST7032 on SPI.
// The panel runs on 3.3 V, so a 5 V board needs a level shifter.
#include <LcdPackSpi.h>
#include <LcdPackText.h>

#include "Pins.h"

LcdPackSpi port(SELECT_PIN, DC_PIN, RESET_PIN);
LcdPackText lcd(port, lcdpack_st7032());
unsigned step;

void setup()
{
    uint8_t play[8] = {0x10, 0x18, 0x1C, 0x1E, 0x1C, 0x18, 0x10, 0x00};
    lcd.begin();
    lcd.createChar(0, play);
}

void loop()
{
    lcd.setCursor(0, 0);
    lcd.marquee(F("Pieśń o żółtej łódce"), step);
    lcd.setCursor(0, 1);
    lcd.write(0);
    lcd.bar(15, static_cast<int>(step++ % 76));
    delay(300);
}
