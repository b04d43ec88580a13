/* Walks UTF-8 and places its glyphs. */
#include "core/font.h"

#define REPLACEMENT UINT32_C(0xFFFD)
#define FARTHEST_PEN INT32_C(0x3FFFFFFF)

static uint32_t next_code_point(const char **utf8)
{
    const uint8_t *at = (const uint8_t *)*utf8;
    uint32_t code = *at++;
    if (code >= 0x80) {
        unsigned more = code >= 0xF0 ? 3 : 1 + (code >= 0xE0);
        uint32_t least = more == 1 ? 0x80 : UINT32_C(1) << (5 * more + 1);
        if (code < 0xC0 || code > 0xF4)
            code = more = 0;
        for (code &= 0x3FU >> more; more && (*at & 0xC0) == 0x80; more--)
            code = code << 6 | (*at++ & 0x3F);
        if (more || code < least || code > 0x10FFFF || code >> 11 == 0xD800 >> 11)
            code = REPLACEMENT;
    }
    *utf8 = (const char *)at;
    return code;
}

static void find_glyph_or_box(const lcdp_font *font, uint32_t code, lcdp_glyph *glyph)
{
    if (lcdp_font_glyph(font, code, glyph) || lcdp_font_glyph(font, REPLACEMENT, glyph))
        return;
    glyph->index = FONT_BOX;
    glyph->position = 0;
    glyph->height = glyph->top = font->ascent - (font->ascent >> 2);
    glyph->width = (font->ascent >> 1) + 1;
    glyph->left = 0;
    glyph->advance = glyph->width + 1;
}

int32_t lcdpi_text_plot(const lcdp_text *text, const lcdpi_plotter *plotter)
{
    const lcdp_font *font = text->font;
    int32_t pen = 0;
    int32_t widest = 0;
    int32_t baseline = (int32_t)text->y + font->ascent;
    uint32_t previous = FONT_BOX;
    for (const char *at = text->utf8; *at && pen < FARTHEST_PEN && pen > -FARTHEST_PEN;) {
        uint32_t code = next_code_point(&at);
        if (code == '\n') {
            pen = 0;
            baseline += font->line_height;
            previous = FONT_BOX;
            continue;
        }
        lcdp_glyph glyph;
        find_glyph_or_box(font, code, &glyph);
        pen += lcdpi_font_kerning(font, previous, glyph.index);
        previous = glyph.index;

        int32_t x = text->x + pen + glyph.left;
        int32_t y = baseline - glyph.top;
        if (plotter && x < plotter->clip.x + plotter->clip.width &&
            x + glyph.width > plotter->clip.x && y < plotter->clip.y + plotter->clip.height &&
            y + glyph.height > plotter->clip.y)
            lcdpi_glyph_plot(font, &glyph, (int)x, (int)y, plotter);
        pen += glyph.advance;
        if (pen > widest)
            widest = pen;
    }
    return widest;
}

int32_t lcdp_text_width(const lcdp_font *font, const char *utf8)
{
    lcdp_text text = {font, utf8, 0, 0, 0, 0};
    return lcdpi_text_plot(&text, NULL);
}
