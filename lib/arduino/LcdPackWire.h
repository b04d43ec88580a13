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
        : LcdPackPort(resetPin, writeItem), wire(wire), address(address)
    {
    }

    // A panel that was described for another bus has a clock that is too fast for this one.
    void setClock(uint32_t hertz) override
    {
        wire.setClock(hertz >= SLOWEST_HZ && hertz <= 400000 ? hertz : 100000);
    }

    void setAddress(uint8_t newAddress) override
    {
        address = newAddress;
    }

  private:
    // Below these, the core's divider overflows.
#ifdef ARDUINO_ARCH_SAMD
    static const uint32_t SLOWEST_HZ = 100000;
#else
    static const uint32_t SLOWEST_HZ = 32000;
#endif
    static const size_t MOST_BYTES = 31;
    enum { CONTROL_COMMANDS = 0x00, CONTROL_DATA = 0x40, RESET_PULSE_US = 200 };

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
    __attribute__((noinline)) void turnPullUpsOff() const
    {
#ifdef __AVR__
        if (isForFiveVolts)
            return;
        digitalWrite(SDA, LOW);
        digitalWrite(SCL, LOW);
#endif
    }

    void open() override
    {
        wire.begin();
        turnPullUpsOff();
        limitWaits(wire, 0);
        bus.stream.context = this;
        bus.stream.status = LCDP_OK;
        paceUs = 0;
    }

    bool send(const uint8_t *bytes, size_t count) override
    {
        wire.beginTransmission(address);
        wire.write(control);
        wire.write(bytes, count);
        bool isSent = wire.endTransmission() == 0;
        turnPullUpsOff();
        return isSent;
    }

    // The same as lcdp_bus_open_i2c() does, in half the flash, since Wire has a buffer of its own.
    static lcdp_status writeItem(void *context, const lcdp_item *item)
    {
        LcdPackWire &own = *static_cast<LcdPackWire *>(context);
        if (item->kind == LCDP_ITEM_RESET) {
            setPin(own.port.context, LCDP_PIN_RESET, false);
            wait(nullptr, RESET_PULSE_US);
            setPin(own.port.context, LCDP_PIN_RESET, true);
        } else if (item->kind == LCDP_ITEM_PACE) {
            own.paceUs = item->microseconds;
        } else if (item->kind > LCDP_ITEM_DATA) {
            wait(nullptr, item->microseconds);
        } else {
            return own.sendBytes(item);
        }
        return LCDP_OK;
    }

    lcdp_status sendBytes(const lcdp_item *item)
    {
        control = item->kind == LCDP_ITEM_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
        const uint8_t *bytes = item->bytes;
        for (size_t left = item->count; left;) {
            uint8_t count = paceUs ? 1 : left < MOST_BYTES ? left : MOST_BYTES;
            if (!send(bytes, count))
                return LCDP_ERROR_BUS;
            wait(nullptr, paceUs);
            bytes += count;
            left -= count;
        }
        return LCDP_OK;
    }

    TwoWire &wire;
    uint32_t paceUs;
    uint8_t address;
    uint8_t control;
};

#endif
