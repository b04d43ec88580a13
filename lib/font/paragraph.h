/* Lines of text as RGB pictures. The runtime draws them, so they show what firmware will. */
#ifndef LCDPACK_FONT_PARAGRAPH_H
#define LCDPACK_FONT_PARAGRAPH_H

#include "font/packer.h"
#include "host/bitmap.h"

/* The halves of the spare room that go before a line. */
typedef enum alignment { ALIGN_LEFT = 0, ALIGN_CENTRE = 1, ALIGN_RIGHT = 2 } alignment;

typedef struct paragraph {
    const lcdp_font *font;
    const char *utf8;  /* lines break at line feeds, at spaces, or within a word that is too long */
    int width, height; /* 0 x 0 for as much as the text takes */
    alignment align;
    bool is_centred; /* between top and bottom */
    bool is_wrapped; /* already, as shaped text is */
    lcdp_colour foreground, background;
} paragraph;

bool paragraph_draw(scope *owner, const paragraph *text, bitmap *rgb);

/* With line feeds. `lines` holds `const char *`. */
const char *join_lines(scope *owner, const buffer *lines);

/* The first glyphs of a font, in rows that are `width` wide or as wide as the widest glyph. */
bool specimen_draw(scope *owner, const raster_font *glyphs, span packed, int width, bitmap *rgb);

#endif
