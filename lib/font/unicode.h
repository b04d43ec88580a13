#ifndef LCDPACK_UNICODE_H
#define LCDPACK_UNICODE_H

#include "host/buffer.h"

enum { CODE_POINTS = 0x110000, NO_CODE_POINT = CODE_POINTS };

static inline bool is_surrogate(uint32_t code)
{
    return code >= 0xD800 && code <= 0xDFFF;
}

/* An accent or the like, which takes no room of its own. */
bool is_mark(uint32_t code_point);

/* NO_CODE_POINT if they are not the two halves of one, in order. */
uint32_t join_surrogates(uint32_t high, uint32_t low);

/* Composes (NFC) and drops invisible marks such as emoji variation selectors. Appends uint32_t. */
bool unicode_decode(scope *owner, const char *utf8, buffer *code_points);

/* NFC. Text that is not UTF-8 comes back as it is. */
const char *unicode_composed(scope *owner, const char *text);
void unicode_append(buffer *to, uint32_t code_point);

/* U+00E9 (é), without the character if it does not print. */
const char *unicode_label(scope *owner, uint32_t code_point);

/* U+2665 or 0x2665; with `decimal`, 9829 too. */
bool parse_code_point(const char *text, bool decimal, uint32_t *code_point, const char **end);

/* The character of a \u or \U escape, whose letter is at *at, which moves past it. It takes both
 * halves of a surrogate pair. False if it is malformed. */
bool take_unicode_escape(const char **at, buffer *to);

#endif
