/* Reads a font's header, and gives it its decoder. */
#include "core/font.h"

/* A reach is how far left of the pen a glyph that is yet to come can start. */
enum { FONT_BPP_BITS = 0x0F, FONT_ANY_REACH = 4 * FONT_LARGEST_METRIC };

/* How far a field's values can lie above its least. */
static int field_span(const lcdp_font *font, unsigned field)
{
    uint8_t bits = LCDP_ASSET_BYTE(font->asset + font_base_offset(field) - 1);
    return (1 << (bits < 13 ? bits : 13)) - 1;
}

static lcdp_status font_read_header(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdpi_zero(font, sizeof *font);
    lcdp_status status = lcdpi_check_header(asset, size, 'F', FONT_VERSION);
    if (status != LCDP_OK)
        return status;
    if (size < FONT_HEADER_SIZE)
        return LCDP_ERROR_FORMAT;
    font->asset = asset;
    font->size = size;
    font->find = lcdpi_glyph_in_any_font;
    font->flags = LCDP_ASSET_BYTE(asset + FONT_FLAGS);
    font->bits_per_pixel = font->flags & FONT_BPP_BITS;
    font->record_bits = LCDP_ASSET_BYTE(asset + FONT_RECORD_BITS);
    font->line_height = (int)lcdpi_font_header(font, FONT_LINE_HEIGHT, 2);
    font->ascent = (int)lcdpi_font_header(font, FONT_ASCENT, 2);
    font->range_count = (size_t)lcdpi_font_header(font, FONT_RANGE_COUNT, 4);
    font->records = lcdpi_font_header(font, FONT_RECORDS, 4);
    font->reach = lcdpi_font_least(font, FIELD_ADVANCE) < 0 ? FONT_ANY_REACH
                                                            : -lcdpi_font_least(font, FIELD_LEFT);
    /* The fields' sizes give a limit to where the ink lies. */
    int lowest_top = font->ascent - lcdpi_font_least(font, FIELD_TOP);
    font->ink_top = lowest_top - field_span(font, FIELD_TOP);
    font->ink_bottom =
        lowest_top + lcdpi_font_least(font, FIELD_HEIGHT) + field_span(font, FIELD_HEIGHT);
    return LCDP_OK;
}

/* Finds the model, all of which has to lie in the font, since the decoders do not check. */
static bool font_find_model(lcdp_font *font, uint8_t most_neighbours, unsigned bpp)
{
    uint32_t start = lcdpi_font_header(font, font_base_offset(FIELD_MODEL), 4) / 8;
    font->neighbours = LCDP_ASSET_BYTE(font->asset + font_base_offset(FIELD_NEIGHBOURS));
    if (font->neighbours > most_neighbours ||
        start + (font_context_count(bpp, font->neighbours) + 1) / 2 > font->size)
        return false;
    font->model = font->asset + start;
    return true;
}

static bool font_is_grey(const lcdp_font *font, uint8_t compression)
{
    uint8_t form = font->flags & (uint8_t)~FONT_IS_KERNED;
    return form == (compression | 2) || form == (compression | 4);
}

/* Only lcdp_font_open_kerned() links what a font with kerning needs. */
static lcdp_status font_opened(const lcdp_font *font)
{
    return font->draw && !(font->flags & FONT_IS_KERNED) ? LCDP_OK : LCDP_ERROR_UNSUPPORTED;
}

lcdp_status lcdp_font_open_plain_mono(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = font_read_header(font, asset, size);
    if ((font->flags & ~FONT_IS_KERNED) == 1)
        font->draw = lcdpi_draw_plain_mono;
    return status == LCDP_OK ? font_opened(font) : status;
}

lcdp_status lcdp_font_open_plain_grey(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = font_read_header(font, asset, size);
    if (font_is_grey(font, 0))
        font->draw = lcdpi_draw_plain_grey;
    return status == LCDP_OK ? font_opened(font) : status;
}

lcdp_status lcdp_font_open_compressed_mono(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = font_read_header(font, asset, size);
    if ((font->flags & ~FONT_IS_KERNED) == (FONT_IS_COMPRESSED | 1)) {
        if (!font_find_model(font, FONT_MONO_NEIGHBOURS, 1))
            return LCDP_ERROR_FORMAT;
        font->draw = lcdpi_draw_compressed_mono;
    }
    return status == LCDP_OK ? font_opened(font) : status;
}

lcdp_status lcdp_font_open_compressed_grey(lcdp_font *font, const uint8_t *asset, size_t size)
{
    lcdp_status status = font_read_header(font, asset, size);
    if (font_is_grey(font, FONT_IS_COMPRESSED)) {
        if (!font_find_model(font, FONT_GREY_NEIGHBOURS, (unsigned)font->bits_per_pixel))
            return LCDP_ERROR_FORMAT;
        font->draw = lcdpi_draw_compressed_grey;
    }
    return status == LCDP_OK ? font_opened(font) : status;
}

lcdp_status lcdp_font_open_kerned(lcdp_font *font, const uint8_t *asset, size_t size,
                                  lcdp_font_opener *opener)
{
    lcdp_status status = opener(font, asset, size);
    bool lacks_only_kerning = font->draw && font->flags & FONT_IS_KERNED;
    if (!lacks_only_kerning)
        return status;
    font->kerning = lcdpi_font_kerning;
    font->reach += font->line_height;
    return LCDP_OK;
}

lcdp_status
lcdp_font_open_with(lcdp_font *font, const uint8_t *asset, size_t size, lcdp_font_opener *opener,
                    lcdp_status (*kerned)(lcdp_font *, const uint8_t *, size_t, lcdp_font_opener *),
                    int ink_top, int ink_bottom)
{
    lcdp_status status = kerned ? kerned(font, asset, size, opener) : opener(font, asset, size);
    font->ink_top = ink_top;
    font->ink_bottom = ink_bottom;
    return status;
}

lcdp_status(lcdp_font_open)(lcdp_font *font, const uint8_t *asset, size_t size)
{
    uint8_t flags = size > FONT_FLAGS ? LCDP_ASSET_BYTE(asset + FONT_FLAGS) : 0;
    bool is_mono = (flags & FONT_BPP_BITS) == 1;
    lcdp_font_opener *opener = is_mono ? lcdp_font_open_plain_mono : lcdp_font_open_plain_grey;
    if (flags & FONT_IS_COMPRESSED)
        opener = is_mono ? lcdp_font_open_compressed_mono : lcdp_font_open_compressed_grey;
    lcdp_status status = lcdp_font_open_kerned(font, asset, size, opener);
    return status == LCDP_ERROR_UNSUPPORTED ? LCDP_ERROR_FORMAT : status;
}
