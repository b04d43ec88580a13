/* Turns text as it is typed into text that is drawn glyph by glyph from left to right. */
#ifndef LCDPACK_FONT_SHAPING_H
#define LCDPACK_FONT_SHAPING_H

#include "font/glyph_set.h"

typedef struct shaping {
    const char *language;  /* may be empty */
    bool is_right_to_left; /* the language is, whatever its text starts with */
    bool has_placeholders; /* they are kept as they are, and need no glyphs */
    bool is_kerned;
    /* To break it into lines, once its glyphs are in a font. */
    const lcdp_font *font;
    int width;
    bool is_for_library; /* which measures ink, and does not wrap */
} shaping;

typedef struct shaped_text {
    const char *utf8;
    bool is_right_to_left; /* its first line is */
    bool has_moved_values; /* its placeholders are in another order now, and so have numbers */
    uint32_t broken_word;  /* a character of one that is wider than a line, or 0 */
    buffer missing;        /* of code points */
} shaped_text;

bool needs_shaping(const char *utf8);

/* Adds the glyphs that it needs to the set. {name} is an icon of that name, if there is one.
 * Line ends are stored only if the runtime, which breaks at spaces, would break elsewhere. */
bool shape_text(scope *owner, glyph_set *set, const char *utf8, shaping how, shaped_text *shaped);

#endif
