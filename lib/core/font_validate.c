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
    for (unsigned at = FONT_FIELDS; at < FONT_HEADER_SIZE; at += FONT_FIELD_SIZE)
        record_bits += lcdpi_font_header(font, at, 1);
    return font->size <= LARGEST_FONT && index_bits <= 16 && !(ranges >> FONT_CODE_BITS) &&
           record_bits == lcdpi_font_header(font, FONT_RECORD_BITS, 1) &&
           table_fits(kerning, records, lcdpi_font_header(font, FONT_KERNING_COUNT, 4),
                      2 * index_bits + FONT_KERNING_AMOUNT_BITS) &&
           table_fits(FONT_HEADER_SIZE * 8, kerning, ranges + 1, FONT_RANGE_BITS);
}

/* The number of records, or 0 if the ranges are out of order. */
static uint32_t count_records(const lcdp_font *font)
{
    uint32_t position = FONT_HEADER_SIZE * 8;
    uint32_t least_code = 0;
    uint32_t index = FONT_REPLACEMENT + 1;
    for (uint32_t left = lcdpi_font_header(font, FONT_RANGE_COUNT, 4); left; left--) {
        uint32_t code = lcdpi_font_bits(font, position, FONT_CODE_BITS);
        if (code < least_code ||
            lcdpi_font_bits(font, position + FONT_CODE_BITS, FONT_CODE_BITS) != index)
            return 0;
        position += FONT_RANGE_BITS;
        uint32_t next = lcdpi_font_bits(font, position + FONT_CODE_BITS, FONT_CODE_BITS);
        if (next <= index)
            return 0;
        least_code = code + (next - index);
        index = next;
    }
    return index;
}

static bool record_is_sound(const lcdp_font *font, uint32_t index)
{
    uint32_t fields[FIELD_COUNT];
    lcdpi_font_record(font, index, fields);
    for (unsigned field = 0; field < FIELD_POSITION; field++) {
        uint32_t below_zero = field <= FIELD_HEIGHT ? 0 : FONT_LARGEST_METRIC;
        if (fields[field] + below_zero > FONT_LARGEST_METRIC + below_zero)
            return false;
    }
    unsigned bpp = (unsigned)font->bits_per_pixel;
    if (fields[FIELD_NEIGHBOURS] > (bpp == 1 ? FONT_MONO_NEIGHBOURS : FONT_GREY_NEIGHBOURS))
        return false;
    if (font->pixel != lcdpi_plain_pixel)
        return fields[FIELD_POSITION] <= font->size * 8 &&
               table_fits(fields[FIELD_MODEL], font->size * 8,
                          font_context_count(bpp, (unsigned)fields[FIELD_NEIGHBOURS]), 4);
    uint32_t rows = bpp == 1 ? (fields[FIELD_HEIGHT] + 7) / 8 * 8 : fields[FIELD_HEIGHT];
    return table_fits(fields[FIELD_POSITION], font->size * 8, fields[FIELD_WIDTH] * rows, bpp);
}

lcdp_status lcdp_font_validate(const lcdp_font *font)
{
    uint32_t count = sections_are_sound(font) ? count_records(font) : 0;
    bool sound = count && (unsigned)font->line_height <= FONT_LARGEST_METRIC &&
                 (unsigned)font->ascent <= FONT_LARGEST_METRIC &&
                 table_fits(lcdpi_font_header(font, FONT_RECORDS, 4), font->size * 8, count,
                            lcdpi_font_header(font, FONT_RECORD_BITS, 1));
    while (sound && count--)
        sound = record_is_sound(font, count);
    return sound ? LCDP_OK : LCDP_ERROR_FORMAT;
}
