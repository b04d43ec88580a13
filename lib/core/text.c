/* Walks UTF-8 and places its glyphs. */
#include "core/font.h"

bool lcdpi_layout_step(lcdpi_layout *layout)
{
    lcdpi_pen *pen = &layout->pen;
    uint32_t code_point = lcdpi_utf8_next(&pen->text);
    if (!code_point || !layout->font->draw)
        return false;
    layout->font->find(layout, code_point);
    layout->glyph.x = lcdpi_plus(pen->x, layout->glyph.metrics[FIELD_LEFT]);
    pen->x = lcdpi_plus(pen->x, layout->glyph.metrics[FIELD_ADVANCE]);
    return true;
}

void lcdpi_paint_line(lcdpi_painter *painter, const lcdp_font *font, const char *utf8,
                      const char *end, int x, int y)
{
    lcdpi_layout layout;
    lcdpi_layout_open(&layout, font, utf8, x);
    while ((const char *)layout.pen.text.next != end && lcdpi_layout_step_within(&layout, painter))
        lcdpi_layout_paint(&layout, painter, y);
}

int32_t lcdp_text_width(const lcdp_font *font, const char *utf8)
{
    lcdpi_layout layout;
    uint32_t width = 0;
    for (lcdpi_layout_open(&layout, font, utf8, 0); lcdpi_layout_step(&layout); layout.pen.x = 0)
        width += (uint32_t)(int32_t)layout.pen.x;
    return (int32_t)width;
}

/* For the formats that no canvas has. */
static void fill_dot_by_dot(lcdpi_painter *painter, const lcdp_rect *area)
{
    for (int y = area->y; y < area->y + area->height; y++)
        for (int x = area->x; x < area->x + area->width; x++)
            lcdp_surface_set(&painter->surface, x, y, painter->colour);
}

static LCDPI_INLINE void draw_on_surface(const lcdp_surface *surface, const lcdp_text *text,
                                         const lcdp_rect *clip,
                                         void (*fill)(lcdpi_painter *, const lcdp_rect *),
                                         lcdp_colour (*get)(const lcdp_surface *, int, int))
{
    lcdpi_painter painter;
    lcdpi_painter_open(&painter, surface, 0, 0);
    painter.fill = fill;
    painter.get = get;
    painter.colour = text->foreground;
    painter.clip = clip ? *clip : painter.seen;
    if (lcdpi_clip(&painter.clip, &painter.seen))
        lcdpi_paint_line(&painter, text->font, text->utf8, NULL, text->x, text->y);
}

void lcdp_text_draw_mono(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip)
{
    draw_on_surface(surface, text, clip, NULL, NULL);
}

void lcdp_text_draw_colour(const lcdp_surface *surface, const lcdp_text *text,
                           const lcdp_rect *clip)
{
    draw_on_surface(surface, text, clip, lcdpi_fill_pixels, lcdpi_colour_at);
}

void(lcdp_text_draw)(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip)
{
    draw_on_surface(surface, text, clip,
                    lcdp_format_is_mono(surface->format) ? fill_dot_by_dot : lcdpi_fill_pixels,
                    lcdp_surface_get);
}
