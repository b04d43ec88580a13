#include "LcdPackDrawing.h"

enum { LONGEST_CHARACTER = 4 };

void LcdPackDrawing::drawPending(bool goesOn)
{
    line[lineSize] = '\0';
    lineSize = 0;
    const lcdp_text text = {&font, line, cursorX, cursorY, colour, 0};
    lcdp_canvas_text(&canvas, &text, align);
    if (goesOn && align == LCDP_ALIGN_LEFT)
        cursorX += getStrWidth(line);
}

size_t LcdPackDrawing::write(uint8_t byte)
{
    if (byte == '\n') {
        setCursor(marginX, cursorY + font.line_height);
    } else if (byte != '\r') {
        bool startsCharacter = (byte & 0xC0) != 0x80;
        if (lineSize == LONGEST_LINE ||
            (startsCharacter && lineSize > LONGEST_LINE - LONGEST_CHARACTER)) {
            if (align != LCDP_ALIGN_LEFT)
                setWriteError();
            drawPending(true);
        }
        line[lineSize++] = static_cast<char>(byte);
    }
    return 1;
}

size_t LcdPackDrawing::print(LcdPackString string)
{
    const uint8_t *start = reinterpret_cast<const uint8_t *>(string.asset);
    size_t count = 0;
    while (start && LCDP_ASSET_BYTE(start + count))
        write(LCDP_ASSET_BYTE(start + count++));
    return count;
}

size_t LcdPackDrawing::printFilled(LcdPackString string, const char *const *values, size_t count)
{
    char filled[LONGEST_LINE + LONGEST_CHARACTER + 1];
    size_t written = print(lcdp_string_copy(filled, sizeof filled, string.asset, values, count));
    if (written > LONGEST_LINE)
        setWriteError();
    return written;
}
