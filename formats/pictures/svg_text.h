/* What librsvg does not tell, or cannot be told, is read from an SVG's text or written into it.
 * The text ends in a NUL. UTF-16 passes through unchanged. */
#ifndef LCDPACK_PICTURES_SVG_TEXT_H
#define LCDPACK_PICTURES_SVG_TEXT_H

#include "image/sampler.h"

#include "host/buffer.h"

enum { SVG_LIMIT = 64 << 20, SVG_SNIFF_SIZE = 4096 };

bool is_svg(span head);

/* Adds to a list what will be left out, or will depend on the machine. */
void svg_list_doubts(span text, bool has_fonts, buffer *doubts);

/* With each choice by language made for English, where librsvg would ask the locale. */
span svg_in_english(scope *owner, span text);

/* A document that shows only this area of one whose size is `extent`; its bytes are null if that
 * cannot be made. */
span svg_window(scope *owner, span text, fine_rect extent, fine_rect area);

#endif
