#include "font/paragraph.h"

#include "core/font.h"
#include "host/words.h"

enum { LONGEST_LINE = 4096 };

/* From the pen's start and the line's top: all that a line inks or moves over, but for a last blank
 * column that has no room. */
static lcdp_rect extent_of(const lcdp_font *font, const char *line, int room)
{
    lcdp_rect ink = {0, 0, 0, 0};
    int right = 0;
    int bottom = 0;
    lcdpi_layout layout;
    for (lcdpi_layout_open(&layout, font, line, 0); lcdpi_layout_step(&layout);) {
        const lcdpi_glyph *glyph = &layout.glyph;
        if (!glyph->metrics[FIELD_WIDTH])
            continue;
        int top = font->ascent - glyph->metrics[FIELD_TOP];
        ink.x = min_int(ink.x, glyph->x);
        ink.y = min_int(ink.y, top);
        right = max_int(right, glyph->x + glyph->metrics[FIELD_WIDTH]);
        bottom = max_int(bottom, top + glyph->metrics[FIELD_HEIGHT]);
    }
    ink.width = max_int(right, min_int(layout.pen.x, room + ink.x)) - ink.x;
    ink.height = bottom - ink.y;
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

/* The same for lines that lie below each other, each of them moved to x = 0. */
static lcdp_rect extent_of_all(const lcdp_font *font, const buffer *lines, int room)
{
    int width = 0;
    int top = 0;
    int bottom = 0;
    int y = 0;
    BUFFER_EACH (const char *, line, lines) {
        lcdp_rect extent = extent_of(font, *line, room);
        width = max_int(width, extent.width);
        top = min_int(top, y + extent.y);
        bottom = max_int(bottom, y + extent.y + extent.height);
        y += font->line_height;
    }
    return (lcdp_rect){0, top, width, bottom - top};
}

static void warn_of_cut(scope *owner, int lost, const char *unit, const char *side)
{
    if (lost > 0)
        scope_report_coded(
            owner, MESSAGE_OTHER_FONT, LCDP_WARNING, LCDP_OK, owner->at,
            "the text is cut off by %d %s%s at the %s; use a smaller --size or --font", lost, unit,
            plural((size_t)lost), side);
}

bool paragraph_draw(scope *owner, const paragraph *text, bitmap *rgb)
{
    const lcdp_font *font = text->font;
    buffer lines = buffer_in(owner);
    if (!wrap_by_ink(owner, font, text->utf8,
                     text->width && !text->is_wrapped ? text->width : LONGEST_LINE, &lines))
        return false;
    size_t count = BUFFER_COUNT(&lines, char *);
    int room = text->height ? text->height : LONGEST_LINE;
    /* Capitals and digits need no room below the last baseline. */
    if (((int64_t)count - 1) * font->line_height + font->ascent > room)
        return fail(owner,
                    "the text takes %zu line%s of %d pixels, and there is room for %d pixels; "
                    "shorten it or use a smaller --size",
                    count, plural(count), font->line_height, room);
    lcdp_rect ink = extent_of_all(font, &lines, text->width ? text->width : LONGEST_LINE);
    int needed = (int)count * font->line_height - ink.y;
    int width = text->width ? text->width : max_int(ink.width, 1);
    int height = text->height ? text->height : max_int(max_int(needed, ink.height), 1);
    int margin = text->is_centred ? max_int(height - needed, 0) / 2 : 0;
    warn_of_cut(owner, ink.width - width, "column", "right");
    warn_of_cut(owner, margin + ink.height - height, "row", "bottom");
    if (!bitmap_new_filled(owner, width, height, text->background, rgb))
        return false;
    lcdp_surface surface = surface_of(rgb);
    lcdp_text run = {.font = font, .y = margin - ink.y, .foreground = text->foreground};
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
