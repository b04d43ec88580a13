/* The encoding of translations; docs/formats.md describes it. */
#ifndef LCDPACK_CORE_TRANSLATIONS_H
#define LCDPACK_CORE_TRANSLATIONS_H

enum {
    STRINGS_VERSION = 1,
    STRINGS_COUNT = 8,
    STRINGS_LANGUAGES = 10,
    STRINGS_OFFSET_SIZE = 11,
    STRINGS_DIRECTIONS = 12
};

#endif
