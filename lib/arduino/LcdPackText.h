// An ST7032 with LiquidCrystal's usual methods. It prints UTF-8, and sees to the CGRAM itself.
#ifndef LCDPACK_ARDUINO_TEXT_H
#define LCDPACK_ARDUINO_TEXT_H

#include "LcdPackPort.h"

#include "lcdpack_letters.h"
#include "lcdpack_panels.h"

class LcdPackText : public Print
{
  public:
    // The panel is one of lcdpack_panels.h, or from `lcdpack panels`. A charset of your own, from
    // `lcdpack glyphs --charset`, can take less flash than this one of all Europe's letters.
    LcdPackText(LcdPackPort &port, const lcdp_panel *panel,
                const uint8_t *charset = lcdpack_letters, size_t charsetSize = LCDPACK_LETTERS_SIZE)
        : port(port), panel(*panel), charset(charset), charsetSize(charsetSize)
    {
    }

    // False if the panel does not answer.
    bool begin();
    bool begin(uint8_t columns, uint8_t lines);

    void clear();
    void home();
    void setCursor(int newColumn, int newLine);
    void display();
    void noDisplay();
    void cursor();
    void noCursor();
    void blink();
    void noBlink();

    // These move what is on the glass. Text beyond it is not kept: for a long line, use marquee().
    void scrollDisplayLeft();
    void scrollDisplayRight();

    // From RAM. write(slot) shows it, and the slot is no longer used for letters.
    void createChar(uint8_t slot, const uint8_t rows[8]);

    // 0 to 63. False if that would harm the panel.
    bool setContrast(int contrast);

    // These start at the cursor; see lcdp_screen_marquee(), _bar() and _print_big().
    int marquee(const char *utf8, unsigned step);
    void bar(int cells, int dots);
    void printBig(const char *utf8);

    // A byte that is no part of UTF-8 is taken as a character code.
    size_t write(uint8_t byte) override;
    size_t write(const uint8_t *bytes, size_t count) override;
    using Print::write;

  private:
    void take(uint8_t byte);
    void printCharacter();
    void endCharacter();
    void setFlag(uint8_t flag, bool isOn);
    void shiftBy(int columns);
    bool update();

    LcdPackPort &port;
    lcdp_panel panel;
    const uint8_t *charset;
    size_t charsetSize;
    lcdp_screen screen = {};
    int column = 0, line = 0, shift = 0;
    uint8_t flags = 0;

    // The last character, to which an accent may yet be added, and the bytes of the next so far.
    char text[12] = {};
    uint8_t lastSize = 0, size = 0, missing = 0;
    int lastColumn = 0;
};

#endif
