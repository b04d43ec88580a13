// Of the cores that are stood in for, only the Uno R4's has a timeout by this name.
#ifndef LCDPACK_TEST_WIRE_H
#define LCDPACK_TEST_WIRE_H

#include "Arduino.h"

class TwoWire
{
  public:
    void begin();
    void setClock(uint32_t hertz);
    void beginTransmission(uint8_t address);
    size_t write(uint8_t byte);
    size_t write(const uint8_t *bytes, size_t count);
    uint8_t endTransmission();
#ifdef ARDUINO_ARCH_RENESAS
    void setWireTimeout(unsigned microseconds = 1000, bool resets = false);
#endif
};
extern TwoWire Wire;

#endif
