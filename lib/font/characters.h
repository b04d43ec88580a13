/* Unicode text as ST7032 character codes and CGRAM patterns. */
#ifndef LCDPACK_CHARACTERS_H
#define LCDPACK_CHARACTERS_H

#include <lcdpack/panel.h>

#include "font/face.h"
#include "font/paragraph.h"

enum { MOST_COLUMNS = 16, MOST_LINES = 2 };

typedef struct glyph_sources {
    const sheet *own;    /* may be null; {name} in the text is its glyph of that name */
    const face *font;    /* may be null */
    const face *bundled; /* the last resort */
    bool tall;           /* `font` comes before the ROM, and takes both lines */
} glyph_sources;

typedef struct character_screen {
    int lines;
    int lengths[MOST_LINES];
    uint8_t codes[MOST_LINES][MOST_COLUMNS];
    bool spans_lines; /* a glyph does, so the lines have to move together */
    cell_set cells;
    int first_slot; /* 1 if that leaves room, so that no code ends a C string */
} character_screen;

bool characters_encode(scope *owner, const lcdp_panel *panel, const char *const *lines,
                       int line_count, const glyph_sources *sources, character_screen *screen);

/* Pads the lines to `room` columns, so that a screen replaces the one before. */
void characters_align(character_screen *screen_text, int room, alignment align);

/* Loads the patterns and writes the padded lines. */
void characters_send(lcdp_stream *out, const lcdp_panel *panel, const character_screen *text,
                     lcdp_rect at);

#endif
