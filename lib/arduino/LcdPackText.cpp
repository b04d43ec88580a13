#include "LcdPackText.h"

#include <string.h>

enum { DISPLAY_IS_ON = 4, SLOTS = 8, LONGEST_CHARACTER = 4, COLUMNS_IN_RAM = 40 };

bool LcdPackText::begin()
{
    lcdp_stream *out = port.begin(&panel);
    if (lcdp_screen_open(&screen, &panel, charset, charsetSize) != LCDP_OK)
        return false;
    column = line = shift = 0;
    lastSize = size = missing = 0;
    flags = DISPLAY_IS_ON;
    lcdp_st7032_start(out, &panel);
    lcdp_st7032_display(out, true, 0);
    return update();
}

bool LcdPackText::begin(uint8_t columns, uint8_t lines)
{
    panel.width = columns;
    panel.height = lines;
    return begin();
}

// A failure is not kept, so that a loose wire costs one update and no more.
bool LcdPackText::update()
{
    lcdp_stream *out = port.stream();
    if (!screen.panel)
        return false;
    lcdp_screen_flush(&screen, out);
    if (flags & (LCDP_CURSOR_LINE | LCDP_CURSOR_BLINK))
        lcdp_st7032_move(out, &panel, constrain(column, 0, COLUMNS_IN_RAM - 1), line);
    bool isSent = out->status == LCDP_OK;
    out->status = LCDP_OK;
    return isSent;
}

void LcdPackText::clear()
{
    endCharacter();
    lcdp_screen_clear(&screen);
    home();
}

void LcdPackText::home()
{
    shiftBy(-shift);
    setCursor(0, 0);
}

void LcdPackText::setCursor(int newColumn, int newLine)
{
    endCharacter();
    column = newColumn;
    line = newLine > 0 && panel.height > 1 && !panel.double_height;
    update();
}

void LcdPackText::setFlag(uint8_t flag, bool isOn)
{
    flags = isOn ? flags | flag : flags & ~flag;
    lcdp_st7032_display(port.stream(), flags & DISPLAY_IS_ON, flags);
    update();
}

void LcdPackText::display()
{
    setFlag(DISPLAY_IS_ON, true);
}

void LcdPackText::noDisplay()
{
    setFlag(DISPLAY_IS_ON, false);
}

void LcdPackText::cursor()
{
    setFlag(LCDP_CURSOR_LINE, true);
}

void LcdPackText::noCursor()
{
    setFlag(LCDP_CURSOR_LINE, false);
}

void LcdPackText::blink()
{
    setFlag(LCDP_CURSOR_BLINK, true);
}

void LcdPackText::noBlink()
{
    setFlag(LCDP_CURSOR_BLINK, false);
}

// The chip's shift comes round after 40 columns, or with one line 80.
void LcdPackText::shiftBy(int columns)
{
    shift = (shift + columns) % (2 * COLUMNS_IN_RAM);
    lcdp_st7032_shift(port.stream(), columns);
}

void LcdPackText::scrollDisplayLeft()
{
    shiftBy(-1);
}

void LcdPackText::scrollDisplayRight()
{
    shiftBy(1);
}

void LcdPackText::createChar(uint8_t slot, const uint8_t rows[8])
{
    slot %= SLOTS;
    screen.own_slots |= 1 << slot;
    update();
    lcdp_st7032_cgram_ram(port.stream(), &panel, slot, 1, rows);
    update();
}

bool LcdPackText::setContrast(int contrast)
{
    bool isSet = lcdp_st7032_contrast(port.stream(), &panel, contrast) == LCDP_OK;
    panel.contrast = isSet ? contrast : panel.contrast;
    port.stream()->status = LCDP_OK;
    return isSet;
}

int LcdPackText::marquee(const char *utf8, unsigned step)
{
    endCharacter();
    int steps = lcdp_screen_marquee(&screen, column, line, panel.width - column, utf8, step);
    update();
    return steps;
}

void LcdPackText::bar(int cells, int dots)
{
    endCharacter();
    lcdp_screen_bar(&screen, column, line, cells, dots);
    column += cells;
    update();
}

void LcdPackText::printBig(const char *utf8)
{
    endCharacter();
    column = lcdp_screen_print_big(&screen, column, utf8);
    update();
}

// What began as UTF-8 and did not go on so was character codes.
void LcdPackText::endCharacter()
{
    for (uint8_t at = lastSize; at < size; at++)
        lcdp_screen_put(&screen, column++, line, text[at]);
    lastSize = size = missing = 0;
}

void LcdPackText::printCharacter()
{
    text[size] = '\0';
    if (!lastSize || lcdp_screen_columns(&screen, text + lastSize)) {
        size -= lastSize;
        memmove(text, text + lastSize, size + 1U);
        lastColumn = column;
    }
    column = lcdp_screen_print(&screen, lastColumn, line, text);
    lastSize = size = size + LONGEST_CHARACTER < static_cast<int>(sizeof text) ? size : 0;
}

void LcdPackText::take(uint8_t byte)
{
    bool continues = (byte & 0xC0) == 0x80;
    bool isCode =
        byte < SLOTS || (continues && !missing) || byte == 0xC0 || byte == 0xC1 || byte > 0xF4;
    if ((missing && !continues) || isCode || byte == '\r' || byte == '\n')
        endCharacter();
    if (isCode) {
        lcdp_screen_put(&screen, column++, line, byte);
    } else if (byte == '\r' || byte == '\n') {
        column = 0;
        line = byte == '\n' ? !line && panel.height > 1 && !panel.double_height : line;
    } else {
        text[size++] = static_cast<char>(byte);
        missing = continues ? missing - 1 : (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
        if (!missing)
            printCharacter();
    }
}

size_t LcdPackText::write(uint8_t byte)
{
    return write(&byte, 1);
}

size_t LcdPackText::write(const uint8_t *bytes, size_t count)
{
    for (size_t at = 0; at < count; at++)
        take(bytes[at]);
    return missing || update() ? count : 0;
}
