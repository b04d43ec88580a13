// An ST7032 that prints UTF-8, and sees to the CGRAM itself. It keeps no text beyond the glass.
#ifndef LCDPACK_ARDUINO_TEXT_H
#define LCDPACK_ARDUINO_TEXT_H

#include "LcdPackCharacters.h"
#include "lcdpack_letters.h"
#include "lcdpack_rom.h"

class LcdPackText : public LcdPackCharacters<LcdPackText>
{
  public:
    // The panel is one of lcdpack_panels.h, or from `lcdpack panels`. This charset has all Europe's
    // letters. lcdpack_rom, or your own from `lcdpack glyphs --charset`, takes less flash.
    __attribute__((always_inline))
    LcdPackText(LcdPackPort &port, const lcdp_panel *panel,
                const uint8_t *charset = lcdpack_letters, size_t charsetSize = LCDPACK_LETTERS_SIZE)
        : LcdPackCharacters(port, panel), charset(charset), charsetSize(charsetSize)
    {
    }

    // False if the panel does not answer, or if its settings would harm it.
    bool begin();
    bool begin(uint8_t columns, uint8_t lines);

    void clear();
    void home();
    void setCursor(int newColumn, int newLine);

    // These start at the cursor; see lcdp_screen_marquee(), _bar() and _print_big().
    int marquee(const char *utf8, unsigned step);
    int marquee(const __FlashStringHelper *utf8, unsigned step);
    int marquee(const String &utf8, unsigned step);
    void bar(int cells, int dots);
    void printBig(const char *utf8);
    void printBig(const __FlashStringHelper *utf8);
    void printBig(const String &utf8);

    // One of the chip's character codes, as it is.
    size_t writeCode(uint8_t code);

    // What is no part of UTF-8 is taken as character codes, and so are controls other than tab and
    // the ends of a line. write(0x7E) is that code's arrow, where write('~') is a tilde.
    using LcdPackCharacters::write;
    size_t write(uint8_t byte) override;
    size_t write(const uint8_t *bytes, size_t count) override;

    // Print's own would show each byte by itself.
    using Print::print;
    using Print::println;
    size_t print(const __FlashStringHelper *utf8);
    size_t println(const __FlashStringHelper *utf8);

  private:
    friend LcdPackCharacters;
    bool settle();
    size_t writeNumber(uint8_t number);
    void take(uint8_t byte);
    void putCode(uint8_t code);
    void printCharacter();
    void endCharacter();

    const uint8_t *charset;
    size_t charsetSize;
    lcdp_panel panel = {}; // the screen's
    lcdp_screen screen = {};
    int column = 0, line = 0;

    // The last character, to which an accent may yet be added, and the bytes of the next so far.
    char text[12] = {};
    uint8_t lastSize = 0, size = 0, missing = 0;
    int lastColumn = 0;
};

#endif
