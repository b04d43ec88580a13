/* Finds glyphs in a font's tables. */
#include "core/font.h"
#include "core/core.h"

uint32_t lcdpi_font_bits(const lcdp_font *font, uint32_t position, unsigned count)
{
    uint32_t value = 0;
    for (unsigned got = 0; got < count && got < 32 && position / 8 < font->size;) {
        unsigned used = position % 8;
        value |= (uint32_t)(LCDPI_ASSET_BYTE(font->asset + position / 8) >> used) << got;
        got += 8 - used;
        position += 8 - used;
    }
    return count < 32 ? value & ((UINT32_C(1) << count) - 1) : value;
}

uint32_t lcdpi_font_header(const lcdp_font *font, unsigned offset, unsigned bytes)
{
    return lcdpi_asset_number(font->asset + offset, bytes);
}

lcdp_status lcdp_font_open(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = lcdpi_check_header(asset, size, 'F', FONT_VERSION);
    if (status != LCDP_OK)
        return status;
    font->asset = asset;
    font->size = lcdpi_font_header(font, FONT_SIZE, 4);
    if (font->size < FONT_HEADER_SIZE)
        return LCDP_ERROR_FORMAT;
    font->line_height = (int16_t)lcdpi_font_header(font, FONT_LINE_HEIGHT, 2);
    font->ascent = (int16_t)lcdpi_font_header(font, FONT_ASCENT, 2);
    int bpp = font->bits_per_pixel = (int)lcdpi_font_header(font, FONT_BPP, 1);
    if ((bpp != 1 && bpp != 2 && bpp != 4) ||
        lcdpi_font_header(font, FONT_NEIGHBOURS, 1) > FONT_MONO_NEIGHBOURS)
        return LCDP_ERROR_FORMAT;
    return LCDP_OK;
}

/* In a sorted table, the position of the last entry whose key is at most `key`; 0 if none is. */
static uint32_t font_search(const lcdp_font *font, uint32_t table, uint32_t count,
                            unsigned key_bits, unsigned entry_bits, uint32_t key)
{
    uint32_t found = 0;
    while (count) {
        uint32_t half = count / 2;
        uint32_t middle = table + half * entry_bits;
        if (lcdpi_font_bits(font, middle, key_bits) <= key) {
            found = middle;
            table = middle + entry_bits;
            count -= half + 1;
        } else {
            count = half;
        }
    }
    return found;
}

void lcdpi_font_record(const lcdp_font *font, uint32_t index, lcdp_glyph *glyph)
{
    uint32_t position = lcdpi_font_header(font, FONT_RECORDS, 4) * 8 +
                        index * lcdpi_font_header(font, FONT_RECORD_BITS, 1);
    int metrics[FIELD_OFFSET];
    uint32_t value = 0;
    for (unsigned field = 0; field < FIELD_COUNT; field++) {
        unsigned bits = (unsigned)lcdpi_font_header(font, FONT_FIELD_BITS + field, 1);
        value = lcdpi_font_bits(font, position, bits);
        position += bits;
        if (field < FIELD_OFFSET)
            metrics[field] =
                (int16_t)(value + lcdpi_font_header(font, FONT_FIELD_BASES + 2 * field, 2));
    }
    glyph->width = metrics[FIELD_WIDTH];
    glyph->height = metrics[FIELD_HEIGHT];
    glyph->left = metrics[FIELD_LEFT];
    glyph->top = metrics[FIELD_TOP];
    glyph->advance = metrics[FIELD_ADVANCE];
    glyph->index = index;

    /* Plain glyphs start on a byte, compressed ones on any bit. */
    bool plain = !lcdpi_font_header(font, FONT_NEIGHBOURS, 1);
    glyph->position = lcdpi_font_header(font, FONT_BITMAPS, 4) * 8 + (plain ? value * 8 : value);
    uint32_t start = glyph->position / 8;
    uint32_t size = (uint32_t)(uint16_t)glyph->width * (((uint16_t)glyph->height + 7U) / 8);
    bool pages = plain && font->bits_per_pixel == 1 && start + size <= font->size;
    glyph->asset = pages ? font->asset + start : NULL;
}

bool lcdp_font_glyph(const lcdp_font *font, uint32_t code_point, lcdp_glyph *glyph)
{
    uint32_t range =
        font_search(font, FONT_HEADER_SIZE * 8, lcdpi_font_header(font, FONT_RANGE_COUNT, 4),
                    FONT_CODE_BITS, FONT_RANGE_BITS, code_point);
    if (!range)
        return false;
    uint32_t index = lcdpi_font_bits(font, range + FONT_CODE_BITS, FONT_CODE_BITS) +
                     (code_point - lcdpi_font_bits(font, range, FONT_CODE_BITS));
    /* A range ends where the next one's glyphs begin; a closing entry follows the last. */
    if (code_point >> FONT_CODE_BITS ||
        index >= lcdpi_font_bits(font, range + FONT_RANGE_BITS + FONT_CODE_BITS, FONT_CODE_BITS))
        return false;
    lcdpi_font_record(font, index, glyph);
    return true;
}

int lcdpi_font_kerning(const lcdp_font *font, uint32_t left_index, uint32_t right_index)
{
    unsigned bits = lcdpi_font_header(font, FONT_INDEX_BITS, 1) & 31;
    if ((left_index | right_index) >> bits)
        return 0;
    uint32_t key = left_index << bits | right_index;
    uint32_t pair = font_search(font, lcdpi_font_header(font, FONT_KERNING, 4) * 8,
                                lcdpi_font_header(font, FONT_KERNING_COUNT, 4), 2 * bits,
                                2 * bits + FONT_KERNING_AMOUNT_BITS, key);
    if (!pair || lcdpi_font_bits(font, pair, 2 * bits) != key)
        return 0;
    return (int)lcdpi_font_bits(font, pair + 2 * bits, FONT_KERNING_AMOUNT_BITS) -
           (1 << (FONT_KERNING_AMOUNT_BITS - 1));
}
