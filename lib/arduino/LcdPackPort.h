// What the ports for Wire and SPI share.
#ifndef LCDPACK_ARDUINO_PORT_H
#define LCDPACK_ARDUINO_PORT_H

#include <Arduino.h>

#include "lcdpack_rt.h"

enum { LCDPACK_NO_PIN = -1 };

class LcdPackPort
{
  public:
    LcdPackPort(const LcdPackPort &) = delete;
    LcdPackPort &operator=(const LcdPackPort &) = delete;

    // Sets up the pins and the bus, and gives the stream that the runtime's functions take.
    lcdp_stream *begin(const lcdp_panel *panel)
    {
        return begin(panel->clock_hz);
    }

    lcdp_stream *begin(uint32_t clockHz)
    {
        makeOutput(resetPin);
        makeOutput(dcPin);
        port.context = this;
        port.wait = wait;
        port.set_pin = setPin;
        port.write = write;
        open();
        setClock(clockHz);
        return stream();
    }

    lcdp_stream *stream()
    {
        return &bus.stream;
    }

    virtual void setClock(uint32_t hertz) = 0;

    virtual void setAddress(uint8_t /* of I2C */)
    {
    }

  protected:
    LcdPackPort(int dcPin, int resetPin) : port(), bus(), dcPin(dcPin), resetPin(resetPin)
    {
    }

    ~LcdPackPort() = default;

    virtual void open() = 0;
    virtual bool send(const uint8_t *bytes, size_t count) = 0;

    // High before it drives, so that the panel is not reset or selected by the way.
    static void makeOutput(int pin)
    {
        if (pin == LCDPACK_NO_PIN)
            return;
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH);
    }

    lcdp_port port;
    lcdp_bus bus;

  private:
    static void wait(void * /* context */, uint32_t microseconds)
    {
        // delay() may end one tick of its clock early: 4 us on an Uno, and 1 ms on an ESP32.
#ifdef ESP32
        microseconds += microseconds >= 1000 ? 1000 : 0;
#endif
        for (; microseconds >= 1000; microseconds -= 1000)
            delay(1);
        delayMicroseconds(static_cast<unsigned>(microseconds) + 4);
    }

    static lcdp_status setPin(void *context, lcdp_pin pin, bool high)
    {
        const LcdPackPort *own = static_cast<LcdPackPort *>(context);
        int number = pin == LCDP_PIN_RESET ? own->resetPin : own->dcPin;
        if (number != LCDPACK_NO_PIN)
            digitalWrite(number, high ? HIGH : LOW);
        return LCDP_OK;
    }

    static lcdp_status write(void *context, const uint8_t *bytes, size_t count)
    {
        return static_cast<LcdPackPort *>(context)->send(bytes, count) ? LCDP_OK : LCDP_ERROR_BUS;
    }

    const int dcPin, resetPin;
};

#endif
