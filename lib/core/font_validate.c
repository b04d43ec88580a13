#include "core/font.h"

#define LARGEST_FONT UINT32_C(0x1FFFFFFF) /* so that a bit position fits 32 bits */

/* Whether `count` entries fit between two positions. */
static bool table_fits(uint32_t start, uint32_t end, uint32_t count, uint32_t entry_bits)
{
    return start <= end && (!entry_bits || count <= (end - start) / entry_bits);
}

static bool sections_are_sound(const lcdp_font *font)
{
    uint32_t kerning = lcdpi_font_header(font, FONT_KERNING, 4);
    uint32_t records = lcdpi_font_header(font, FONT_RECORDS, 4);
    uint32_t ranges = lcdpi_font_header(font, FONT_RANGE_COUNT, 4);
    uint32_t index_bits = lcdpi_font_header(font, FONT_INDEX_BITS, 1);
    uint32_t record_bits = 0;
    for (unsigned field = 0; field <= FIELD_POSITION; field++)
        record_bits += lcdpi_font_header(font, font_base_offset(field) - 1, 1);
    uint32_t size = (uint32_t)font->size;
    return size == font->size && size <= LARGEST_FONT && index_bits <= 16 &&
           !(ranges >> FONT_CODE_BITS) &&
           record_bits == lcdpi_font_header(font, FONT_RECORD_BITS, 1) &&
           table_fits(kerning, records, lcdpi_font_header(font, FONT_KERNING_COUNT, 4),
                      2 * index_bits + FONT_KERNING_AMOUNT_BITS) &&
           table_fits(FONT_HEADER_SIZE * 8, kerning, ranges + 1, FONT_RANGE_BITS);
}

/* The number of records, or 0 if the ranges are out of order. */
static uint32_t count_records(const lcdp_font *font)
{
    lcdpi_bits bits;
    lcdpi_font_seek(&bits, font, FONT_HEADER_SIZE * 8, 0, 0);
    uint32_t code = lcdpi_bits_read(&bits, FONT_CODE_BITS);
    uint32_t index = lcdpi_bits_read(&bits, FONT_CODE_BITS);
    if (index != FONT_REPLACEMENT + 1)
        return 0;
    for (size_t left = font->range_count; left; left--) {
        uint32_t next_code = lcdpi_bits_read(&bits, FONT_CODE_BITS);
        uint32_t next_index = lcdpi_bits_read(&bits, FONT_CODE_BITS);
        if (next_index <= index || next_code < code + (next_index - index))
            return 0;
        code = next_code;
        index = next_index;
    }
    return index;
}

static bool record_is_sound(const lcdp_font *font, size_t index)
{
    lcdpi_glyph glyph;
    lcdpi_font_record(font, index, &glyph);
    for (unsigned field = 0; field < FIELD_POSITION; field++)
        if (glyph.metrics[field] > FONT_LARGEST_METRIC ||
            glyph.metrics[field] < (field <= FIELD_HEIGHT ? 0 : -FONT_LARGEST_METRIC))
            return false;
    uint32_t end = (uint32_t)font->size * 8;
    if (font->flags & FONT_IS_COMPRESSED)
        return glyph.position <= end;
    uint32_t rows = (uint32_t)(font->bits_per_pixel == 1 ? (glyph.metrics[FIELD_HEIGHT] + 7) / 8 * 8
                                                         : glyph.metrics[FIELD_HEIGHT]);
    return table_fits(glyph.position, end, (uint32_t)glyph.metrics[FIELD_WIDTH] * rows,
                      (uint32_t)font->bits_per_pixel);
}

lcdp_status lcdp_font_validate(const lcdp_font *font)
{
    lcdp_font in_full;
    if (font->draw && !font->size) {
        lcdp_font_open_plain_mono(&in_full, font->asset, lcdpi_asset_word(font->asset + FONT_SIZE));
        font = &in_full;
    }
    uint32_t count = font->draw && sections_are_sound(font) ? count_records(font) : 0;
    bool sound = count && (unsigned)font->line_height <= FONT_LARGEST_METRIC &&
                 (unsigned)font->ascent <= FONT_LARGEST_METRIC &&
                 table_fits(font->records, (uint32_t)font->size * 8, count, font->record_bits);
    while (sound && count--)
        sound = record_is_sound(font, (size_t)count);
    return sound ? LCDP_OK : LCDP_ERROR_FORMAT;
}
