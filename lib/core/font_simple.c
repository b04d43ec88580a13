/* A small and quick reader for the usual font: plain, mono, not kerned, and under 8 KB,
 * so that a position in bits fits 16. The generator has checked all that, so nothing is checked
 * here. */
#include "core/font.h"

enum { RANGE_NUMBER_BITS = 16 }; /* the higher ones are 0 */

/* Records are read from their last bit down, so that a number only has to be doubled. */
typedef struct bit_place {
    const uint8_t *at;
    uint8_t byte; /* what is there */
    uint8_t bit;  /* as a mask */
} bit_place;

static LCDPI_INLINE bit_place bit_place_of(const uint8_t *table, uint16_t position)
{
    const uint8_t *at = table + position / 8;
    return (bit_place){at, LCDP_ASSET_BYTE(at), (uint8_t)(1 << position % 8)};
}

static LCDPI_INLINE uint16_t read_downwards(bit_place *place, uint8_t count)
{
    uint16_t number = 0;
    while (count--) {
        number = (uint16_t)(number << 1);
        if (place->byte & place->bit)
            number |= 1;
        place->bit >>= 1;
        if (!place->bit)
            *place = bit_place_of(place->at - 1, 7);
    }
    return number;
}

static void read_simple_record(lcdpi_layout *layout, uint16_t index)
{
    if (index == layout->glyph_index)
        return;
    const lcdp_font *font = layout->font;
    bit_place place = bit_place_of(
        font->asset, (uint16_t)((uint16_t)font->records + (index + 1) * font->record_bits - 1));
    const uint8_t *field = font->asset + font_base_offset(FIELD_POSITION) - 1;
    int16_t *metric = layout->glyph.metrics + FIELD_POSITION + 1;
    layout->glyph_index = index;
    for (uint8_t left = FIELD_POSITION + 1; left; left--, field -= FONT_FIELD_SIZE) {
        uint16_t number = read_downwards(&place, LCDP_ASSET_BYTE(field));
        *--metric = (int16_t)(number + lcdpi_asset_word(field + 1));
    }
}

void lcdp_glyph_in_one_range(lcdpi_layout *layout, uint32_t code_point)
{
    uint32_t within = code_point - layout->font->first_code;
    read_simple_record(layout, within < layout->font->first_count ? (uint16_t)(within + 1)
                                                                  : FONT_REPLACEMENT);
}

/* The table of ranges has a first code point and a first index in turn. */
static uint16_t simple_range_number(const lcdp_font *font, uint16_t which)
{
    bit_place place = bit_place_of(font->asset + FONT_HEADER_SIZE,
                                   (uint16_t)(which * FONT_CODE_BITS + RANGE_NUMBER_BITS - 1));
    return read_downwards(&place, RANGE_NUMBER_BITS);
}

void lcdp_glyph_in_ranges(lcdpi_layout *layout, uint32_t code_point)
{
    const lcdp_font *font = layout->font;
    if (code_point < (uint32_t)font->first_code + font->first_count || code_point > UINT16_MAX) {
        lcdp_glyph_in_one_range(layout, code_point);
        return;
    }
    uint16_t at = 0;
    for (uint16_t count = (uint16_t)lcdpi_asset_word(font->asset + FONT_RANGE_COUNT), half;
         (half = count / 2); count = (uint16_t)(count - half))
        if (simple_range_number(font, (uint16_t)(at + 2 * half)) <= (uint16_t)code_point)
            at = (uint16_t)(at + 2 * half);
    uint16_t within = (uint16_t)(code_point - simple_range_number(font, at));
    uint16_t first = simple_range_number(font, (uint16_t)(at + 1));
    uint16_t count = (uint16_t)(simple_range_number(font, (uint16_t)(at + 3)) - first);
    read_simple_record(layout, within < count ? (uint16_t)(first + within) : FONT_REPLACEMENT);
}

static void draw_simple_glyph(const lcdp_font *font, const lcdpi_glyph *glyph,
                              lcdpi_painter *painter)
{
    lcdpi_paint_pages(
        painter,
        &(lcdp_rect){glyph->x, glyph->y, glyph->metrics[FIELD_WIDTH], glyph->metrics[FIELD_HEIGHT]},
        lcdpi_simple_pages(font, glyph), true);
}

lcdp_status lcdp_font_open_simple(lcdp_font *font, const uint8_t *asset, lcdp_glyph_finder *find,
                                  uint16_t first, uint16_t count, int8_t ink_top, int8_t ink_bottom)
{
    font->line_height = (int)lcdpi_asset_word(asset + FONT_LINE_HEIGHT);
    font->ascent = (int)lcdpi_asset_word(asset + FONT_ASCENT);
    font->bits_per_pixel = 1;
    font->text_in_flash = false;
    font->asset = asset;
    font->size = 0;
    font->find = find;
    font->draw = draw_simple_glyph;
    font->records = lcdpi_asset_word(asset + FONT_RECORDS);
    font->record_bits = LCDP_ASSET_BYTE(asset + FONT_RECORD_BITS);
    font->reach = -lcdpi_font_least(font, FIELD_LEFT);
    font->first_code = first;
    font->first_count = count;
    font->ink_top = (int)ink_top;
    font->ink_bottom = (int)ink_bottom;
    return LCDP_OK;
}
