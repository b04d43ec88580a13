// What LcdPackCrystal and LcdPackText share. Any method starts the panel if begin() has not.
//
// `Lcd` is that class. It has begin(), writeNumber(), and settle(), which ends whatever may have
// moved the cursor or changed the chip's modes. Virtual methods would be linked even if unused.
#ifndef LCDPACK_ARDUINO_CHARACTERS_H
#define LCDPACK_ARDUINO_CHARACTERS_H

#include "LcdPackSettings.h"
#include "lcdpack_panels.h"

#if defined(__AVR__) && !defined(__clang__)
void lcdPackRowsAreUnknown()
    __attribute__((error("createChar cannot tell where these rows are. For PROGMEM use "
                         "createChar_P; for RAM, cast them to uint8_t *")));
#endif

template <typename Lcd> class LcdPackCharacters : public Print
{
  public:
    void display()
    {
        setDisplayFlag(DISPLAY_IS_ON, true);
    }
    void noDisplay()
    {
        setDisplayFlag(DISPLAY_IS_ON, false);
    }
    void cursor()
    {
        setDisplayFlag(LCDP_CURSOR_LINE, true);
    }
    void noCursor()
    {
        setDisplayFlag(LCDP_CURSOR_LINE, false);
    }
    void blink()
    {
        setDisplayFlag(LCDP_CURSOR_BLINK, true);
    }
    void noBlink()
    {
        setDisplayFlag(LCDP_CURSOR_BLINK, false);
    }
    void scrollDisplayLeft()
    {
        shiftBy(-1);
    }
    void scrollDisplayRight()
    {
        shiftBy(1);
    }

    // The ST7032 has no backlight, so these do nothing until they are given the pin that switches
    // it.
    void setBacklightPin(int8_t pin, bool isOnWhenHigh = true)
    {
        backlightPin = pin;
        backlightIsOnWhenHigh = isOnWhenHigh;
        pinMode(pin, OUTPUT);
    }

    void setBacklight(uint8_t isOn)
    {
        if (backlightPin != LCDPACK_NO_PIN)
            digitalWrite(backlightPin, (isOn != 0) == backlightIsOnWhenHigh ? HIGH : LOW);
    }

    void backlight()
    {
        setBacklight(1);
    }

    void noBacklight()
    {
        setBacklight(0);
    }

    // write(slot) then shows it.
    void createChar(uint8_t slot, const uint8_t rows[8])
    {
        // A letter that has the slot leaves it first.
        ownSlots |= 1 << slot % SLOTS;
        lcd().settle();
        const lcdp_panel panel = settings.asPanel();
        lcdp_st7032_cgram_ram(beginLoading(), &panel, slot % SLOTS, 1, rows);
        finish();
    }
    void createChar(uint8_t slot, char rows[8])
    {
        createChar(slot, reinterpret_cast<uint8_t *>(rows));
    }
    // On AVR, constant chars may be in RAM or in flash, and a pointer does not say which. It does
    // not matter where the compiler can see the rows; any others are refused.
    __attribute__((always_inline)) void createChar(uint8_t slot, const char *rows)
    {
#if defined(__AVR__) && !defined(__clang__)
        char known[8] = {rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6], rows[7]};
        if (!__builtin_constant_p(known[0] + known[1] + known[2] + known[3] + known[4] + known[5] +
                                  known[6] + known[7]))
            lcdPackRowsAreUnknown();
        createChar(slot, known);
#else
        createChar_P(slot, rows);
#endif
    }
    void createChar_P(uint8_t slot, const void *rowsInFlash)
    {
        uint8_t rows[8];
        memcpy_P(rows, rowsInFlash, sizeof rows);
        createChar(slot, rows);
    }

    // 0 to 63. False if that would harm the panel.
    bool setContrast(int contrast)
    {
        const lcdp_panel panel = settings.asPanel();
        if (lcdp_st7032_contrast(out(), &panel, contrast) == LCDP_OK) {
            settings.power = (settings.power & ~3) | contrast >> 4;
            settings.contrast = LcdPackSettings::CONTRAST | (contrast & 0x0F);
        }
        return finish();
    }

    // Five segments at each address from 0 to 15. The first call turns icons on.
    bool setIcon(uint8_t address, uint8_t bits)
    {
        lcdp_stream *stream = beginLoading();
        const uint8_t none[16] = {};
        const lcdp_panel panel = settings.asPanel();
        if (!panel.icons && lcdp_st7032_icons_ram(stream, &panel, none) == LCDP_OK)
            settings.power |= LcdPackSettings::ICONS_ON;
        lcdp_st7032_icon(stream, &panel, address, bits);
        return finish();
    }

    using Print::write;
    size_t write(const String &text)
    {
        return print(text);
    }
    size_t write(const __FlashStringHelper *text)
    {
        return lcd().print(text);
    }

    // Without these, write(0) could as well mean a null string.
    size_t write(int number)
    {
        return lcd().writeNumber(static_cast<uint8_t>(number));
    }
    size_t write(unsigned number)
    {
        return lcd().writeNumber(static_cast<uint8_t>(number));
    }
    size_t write(long number)
    {
        return lcd().writeNumber(static_cast<uint8_t>(number));
    }
    size_t write(unsigned long number)
    {
        return lcd().writeNumber(static_cast<uint8_t>(number));
    }
    size_t write(char character)
    {
        return write(static_cast<uint8_t>(character));
    }

  protected:
    enum { DISPLAY_IS_ON = 4, SLOTS = 8, CELLS_IN_RAM = 80 };

    __attribute__((always_inline)) LcdPackCharacters(LcdPackPort &port, const lcdp_panel *panel)
        : port(port), settings(*panel)
    {
    }

    // The display is then on and clear.
    void startPanel()
    {
        lcdp_stream *stream = port.begin(settings.clockHz, settings.takesFiveVolts);
        isStarted = true;
        displayFlags = DISPLAY_IS_ON;
        settings.start(stream, settings);
        lcdp_st7032_display(stream, true, 0);
    }

    lcdp_stream *out()
    {
        if (!isStarted)
            lcd().begin();
        return port.stream();
    }

    LcdPackPort &port;
    bool isStarted = false;
    uint8_t displayFlags = 0; // those of the chip's command
    uint8_t ownSlots = 0;     // a bit for each that createChar() has filled
    int8_t shift = 0;         // to the right, since the last return home
    LcdPackSettings settings;

  private:
    Lcd &lcd()
    {
        return static_cast<Lcd &>(*this);
    }

    bool finish()
    {
        bool isSent = port.wasSent();
        return lcd().settle() && isSent;
    }

    void setDisplayFlag(uint8_t flag, bool isOn)
    {
        lcdp_stream *stream = out();
        displayFlags = isOn ? displayFlags | flag : displayFlags & ~flag;
        lcdp_st7032_display(stream, displayFlags & DISPLAY_IS_ON, displayFlags);
        finish();
    }

    // In the chip's other table of commands, a shift would set the bias.
    void shiftBy(int columns)
    {
        settings.setMode(out());
        lcdp_st7032_shift(out(), columns);
        shift = static_cast<int8_t>((shift + columns) % CELLS_IN_RAM);
        finish();
    }

    // The text's direction would also be that of the rows or icons.
    lcdp_stream *beginLoading()
    {
        settings.setMode(out());
        lcdp_stream_command(out(), LcdPackSettings::ENTRY_TO_THE_RIGHT);
        return out();
    }

    int8_t backlightPin = LCDPACK_NO_PIN;
    bool backlightIsOnWhenHigh = true;
};

#endif
