/* Walks UTF-8 and places its glyphs. */
#include "core/font.h"

enum { NARROWEST_TARGET = 2 }; /* the ST7624's least window */

bool lcdpi_layout_step(lcdpi_layout *layout)
{
    lcdpi_pen *pen = &layout->pen;
    uint32_t code_point = lcdpi_utf8_next(&pen->text);
    if (!code_point || !layout->font->draw)
        return false;
    size_t index = lcdpi_font_index(layout, code_point);
    if (index != layout->glyph_index)
        lcdpi_font_record(layout->font, index, &layout->glyph);
    layout->glyph_index = index;
    if (layout->font->kerning)
        pen->x = lcdpi_plus(pen->x, layout->font->kerning(layout->font, pen->previous, index));
    pen->previous = index;
    layout->glyph.x = lcdpi_plus(pen->x, layout->glyph.metrics[FIELD_LEFT]);
    pen->x = lcdpi_plus(pen->x, layout->glyph.metrics[FIELD_ADVANCE]);
    return true;
}

void lcdpi_layout_draw(lcdpi_layout *layout, lcdpi_target *target, int y, bool may_narrow)
{
    lcdpi_glyph *glyph = &layout->glyph;
    lcdpi_pen resume = layout->pen;
    int baseline = lcdpi_plus(y, layout->font->ascent);
    int inked = NARROWEST_TARGET;
    bool all_fit = true;
    while (layout->pen.x < target->width + layout->font->reach && lcdpi_layout_step(layout)) {
        int right = lcdpi_plus(glyph->x, glyph->metrics[FIELD_WIDTH]);
        if (all_fit && right <= target->width) {
            resume = layout->pen;
            inked = lcdpi_max(inked, right);
        } else if (all_fit) {
            all_fit = false;
            if (may_narrow && glyph->x >= NARROWEST_TARGET && glyph->x < target->width)
                target->width = lcdpi_max(glyph->x, inked);
        }
        glyph->y = lcdpi_minus(baseline, glyph->metrics[FIELD_TOP]);
        if (right > 0 && glyph->x < target->width &&
            lcdpi_overlaps(glyph->y, glyph->metrics[FIELD_HEIGHT], target->height))
            layout->font->draw(layout->font, glyph, target);
    }
    layout->pen = resume;
}

int32_t lcdp_text_width(const lcdp_font *font, const char *utf8)
{
    lcdpi_layout layout;
    uint32_t width = 0;
    for (lcdpi_layout_open(&layout, font, utf8, 0); lcdpi_layout_step(&layout); layout.pen.x = 0)
        width += (uint32_t)(int32_t)layout.pen.x;
    return (int32_t)width;
}

void lcdp_text_draw(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip)
{
    lcdp_rect all = {0, 0, surface->width, surface->height};
    lcdp_rect area = clip ? *clip : all;
    if (!lcdpi_clip(&area, &all))
        return;
    lcdpi_painter painter;
    lcdpi_painter_open(&painter, surface, &area, 0);
    lcdpi_painter_colour(&painter, text->foreground);
    lcdpi_painter_target(&painter);
    lcdpi_layout layout;
    lcdpi_layout_open(&layout, text->font, text->utf8, lcdpi_minus(text->x, area.x));
    lcdpi_layout_draw(&layout, &painter.target, lcdpi_minus(text->y, area.y), false);
}
