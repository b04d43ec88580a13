/* Decodes one glyph's pixels: plain, or arithmetic-coded against the font's model. */
#include "core/font.h"

typedef struct glyph_decoder {
    const lcdp_font *font;
    uint32_t position, model;
    unsigned range, value;
    unsigned bpp, neighbours;
} glyph_decoder;

static unsigned decode_bit(glyph_decoder *decoder, unsigned context)
{
    const lcdp_font *font = decoder->font;
    for (; decoder->range < FONT_RANGE_FLOOR; decoder->range <<= 1)
        decoder->value =
            decoder->value << 1 | (unsigned)lcdpi_font_bits(font, decoder->position++, 1);

    uint32_t chance =
        lcdpi_font_bits(font, decoder->model + FONT_CHANCES * 8 + (uint32_t)context * 4, 4);
    /* Chances are odd, so that no font can shrink the range to nothing. */
    unsigned of_zero = (unsigned)lcdpi_font_bits(font, decoder->model + chance * 8, 8) | 1;
    unsigned split = (decoder->range >> 8) * of_zero;
    if (decoder->value < split) {
        decoder->range = split;
        return 0;
    }
    decoder->value -= split;
    decoder->range -= split;
    return 1;
}

static unsigned decode_pixel(glyph_decoder *decoder, uint8_t *column)
{
    unsigned pixel = 0;
    for (unsigned shift = decoder->bpp; shift--;) {
        unsigned context = font_context(column, decoder->bpp, decoder->neighbours, shift, pixel);
        pixel = pixel << 1 | decode_bit(decoder, context);
    }
    *column = (uint8_t)((unsigned)*column << decoder->bpp | pixel);
    return pixel;
}

static unsigned plain_pixel(const glyph_decoder *decoder, const lcdp_glyph *glyph, int x, int y)
{
    unsigned bpp = decoder->bpp;
    if (glyph->index == FONT_BOX) {
        bool edge = x == 0 || y == 0 || x == glyph->width - 1 || y == glyph->height - 1;
        return edge ? (1U << bpp) - 1 : 0;
    }
    uint32_t width = (uint32_t)glyph->width;
    uint32_t offset = bpp == 1 ? ((uint32_t)y / 8 * width + (uint32_t)x) * 8 + (uint32_t)y % 8
                               : ((uint32_t)y * width + (uint32_t)x) * bpp;
    return (unsigned)lcdpi_font_bits(decoder->font, glyph->position + offset, bpp);
}

void lcdpi_glyph_plot(const lcdp_font *font, const lcdp_glyph *glyph, int x, int y,
                      const lcdpi_plotter *plotter)
{
    glyph_decoder decoder;
    decoder.font = font;
    decoder.position = glyph->position;
    decoder.model = lcdpi_font_header(font, FONT_MODEL, 4) * 8;
    decoder.range = 1;
    decoder.value = 0;
    decoder.bpp = (unsigned)font->bits_per_pixel;
    decoder.neighbours =
        glyph->index == FONT_BOX ? 0 : (unsigned)lcdpi_font_header(font, FONT_NEIGHBOURS, 1);
    const lcdp_rect *clip = &plotter->clip;

    for (int strip = 0; strip < glyph->width; strip += FONT_STRIP) {
        uint8_t history[FONT_STRIP + 2 * FONT_MARGIN];
        for (unsigned i = 0; i < sizeof history; i++)
            history[i] = 0;
        int end = strip + FONT_STRIP;
        int rows = glyph->height;
        /* No strip follows the last, so its rows below the clip need no decoding. */
        if (end >= glyph->width) {
            end = glyph->width;
            if (rows > clip->y + clip->height - y)
                rows = clip->y + clip->height - y;
        }
        for (int row = 0; row < rows; row++) {
            for (int column = strip; column < end; column++) {
                unsigned ink = decoder.neighbours
                                   ? decode_pixel(&decoder, history + FONT_MARGIN + column - strip)
                                   : plain_pixel(&decoder, glyph, column, row);
                if (ink && (unsigned)(x + column - clip->x) < (unsigned)clip->width &&
                    (unsigned)(y + row - clip->y) < (unsigned)clip->height)
                    plotter->plot(plotter, x + column, y + row, ink);
            }
        }
    }
}
