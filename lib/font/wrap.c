#include "font/packer.h"

#include <string.h>

static bool continues_character(char c)
{
    return (c & 0xC0) == 0x80;
}

/* The bytes of the longest start of a paragraph that fits, which is at least one character. */
static size_t fitting_length(const lcdp_font *font, char *text, int width)
{
    size_t fits = 0;
    size_t word_end = 0;
    while (text[fits] && text[fits] != '\n') {
        size_t end = fits + 1;
        while (continues_character(text[end]))
            end++;
        word_end = text[fits] == ' ' && fits && text[fits - 1] != ' ' ? fits : word_end;
        char after = text[end];
        text[end] = '\0';
        /* The last advance ends in the blank column between letters, which may be cut. */
        bool too_wide = lcdp_text_width(font, text) > width + 1;
        text[end] = after;
        if (too_wide && fits)
            return word_end ? word_end : fits;
        fits = end;
    }
    return fits;
}

bool text_wrap(scope *owner, const lcdp_font *font, const char *utf8, int width, buffer *lines)
{
    buffer copy = buffer_in(owner);
    buffer_puts(&copy, utf8);
    for (char *rest = (char *)copy.bytes; rest;) {
        size_t length = fitting_length(font, rest, width);
        const char *line = scope_copy(owner, rest, length);
        buffer_add(lines, (const void *)&line, sizeof line);
        rest += length + strspn(rest + length, " ");
        if (!*rest)
            break;
        rest += *rest == '\n';
    }
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}
