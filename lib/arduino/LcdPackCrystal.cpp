#include "LcdPackCrystal.h"

enum { LINE_IN_RAM = 40, SECOND_LINE = 0x40, HOME_US = 3000 };
enum { FOLLOWER_START_MS = 200 };

bool LcdPackCrystal::begin()
{
    setRowOffsets(0, SECOND_LINE, panel.width, SECOND_LINE + panel.width);
    entryFlags = LCD_ENTRYLEFT;
    place = 0;
    isExtended = false;
    startPanel();
    return wasSent();
}

bool LcdPackCrystal::begin(uint8_t columns, uint8_t lines, uint8_t dots)
{
    panel.width = columns;
    panel.height = lines;
    panel.double_height = panel.double_height || (lines == 1 && dots != LCD_5x8DOTS);
    return begin();
}

void LcdPackCrystal::setRowOffsets(int first, int second, int third, int fourth)
{
    rowOffsets[0] = first;
    rowOffsets[1] = second;
    rowOffsets[2] = third;
    rowOffsets[3] = fourth;
}

bool LcdPackCrystal::hasTwoLines() const
{
    return panel.height > 1 && !panel.double_height;
}

uint8_t LcdPackCrystal::placeOf(uint8_t address) const
{
    return hasTwoLines() && address >= SECOND_LINE ? address - SECOND_LINE + LINE_IN_RAM : address;
}

void LcdPackCrystal::moveTo(uint8_t newPlace)
{
    uint8_t cells = panel.double_height ? LINE_IN_RAM : 2 * LINE_IN_RAM;
    while (newPlace >= cells)
        newPlace -= cells;
    place = newPlace;
    bool isBelow = hasTwoLines() && place >= LINE_IN_RAM;
    lcdp_stream_command(port.stream(),
                        LCD_SETDDRAMADDR | (isBelow ? place - LINE_IN_RAM + SECOND_LINE : place));
}

// Follows the chip's own counter.
void LcdPackCrystal::step(bool forwards)
{
    uint8_t next = place + (forwards ? 1 : CELLS_IN_RAM - 1);
    place = next >= CELLS_IN_RAM ? next - CELLS_IN_RAM : next;
}

bool LcdPackCrystal::settle()
{
    lcdp_st7032_mode(out(), &panel);
    isExtended = false;
    lcdp_stream_command(out(), LCD_ENTRYMODESET | entryFlags);
    moveTo(place);
    return wasSent();
}

void LcdPackCrystal::setCursor(uint8_t column, uint8_t line)
{
    out();
    uint8_t last = panel.double_height ? 0 : (panel.height - 1) & 3;
    moveTo(placeOf(rowOffsets[line < last ? line : last]) + column);
    wasSent();
}

// Clearing also sets the direction.
void LcdPackCrystal::returnHome(uint8_t code)
{
    lcdp_stream_command(out(), code);
    lcdp_stream_delay(out(), HOME_US);
    entryFlags |= code == LCD_CLEARDISPLAY ? LCD_ENTRYLEFT : 0;
    place = 0;
}

void LcdPackCrystal::clear()
{
    returnHome(LCD_CLEARDISPLAY);
    wasSent();
}

void LcdPackCrystal::home()
{
    returnHome(LCD_RETURNHOME);
    wasSent();
}

void LcdPackCrystal::setEntryFlag(uint8_t flag, bool isOn)
{
    out();
    entryFlags = isOn ? entryFlags | flag : entryFlags & ~flag;
    settle();
}

void LcdPackCrystal::leftToRight()
{
    setEntryFlag(LCD_ENTRYLEFT, true);
}

void LcdPackCrystal::rightToLeft()
{
    setEntryFlag(LCD_ENTRYLEFT, false);
}

void LcdPackCrystal::autoscroll()
{
    setEntryFlag(LCD_ENTRYSHIFTINCREMENT, true);
}

void LcdPackCrystal::noAutoscroll()
{
    setEntryFlag(LCD_ENTRYSHIFTINCREMENT, false);
}

