// A panel on I2C.
#ifndef LCDPACK_ARDUINO_WIRE_H
#define LCDPACK_ARDUINO_WIRE_H

#include <Wire.h>

#include "LcdPackPort.h"

class LcdPackWire final : public LcdPackPort
{
  public:
    explicit LcdPackWire(uint8_t address = 0x3E, int resetPin = LCDPACK_NO_PIN,
                         TwoWire &wire = Wire)
        : LcdPackPort(LCDPACK_NO_PIN, resetPin), wire(wire), address(address)
    {
    }

    // A panel that was described for another bus has a clock that is too fast for this one.
    void setClock(uint32_t hertz) override
    {
        wire.setClock(hertz >= 32000 && hertz <= 400000 ? hertz : 100000);
    }

    void setAddress(uint8_t newAddress) override
    {
        address = newAddress;
    }

  private:
    void open() override
    {
        wire.begin();
#ifdef __AVR__
        // Wire turns on pull-ups to the board's supply, which may be above the panel's.
        digitalWrite(SDA, LOW);
        digitalWrite(SCL, LOW);
        // With no pull-ups at all, it would otherwise wait for ever.
        wire.setWireTimeout(25000, true);
#endif
        lcdp_bus_open_i2c(&bus, &port);
    }

    bool send(const uint8_t *bytes, size_t count) override
    {
        wire.beginTransmission(address);
        wire.write(bytes, count);
        return wire.endTransmission() == 0;
    }

    TwoWire &wire;
    uint8_t address;
};

#endif
