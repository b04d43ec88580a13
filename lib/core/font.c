/* Opens fonts, and finds glyphs in their tables. */
#include "core/font.h"
#include "core/core.h"

uint32_t lcdpi_font_bits(const lcdp_font *font, uint32_t position, unsigned count)
{
    uint32_t value = 0;
    for (unsigned got = 0; got < count;) {
        unsigned used = position % 8;
        if (position / 8 < font->size)
            value |= (uint32_t)(LCDPI_ASSET_BYTE(font->asset + position / 8) >> used) << got % 32;
        got += 8 - used;
        position += 8 - used;
    }
    return count < 32 ? value & ~(UINT32_MAX << count) : value;
}

static LCDPI_INLINE lcdp_status font_open_header(lcdp_font *font, const uint8_t *asset, size_t size)
{
    font->asset = asset;
    font->size = (uint32_t)size;
    font->line_height = (int)lcdpi_font_header(font, FONT_LINE_HEIGHT, 2);
    font->ascent = (int)lcdpi_font_header(font, FONT_ASCENT, 2);
    return lcdpi_check_header(asset, size, LCDPI_MAGIC('F', FONT_VERSION));
}

lcdp_status lcdp_font_open_compressed_mono(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = font_open_header(font, asset, size);
    font->bits_per_pixel = 1;
    font->pixel = lcdpi_compressed_mono_pixel;
    font->kerning = NULL;
    if (status == LCDP_OK && lcdpi_font_header(font, FONT_FLAGS, 1) != (FONT_IS_COMPRESSED | 1))
        return LCDP_ERROR_UNSUPPORTED;
    return status;
}

/* In a sorted table, the position of the last entry whose key is at most `key`, or else that of the
 * first. */
static LCDPI_INLINE uint32_t font_search(const lcdp_font *font, uint32_t table, uint32_t count,
                                         unsigned key_bits, unsigned entry_bits, uint32_t key)
{
    for (uint32_t half; (half = count / 2); count -= half)
        if (lcdpi_font_bits(font, table + half * entry_bits, key_bits) <= key)
            table += half * entry_bits;
    return table;
}

static uint32_t font_kerning(const lcdp_font *font, uint32_t left_index, uint32_t right_index)
{
    unsigned bits = lcdpi_font_header(font, FONT_INDEX_BITS, 1) & 31;
    if ((left_index | right_index) >> bits)
        return 0;
    uint32_t key = left_index << bits | right_index;
    uint32_t pair = font_search(font, lcdpi_font_header(font, FONT_KERNING, 4),
                                lcdpi_font_header(font, FONT_KERNING_COUNT, 4), 2 * bits,
                                2 * bits + FONT_KERNING_AMOUNT_BITS, key);
    if (lcdpi_font_bits(font, pair, 2 * bits) != key)
        return 0;
    return lcdpi_font_bits(font, pair + 2 * bits, FONT_KERNING_AMOUNT_BITS) -
           (1U << (FONT_KERNING_AMOUNT_BITS - 1));
}

lcdp_status lcdp_font_open(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = font_open_header(font, asset, size);
    unsigned flags = (unsigned)lcdpi_font_header(font, FONT_FLAGS, 1);
    int bpp = font->bits_per_pixel =
        (int)(flags & ~(unsigned)(FONT_IS_COMPRESSED | FONT_IS_KERNED));
    font->kerning = flags & FONT_IS_KERNED ? font_kerning : NULL;
    font->pixel = bpp == 1 ? lcdpi_compressed_mono_pixel : lcdpi_compressed_grey_pixel;
    if (!(flags & FONT_IS_COMPRESSED))
        font->pixel = lcdpi_plain_pixel;
    return status == LCDP_OK && bpp != 1 && bpp != 2 && bpp != 4 ? LCDP_ERROR_FORMAT : status;
}

uint32_t lcdpi_font_index(const lcdp_font *font, uint32_t code_point)
{
    uint32_t range =
        font_search(font, FONT_HEADER_SIZE * 8, lcdpi_font_header(font, FONT_RANGE_COUNT, 4),
                    FONT_CODE_BITS, FONT_RANGE_BITS, code_point);
    uint32_t within = code_point - lcdpi_font_bits(font, range, FONT_CODE_BITS);
    uint32_t first = lcdpi_font_bits(font, range + FONT_CODE_BITS, FONT_CODE_BITS);
    /* A range ends where the next one's glyphs begin; a closing entry follows the last. */
    uint32_t end = lcdpi_font_bits(font, range + FONT_RANGE_BITS + FONT_CODE_BITS, FONT_CODE_BITS);
    return within < end - first ? first + within : FONT_REPLACEMENT;
}

void lcdpi_font_record(const lcdp_font *font, uint32_t index, uint32_t fields[FIELD_COUNT])
{
    uint32_t position = lcdpi_font_header(font, FONT_RECORDS, 4) +
                        index * lcdpi_font_header(font, FONT_RECORD_BITS, 1);
    for (unsigned at = FONT_FIELDS; at < FONT_HEADER_SIZE; at += FONT_FIELD_SIZE) {
        unsigned bits = (unsigned)lcdpi_font_header(font, at, 1);
        *fields++ = lcdpi_font_header(font, at + 1, 4) + lcdpi_font_bits(font, position, bits);
        position += bits;
    }
}

bool lcdp_font_glyph(const lcdp_font *font, uint32_t code_point, lcdp_glyph *glyph)
{
    uint32_t index = lcdpi_font_index(font, code_point);
    uint32_t fields[FIELD_COUNT];
    lcdpi_font_record(font, index, fields);
    glyph->width = (int16_t)fields[FIELD_WIDTH];
    glyph->height = (int16_t)fields[FIELD_HEIGHT];
    glyph->left = (int16_t)fields[FIELD_LEFT];
    glyph->top = (int16_t)fields[FIELD_TOP];
    glyph->advance = (int16_t)fields[FIELD_ADVANCE];
    uint32_t start = fields[FIELD_POSITION] / 8;
    uint32_t size =
        (uint32_t)(uint16_t)glyph->width * (((uint16_t)glyph->height + UINT32_C(7)) / 8);
    bool pages =
        font->pixel == lcdpi_plain_pixel && font->bits_per_pixel == 1 && start + size <= font->size;
    glyph->asset = pages ? font->asset + start : NULL;
    return index != FONT_REPLACEMENT;
}
