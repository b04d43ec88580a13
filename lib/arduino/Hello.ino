// An AQM1602XA on I2C. It runs on 3.3 V, so a 5 V board needs a level shifter.
#include <LcdPackText.h>
#include <LcdPackWire.h>

LcdPackWire port;
LcdPackText lcd(port, lcdpack_aqm1602xa());

void setup()
{
    lcd.begin();
    lcd.println("Zażółć 23.5°C");
    lcd.print("Тепло ");
}

void loop()
{
    lcd.setCursor(6, 1);
    lcd.print(millis() / 1000);
    delay(1000);
}
