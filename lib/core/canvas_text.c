/* Aligned and wrapped text on a canvas. */
#include "core/font.h"

/* How far a field's values can lie above its least. */
static int field_span(const lcdp_font *font, unsigned field)
{
    uint8_t bits = LCDP_ASSET_BYTE(font->asset + font_base_offset(field) - 1);
    return (1 << (bits < 13 ? bits : 13)) - 1;
}

/* Most lines miss most bands. Unless the font's opener knew where its ink lies, the fields' sizes
 * give a limit. */
static bool line_could_show(const lcdpi_painter *painter, const lcdp_font *font, int y)
{
    int top = font->ink_top;
    int bottom = font->ink_bottom;
    if (top == bottom && font->draw) {
        int lowest_top = font->ascent - lcdpi_font_least(font, FIELD_TOP);
        top = lowest_top - field_span(font, FIELD_TOP);
        bottom = lowest_top + lcdpi_font_least(font, FIELD_HEIGHT) + field_span(font, FIELD_HEIGHT);
    }
    return lcdpi_shows_rows(painter, lcdpi_plus(y, top), bottom - top);
}

void lcdp_canvas_text(lcdp_canvas *canvas, const lcdp_text *text, lcdp_align align)
{
    lcdpi_painter *painter = &canvas->painter;
    if (!line_could_show(painter, text->font, text->y))
        return;
    int x = text->x;
    if (align != LCDP_ALIGN_LEFT) {
        int32_t width = lcdp_text_width(text->font, text->utf8);
        x = lcdpi_minus(x, (int)(align == LCDP_ALIGN_CENTER ? width >> 1 : width));
    }
    painter->colour = text->foreground;
    lcdpi_paint_line(painter, text->font, text->utf8, NULL, x, text->y);
}

int lcdp_canvas_text_box(lcdp_canvas *canvas, const lcdp_text *text, int width, int height,
                         lcdp_align align)
{
    lcdpi_painter *painter = &canvas->painter;
    const lcdp_font *font = text->font;
    const lcdp_rect outer = painter->clip;
    painter->clip = (lcdp_rect){text->x, text->y, width, height};
    bool shows = lcdpi_clip(&painter->clip, &outer);
    painter->colour = text->foreground;
    int y = text->y;
    for (const char *rest = text->utf8; rest; y = lcdpi_plus(y, font->line_height)) {
        lcdpi_line line;
        lcdpi_wrap_line(font, &rest, width, &line);
        int spare = align == LCDP_ALIGN_LEFT ? 0 : lcdpi_max(lcdpi_minus(width, line.width), 0);
        if (shows && line_could_show(painter, font, y))
            lcdpi_paint_line(painter, font, line.start, line.end,
                             lcdpi_plus(text->x, align == LCDP_ALIGN_CENTER ? spare >> 1 : spare),
                             y);
    }
    painter->clip = outer;
    return lcdpi_minus(y, text->y);
}
