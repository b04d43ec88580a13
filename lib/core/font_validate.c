#include "core/font.h"

#define LARGEST_FONT UINT32_C(0x1FFFFFFF) /* so that a bit position fits 32 bits */

/* Whether `count` entries fit from byte `start` up to byte `end`. */
static bool table_fits(uint32_t start, uint32_t end, uint32_t count, uint32_t entry_bits)
{
    return start <= end && (!entry_bits || count <= (end - start) * 8 / entry_bits);
}

static bool sections_are_sound(const lcdp_font *font)
{
    uint32_t kerning = lcdpi_font_header(font, FONT_KERNING, 4);
    uint32_t records = lcdpi_font_header(font, FONT_RECORDS, 4);
    uint32_t model = lcdpi_font_header(font, FONT_MODEL, 4);
    uint32_t bitmaps = lcdpi_font_header(font, FONT_BITMAPS, 4);
    uint32_t ranges = lcdpi_font_header(font, FONT_RANGE_COUNT, 4);
    uint32_t index_bits = lcdpi_font_header(font, FONT_INDEX_BITS, 1);
    unsigned bpp = (unsigned)font->bits_per_pixel;
    unsigned neighbours = (unsigned)lcdpi_font_header(font, FONT_NEIGHBOURS, 1);
    uint32_t record_bits = 0;
    for (unsigned field = 0; field < FIELD_COUNT; field++)
        record_bits += lcdpi_font_header(font, FONT_FIELD_BITS + field, 1);
    uint32_t model_nibbles =
        neighbours ? 2 * FONT_CHANCES + font_context_count(bpp, neighbours) : 0;

    return font->size <= LARGEST_FONT && bitmaps <= font->size && index_bits <= 16 &&
           (bpp == 1 || neighbours <= FONT_GREY_NEIGHBOURS) && !(ranges >> FONT_CODE_BITS) &&
           record_bits == lcdpi_font_header(font, FONT_RECORD_BITS, 1) &&
           table_fits(model, bitmaps, model_nibbles, 4) &&
           table_fits(records, model, lcdpi_font_header(font, FONT_GLYPH_COUNT, 4), record_bits) &&
           table_fits(kerning, records, lcdpi_font_header(font, FONT_KERNING_COUNT, 4),
                      2 * index_bits + FONT_KERNING_AMOUNT_BITS) &&
           table_fits(FONT_HEADER_SIZE, kerning, ranges + 1, FONT_RANGE_BITS);
}

static bool ranges_are_sound(const lcdp_font *font)
{
    uint32_t position = FONT_HEADER_SIZE * 8;
    uint32_t least_code = 0;
    uint32_t index = 0;
    for (uint32_t left = lcdpi_font_header(font, FONT_RANGE_COUNT, 4); left; left--) {
        uint32_t code = lcdpi_font_bits(font, position, FONT_CODE_BITS);
        if (code < least_code ||
            lcdpi_font_bits(font, position + FONT_CODE_BITS, FONT_CODE_BITS) != index)
            return false;
        position += FONT_RANGE_BITS;
        uint32_t next = lcdpi_font_bits(font, position + FONT_CODE_BITS, FONT_CODE_BITS);
        if (next <= index)
            return false;
        least_code = code + (next - index);
        index = next;
    }
    return index == lcdpi_font_header(font, FONT_GLYPH_COUNT, 4);
}

static bool metric_is_sound(int value, int least)
{
    return value >= least && value <= FONT_LARGEST_METRIC;
}

static bool glyph_is_sound(const lcdp_font *font, const lcdp_glyph *glyph)
{
    if (!metric_is_sound(glyph->width, 0) || !metric_is_sound(glyph->height, 0) ||
        !metric_is_sound(glyph->left, -FONT_LARGEST_METRIC) ||
        !metric_is_sound(glyph->top, -FONT_LARGEST_METRIC) ||
        !metric_is_sound(glyph->advance, -FONT_LARGEST_METRIC))
        return false;
    uint32_t pixels = 0;
    if (!lcdpi_font_header(font, FONT_NEIGHBOURS, 1)) {
        int rows = font->bits_per_pixel == 1 ? (glyph->height + 7) & ~7 : glyph->height;
        pixels = (uint32_t)glyph->width * (uint32_t)rows;
    }
    return table_fits(glyph->position / 8, font->size, pixels, (uint32_t)font->bits_per_pixel);
}

lcdp_status lcdp_font_validate(const lcdp_font *font)
{
    if (!metric_is_sound(font->line_height, 0) ||
        !metric_is_sound(font->ascent, -FONT_LARGEST_METRIC) || !sections_are_sound(font) ||
        !ranges_are_sound(font))
        return LCDP_ERROR_FORMAT;
    for (uint32_t index = lcdpi_font_header(font, FONT_GLYPH_COUNT, 4); index--;) {
        lcdp_glyph glyph;
        lcdpi_font_record(font, index, &glyph);
        if (!glyph_is_sound(font, &glyph))
            return LCDP_ERROR_FORMAT;
    }
    return LCDP_OK;
}
