/* Scripts that need shaping, and the order of mixed text, through FriBidi. */
#ifndef LCDPACK_FONT_BIDI_H
#define LCDPACK_FONT_BIDI_H

#include "host/buffer.h"

/* Alike for the characters of one script; 0 if they can simply be drawn one after another. Arabic's
 * presentation forms count as that, since whoever uses them has shaped the text already. */
uint32_t shaped_script_of(uint32_t code_point);
bool is_arabic(uint32_t code_point);

/* Gives each character its level, which is odd from right to left, and mirrors brackets there.
 * `forms` gets the line with Arabic's presentation forms, and 0 for what a ligature has taken.
 * Unless `is_right_to_left` is set already, the line's first letter decides it. */
bool bidi_resolve(scope *owner, uint32_t *line, size_t count, int8_t *levels, uint32_t *forms,
                  bool *is_right_to_left);

#endif
