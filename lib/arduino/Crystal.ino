// A sketch for LiquidCrystal, of which only the includes and objects are changed: an AQM1602XA on
// I2C. It runs on 3.3 V, so a 5 V board needs a level shifter.
#include <LcdPackCrystal.h>
#include <LcdPackWire.h>

LcdPackWire port;
LcdPackCrystal lcd(port, lcdpack_aqm1602xa());

void setup()
{
    lcd.begin(16, 2);
    lcd.print("Hello, world");
}

void loop()
{
    lcd.setCursor(0, 1);
    lcd.print(millis() / 1000);
}
