/* How the ST7032 shows a character: by which ROM codes, or with which art. Text at build time and
 * the charsets for run time both ask here. */
#ifndef LCDPACK_CHARACTERS_SPELLING_H
#define LCDPACK_CHARACTERS_SPELLING_H

#include <lcdpack/panel.h>

#include "characters/sheet.h"

enum { MOST_COLUMNS = 16, MOST_LINES = 2 };

typedef struct glyph_sources {
    const sheet *own;    /* may be null; {name} in the text is its glyph of that name */
    const face *font;    /* may be null */
    const face *bundled; /* the last resort */
    bool tall;           /* `font` comes before the ROM, and takes both lines */
} glyph_sources;

/* Capitals are about three quarters of the ascent; from there on they overflow one cell. */
static inline bool is_tall_font(const face *font, const lcdp_panel *panel)
{
    return font && font->ascent > 10 && !panel->double_height;
}

/* A ROM code, or if that is 0 the art. */
typedef struct spelt_piece {
    int code;
    sheet_glyph art;
    const char *label; /* of the art, for messages */
    bool keeps_apart;  /* from a neighbour that does too, if there is room */
} spelt_piece;

typedef struct speller {
    scope *owner;
    const lcdp_panel *panel;
    glyph_sources sources;
    buffer pieces;                       /* of the last character */
    buffer clipped, coarsened, hiragana; /* for messages */
    bool is_katakana_instead;            /* of the last character */
} speller;

speller speller_for(scope *owner, const lcdp_panel *panel, glyph_sources sources);

/* False if nothing shows it. Each of the own glyphs also answers to own_code_point(). */
bool spell(speller *with, uint32_t code_point);

static inline uint32_t own_code_point(size_t index)
{
    return (uint32_t)(0xF0000 + index);
}

/* Decodes a line of text, with each {name} of an own glyph as its code point. */
bool spelling_decode(const speller *with, const char *utf8, buffer *code_points);

/* The ROM code of what is nearest, such as the letter without its accent; or 0. */
int bare_letter(const lcdp_panel *panel, uint32_t code_point);

/* Adds every character that may need no slot. */
void list_rom_repertoire(buffer *code_points);

/* False. `labels` lists the characters. */
bool refuse_missing_glyphs(scope *owner, const glyph_sources *sources, const char *labels);

void speller_warn(const speller *with);

/* Adds to a list for a message what it does not have yet. */
void list_once(buffer *list, const char *item);

#endif
