/* The encoding of translations; docs/formats.md describes it. */
#ifndef LCDPACK_CORE_TRANSLATIONS_H
#define LCDPACK_CORE_TRANSLATIONS_H

#include "core/core.h"

enum {
    STRINGS_VERSION = 1,
    STRINGS_COUNT = 8,
    STRINGS_LANGUAGES = 10,
    STRINGS_OFFSET_SIZE = 11,
    STRINGS_DIRECTIONS = 12
};

/* After a percent sign: the end of its placeholder, or null if it starts none. For such as %2$d,
 * `index` becomes 1. */
const uint8_t *lcdpi_placeholder_end(const uint8_t *at, bool in_flash, size_t *index);

#endif
