// Board           SPI: SCL  SDA/SI  /CS  A0/RS    I2C: SDA  SCL    Both: /RESET
// Uno, Nano, R4         13      11   10      9          A4   A5               8
// Mega                  52      51   10      9          20   21               8
// Leonardo       on the ICSP header  10      9           2    3               8
// Pico                  18      19   10      9           4    5               8
// SAMD (MKR, Zero)     SCK    MOSI    3      2         SDA  SCL               1
// ESP8266 (GPIO)        14      13    5      4           4    5              16
// ESP32                 18      23   27     26          21   22              25
// ESP32-S and -C       SCK    MOSI   SS      3         SDA  SCL               1
// On the last four, pins 8 to 10 may belong to the board's flash, SPI or I2C.
#if defined(ARDUINO_ARCH_SAMD)
enum { SELECT_PIN = 3, DC_PIN = 2, RESET_PIN = 1 };
#elif defined(ESP8266)
enum { SELECT_PIN = 5, DC_PIN = 4, RESET_PIN = 16 };
#elif defined(CONFIG_IDF_TARGET_ESP32) || (defined(ESP32) && !defined(CONFIG_IDF_TARGET))
enum { SELECT_PIN = 27, DC_PIN = 26, RESET_PIN = 25 };
#elif defined(ESP32)
enum { SELECT_PIN = SS, DC_PIN = 3, RESET_PIN = 1 };
#else
enum { SELECT_PIN = 10, DC_PIN = 9, RESET_PIN = 8 };
#endif

constexpr bool isOurPin(int pin)
{
    return pin == SELECT_PIN || pin == DC_PIN || pin == RESET_PIN;
}
static_assert(SELECT_PIN != DC_PIN && SELECT_PIN != RESET_PIN && DC_PIN != RESET_PIN,
              "Choose three different pins above.");
#if defined(ESP32) || defined(ESP8266) || defined(ARDUINO_ARCH_SAMD) || defined(ARDUINO_ARCH_AVR)
static_assert(!isOurPin(SCK) && !isOurPin(MOSI),
              "A pin above is this board's SCK or MOSI. Choose another.");
#endif
#ifdef ESP32
static_assert(int{RESET_PIN} != SDA && int{RESET_PIN} != SCL,
              "RESET_PIN is this board's SDA or SCL. Choose another.");
#endif
