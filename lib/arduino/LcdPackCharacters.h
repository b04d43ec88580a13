// What LcdPackCrystal and LcdPackText share. Any method starts the panel if begin() has not.
//
// `Lcd` is that class. It has begin(), writeNumber(), and settle(), which ends whatever may have
// moved the cursor or changed the chip's modes. Virtual methods would be linked even if unused.
#ifndef LCDPACK_ARDUINO_CHARACTERS_H
#define LCDPACK_ARDUINO_CHARACTERS_H

#include "LcdPackPort.h"
#include "lcdpack_panels.h"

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

    // write(slot) then shows it. As in other libraries, constant chars are taken to be in flash.
    void createChar(uint8_t slot, const uint8_t rows[8])
    {
        // A letter that has the slot leaves it first.
        ownSlots |= 1 << slot % SLOTS;
        lcd().settle();
        lcdp_st7032_cgram_ram(beginLoading(), &panel, slot % SLOTS, 1, rows);
        finish();
    }
    void createChar(uint8_t slot, char rows[8])
    {
        createChar(slot, reinterpret_cast<uint8_t *>(rows));
    }
    void createChar(uint8_t slot, const char *rowsInFlash)
    {
        createChar_P(slot, rowsInFlash);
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
        if (lcdp_st7032_contrast(out(), &panel, contrast) == LCDP_OK)
            panel.contrast = contrast;
        return finish();
    }

    // Five segments at each address from 0 to 15. The first call turns icons on.
    bool setIcon(uint8_t address, uint8_t bits)
    {
        lcdp_stream *stream = beginLoading();
        const uint8_t none[16] = {};
        panel.icons = panel.icons || lcdp_st7032_icons_ram(stream, &panel, none) == LCDP_OK;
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
    enum { DISPLAY_IS_ON = 4, ENTRY_TO_THE_RIGHT = 0x06, SLOTS = 8, CELLS_IN_RAM = 80 };

    LcdPackCharacters(LcdPackPort &port, const lcdp_panel *panel) : port(port), panel(*panel)
    {
    }

    // The display is then on and clear.
    void startPanel()
    {
        lcdp_stream *stream = port.begin(&panel);
        isStarted = true;
        displayFlags = DISPLAY_IS_ON;
        lcdp_st7032_start(stream, &panel);
        lcdp_st7032_display(stream, true, 0);
    }

    lcdp_stream *out()
    {
        if (!isStarted)
            lcd().begin();
        return port.stream();
    }

    // Whether all was sent since the last call. A failure is not kept, so that a loose wire costs
    // one update and no more.
    bool wasSent()
    {
        bool isSent = port.stream()->status == LCDP_OK;
        port.stream()->status = LCDP_OK;
        return isSent;
    }

    LcdPackPort &port;
    bool isStarted = false;
    uint8_t displayFlags = 0; // those of the chip's command
    uint8_t ownSlots = 0;     // a bit for each that createChar() has filled
    int8_t shift = 0;         // to the right, since the last return home
    lcdp_panel panel;

  private:
    Lcd &lcd()
    {
        return static_cast<Lcd &>(*this);
    }

    bool finish()
    {
        bool isSent = wasSent();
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
        lcdp_st7032_mode(out(), &panel);
        lcdp_st7032_shift(out(), columns);
        shift = static_cast<int8_t>((shift + columns) % CELLS_IN_RAM);
        finish();
    }

    // The text's direction would also be that of the rows or icons.
    lcdp_stream *beginLoading()
    {
        lcdp_st7032_mode(out(), &panel);
        lcdp_stream_command(out(), ENTRY_TO_THE_RIGHT);
        return out();
    }
};

#endif
