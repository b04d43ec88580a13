/* Walks UTF-8 and places its glyphs. Positions are unsigned, so that they wrap around instead of
 * overflowing, and one comparison clips both sides. */
#include "core/core.h"
#include "core/font.h"

#define NO_CHARACTER UINT32_MAX

static uint32_t next_code_point(const uint8_t **utf8)
{
    uint32_t code = *(*utf8)++;
    if (code < 0x80)
        return code;
    /* The lead byte's next bit says whether more follows; it moves up as the bytes come in. */
    uint32_t more = 0x40;
    for (code -= 0x80; code & more && **utf8 - 0x80U < 0x40; more <<= 5)
        code = ((code - more) << 6) + *(*utf8)++ - 0x80;
    return code & more || code < more >> 5 || code < 0x80 ? NO_CHARACTER : code;
}

/* Whether `size` pixels from `start` on reach into 0 .. room - 1. */
static bool overlaps(uint32_t start, uint32_t size, uint32_t room)
{
    return start + size < room + size;
}

static void plot_glyph(struct lcdpi_decoder *decoder, uint32_t left, uint32_t top,
                       lcdpi_plotter *plotter)
{
    for (uint32_t strip = 0; strip < decoder->fields[FIELD_WIDTH]; strip += FONT_STRIP) {
        lcdpi_fill(decoder->history, sizeof decoder->history, 0);
        for (uint32_t y = 0; y < decoder->fields[FIELD_HEIGHT]; y++) {
            uint32_t x = strip;
            do {
                unsigned ink = decoder->font->pixel(decoder, x, y);
                if (left + x < (uint32_t)plotter->area.width &&
                    top + y < (uint32_t)plotter->area.height)
                    plotter->plot(plotter, (unsigned)(left + x), (unsigned)(top + y), ink);
            } while (++x < decoder->fields[FIELD_WIDTH] && x % FONT_STRIP);
        }
    }
}

int32_t lcdpi_text_plot(const lcdp_text *text, lcdpi_plotter *plotter)
{
    struct lcdpi_decoder decoder;
    const lcdp_font *font = decoder.font = text->font;
    uint32_t pen = 0;
    uint32_t baseline = (uint32_t)text->y - (uint32_t)plotter->area.y + (uint32_t)font->ascent;
    uint32_t previous = FONT_REPLACEMENT;
    for (const uint8_t *at = (const uint8_t *)text->utf8; *at;) {
        uint32_t index = lcdpi_font_index(font, next_code_point(&at));
        lcdpi_font_record(font, index, decoder.fields);
        if (font->kerning)
            pen += font->kerning(font, previous, index);
        previous = index;
        uint32_t left =
            (uint32_t)text->x - (uint32_t)plotter->area.x + pen + decoder.fields[FIELD_LEFT];
        uint32_t top = baseline - decoder.fields[FIELD_TOP];
        decoder.range = 1;
        decoder.value = 0;
        if (overlaps(left, decoder.fields[FIELD_WIDTH], (uint32_t)plotter->area.width) &&
            overlaps(top, decoder.fields[FIELD_HEIGHT], (uint32_t)plotter->area.height))
            plot_glyph(&decoder, left, top, plotter);
        pen += decoder.fields[FIELD_ADVANCE];
    }
    return (int32_t)pen;
}

int32_t lcdp_text_width(const lcdp_font *font, const char *utf8)
{
    lcdpi_plotter nowhere = {.area.y = INT16_MIN};
    return lcdpi_text_plot(&(lcdp_text){.font = font, .utf8 = utf8}, &nowhere);
}
