/* Pictures and text for terminals and HTML. */
#ifndef LCDPACK_MARKUP_H
#define LCDPACK_MARKUP_H

#include "host/bitmap.h"
#include "host/buffer.h"

/* Two rows to a line, in half blocks; without `ansi`, the dark dots alone, as plain text. */
void write_terminal_picture(const bitmap *rgb, bool ansi, buffer *to);

void write_html_text(const char *text, buffer *to);
void write_png_address(span png, buffer *to); /* a data: URL */

#endif
