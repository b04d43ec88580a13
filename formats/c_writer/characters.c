/* Glyphs, text and icons as C. */
#include "formats/c_writer/assets.h"

#include <string.h>

static const char *helper_function(scope *owner, const c_unit *code)
{
    const char *byte = scope_format(owner, "%s[slot * 8 + row]", code->name);
    const char *copy = scope_format(owner, "        rows[row] = %s;\n", byte);
    if (!code->attribute)
        copy = scope_format(owner,
                            "#if defined(LCDP_ASSET_BYTE)\n"
                            "        rows[row] = LCDP_ASSET_BYTE(&%s);\n"
                            "#elif defined(__AVR__) && !defined(LCDP_ASSETS_IN_RAM)\n"
                            "        rows[row] = pgm_read_byte(&%s);\n#else\n%s#endif\n",
                            byte, byte, copy);
    return scope_format(
        owner,
        "%s\n/* Copies a pattern to RAM, where LiquidCrystal wants it:\n"
        " *     uint8_t rows[8];\n"
        " *     lcd.createChar(slot, %s_cell(slot, rows)); */\n"
        "static inline uint8_t *%s_cell(unsigned long slot, uint8_t rows[8])\n{\n"
        "    unsigned row;\n    for (row = 0; row < 8; row++)\n%s    return rows;\n}\n",
        code->attribute ? "" : "#ifdef __AVR__\n#include <avr/pgmspace.h>\n#endif\n", code->name,
        code->name, copy);
}

static const char *name_of_glyph(scope *owner, const sheet_glyph *glyph)
{
    const char *name = c_name_from(owner, glyph->name, NULL);
    return *name ? name : scope_format(owner, "line%d", glyph->line);
}

static void describe_art(scope *owner, c_unit *code, const sheet_glyph *glyph, const size_t *map,
                         size_t blank, bool words)
{
    const char *name = name_of_glyph(owner, glyph);
    size_t count = area_of(cells_across(glyph), cells_down(glyph));
    if (count == 1) {
        c_add_constant(code, name, (long)(*map == BLANK_CELL ? blank : *map));
        return;
    }
    /* The art of a picture called logo is logo_map, not logo_logo_map. */
    const char *prefix = strcmp(name, code->name) ? scope_format(owner, "%s_", name) : "";
    buffer codes = buffer_in(owner);
    for (size_t i = 0; i < count; i++) {
        size_t index = map[i] == BLANK_CELL ? blank : map[i];
        buffer_little_endian(&codes, words ? 2 : 1, index);
    }
    c_add_constant(code, scope_format(owner, "%scolumns", prefix), cells_across(glyph));
    c_add_constant(code, scope_format(owner, "%slines", prefix), cells_down(glyph));
    c_add_array(code, (c_array){scope_format(owner, "%smap", prefix), buffer_span(&codes), words,
                                .per_line = (size_t)cells_across(glyph)});
}

bool c_describe_glyphs(c_unit *code, const char *summary, const sheet *glyphs, allocation *slots)
{
    scope *owner = code->items.owner;
    /* Beyond 32 patterns the space's code is also an index, so a blank becomes a pattern. */
    size_t blank = SPACE_CODE;
    bool has_blank = false;
    BUFFER_EACH (const size_t, index, &slots->map)
        has_blank |= *index == BLANK_CELL;
    buffer patterns = buffer_in(owner);
    buffer_add(&patterns, slots->cells.cells.bytes, slots->cells.cells.size);
    if (has_blank && cell_count(&slots->cells) > SPACE_CODE) {
        blank = cell_count(&slots->cells);
        buffer_grow(&patterns, sizeof(cell));
        buffer_add_string(&slots->labels, "blank");
    }
    size_t count = BUFFER_COUNT(&patterns, cell);
    if (count > UINT16_MAX &&
        BUFFER_COUNT(&slots->map, size_t) > BUFFER_COUNT(&glyphs->glyphs, sheet_glyph))
        return fail(owner,
                    "art of several cells can be mapped to at most %d patterns, and there are %zu",
                    UINT16_MAX, count);
    c_add_comment(
        code,
        scope_format(owner,
                     "%s: %s for the ST7032. A pattern is 8 bytes, a byte is a row, and bit 4 "
                     "is on the left. Constants and maps give each cell's pattern, which is its "
                     "character code once they are loaded from slot 0%s.",
                     code->name, summary,
                     has_blank && blank == SPACE_CODE ? "; a blank cell is a space, 32" : ""));
    c_add_constant(code, "count", (long)count);
    c_add_array(code, (c_array){"", buffer_span(&patterns), .layout = "format=cgram",
                                .labels = BUFFER_ITEMS(&slots->labels, const char *)});
    const size_t *map = BUFFER_ITEMS(&slots->map, size_t);
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs) {
        describe_art(owner, code, glyph, map, blank, count > 256);
        map += area_of(cells_across(glyph), cells_down(glyph));
    }
    c_add_function(code, "cell", helper_function(owner, code));
    return true;
}

