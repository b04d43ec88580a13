#include "LcdPackCrystal.h"

enum { LINE_IN_RAM = 40, SECOND_LINE = 0x40, HOME_US = 3000 };

bool LcdPackCrystal::begin()
{
    setRowOffsets(0, SECOND_LINE, settings.width, SECOND_LINE + settings.width);
    entryFlags = LCD_ENTRYLEFT;
    place = 0;
    isExtended = false;
    startPanel();
    return port.wasSent();
}

bool LcdPackCrystal::begin(uint8_t columns, uint8_t lines, uint8_t dots)
{
    settings.width = columns;
    settings.height = lines;
    settings.isDoubleHeight = settings.isDoubleHeight || (lines == 1 && dots != LCD_5x8DOTS);
    return begin();
}

void LcdPackCrystal::setRowOffsets(int first, int second, int third, int fourth)
{
    rowOffsets[0] = first;
    rowOffsets[1] = second;
    rowOffsets[2] = third;
    rowOffsets[3] = fourth;
}

uint8_t LcdPackCrystal::placeOf(uint8_t address) const
{
    return settings.hasTwoLines() && address >= SECOND_LINE ? address - SECOND_LINE + LINE_IN_RAM
                                                            : address;
}

void LcdPackCrystal::moveTo(uint8_t newPlace)
{
    uint8_t cells = settings.isDoubleHeight ? LINE_IN_RAM : 2 * LINE_IN_RAM;
    while (newPlace >= cells)
        newPlace -= cells;
    place = newPlace;
    bool isBelow = settings.hasTwoLines() && place >= LINE_IN_RAM;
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
    settings.setMode(out());
    isExtended = false;
    lcdp_stream_command(out(), LCD_ENTRYMODESET | entryFlags);
    moveTo(place);
    return port.wasSent();
}

void LcdPackCrystal::setCursor(uint8_t column, uint8_t line)
{
    out();
    uint8_t last = settings.isDoubleHeight ? 0 : (settings.height - 1) & 3;
    moveTo(placeOf(rowOffsets[line < last ? line : last]) + column);
    port.wasSent();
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
    port.wasSent();
}

void LcdPackCrystal::home()
{
    returnHome(LCD_RETURNHOME);
    port.wasSent();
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
    settings.isDoubleHeight = true;
    settle();
}

void LcdPackCrystal::noDoubleHeight()
{
    settings.isDoubleHeight = false;
    settle();
}

// Neither port has a bus of 4 bits, and the chip forbids two lines of double height.
void LcdPackCrystal::setFunction(uint8_t code)
{
    settings.isDoubleHeight = code & LCD_5x10DOTS;
    settings.height = code & (LCD_2LINE | LCD_5x10DOTS) ? 2 : 1;
    isExtended = code & LCD_EX_INSTRUCTION;
    lcdp_stream_command(out(), (code & ~(settings.isDoubleHeight ? LCD_2LINE : 0)) | LCD_8BITMODE);
}

static lcdp_status sendNowhere(void * /* context */, const lcdp_item * /* item */)
{
    return LCDP_OK;
}

// The panel as the command would leave it has to pass the checks of a start-up.
void LcdPackCrystal::setDrive(uint8_t code)
{
    LcdPackSettings wanted = settings;
    uint8_t kind = code & 0xF0;
    if (kind == LCD_EX_SETBIASOSC) {
        wanted.oscillator = code;
        wanted.paceUs = LcdPackSettings::paceOf(code & 7);
    } else if (kind == LCD_EX_POWICONCONTRASTH) {
        wanted.power = code;
    } else if (kind == LCD_EX_FOLLOWERCONTROL) {
        wanted.follower = code;
    } else {
        wanted.contrast = code;
    }
    lcdp_stream trial = {sendNowhere, nullptr, LCDP_OK};
    out()->status = LcdPackSettings::startAny(&trial, wanted);
    if (lcdp_stream_command(out(), code) != LCDP_OK)
        return;
    if (wanted.follower & ~settings.follower & LCD_FOLLOWER_ON)
        lcdp_stream_delay(out(), LcdPackSettings::FOLLOWER_START_US);
    settings = wanted;
    lcdp_stream_pace(out(), settings.paceUs);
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
    return port.wasSent();
}

size_t LcdPackCrystal::write(uint8_t code)
{
    lcdp_stream_data(out(), &code, 1);
    step(entryFlags & LCD_ENTRYLEFT);
    return port.wasSent();
}

size_t LcdPackCrystal::writeNumber(uint8_t number)
{
    return write(number);
}
