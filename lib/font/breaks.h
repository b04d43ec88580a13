/* Where a line may end, by the rules of UAX #14 for the classes that utf8proc's data tell apart. */
#ifndef LCDPACK_FONT_BREAKS_H
#define LCDPACK_FONT_BREAKS_H

#include <stdbool.h>
#include <stdint.h>

/* `before` is the last character that is no space. */
bool may_break_between(uint32_t before, bool has_space, uint32_t after);

/* Thai and its neighbours, which write no spaces, and whose words only a dictionary could find. */
bool has_no_spaces(uint32_t code_point);

#endif
