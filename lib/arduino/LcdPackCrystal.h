// An ST7032 in place of LiquidCrystal or the ST7032 library. Bytes are the chip's character codes.
#ifndef LCDPACK_ARDUINO_CRYSTAL_H
#define LCDPACK_ARDUINO_CRYSTAL_H

#include "LcdPackCharacters.h"
#include "LcdPackCommands.h"

class LcdPackCrystal : public LcdPackCharacters<LcdPackCrystal>
{
  public:
    // The panel is one of lcdpack_panels.h, or from `lcdpack panels`.
    __attribute__((always_inline)) LcdPackCrystal(LcdPackPort &port, const lcdp_panel *panel)
        : LcdPackCharacters(port, panel)
    {
    }

    // False if the panel does not answer, or if its settings would harm it.
    // One line of LCD_5x10DOTS is double height.
    bool begin();
    bool begin(uint8_t columns, uint8_t lines, uint8_t dots = LCD_5x8DOTS);

    // LiquidCrystal's takes its pins, which here are the port's.
    template <typename... Pins> bool init(Pins... /* unused */)
    {
        return begin();
    }

    void clear();
    void home();
    void setCursor(uint8_t column, uint8_t line);
    void setRowOffsets(int first, int second, int third, int fourth);
    void leftToRight();
    void rightToLeft();
    void autoscroll();
    void noAutoscroll();
    void doubleHeight();
    void noDoubleHeight();

    // With the wait that it needs. One that would harm the panel is not sent, and gives false.
    bool command(uint8_t code);

    using LcdPackCharacters::write;
    size_t write(uint8_t code) override;

  private:
    friend LcdPackCharacters;
    bool settle();
    size_t writeNumber(uint8_t number);
    uint8_t placeOf(uint8_t address) const;
    void moveTo(uint8_t newPlace);
    void step(bool forwards);
    void returnHome(uint8_t code);
    void setEntryFlag(uint8_t flag, bool isOn);
    void setFunction(uint8_t code);
    void setDrive(uint8_t code);

    uint8_t rowOffsets[4] = {};
    uint8_t entryFlags = 0;
    uint8_t place = 0; // the cursor's, counted through both lines
    bool isExtended = false;
};

#endif
