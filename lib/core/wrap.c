/* Breaks text into lines. */
#include "core/font.h"

static uint8_t character_at(const lcdp_font *font, const char *text)
{
    return lcdpi_byte_at((const uint8_t *)text, font->text_in_flash);
}

void lcdpi_wrap_line(const lcdp_font *font, const char **text, int width, lcdpi_line *line)
{
    lcdpi_layout layout;
    lcdpi_line words = {*text, NULL, 0};
    lcdpi_layout_open(&layout, font, *text, 0);
    *line = (lcdpi_line){*text, *text, 0};
    for (uint8_t last = ' ', next;
         (next = character_at(font, line->end)) && next != '\n' && next != '\r'; last = next) {
        if (next == ' ' && last != ' ')
            words = *line;
        bool has_glyph = lcdpi_layout_step(&layout);
        /* The last advance ends in the blank column between letters, which may be cut. */
        if (has_glyph && lcdpi_minus(layout.pen.x, 1) > width && line->end != line->start) {
            *line = words.end ? words : *line;
            break;
        }
        line->end = (const char *)layout.pen.text.next;
        if (next != ' ')
            line->width = layout.pen.x;
    }
    const char *rest = line->end;
    while (character_at(font, rest) == ' ')
        rest++;
    bool is_last = !character_at(font, rest);
    rest += character_at(font, rest) == '\r';
    rest += character_at(font, rest) == '\n';
    *text = is_last ? NULL : rest;
}
