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
    // With no pull-ups at all, the Uno's Wire would wait for ever. Not every core has a timeout.
    template <typename Bus>
    static auto limitWaits(Bus &bus, int /* preferred */) -> decltype(bus.setWireTimeout(0, true))
    {
        bus.setWireTimeout(25000, true);
    }
    template <typename Bus> static void limitWaits(Bus & /* bus */, long /* otherwise */)
    {
    }

    // On AVR they go to the board's supply, which may be above the panel's. Wire turns them on when
    // it begins, and again after each timeout.
    static void turnPullUpsOff()
    {
#ifdef __AVR__
        digitalWrite(SDA, LOW);
        digitalWrite(SCL, LOW);
#endif
    }

    void open() override
    {
        wire.begin();
        turnPullUpsOff();
        limitWaits(wire, 0);
        lcdp_bus_open_i2c(&bus, &port);
    }

    bool send(const uint8_t *bytes, size_t count) override
    {
        wire.beginTransmission(address);
        wire.write(bytes, count);
        bool isSent = wire.endTransmission() == 0;
        turnPullUpsOff();
        return isSent;
    }

    TwoWire &wire;
    uint8_t address;
};

#endif
