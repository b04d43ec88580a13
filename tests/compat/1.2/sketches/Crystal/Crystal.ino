// Every public method of LcdPackCrystal. It ends with "1.2" over "ok".
#include <LcdPackCrystal.h>
#include <LcdPackWire.h>

LcdPackWire port;
LcdPackCrystal lcd(port, lcdpack_aqm1602xa());
static const uint8_t stored[8] PROGMEM = {1};

void setup()
{
    uint8_t rows[8] = {2};
    bool works = lcd.begin() && lcd.init(1, 2) && lcd.begin(16, 2, LCD_5x8DOTS);
    lcd.createChar(0, rows);
    lcd.createChar_P(1, stored);
    works = works && lcd.setContrast(32) && lcd.setIcon(0, 0) && lcd.command(LCD_RETURNHOME);
    lcd.setRowOffsets(0, 0x40, 0, 0x40);
    lcd.doubleHeight();
    lcd.noDoubleHeight();
    lcd.rightToLeft();
    lcd.leftToRight();
    lcd.autoscroll();
    lcd.noAutoscroll();
    lcd.scrollDisplayLeft();
    lcd.scrollDisplayRight();
    lcd.noDisplay();
    lcd.display();
    lcd.cursor();
    lcd.noCursor();
    lcd.blink();
    lcd.noBlink();
    lcd.write(0);
    lcd.clear();
    lcd.home();
    lcd.print(F("1.2"));
    lcd.setCursor(0, 1);
    lcd.write(String(works ? "ok" : "no"));
}

void loop()
{
}
