#include "font/paragraph.h"

#include "core/font.h"
#include "host/words.h"

enum { LONGEST_LINE = 4096 };

/* From the pen's start: all that a line inks or moves over, but for a last blank column that has no
 * room. */
static lcdp_rect extent_of(const lcdp_font *font, const char *line, int room)
{
    lcdp_rect ink = {0, 0, 0, 0};
    lcdpi_layout layout;
    for (lcdpi_layout_open(&layout, font, line, 0); lcdpi_layout_step(&layout);) {
        const lcdpi_glyph *glyph = &layout.glyph;
        if (!glyph->metrics[FIELD_WIDTH])
            continue;
        ink.x = min_int(ink.x, glyph->x);
        ink.y = min_int(ink.y, font->ascent - glyph->metrics[FIELD_TOP]);
        ink.width = max_int(ink.width, glyph->x + glyph->metrics[FIELD_WIDTH]);
    }
    ink.width = max_int(ink.width, min_int(layout.pen.x, room + ink.x)) - ink.x;
    return ink;
}

/* Breaks earlier where ink reaches beyond the pen, as the tail of a j or the top of an f does. */
static bool wrap_by_ink(scope *owner, const lcdp_font *font, const char *utf8, int width,
                        buffer *lines)
{
    while (utf8) {
        const char *rest = utf8;
        const char *taken = "";
        for (int room = width, over = 1; over > 0 && room > 0 && room >= width - font->line_height;
             room--) {
            lcdpi_line line;
            rest = utf8;
            lcdpi_wrap_line(font, &rest, room, &line);
            taken = scope_copy(owner, line.start, (size_t)(line.end - line.start));
            over = extent_of(font, taken, width).width - width;
        }
        buffer_add_string(lines, taken);
        utf8 = rest;
    }
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool paragraph_draw(scope *owner, const paragraph *text, bitmap *rgb)
{
    const lcdp_font *font = text->font;
    buffer lines = buffer_in(owner);
    if (!wrap_by_ink(owner, font, text->utf8,
                     text->width && !text->is_wrapped ? text->width : LONGEST_LINE, &lines))
        return false;
    size_t count = BUFFER_COUNT(&lines, char *);
    int above = count ? -extent_of(font, BUFFER_ITEMS(&lines, const char *)[0], 0).y : 0;
    int64_t needed = (int64_t)count * font->line_height + above;
    int room = text->height ? text->height : LONGEST_LINE;
    if (needed - above - (font->line_height - font->ascent) > room)
        return fail(owner,
                    "the text takes %zu line%s of %d pixels, and there is room for %d pixels; "
                    "shorten it or use a smaller --size",
                    count, plural(count), font->line_height, room);
    int width = max_int(text->width, 1);
    BUFFER_EACH (const char *, line, &lines)
        width = text->width ? width : max_int(width, extent_of(font, *line, LONGEST_LINE).width);
    if (!bitmap_new_filled(owner, width, text->height ? text->height : max_int((int)needed, 1),
                           text->background, rgb))
        return false;
    lcdp_surface surface = surface_of(rgb);
    lcdp_text run = {.font = font,
                     .y = above + (text->is_centred ? max_int(room - (int)needed, 0) / 2 : 0),
                     .foreground = text->foreground};
    BUFFER_EACH (const char *, line, &lines) {
        run.utf8 = *line;
        lcdp_rect extent = extent_of(font, *line, width);
        run.x = max_int(width - extent.width, 0) * (int)text->align / 2 - extent.x;
        lcdp_text_draw(&surface, &run, NULL);
        run.y += font->line_height;
    }
    return true;
}

const char *join_lines(scope *owner, const buffer *lines)
{
    buffer text = buffer_in(owner);
    BUFFER_EACH (const char *, line, lines)
        buffer_printf(&text, "%s%s", line == BUFFER_ITEMS(lines, const char *) ? "" : "\n", *line);
    return buffer_text(&text);
}

enum { SPECIMEN_GLYPHS = 2048, SPECIMEN_HEIGHT = 8192, SPECIMEN_MARGIN = 2 };

bool specimen_draw(scope *owner, const raster_font *glyphs, span packed, int width, bitmap *rgb)
{
    buffer text = buffer_in(owner);
    size_t shown = 0;
    BUFFER_EACH (const raster_glyph, glyph, &glyphs->glyphs) {
        if (glyph->code_point > ' ' && !is_surrogate(glyph->code_point) &&
            shown++ < SPECIMEN_GLYPHS)
            unicode_append(&text, glyph->code_point);
        width = max_int(width, glyph->advance);
    }
    lcdp_font font;
    buffer lines = buffer_in(owner);
    if (lcdp_font_open(&font, packed.bytes, packed.size) != LCDP_OK ||
        !wrap_by_ink(owner, &font, buffer_text(&text), width - 2 * SPECIMEN_MARGIN, &lines))
        return false;
    int pitch = font.line_height + 1;
    int height = (int)BUFFER_COUNT(&lines, char *) * pitch - 1 + 2 * SPECIMEN_MARGIN;
    if (!bitmap_new_filled(owner, width, min_int(height, SPECIMEN_HEIGHT), LCDP_WHITE, rgb))
        return false;
    lcdp_surface surface = surface_of(rgb);
    lcdp_text run = {
        .font = &font, .x = SPECIMEN_MARGIN, .y = SPECIMEN_MARGIN, .foreground = LCDP_BLACK};
    BUFFER_EACH (const char *, line, &lines) {
        run.utf8 = *line;
        lcdp_text_draw(&surface, &run, NULL);
        run.y += pitch;
    }
    return true;
}
