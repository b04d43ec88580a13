/* Draws a glyph in each of a font's forms. Only the forms that a program opens are linked. */
#include "core/font.h"

void lcdpi_draw_plain_mono(const lcdp_font *font, const lcdpi_glyph *glyph, lcdpi_painter *painter)
{
    const uint8_t *pages = lcdpi_glyph_pages(font, glyph);
    if (pages)
        lcdpi_paint_pages(painter,
                          &(lcdp_rect){glyph->x, glyph->y, glyph->metrics[FIELD_WIDTH],
                                       glyph->metrics[FIELD_HEIGHT]},
                          pages, true);
}

/* Pixels do not straddle bytes, so they need not be read bit by bit. */
static void read_levels(lcdpi_bits *bits, uint8_t bpp, uint8_t *levels, int count)
{
    uint8_t byte = bits->left ? bits->byte : 0;
    uint8_t left = bits->left;
    for (; count; count--, left = (uint8_t)(left - bpp)) {
        if (left < bpp) {
            byte = lcdpi_bits_next_byte(bits);
            left = 8;
        }
        *levels++ = byte;
        byte = bpp == 4 ? byte >> 4 : byte >> 2;
    }
    bits->byte = byte;
    bits->left = left;
}

void lcdpi_draw_plain_grey(const lcdp_font *font, const lcdpi_glyph *glyph, lcdpi_painter *painter)
{
    int width = glyph->metrics[FIELD_WIDTH];
    int first = lcdpi_max(painter->clip.y - glyph->y, 0);
    uint8_t bpp = (uint8_t)font->bits_per_pixel;
    uint8_t levels[LCDPI_CHUNK];
    lcdpi_bits bits;
    lcdpi_font_seek(&bits, font, glyph->position + (uint32_t)first * (unsigned)width * bpp, 0, 0);
    for (int y = first;
         y < glyph->metrics[FIELD_HEIGHT] && glyph->y + y < lcdpi_clip_bottom(painter); y++) {
        for (int left = width; left > 0; left -= LCDPI_CHUNK) {
            const lcdp_rect row = {glyph->x + (width - left), glyph->y + y,
                                   lcdpi_min(left, LCDPI_CHUNK), 1};
            read_levels(&bits, bpp, levels, row.width);
            lcdpi_paint_row(painter, &row, levels, bpp == 4 ? 15 : 3);
        }
    }
}

/* Binary arithmetic decoding of a strip of a glyph. */
typedef struct glyph_decoder {
    lcdpi_bits bits;
    uint16_t range, value;
    const lcdp_font *font;
    lcdp_rect strip; /* its top is the row that is being decoded */
    uint8_t history[FONT_STRIP + 2 * FONT_MARGIN];
} glyph_decoder;

static LCDPI_NO_INLINE void decoder_refill(glyph_decoder *decoder)
{
    lcdpi_bits *bits = &decoder->bits;
    /* The range is never 0, not even after a damaged font's chance of 0. */
    for (decoder->range = decoder->range ? decoder->range : 1; decoder->range < FONT_RANGE_FLOOR;
         decoder->range = (uint16_t)(decoder->range << 1)) {
        if (!bits->left) {
            bits->byte = lcdpi_bits_next_byte(bits);
            bits->left = 8;
        }
        decoder->value = (uint16_t)(decoder->value << 1 | (bits->byte & 1));
        bits->byte >>= 1;
        bits->left--;
    }
}

static LCDPI_INLINE bool decode_bit(glyph_decoder *decoder, unsigned context)
{
    if (decoder->range < FONT_RANGE_FLOOR)
        decoder_refill(decoder);
    uint8_t chance = LCDP_ASSET_BYTE(decoder->font->model + context / 2);
    chance = context % 2 ? chance >> 4 : chance & 0x0F;
    uint16_t split = (uint16_t)((unsigned)(uint8_t)(decoder->range >> 8) *
                                LCDP_ASSET_BYTE(decoder->font->asset + FONT_CHANCES + chance));
    if (decoder->value < split) {
        decoder->range = split;
        return false;
    }
    decoder->range = (uint16_t)(decoder->range - split);
    decoder->value = (uint16_t)(decoder->value - split);
    return true;
}

