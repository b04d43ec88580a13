#include "formats/markup.h"

#include <string.h>

static lcdp_colour dot_or_white(const bitmap *rgb, int x, int y)
{
    return y < rgb->height ? bitmap_colour(rgb, x, y) : LCDP_WHITE;
}

static bool is_dark(lcdp_colour colour)
{
    return 2 * colour_channel(colour, 0) + 7 * colour_channel(colour, 1) +
               colour_channel(colour, 2) <
           1280;
}

static void write_colour(buffer *to, int layer, lcdp_colour colour, lcdp_colour *current)
{
    if (colour != *current)
        buffer_printf(to, "\033[%d;2;%d;%d;%dm", layer, colour_channel(colour, 0),
                      colour_channel(colour, 1), colour_channel(colour, 2));
    *current = colour;
}

void write_terminal_picture(const bitmap *rgb, bool ansi, buffer *to)
{
    static const char *const blocks[] = {" ", "▄", "▀", "█"};
    for (int y = 0; y < rgb->height; y += 2) {
        lcdp_colour foreground = UINT32_MAX;
        lcdp_colour background = UINT32_MAX;
        for (int x = 0; x < rgb->width; x++) {
            lcdp_colour upper = dot_or_white(rgb, x, y);
            lcdp_colour lower = dot_or_white(rgb, x, y + 1);
            if (ansi)
                write_colour(to, 38, upper, &foreground);
            if (ansi && y + 1 < rgb->height)
                write_colour(to, 48, lower, &background);
            buffer_puts(to, blocks[ansi ? 2 : is_dark(upper) * 2 + is_dark(lower)]);
        }
        buffer_puts(to, ansi ? "\033[0m\n" : "\n");
    }
}

void write_html_text(const char *text, buffer *to)
{
    for (; *text; text++) {
        if (strchr("&<>\"'", *text))
            buffer_printf(to, "&#%d;", *text);
        else
            buffer_byte(to, (uint8_t)*text);
    }
}

void write_png_address(span png, buffer *to)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    buffer_puts(to, "data:image/png;base64,");
    for (size_t at = 0; at < png.size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < png.size ? png.bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            buffer_byte(to, at + i <= png.size ? (uint8_t)digits[group >> (18 - 6 * i) & 63] : '=');
    }
}
