/* Aligned and wrapped text on a canvas. */
#include "core/font.h"

/* Most lines miss most bands. */
static LCDPI_INLINE bool line_could_show(const lcdpi_painter *painter, const lcdp_font *font, int y)
{
    return lcdpi_shows_rows(painter, lcdpi_plus(y, font->ink_top),
                            font->ink_bottom - font->ink_top);
}

static LCDPI_NO_INLINE int line_width(const lcdp_font *font, const char *utf8)
{
    lcdpi_layout layout;
    for (lcdpi_layout_open(&layout, font, utf8, 0); lcdpi_layout_step(&layout);) {
    }
    return layout.pen.x;
}

void lcdp_canvas_text(lcdp_canvas *canvas, const lcdp_text *text, lcdp_align align)
{
    lcdpi_painter *painter = &canvas->painter;
    if (!line_could_show(painter, text->font, text->y))
        return;
    int x = text->x;
    if (align != LCDP_ALIGN_LEFT) {
        int width = line_width(text->font, text->utf8);
        x = lcdpi_minus(x, align == LCDP_ALIGN_CENTER ? width >> 1 : width);
    }
    painter->colour = text->foreground;
    lcdpi_paint_line(painter, text->font, text->utf8, NULL, x, text->y);
}

static void print_from(lcdp_canvas *canvas, const lcdp_text *text, lcdp_align align, bool in_flash)
{
    if (!line_could_show(&canvas->painter, text->font, text->y))
        return;
    lcdp_font font = *text->font;
    font.text_in_flash = in_flash;
    lcdp_canvas_text(canvas, &(lcdp_text){&font, text->utf8, text->x, text->y, text->foreground, 0},
                     align);
}

void lcdp_canvas_print(lcdp_canvas *canvas, const lcdp_font *font, int x, int y, lcdp_align align,
                       lcdp_colour colour, const char *utf8)
{
    print_from(canvas, &(lcdp_text){font, utf8, x, y, colour, 0}, align, false);
}

void lcdp_canvas_print_flash(lcdp_canvas *canvas, const lcdp_font *font, int x, int y,
                             lcdp_align align, lcdp_colour colour, const char *asset)
{
    print_from(canvas, &(lcdp_text){font, asset, x, y, colour, 0}, align, true);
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
