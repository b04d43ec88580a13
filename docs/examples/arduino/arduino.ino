// An AQM1602XA on I2C. In this folder, first run `lcdpack build` and `lcdpack runtime .`.
#include <Arduino.h>
#include <Wire.h>

#include "assets.h"
#include "lcdpack_rt.h"

static lcdp_port port;
static lcdp_bus bus;

static void waitFor(void *, uint32_t microseconds)
{
    delay(microseconds / 1000);
    delayMicroseconds(microseconds % 1000);
}

static lcdp_status writeMessage(void *, const uint8_t *bytes, size_t count)
{
    Wire.beginTransmission(0x3E);
    Wire.write(bytes, count);
    return Wire.endTransmission() == 0 ? LCDP_OK : LCDP_ERROR_BUS;
}

void setup()
{
    Wire.begin();
    port.wait = waitFor;
    port.write = writeMessage;
    lcdp_bus_open_i2c(&bus, &port);
    pinMode(LED_BUILTIN, OUTPUT);
    digitalWrite(LED_BUILTIN, lcdp_play(&bus.stream, greeting, GREETING_SIZE) == LCDP_OK);
}

void loop()
{
}
