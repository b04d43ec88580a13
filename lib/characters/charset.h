/* Packs what a screen in firmware needs to show characters. */
#ifndef LCDPACK_CHARACTERS_CHARSET_H
#define LCDPACK_CHARACTERS_CHARSET_H

#include "characters/spelling.h"

typedef struct charset_request {
    const lcdp_panel *panel;
    glyph_sources sources;
    const face *tall_font;
    buffer chosen; /* of code points, beyond what needs no slot and the own glyphs */
} charset_request;

typedef struct charset {
    span bytes;
    size_t characters;
    cell_set patterns;
    buffer missing; /* the chosen code points that have no glyph */
} charset;

bool charset_pack(scope *owner, const charset_request *request, charset *packed);

#endif
