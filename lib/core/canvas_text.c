/* Aligned and wrapped text on a canvas. */
#include "core/canvas.h"
#include "core/font.h"

static int most_of(const lcdp_font *font, unsigned field)
{
    unsigned bits = (unsigned)lcdpi_font_header(font, font_base_offset(field) - 1, 1);
    return (int16_t)(lcdpi_font_header(font, font_base_offset(field), 2) +
                     (1U << (bits < 13 ? bits : 13)) - 1);
}

/* Most lines miss most bands. Glyphs may reach beyond their line, but not beyond their fields. */
static bool line_could_show(const lcdp_font *font, int y, const lcdp_rect *clip)
{
    if (!font->draw || !clip->width)
        return false;
    int baseline = lcdpi_plus(lcdpi_minus(y, clip->y), font->ascent);
    int lowest_top = (int16_t)lcdpi_font_header(font, font_base_offset(FIELD_TOP), 2);
    return baseline < clip->height + most_of(font, FIELD_TOP) &&
           baseline > lowest_top - most_of(font, FIELD_HEIGHT);
}

/* `end` may be null. */
static void draw_line(const lcdp_canvas *canvas, const lcdp_text *text, const char *end)
{
    const lcdp_font *font = text->font;
    lcdp_rect area = canvas->clip;
    lcdpi_painter painter;
    lcdpi_layout layout;
    lcdpi_glyph *glyph = &layout.glyph;
    if (!lcdpi_canvas_painter(canvas, &area, text->foreground, &painter))
        return;
    int baseline = lcdpi_plus(lcdpi_minus(text->y, canvas->clip.y), font->ascent);
    lcdpi_layout_open(&layout, font, text->utf8, lcdpi_minus(text->x, canvas->clip.x));
    while ((const char *)layout.pen.text.next != end && layout.pen.x < area.width + font->reach &&
           lcdpi_layout_step(&layout)) {
        glyph->y = lcdpi_minus(baseline, glyph->metrics[FIELD_TOP]);
        if (lcdpi_overlaps(glyph->x, glyph->metrics[FIELD_WIDTH], area.width) &&
            lcdpi_overlaps(glyph->y, glyph->metrics[FIELD_HEIGHT], area.height))
            font->draw(font, glyph, lcdpi_painter_target(&painter));
    }
}

void lcdp_canvas_text(lcdp_canvas *canvas, const lcdp_text *text, lcdp_align align)
{
    if (!line_could_show(text->font, text->y, &canvas->clip))
        return;
    lcdp_text line = *text;
    if (align != LCDP_ALIGN_LEFT)
        line.x = lcdpi_minus(
            line.x, (int)(lcdp_text_width(text->font, text->utf8) >> (align == LCDP_ALIGN_CENTER)));
    draw_line(canvas, &line, NULL);
}

int lcdp_canvas_text_box(lcdp_canvas *canvas, const lcdp_text *text, int width, int height,
                         lcdp_align align)
{
    lcdp_rect outer = canvas->clip;
    lcdp_text placed = *text;
    if (!lcdpi_clip(&canvas->clip, &(lcdp_rect){text->x, text->y, width, height}))
        canvas->clip.width = 0;
    for (const char *rest = text->utf8; rest;
         placed.y = lcdpi_plus(placed.y, text->font->line_height)) {
        lcdpi_line line;
        lcdpi_wrap_line(text->font, &rest, width, &line);
        int spare = lcdpi_max(lcdpi_minus(width, line.width), 0);
        placed.utf8 = line.start;
        placed.x = lcdpi_plus(text->x,
                              align == LCDP_ALIGN_LEFT ? 0 : spare >> (align == LCDP_ALIGN_CENTER));
        if (line_could_show(text->font, placed.y, &canvas->clip))
            draw_line(canvas, &placed, line.end);
    }
    canvas->clip = outer;
    return lcdpi_minus(placed.y, text->y);
}
