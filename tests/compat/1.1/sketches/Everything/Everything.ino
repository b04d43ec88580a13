// Every public method of the Arduino library. It ends with "1.1 ę" over "ok".
#include <LcdPackSpi.h>
#include <LcdPackText.h>
#include <LcdPackWire.h>

LcdPackWire port(0x3E, LCDPACK_NO_PIN, Wire);
LcdPackSpi other(10, 9, 8, SPI);
LcdPackText lcd(port, lcdpack_aqm1602xa(), lcdpack_letters, LCDPACK_LETTERS_SIZE);

void setup()
{
    bool works = other.begin(lcdpack_st7576()) == other.stream() && other.begin(2000000UL);
    other.setClock(1000000);
    port.setAddress(0x3E);
    works = lcd.begin(16, 2) && lcd.setContrast(35) && works;
    byte rows[8] = {31};
    lcd.createChar(1, rows);
    lcd.write(1);
    lcd.bar(2, 7);
    lcd.printBig("1");
    works = lcd.marquee("a", 0) == 1 && works;
    lcd.scrollDisplayLeft();
    lcd.scrollDisplayRight();
    lcd.cursor();
    lcd.noCursor();
    lcd.blink();
    lcd.noBlink();
    lcd.noDisplay();
    lcd.display();
    lcd.clear();
    lcd.setCursor(0, 1);
    lcd.print(works ? "ok" : "wrong");
    lcd.home();
    lcd.print("1.1 ę");
}

void loop()
{
}
