/* A glyph's pixels in each of a font's forms. Only the forms that a program opens are linked. */
#include "core/core.h"
#include "core/font.h"

static LCDPI_INLINE unsigned decode_bit(struct lcdpi_decoder *decoder, unsigned context)
{
    const lcdp_font *font = decoder->font;
    for (; decoder->range < FONT_RANGE_FLOOR; decoder->range <<= 1)
        decoder->value = decoder->value << 1 |
                         (unsigned)lcdpi_font_bits(font, decoder->fields[FIELD_POSITION]++, 1);
    uint32_t chance =
        lcdpi_font_bits(font, decoder->fields[FIELD_MODEL] + (uint32_t)context * 4, 4);
    unsigned of_zero = (unsigned)lcdpi_font_header(font, FONT_CHANCES + (unsigned)chance, 1);
    unsigned split = (decoder->range >> 8) * of_zero;
    if (decoder->value < split) {
        decoder->range = split;
        return 0;
    }
    decoder->value -= split;
    decoder->range -= split;
    return 1;
}

unsigned lcdpi_compressed_mono_pixel(struct lcdpi_decoder *decoder, uint32_t x, uint32_t y)
{
    (void)y;
    uint8_t *column = decoder->history + FONT_MARGIN + x % FONT_STRIP;
    unsigned bit = decode_bit(
        decoder, font_context(column, 1, (uint8_t)decoder->fields[FIELD_NEIGHBOURS], 0, 0));
    *column = (uint8_t)((unsigned)*column << 1 | bit);
    return bit * FULL_INK;
}

static unsigned scaled_ink(unsigned pixel, unsigned bpp)
{
    for (; bpp < 8; bpp *= 2)
        pixel |= pixel << bpp;
    return pixel;
}

unsigned lcdpi_compressed_grey_pixel(struct lcdpi_decoder *decoder, uint32_t x, uint32_t y)
{
    (void)y;
    uint8_t *column = decoder->history + FONT_MARGIN + x % FONT_STRIP;
    unsigned bpp = (unsigned)decoder->font->bits_per_pixel;
    unsigned pixel = 0;
    for (unsigned shift = bpp; shift--;)
        pixel = pixel << 1 |
                decode_bit(decoder,
                           font_context(column, bpp, (uint8_t)decoder->fields[FIELD_NEIGHBOURS],
                                        shift, pixel));
    *column = (uint8_t)((unsigned)*column << bpp | pixel);
    return scaled_ink(pixel, bpp);
}

unsigned lcdpi_plain_pixel(struct lcdpi_decoder *decoder, uint32_t x, uint32_t y)
{
    unsigned bpp = (unsigned)decoder->font->bits_per_pixel;
    uint32_t width = decoder->fields[FIELD_WIDTH];
    uint32_t offset = bpp == 1 ? (y / 8 * width + x) * 8 + y % 8 : (y * width + x) * bpp;
    return scaled_ink(
        (unsigned)lcdpi_font_bits(decoder->font, decoder->fields[FIELD_POSITION] + offset, bpp),
        bpp);
}