void c_describe_charset(c_unit *code, const char *summary, const sheet *own, span packed)
{
    scope *owner = code->items.owner;
    c_add_usage(code, scope_format(owner, "%s: %s for the ST7032.", code->name, summary),
                scope_format(owner, "Give it to lcdp_screen_open().%s",
                             own ? " A glyph's macro is a string, to join to any text." : ""),
                ONLY_FOR_C);
    c_add_constant(code, "size", (long)packed.size);
    for (size_t i = 0; own && i < BUFFER_COUNT(&own->glyphs, sheet_glyph); i++) {
        buffer text = buffer_in(owner);
        unicode_append(&text, own_code_point(i));
        c_add_string_macro(code, name_of_glyph(owner, BUFFER_ITEMS(&own->glyphs, sheet_glyph) + i),
                           buffer_span(&text));
    }
    c_add_array(code, (c_array){.suffix = "", .bytes = packed, .is_for_runtime = true});
}

void c_describe_text(c_unit *code, const char *summary, const character_screen *text,
                     const buffer *lines)
{
    scope *owner = code->items.owner;
    size_t cells = cell_count(&text->cells);
    c_add_comment(
        code,
        scope_format(owner,
                     "%s: %s for the ST7032, as its character codes. Code 0 is a glyph and no "
                     "end mark, so go by the lengths.",
                     code->name, summary));
    c_add_constant(code, "lines", text->lines);
    c_add_constant(code, "first_slot", text->first_slot);
    c_add_constant(code, "slots", (long)cells);
    const char **labels = scope_alloc(owner, cells, sizeof(char *));
    for (size_t i = 0; labels && i < cells; i++)
        labels[i] = scope_format(owner, "slot %zu", i + (size_t)text->first_slot);
    if (cells)
        c_add_array(code, (c_array){"patterns", buffer_span(&text->cells.cells), .labels = labels});
    for (int line = 0; line < text->lines; line++) {
        buffer codes = buffer_in(owner);
        buffer_add(&codes, text->codes[line], (size_t)text->lengths[line]);
        buffer_byte(&codes, 0);
        if ((size_t)line < BUFFER_COUNT(lines, char *))
            c_add_comment(code,
                          scope_format(owner, "\"%s\"", BUFFER_ITEMS(lines, const char *)[line]));
        c_add_constant(code, scope_format(owner, "line%d_length", line + 1), text->lengths[line]);
        c_add_array(code, (c_array){scope_format(owner, "line%d", line + 1), buffer_span(&codes),
                                    .per_line = 17});
    }
}

static void describe_icon(c_unit *code, const panel_spec *spec, const char *name, int segment)
{
    scope *owner = code->items.owner;
    icon_place at = icon_place_of(spec, segment);
    c_add_hex_constant(code, scope_format(owner, "%s_address", name), (unsigned)at.address);
    c_add_hex_constant(code, scope_format(owner, "%s_mask", name), at.mask);
}

void c_describe_icons(c_unit *code, const char *summary, const panel_spec *spec, const bool *lit,
                      span bytes)
{
    scope *owner = code->items.owner;
    c_add_comment(code, scope_format(owner, "%s: %s for the %s: %s.", code->name, summary,
                                     spec->chip->title, spec->chip->icons.layout));
    c_add_constant(code, "size", (long)bytes.size);
    c_add_array(code, (c_array){.suffix = "", .bytes = bytes});
    bool named[MOST_ICON_SEGMENTS + 1] = {false};
    BUFFER_EACH (const named_icon, icon, &spec->icons) {
        describe_icon(code, spec, c_name_from(owner, icon->name, NULL), icon->segment);
        named[icon->segment] = true;
    }
    for (int segment = 1; segment <= spec->chip->icons.segments; segment++)
        if (lit[segment] && !named[segment])
            describe_icon(code, spec, scope_format(owner, "s%d", segment), segment);
}
