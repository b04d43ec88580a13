/* The charset encoding, shared by the screen and the packer; docs/formats.md describes it. */
#ifndef LCDPACK_CHARSET_H
#define LCDPACK_CHARSET_H

#include <lcdpack/screen.h>

#include "core/core.h"

enum {
    CHARSET_VERSION = 1,
    CHARSET_SIZE = 4,
    CHARSET_RUN_COUNT = 6,
    CHARSET_PATTERNS = 8, /* their offset */
    CHARSET_HEADER_SIZE = 10,
    CHARSET_RUN_SIZE = 6,
    CHARSET_PATTERN_SIZE = 9
};

/* What a cell holds; below the first of these, a character code. */
enum {
    SHOWS_BARE = 0x100, /* plus the code that stands in */
    SHOWS_NOTHING = 0x200,
    SHOWS_SIGN = 0x201,
    SHOWS_BAR = 0x202, /* plus the columns, 1 to 5 */
    SHOWS_PATTERN = 0x208
};
/* A run's value may also be this plus the offset, in words, of a block of cells. */
#define CHARSET_BLOCK 0x8000U

/* A key's top byte is a plane of Unicode, or one of these with a plane or with a mark's low byte:
 * the tall form of a character, or a letter and the combining mark after it. */
enum { CHARSET_TALL = 0x20, CHARSET_PAIR = 0x80 };
enum { CHARSET_FIRST_MARK = 0x300, CHARSET_MARKS = 0x70 };

static inline bool charset_is_mark(uint32_t code_point)
{
    return code_point - CHARSET_FIRST_MARK < CHARSET_MARKS;
}

/* A hiragana that has no entry is shown as its katakana. */
enum { HIRAGANA_TO_KATAKANA = 0x60 };

static inline bool charset_is_hiragana(uint16_t key)
{
    return key >= 0x3041 && key <= 0x3096;
}

enum { SCREEN_COLUMNS = 16, SCREEN_CELLS = 32, SCREEN_SLOTS = 8 };

/* What the next character shows, or the offset of its block; 0 at the text's end. `form` is 0 or
 * CHARSET_TALL. */
uint16_t lcdpi_next_shape(const lcdp_screen *screen, lcdpi_utf8 *text, uint8_t form);

/* Of a shape: at 0 its columns and, in the high byte, its lines; from 1 its cells, column by
 * column. */
uint16_t lcdpi_shape_word(const lcdp_screen *screen, uint16_t shape, unsigned index);

/* Of a pattern or a bar: rows 0 to 7, and then the code of its bare letter, or 0. */
enum { PATTERN_BARE_LETTER = 8 };
uint8_t lcdpi_pattern_byte(const lcdp_screen *screen, uint16_t pattern, uint8_t index);

/* Rows count through all the slots. A DDRAM address has to follow. */
lcdp_status lcdpi_st7032_cgram_rows(lcdp_stream *out, int first_row, const uint8_t *rows,
                                    size_t count);

#endif
