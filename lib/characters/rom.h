/* The ST7032's character ROM: fonts/st7032-rom.tsv, with the shapes of fonts/5x8.glyphs. */
#ifndef LCDPACK_CHARACTERS_ROM_H
#define LCDPACK_CHARACTERS_ROM_H

#include <lcdpack/base.h>

typedef struct rom_character {
    uint32_t code_point; /* 0 if unknown */
    bool certain;
    uint8_t rows[8];
} rom_character;

extern const rom_character rom_characters[256];

#endif
