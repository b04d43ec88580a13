/* The codes of a bitmap font as Unicode. */
#ifndef LCDPACK_FONT_ENCODING_H
#define LCDPACK_FONT_ENCODING_H

#include "font/unicode.h"

typedef struct coded_glyph {
    uint32_t code;
    unsigned id; /* from 1 */
} coded_glyph;

/* Turns the codes of an X11 charset, such as KOI8 and R, into code points, and sorts them. Those of
 * a private or unknown charset, or of none, stay as they are. */
bool encoding_apply(place at, const char *registry, const char *encoding, buffer *glyphs);

/* The X11 charset for a name such as 437, cp1251 or koi8-r. */
bool encoding_named(scope *owner, const char *name, const char **registry, const char **encoding);

/* For such a name, or one such as Shift_JIS; null after an error. */
struct system_charset *encoding_open(scope *owner, const char *name);

/* 0 if it is not there. Of several, the first. */
unsigned encoding_find(const buffer *glyphs, uint32_t code_point);

#endif