/* Calls `decode_row` for each row of each strip; its second argument counts the rows that follow.
 */
static LCDPI_INLINE void
decode_glyph(const lcdp_font *font, const lcdpi_glyph *glyph, lcdpi_painter *painter,
             void (*decode_row)(glyph_decoder *decoder, int rows_left, lcdpi_painter *painter))
{
    glyph_decoder decoder;
    lcdpi_font_seek(&decoder.bits, font, glyph->position, 0, 0);
    decoder.range = decoder.value = 0;
    decoder.font = font;
    decoder.strip.x = glyph->x;
    decoder.strip.height = 8;
    for (int columns = glyph->metrics[FIELD_WIDTH]; columns > 0;
         columns -= FONT_STRIP, decoder.strip.x += FONT_STRIP) {
        /* Rows below the clip are needed only to get to the next strip. */
        int rows = glyph->metrics[FIELD_HEIGHT];
        if (columns <= FONT_STRIP)
            rows = lcdpi_min(rows, lcdpi_clip_bottom(painter) - glyph->y);
        decoder.strip.width = lcdpi_min(columns, FONT_STRIP);
        lcdpi_zero(decoder.history, (size_t)decoder.strip.width + FONT_MARGIN + FONT_MARGIN);
        for (decoder.strip.y = glyph->y; rows-- > 0; decoder.strip.y++)
            decode_row(&decoder, rows, painter);
    }
}

static LCDPI_NO_INLINE void decode_mono_pixels(glyph_decoder *decoder)
{
    unsigned used = font_context_count(1, decoder->font->neighbours) - 1;
    uint8_t *column = decoder->history + FONT_MARGIN;
    for (uint8_t count = (uint8_t)decoder->strip.width; count; count--, column++) {
        uint8_t newest = decode_bit(decoder, font_mono_context(column) & used) ? FONT_NEWEST : 0;
        *column = *column >> 1 | newest;
    }
}

static LCDPI_INLINE void decode_mono_row(glyph_decoder *decoder, int rows_left,
                                         lcdpi_painter *painter)
{
    decode_mono_pixels(decoder);
    if (rows_left & 7)
        return;
    /* The history is the last eight rows, and blank above the glyph. */
    decoder->strip.y -= 7;
    lcdpi_paint_pages(painter, &decoder->strip, decoder->history + FONT_MARGIN, false);
    decoder->strip.y += 7;
}

void lcdpi_draw_compressed_mono(const lcdp_font *font, const lcdpi_glyph *glyph,
                                lcdpi_painter *painter)
{
    decode_glyph(font, glyph, painter, decode_mono_row);
}

static LCDPI_NO_INLINE void decode_grey_pixels(glyph_decoder *decoder)
{
    uint8_t bpp = (uint8_t)decoder->font->bits_per_pixel;
    uint8_t *column = decoder->history + FONT_MARGIN;
    for (uint8_t count = (uint8_t)decoder->strip.width; count; count--, column++) {
        uint8_t around[FONT_GREY_NEIGHBOURS];
        uint8_t pixel = 0;
        font_grey_neighbours(column, bpp, around);
        for (uint8_t shift = bpp; shift--;)
            pixel =
                (uint8_t)(pixel << 1 |
                          decode_bit(decoder, font_grey_context(around, decoder->font->neighbours,
                                                                bpp, shift, pixel)));
        *column = (uint8_t)(*column << bpp | pixel);
    }
}

static LCDPI_INLINE void decode_grey_row(glyph_decoder *decoder, int rows_left,
                                         lcdpi_painter *painter)
{
    (void)rows_left;
    decode_grey_pixels(decoder);
    lcdpi_paint_row(painter, &decoder->strip, decoder->history + FONT_MARGIN,
                    decoder->font->bits_per_pixel == 4 ? 15 : 3);
}

void lcdpi_draw_compressed_grey(const lcdp_font *font, const lcdpi_glyph *glyph,
                                lcdpi_painter *painter)
{
    decode_glyph(font, glyph, painter, decode_grey_row);
}
