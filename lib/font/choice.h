/* Which characters a font or glyph set is to have. */
#ifndef LCDPACK_FONT_CHOICE_H
#define LCDPACK_FONT_CHOICE_H

#include "font/packer.h"

typedef struct character_choice {
    buffer wanted; /* of wanted_glyph, each once, in the order given */
    bool everything;
    uint8_t *taken; /* for each code point */
} character_choice;

bool choice_open(scope *owner, character_choice *choice);
void choice_add(character_choice *choice, uint32_t code_point, uint32_t from);

/* Composed, and without control characters. */
bool choice_add_text(character_choice *choice, const char *utf8);

/* Firmware does not compose its strings, so their accents and signs must be in its font as they are
 * written too. The text is valid UTF-8. */
void choice_add_as_written(character_choice *choice, const char *utf8);

extern const char *const range_names[];

/* "32-126,a-z,greek" or "all"; if it `maps`, "0xF240-0xF244=0x80". False if it is malformed. */
bool choice_add_ranges(character_choice *choice, const char *list, bool maps);

void choice_sort(character_choice *choice);

/* And leaves each only once. */
void sort_code_points(buffer *code_points);

/* Such as "U+00E9 (é), U+0400-U+04FF and 12 more". */
const char *list_code_points(scope *owner, const buffer *code_points);

/* A warning, or if `strict` an error. */
bool report_missing(scope *owner, buffer *missing, bool strict);

#endif
