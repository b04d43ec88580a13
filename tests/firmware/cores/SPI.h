// In Arduino's newer cores SPIClass is an interface, and the settings take enums.
#ifndef LCDPACK_TEST_SPI_H
#define LCDPACK_TEST_SPI_H

#include "Arduino.h"

enum BitOrder { LSBFIRST, MSBFIRST };
enum SPIMode { SPI_MODE0 };

class SPISettings
{
  public:
    SPISettings();
    SPISettings(uint32_t hertz, BitOrder order, SPIMode mode);
};

class HardwareSPI
{
  public:
    virtual void begin() = 0;
    virtual void beginTransaction(SPISettings settings) = 0;
    virtual uint8_t transfer(uint8_t byte) = 0;
    virtual void endTransaction() = 0;
};
typedef HardwareSPI SPIClass;
extern SPIClass &SPI;

#endif
