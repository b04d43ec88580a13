/* Finds glyphs in a font's tables. */
#include "core/font.h"

int lcdpi_font_kerning(const lcdp_font *font, size_t left_index, size_t right_index)
{
    uint8_t index_bits = LCDP_ASSET_BYTE(font->asset + FONT_INDEX_BITS) & 31;
    uint32_t table = lcdpi_font_header(font, FONT_KERNING, 4);
    size_t low = 0;
    for (size_t high = (size_t)lcdpi_font_header(font, FONT_KERNING_COUNT, 4); low < high;) {
        size_t middle = low + (high - low) / 2;
        lcdpi_bits pair;
        lcdpi_font_seek(&pair, font, table, middle,
                        (uint8_t)(2 * index_bits + FONT_KERNING_AMOUNT_BITS));
        size_t right = lcdpi_bits_word(&pair, index_bits);
        size_t left = lcdpi_bits_word(&pair, index_bits);
        if (left == left_index && right == right_index)
            return (int)lcdpi_bits_word(&pair, FONT_KERNING_AMOUNT_BITS) -
                   (1 << (FONT_KERNING_AMOUNT_BITS - 1));
        if (left < left_index || (left == left_index && right < right_index))
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}

/* The table of ranges has a first code point and a first index in turn. */
static uint32_t range_number(const lcdp_font *font, size_t which)
{
    lcdpi_bits bits;
    lcdpi_font_seek(&bits, font, FONT_HEADER_SIZE * 8, which, FONT_CODE_BITS);
    return lcdpi_bits_read(&bits, FONT_CODE_BITS);
}

/* The last range that starts at or before the code point, or else the first. */
static LCDPI_NO_INLINE void find_range(lcdpi_layout *layout, uint32_t code_point)
{
    const lcdp_font *font = layout->font;
    size_t at = 0;
    for (size_t count = font->range_count, half; (half = count / 2); count -= half)
        if (range_number(font, at + 2 * half) <= code_point)
            at += 2 * half;
    layout->first_code = range_number(font, at);
    layout->first_index = (size_t)range_number(font, at + 1);
    /* A range ends where the next one's glyphs begin; a closing entry follows the last. */
    layout->count = (size_t)range_number(font, at + 3) - layout->first_index;
}

size_t lcdpi_font_index(lcdpi_layout *layout, uint32_t code_point)
{
    for (bool is_fresh = false;; is_fresh = true) {
        uint32_t within = code_point - layout->first_code;
        if (within < layout->count)
            return layout->first_index + (size_t)within;
        if (is_fresh)
            return FONT_REPLACEMENT;
        find_range(layout, code_point);
    }
}

void lcdpi_font_record(const lcdp_font *font, size_t index, lcdpi_glyph *glyph)
{
    lcdpi_bits bits;
    lcdpi_font_seek(&bits, font, font->records, index, font->record_bits);
    const uint8_t *field = font->asset + FONT_FIELDS;
    for (int16_t *metric = glyph->metrics; metric != glyph->metrics + FIELD_POSITION;
         metric++, field += FONT_FIELD_SIZE) {
        unsigned value = lcdpi_asset_word(field + 1);
        uint8_t count = LCDP_ASSET_BYTE(field);
        *metric = (int16_t)(count ? value + lcdpi_bits_word(&bits, count) : value);
    }
    glyph->position = lcdpi_bits_read(&bits, LCDP_ASSET_BYTE(field));
    glyph->position += lcdpi_asset_number(field + 1, 4);
}

void lcdpi_glyph_in_any_font(lcdpi_layout *layout, uint32_t code_point)
{
    const lcdp_font *font = layout->font;
    lcdpi_pen *pen = &layout->pen;
    size_t index = lcdpi_font_index(layout, code_point);
    if (index != layout->glyph_index)
        lcdpi_font_record(font, index, &layout->glyph);
    layout->glyph_index = index;
    if (font->kerning)
        pen->x = lcdpi_plus(pen->x, font->kerning(font, pen->previous, index));
    pen->previous = index;
}

const uint8_t *lcdpi_glyph_pages(const lcdp_font *font, const lcdpi_glyph *glyph)
{
    uint32_t start = glyph->position / 8;
    return start + lcdpi_pages_size(glyph->metrics[FIELD_WIDTH], glyph->metrics[FIELD_HEIGHT]) <=
                   font->size
               ? font->asset + start
               : NULL;
}

bool lcdp_font_glyph(const lcdp_font *font, uint32_t code_point, lcdp_glyph *glyph)
{
    lcdpi_layout layout = {.font = font};
    const lcdpi_glyph *found = &layout.glyph;
    if (font->draw) {
        lcdpi_layout_open(&layout, font, "", 0);
        font->find(&layout, code_point);
    }
    glyph->width = found->metrics[FIELD_WIDTH];
    glyph->height = found->metrics[FIELD_HEIGHT];
    glyph->left = found->metrics[FIELD_LEFT];
    glyph->top = found->metrics[FIELD_TOP];
    glyph->advance = found->metrics[FIELD_ADVANCE];
    glyph->asset = NULL;
    if (font->draw && !font->size)
        glyph->asset = lcdpi_simple_pages(font, found);
    else if ((font->flags & ~FONT_IS_KERNED) == 1)
        glyph->asset = lcdpi_glyph_pages(font, found);
    return layout.glyph_index != FONT_REPLACEMENT;
}
