// A panel on SPI. With no pin for A0 it is 9-bit SPI, which has that bit in each word.
#ifndef LCDPACK_ARDUINO_SPI_H
#define LCDPACK_ARDUINO_SPI_H

#include <SPI.h>

#include "LcdPackPort.h"

class LcdPackSpi final : public LcdPackPort
{
  public:
    // Inlined, so that only the framing that the pins ask for is linked.
    __attribute__((always_inline))
    LcdPackSpi(int selectPin, int dcPin, int resetPin = LCDPACK_NO_PIN, SPIClass &spi = SPI)
        : LcdPackPort(dcPin, resetPin), spi(spi), selectPin(selectPin),
          openBus(dcPin == LCDPACK_NO_PIN ? lcdp_bus_open_spi3_packed : lcdp_bus_open_spi)
    {
    }

    void setClock(uint32_t hertz) override
    {
        settings = SPISettings(hertz ? hertz : 1000000, MSBFIRST, SPI_MODE0);
    }

  private:
    void open() override
    {
        makeOutput(selectPin);
        spi.begin();
        openBus(&bus, &port);
    }

    bool send(const uint8_t *bytes, size_t count) override
    {
        spi.beginTransaction(settings);
        digitalWrite(selectPin, LOW);
        while (count--)
            spi.transfer(*bytes++);
        digitalWrite(selectPin, HIGH);
        spi.endTransaction();
        return true;
    }

    SPIClass &spi;
    SPISettings settings;
    const int selectPin;
    void (*const openBus)(lcdp_bus *, const lcdp_port *);
};

#endif
