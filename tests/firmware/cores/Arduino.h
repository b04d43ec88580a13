// Stands in for the cores that are not installed, with the ways in which they differ from the
// Uno's. It is only compiled against.
#ifndef LCDPACK_TEST_ARDUINO_H
#define LCDPACK_TEST_ARDUINO_H

#include <stddef.h>
#include <stdint.h>

extern "C" {
void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
#ifndef __AVR__
void *memcpy_P(void *to, const void *from, size_t size);
size_t strlen_P(const char *text);
#endif
}

class __FlashStringHelper;
#define F(text) reinterpret_cast<const __FlashStringHelper *>(text)
#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))

// Arduino's newer cores have enums, and the ESPs' have macros.
#if defined(ESP8266) || defined(ESP32)
#define LOW 0
#define HIGH 1
#define OUTPUT 1
void digitalWrite(uint8_t pin, uint8_t level);
void pinMode(uint8_t pin, uint8_t mode);
#else
enum PinStatus { LOW, HIGH };
enum PinMode { INPUT, OUTPUT };
void digitalWrite(uint8_t pin, PinStatus level);
void pinMode(uint8_t pin, PinMode mode);
#endif
static const uint8_t SDA = 22, SCL = 23;
#ifndef BOARD_SCK
#define BOARD_SCK 7 // as on the XIAO ESP32-S3
#endif
static const uint8_t SS = 44, SCK = BOARD_SCK, MOSI = 35;

void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);
unsigned long millis();
unsigned long micros();
void yield();

class String
{
  public:
    String(const char *text);
    String(const __FlashStringHelper *text);
    const char *c_str() const;
};

class Print
{
  public:
    virtual size_t write(uint8_t byte) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text);
#ifdef ESP8266
    size_t write(short number);
    size_t write(int number);
    size_t write(char character);
#endif
    size_t print(const char *text);
    size_t print(const String &text);
    size_t print(const __FlashStringHelper *text);
    size_t print(int number);
    size_t print(unsigned long number);
    size_t println();
    size_t println(const char *text);

  protected:
    void setWriteError(int error = 1);
};

class SerialPort : public Print
{
  public:
    void begin(unsigned long baud);
    int available();
    int read();
    size_t write(uint8_t byte) override;
    using Print::write;
};
extern SerialPort Serial;

#endif
