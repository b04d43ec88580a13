// An AQM1602XA on I2C. It runs on 3.3 V, so a 5 V board needs a level shifter.
#include <LcdPackText.h>
#include <LcdPackWire.h>

LcdPackWire port;

// Without the last two arguments it has all Europe's letters, which take 4 KB more.
LcdPackText lcd(port, lcdpack_aqm1602xa(), lcdpack_rom, LCDPACK_ROM_SIZE);

void setup()
{
    lcd.begin();
    lcd.println("Köln 23.5°C");
    lcd.print("こんにちは ");
}

void loop()
{
    lcd.setCursor(6, 1);
    lcd.print(millis() / 1000);
    delay(1000);
}