void LcdPackCrystal::doubleHeight()
{
    panel.double_height = true;
    settle();
}

void LcdPackCrystal::noDoubleHeight()
{
    panel.double_height = false;
    settle();
}

// Neither port has a bus of 4 bits, and the chip forbids two lines of double height.
void LcdPackCrystal::setFunction(uint8_t code)
{
    panel.double_height = code & LCD_5x10DOTS;
    panel.height = code & (LCD_2LINE | LCD_5x10DOTS) ? 2 : 1;
    isExtended = code & LCD_EX_INSTRUCTION;
    lcdp_stream_command(out(), (code & ~(panel.double_height ? LCD_2LINE : 0)) | LCD_8BITMODE);
}

static lcdp_status sendNowhere(void * /* context */, const lcdp_item * /* item */)
{
    return LCDP_OK;
}

// The panel as the command would leave it has to pass the checks of a start-up.
void LcdPackCrystal::setDrive(uint8_t code)
{
    lcdp_panel wanted = panel;
    uint8_t kind = code & 0xF0;
    if (kind == LCD_EX_SETBIASOSC) {
        wanted.bias = code & LCD_BIAS_1_4 ? 4 : 5;
        wanted.oscillator = code & 7;
    } else if (kind == LCD_EX_POWICONCONTRASTH) {
        wanted.icons = code & LCD_ICON_ON;
        wanted.booster = code & LCD_BOOST_ON;
        wanted.contrast = (code & 3) << 4 | (panel.contrast & 0x0F);
    } else if (kind == LCD_EX_FOLLOWERCONTROL) {
        wanted.external_bias = !(code & LCD_FOLLOWER_ON);
        wanted.follower = code & 7;
    } else {
        wanted.contrast = (panel.contrast & 0x30) | (code & 0x0F);
    }
    lcdp_stream trial = {sendNowhere, nullptr, LCDP_OK};
    out()->status = lcdp_st7032_start(&trial, &wanted);
    if (lcdp_stream_command(out(), code) != LCDP_OK)
        return;
    if (panel.external_bias && !wanted.external_bias)
        delay(FOLLOWER_START_MS);
    panel = wanted;
    // The pace follows the oscillator.
    lcdp_st7032_mode(out(), &panel);
    setFunction(LCD_FUNCTIONSET | (int)LCD_EX_INSTRUCTION | (hasTwoLines() ? LCD_2LINE : 0) |
                (panel.double_height ? LCD_5x10DOTS : 0));
}

// A command is known by its highest bit.
bool LcdPackCrystal::command(uint8_t code)
{
    lcdp_stream *stream = out();
    uint8_t kind = LCD_SETDDRAMADDR;
    while (kind && !(code & kind))
        kind >>= 1;
    bool isAddress = kind == LCD_SETCGRAMADDR && (!isExtended || code < LCD_EX_POWICONCONTRASTH);
    if (kind == LCD_SETDDRAMADDR) {
        moveTo(placeOf(code & ~kind));
    } else if (kind == LCD_FUNCTIONSET) {
        setFunction(code);
    } else if (kind >= LCD_CURSORSHIFT && isExtended && !isAddress) {
        setDrive(code);
    } else if (kind == LCD_CLEARDISPLAY || kind == LCD_RETURNHOME) {
        returnHome(code);
    } else if (kind) {
        displayFlags = kind == LCD_DISPLAYCONTROL ? code & ~kind : displayFlags;
        entryFlags = kind == LCD_ENTRYMODESET ? code & ~kind : entryFlags;
        if (kind == LCD_CURSORSHIFT && !(code & LCD_DISPLAYMOVE))
            step(code & LCD_MOVERIGHT);
        lcdp_stream_command(stream, code);
    }
    return wasSent();
}

size_t LcdPackCrystal::write(uint8_t code)
{
    lcdp_stream_data(out(), &code, 1);
    step(entryFlags & LCD_ENTRYLEFT);
    return wasSent();
}

size_t LcdPackCrystal::writeNumber(uint8_t number)
{
    return write(number);
}
