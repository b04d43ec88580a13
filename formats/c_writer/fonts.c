/* Fonts as C. */
#include "formats/c_writer/assets.h"

#include "core/font.h"

/* The rows that any glyph reaches, from the top of a line. The first record is the replacement. */
static lcdp_rect ink_rows(const lcdp_font *opened, const raster_font *font)
{
    lcdp_rect rows = {0};
    for (size_t index = 0; index <= BUFFER_COUNT(&font->glyphs, raster_glyph); index++) {
        lcdpi_glyph glyph;
        lcdpi_font_record(opened, index, &glyph);
        rows =
            rect_union(rows, (lcdp_rect){0, opened->ascent - glyph.metrics[FIELD_TOP],
                                         glyph.metrics[FIELD_WIDTH], glyph.metrics[FIELD_HEIGHT]});
    }
    return rows;
}

/* Whether lib/core/font_simple.c can read it. */
static bool is_simple(const lcdp_font *opened, const raster_font *font, lcdp_rect ink)
{
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    return opened->flags == 1 && opened->size < SIMPLE_FONT_LIMIT && count &&
           BUFFER_ITEMS(&font->glyphs, raster_glyph)[count - 1].code_point <= UINT16_MAX &&
           lcdpi_font_least(opened, FIELD_ADVANCE) >= 0 && ink.y >= INT8_MIN &&
           ink.y + ink.height <= INT8_MAX;
}

static size_t first_range_size(const raster_font *font)
{
    const raster_glyph *glyphs = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    size_t count = 1;
    while (count < BUFFER_COUNT(&font->glyphs, raster_glyph) &&
           glyphs[count].code_point == glyphs->code_point + count)
        count++;
    return count;
}

static void add_opener(c_unit *code, const raster_font *font, span packed)
{
    scope *owner = code->items.owner;
    lcdp_font opened;
    if (lcdp_font_open(&opened, packed.bytes, packed.size) != LCDP_OK)
        return;
    const char *opener = scope_format(owner, "lcdp_font_open_%s_%s",
                                      opened.flags & FONT_IS_COMPRESSED ? "compressed" : "plain",
                                      font->bits_per_pixel == 1 ? "mono" : "grey");
    bool is_kerned = opened.flags & FONT_IS_KERNED;
    const char *arguments =
        scope_format(owner, "(lcdpack_font), %s, %s_SIZE", code->name, c_upper(owner, code->name));
    c_add_macro(code, "open", "lcdpack_font",
                is_kerned ? scope_format(owner, "lcdp_font_open_kerned(%s, %s)", arguments, opener)
                          : scope_format(owner, "%s(%s)", opener, arguments));
    lcdp_rect ink = ink_rows(&opened, font);
    c_improve_macro(code, 10200,
                    scope_format(owner, "lcdp_font_open_with(%s, %s, %s, %d, %d)", arguments,
                                 opener, is_kerned ? "lcdp_font_open_kerned" : "0", ink.y,
                                 ink.y + ink.height));
    if (is_simple(&opened, font, ink))
        c_improve_macro(
            code, 10300,
            scope_format(
                owner,
                "lcdp_font_open_simple((lcdpack_font), %s, lcdp_glyph_in_%s, %u, %zu, %d, %d)",
                code->name, opened.range_count == 1 ? "one_range" : "ranges",
                BUFFER_ITEMS(&font->glyphs, raster_glyph)->code_point, first_range_size(font),
                ink.y, ink.y + ink.height));
}

void c_describe_font(c_unit *code, const char *summary, const raster_font *font, span packed)
{
    scope *owner = code->items.owner;
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    const char *upper = c_upper(owner, code->name);
    c_add_usage(
        code, scope_format(owner, "%s: a font of %s.", code->name, summary),
        scope_format(owner, "Open it with %s_OPEN(&font), which needs `lcdpack runtime`.", upper),
        "Python has no runtime for fonts; with --fixed-cell each glyph is a plain array.");
    c_add_constant(code, "size", (long)packed.size);
    c_add_constant(code, "glyphs", (long)count);
    c_add_constant(code, "line_height", font->ascent + font->descent);
    c_add_constant(code, "ascent", font->ascent);
    c_add_constant(code, "bpp", font->bits_per_pixel);
    add_opener(code, font, packed);
    c_add_array(code, (c_array){.suffix = "", .bytes = packed, .is_for_runtime = true});
}

void c_describe_cells(c_unit *code, const raster_font *font, lcdp_format format, span packed)
{
    scope *owner = code->items.owner;
    const raster_glyph *glyphs = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    size_t cell_size =
        font->bits_per_pixel == 1
            ? lcdp_surface_size(&(lcdp_surface){NULL, glyphs->width, glyphs->height, format, 0})
            : (area_of(glyphs->width, glyphs->height * font->bits_per_pixel) + 7) / 8;
    bool gapless = glyphs[count - 1].code_point - glyphs->code_point == count - 1;
    const char *upper = c_upper(owner, code->name);
    c_add_comment(
        code,
        scope_format(
            owner, "Glyph i is the %s_CELL_SIZE bytes at %s + %s_CELLS + i * %s_CELL_SIZE: %s. %s",
            upper, code->name, upper, upper,
            font->bits_per_pixel == 1 ? c_layout_words(format)
                                      : "rows from the top, lowest bits first",
            gapless ? "i is the code point less that of the first."
                    : "The glyphs are in order of code point."));
    c_add_constant(code, "cell_width", glyphs->width);
    c_add_constant(code, "cell_height", glyphs->height);
    c_add_constant(code, "cell_size", (long)cell_size);
    c_add_constant(code, "cells", (long)(packed.size - count * cell_size));
    c_add_constant(code, "first", (long)glyphs->code_point);
    c_add_constant(code, "last", (long)glyphs[count - 1].code_point);
    if (gapless)
        return;
    buffer indexes = buffer_in(owner);
    buffer_printf(
        &indexes,
        "/* The i of a code point, or -1. */\nstatic inline long %s_index(uint32_t code)\n{\n",
        code->name);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && glyphs[end].code_point == glyphs[end - 1].code_point + 1)
            end++;
        buffer_printf(&indexes,
                      "    if (code - 0x%X < %zu)\n        return (long)(code - 0x%X) + %zu;\n",
                      glyphs[first].code_point, end - first, glyphs[first].code_point, first);
    }
    buffer_puts(&indexes, "    return -1;\n}\n");
    c_add_function(code, "index", buffer_text(&indexes));
}

void c_add_progmem(c_unit *code)
{
    c_add_lines(code,
                "#ifndef LCDPACK_PROGMEM\n#if defined(__AVR__)\n#include <avr/pgmspace.h>\n#elif "
                "defined(ARDUINO) && defined(ESP8266)\n#include <pgmspace.h>\n#endif\n"
                "#if defined(PROGMEM) && defined(pgm_read_byte)\n#define LCDPACK_PROGMEM PROGMEM\n"
                "#define LCDPACK_READ(address) pgm_read_byte(address)\n#else\n#define "
                "LCDPACK_PROGMEM\n#define LCDPACK_READ(address) (*(address))\n#endif\n#endif\n");
}
