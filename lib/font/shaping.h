/* Turns text as it is typed into text that is drawn glyph by glyph from left to right. */
#ifndef LCDPACK_FONT_SHAPING_H
#define LCDPACK_FONT_SHAPING_H

#include "font/glyph_set.h"

typedef struct shaping {
    const char *language;  /* may be empty */
    int width;             /* at which shaped text is broken into lines; 0 for none */
    bool has_placeholders; /* they are kept as they are, and need no glyphs */
    bool is_kerned;
} shaping;

typedef struct shaped_text {
    const char *utf8;
    bool is_right_to_left; /* its first line is */
    bool has_moved_values; /* its placeholders are in another order now, and so have numbers */
    buffer missing;        /* of code points */
} shaped_text;

/* Text that needs none is left for the runtime to wrap. */
bool needs_shaping(const char *utf8);

/* Adds the glyphs that it needs to the set. {name} is an icon of that name, if there is one. */
bool shape_text(scope *owner, glyph_set *set, const char *utf8, shaping how, shaped_text *shaped);

#endif
