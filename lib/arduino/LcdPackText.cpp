#include "LcdPackText.h"

enum { LONGEST_CHARACTER = 4, COLUMNS_IN_RAM = 40, DELETE_CODE = 0x7F };
enum { FIRST_KANA = 0xA1, LAST_KANA = 0xDF };

bool LcdPackText::begin()
{
    column = line = 0;
    shift = 0;
    lastSize = size = missing = 0;
    panel = settings.asPanel();
    bool isOpen = lcdp_screen_open(&screen, &panel, charset, charsetSize) == LCDP_OK;
    startPanel();
    return settle() && isOpen;
}

bool LcdPackText::begin(uint8_t columns, uint8_t lines)
{
    settings.width = columns;
    settings.height = lines;
    return begin();
}

// The rest of a character may never come, so meanwhile its bytes are shown as codes.
bool LcdPackText::settle()
{
    lcdp_stream *stream = out();
    uint16_t cells[sizeof screen.cells / sizeof *screen.cells];
    memcpy(cells, screen.cells, sizeof cells);
    int next = column;
    for (uint8_t at = lastSize; at < size; at++)
        lcdp_screen_put(&screen, next++, line, text[at]);
    screen.own_slots = ownSlots;
    lcdp_screen_flush(&screen, stream);
    memcpy(screen.cells, cells, sizeof cells);
    if (displayFlags & (LCDP_CURSOR_LINE | LCDP_CURSOR_BLINK))
        lcdp_st7032_move(stream, &panel, constrain(next, 0, COLUMNS_IN_RAM - 1), line);
    return port.wasSent();
}

void LcdPackText::clear()
{
    endCharacter();
    lcdp_screen_clear(&screen);
    home();
}

void LcdPackText::home()
{
    lcdp_st7032_shift(out(), -shift);
    shift = 0;
    setCursor(0, 0);
}

void LcdPackText::setCursor(int newColumn, int newLine)
{
    endCharacter();
    column = newColumn;
    line = newLine > 0 && screen.lines > 1;
    settle();
}

int LcdPackText::marquee(const char *utf8, unsigned step)
{
    endCharacter();
    int steps = lcdp_screen_marquee(&screen, column, line, panel.width - column, utf8, step);
    settle();
    return steps;
}

// By way of RAM, since assets need not lie where F() does.
int LcdPackText::marquee(const __FlashStringHelper *utf8, unsigned step)
{
    return marquee(String(utf8), step);
}

// A String that ran out of memory has no characters at all.
static const char *charactersOf(const String &text)
{
    return text.c_str() ? text.c_str() : "?";
}

int LcdPackText::marquee(const String &utf8, unsigned step)
{
    return marquee(charactersOf(utf8), step);
}

void LcdPackText::bar(int cells, int dots)
{
    endCharacter();
    lcdp_screen_bar(&screen, column, line, cells, dots);
    column += cells;
    settle();
}

void LcdPackText::printBig(const char *utf8)
{
    endCharacter();
    column = lcdp_screen_print_big(&screen, column, utf8);
    settle();
}

void LcdPackText::printBig(const __FlashStringHelper *utf8)
{
    printBig(String(utf8));
}

void LcdPackText::printBig(const String &utf8)
{
    printBig(charactersOf(utf8));
}

// What began as UTF-8 and did not go on so was character codes.
void LcdPackText::endCharacter()
{
    out();
    for (uint8_t at = lastSize; at < size; at++)
        lcdp_screen_put(&screen, column++, line, text[at]);
    lastSize = size = missing = 0;
}

void LcdPackText::putCode(uint8_t code)
{
    endCharacter();
    lcdp_screen_put(&screen, column++, line, code);
}

size_t LcdPackText::writeCode(uint8_t code)
{
    putCode(code);
    return settle();
}

// These two codes are other signs than in ASCII.
size_t LcdPackText::writeNumber(uint8_t number)
{
    return number == '~' || number == '\\' ? writeCode(number) : write(number);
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

static bool continuesCharacter(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

static bool startsCharacter(uint8_t byte)
{
    return byte == '\t' || (byte >= ' ' && byte < DELETE_CODE) || (byte >= 0xC2 && byte <= 0xF4);
}

void LcdPackText::take(uint8_t byte)
{
    if (byte == '\r' || byte == '\n') {
        endCharacter();
        column = 0;
        line = byte == '\n' ? !line && screen.lines > 1 : line;
        return;
    }
    if (missing && continuesCharacter(byte)) {
        missing--;
    } else if (startsCharacter(byte)) {
        if (missing)
            endCharacter();
        missing = (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    } else {
        putCode(byte);
        return;
    }
    text[size++] = static_cast<char>(byte);
    if (!missing)
        printCharacter();
}

// Pairs of the ROM's katakana often happen to be UTF-8 too, so a word is judged as a whole. This
// is the length of one that cannot be UTF-8, or 0.
static size_t lengthOfKana(const uint8_t *bytes, size_t count)
{
    bool isBroken = false;
    size_t length = 0;
    for (; length < count && bytes[length] >= 0x80; length++) {
        if (bytes[length] < FIRST_KANA || bytes[length] > LAST_KANA)
            return 0;
        isBroken |= length % 2 ? !continuesCharacter(bytes[length]) : bytes[length] < 0xC2;
    }
    return isBroken || (length % 2 && length < count) ? length : 0;
}

size_t LcdPackText::write(uint8_t byte)
{
    return write(&byte, 1);
}

size_t LcdPackText::write(const uint8_t *bytes, size_t count)
{
    out();
    size_t kana = 0;
    for (size_t at = 0; at < count; at++) {
        if (!missing && (!at || bytes[at - 1] < 0x80))
            kana = lengthOfKana(bytes + at, count - at);
        if (kana) {
            putCode(bytes[at]);
            kana--;
        } else {
            take(bytes[at]);
        }
    }
    return settle() ? count : 0;
}

size_t LcdPackText::print(const __FlashStringHelper *utf8)
{
    const char *rest = reinterpret_cast<const char *>(utf8);
    size_t written = 0;
    uint8_t part[32];
    for (size_t left = strlen_P(rest), count = 0; left; left -= count, rest += count) {
        count = left < sizeof part ? left : sizeof part;
        memcpy_P(part, rest, count);
        written += write(part, count);
    }
    return written;
}

size_t LcdPackText::println(const __FlashStringHelper *utf8)
{
    size_t written = print(utf8);
    return written + println();
}
