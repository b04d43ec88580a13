/* Translations from `lcdpack strings`. Freestanding. */
#ifndef LCDPACK_TRANSLATIONS_H
#define LCDPACK_TRANSLATIONS_H

#include <lcdpack/base.h>

LCDP_BEGIN_C

/* A string within the asset, or null if there is none such. To draw it from there, set the font's
 * or the screen's text_in_flash. The asset is trusted. */
const char *lcdp_string(const uint8_t *asset, unsigned language, unsigned index);

/* Whether that language is written from the right. */
bool lcdp_language_is_right_to_left(const uint8_t *asset, unsigned language);

/* Copies such a string to RAM, with one of `values` for each %d, %s or the like, and returns `to`.
 * What does not fit is cut between two characters. With no values it copies the string as it is. */
char *lcdp_string_copy(char *to, size_t size, const char *asset, const char *const *values,
                       size_t count);

LCDP_END_C

#endif
