#include "chips/charset.h"

static LCDPI_NO_INLINE uint8_t charset_byte(const lcdp_screen *screen, size_t offset)
{
    return offset < screen->size ? LCDP_ASSET_BYTE(screen->asset + offset) : 0;
}

static uint16_t charset_word(const lcdp_screen *screen, size_t offset)
{
    return (uint16_t)(charset_byte(screen, offset) | (unsigned)charset_byte(screen, offset + 1)
                                                         << 8);
}

lcdp_status lcdp_screen_open(lcdp_screen *screen, const lcdp_panel *panel, const uint8_t *asset,
                             size_t size)
{
    lcdpi_zero(screen, sizeof *screen);
    screen->sign = '?';
    screen->panel = panel;
    screen->columns =
        (uint8_t)((unsigned)panel->width < SCREEN_COLUMNS ? panel->width : SCREEN_COLUMNS);
    screen->lines = panel->height > 1 && !panel->double_height ? 2 : 1;
    screen->asset = asset;
    screen->size = size;
    lcdp_screen_clear(screen);
    if (charset_word(screen, 0) != ('L' | 'C' << 8) || charset_byte(screen, 2) != 'C')
        return LCDP_ERROR_FORMAT;
    if (charset_byte(screen, 3) != CHARSET_VERSION)
        return LCDP_ERROR_VERSION;
    return charset_word(screen, CHARSET_SIZE) > size ? LCDP_ERROR_TRUNCATED : LCDP_OK;
}

/* 0 if the key is not there. */
static uint16_t charset_find(const lcdp_screen *screen, uint8_t plane, uint16_t key)
{
    size_t low = 0;
    for (size_t high = charset_word(screen, CHARSET_RUN_COUNT); low < high;) {
        size_t middle = (low + high) / 2;
        size_t run = CHARSET_HEADER_SIZE + middle * CHARSET_RUN_SIZE;
        uint16_t first = charset_word(screen, run);
        uint16_t plane_and_count = charset_word(screen, run + 2);
        uint8_t own_plane = (uint8_t)plane_and_count;
        uint16_t along = (uint16_t)(key - first);
        if (plane == own_plane && along < plane_and_count >> 8) {
            uint16_t value = charset_word(screen, run + 4);
            return value == SHOWS_NOTHING ? value : (uint16_t)(value + along);
        }
        if (plane == own_plane ? key < first : plane < own_plane)
            high = middle;
        else
            low = middle + 1;
    }
    return 0;
}

uint16_t lcdpi_next_shape(const lcdp_screen *screen, lcdpi_utf8 *text, uint8_t form)
{
    uint32_t code_point = lcdpi_utf8_next(text);
    uint8_t plane = (uint8_t)(code_point >> 16);
    uint16_t key = (uint16_t)code_point;
    if (!code_point)
        return 0;
    /* A mark that does not combine is dropped, as it would be by itself. */
    const uint8_t *before = text->next;
    for (uint32_t mark; charset_is_mark(mark = lcdpi_utf8_next(text)); before = text->next) {
        uint16_t composed = charset_find(screen, CHARSET_PAIR | (uint8_t)mark, key);
        key = composed && !plane ? composed : key;
    }
    text->next = before;
    uint16_t shape;
    while (!(shape = charset_find(screen, plane | form, key))) {
        if (form)
            form = 0;
        else if (!plane && charset_is_hiragana(key))
            key += HIRAGANA_TO_KATAKANA;
        else
            break;
    }
    return shape ? shape : SHOWS_SIGN;
}

uint16_t lcdpi_shape_word(const lcdp_screen *screen, uint16_t shape, unsigned index)
{
    if (shape < CHARSET_BLOCK)
        return index ? shape : 0x100 | (shape != SHOWS_NOTHING);
    return charset_word(screen, ((size_t)(shape - CHARSET_BLOCK) + index) * 2);
}

uint8_t lcdpi_pattern_byte(const lcdp_screen *screen, uint16_t pattern, uint8_t index)
{
    if (pattern >= SHOWS_PATTERN)
        return charset_byte(screen, charset_word(screen, CHARSET_PATTERNS) +
                                        (size_t)(pattern - SHOWS_PATTERN) * CHARSET_PATTERN_SIZE +
                                        index);
    uint8_t row = 0x1F & (uint8_t) ~(0x1F >> (uint8_t)(pattern - SHOWS_BAR));
    if (index == PATTERN_BARE_LETTER)
        return row == 0x1F ? '=' : '-';
    return row;
}
