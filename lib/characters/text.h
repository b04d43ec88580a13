/* Unicode text as ST7032 character codes and CGRAM patterns. */
#ifndef LCDPACK_CHARACTERS_TEXT_H
#define LCDPACK_CHARACTERS_TEXT_H

#include "font/paragraph.h"
#include "characters/spelling.h"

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
