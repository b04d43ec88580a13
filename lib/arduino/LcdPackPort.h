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
        return begin(panel->clock_hz, takesFiveVolts(panel));
    }

    lcdp_stream *begin(uint32_t clockHz, bool fiveVolts = false)
    {
        isForFiveVolts = fiveVolts;
        makeOutput(resetPin);
        makeOutput(dcPin);
        port.context = this;
        open();
        setClock(clockHz);
        return stream();
    }

    lcdp_stream *stream()
    {
        return &bus.stream;
    }

    // Whether all was sent since the last call. A failure is not kept, so that a loose wire costs
    // one update and no more.
    bool wasSent()
    {
        bool isSent = bus.stream.status == LCDP_OK;
        bus.stream.status = LCDP_OK;
        return isSent;
    }

    __attribute__((always_inline)) static bool takesFiveVolts(const lcdp_panel *panel)
    {
        return (panel->logic_mv ? panel->logic_mv : panel->supply_mv) >= 5000;
    }

    virtual void setClock(uint32_t hertz) = 0;

    virtual void setAddress(uint8_t /* of I2C */)
    {
    }

  protected:
    // For a port that opens `bus` on `port`.
    LcdPackPort(int dcPin, int resetPin) : port(), bus(), dcPin(dcPin), resetPin(resetPin)
    {
        port.wait = wait;
        port.set_pin = setPin;
        port.write = write;
    }

    // For one that carries out the stream's items itself.
    LcdPackPort(int resetPin, lcdp_status (*writeItem)(void *, const lcdp_item *))
        : dcPin(LCDPACK_NO_PIN), resetPin(resetPin)
    {
        bus.stream = {writeItem, nullptr, LCDP_OK};
    }

    ~LcdPackPort() = default;

    virtual void open() = 0;
    virtual bool send(const uint8_t *bytes, size_t count) = 0;

    // Only the classic AVR can set a level before it drives. Elsewhere the pin may dip, which does
    // no harm: no clock runs yet, and the start-up follows.
    static void makeOutput(int pin)
    {
        if (pin == LCDPACK_NO_PIN)
            return;
#ifdef ARDUINO_ARCH_AVR
        digitalWrite(pin, HIGH);
#endif
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH);
    }

    static void wait(void * /* context */, uint32_t microseconds)
    {
        // micros() moves in steps of up to 8 us, and delay() counts ticks, so it may end a whole
        // one early.
        const unsigned margin = 8;
        if (microseconds < 1000) {
            delayMicroseconds(static_cast<unsigned>(microseconds) + margin / 2);
            return;
        }
        for (uint32_t start = micros(), passed = 0; passed < microseconds + margin;
             passed = micros() - start) {
#ifdef __AVR__
            yield();
#else
            delay(passed + 2000 < microseconds ? 1 : 0);
#endif
        }
    }

    static lcdp_status setPin(void *context, lcdp_pin pin, bool high)
    {
        const LcdPackPort *own = static_cast<LcdPackPort *>(context);
        int number = pin == LCDP_PIN_RESET ? own->resetPin : own->dcPin;
        if (number != LCDPACK_NO_PIN)
            digitalWrite(number, high ? HIGH : LOW);
        return LCDP_OK;
    }

    lcdp_port port;
    lcdp_bus bus;
    bool isForFiveVolts = false;

  private:
    static lcdp_status write(void *context, const uint8_t *bytes, size_t count)
    {
        return static_cast<LcdPackPort *>(context)->send(bytes, count) ? LCDP_OK : LCDP_ERROR_BUS;
    }

    const int dcPin, resetPin;
};

#endif
