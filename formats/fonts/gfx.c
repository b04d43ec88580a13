#include "formats/fonts/gfx.h"

#include "formats/c_writer/assets.h"

#include <string.h>

enum { GFX_OFFSET, GFX_WIDTH, GFX_HEIGHT, GFX_ADVANCE, GFX_LEFT, GFX_TOP, GFX_FIELDS };

static int small_number(int64_t number)
{
    return (int)(number > INT16_MAX ? INT16_MAX : number < INT16_MIN ? INT16_MIN : number);
}

static bool add_gfx_glyph(dot_font *font, const found_array *bitmaps, const found_array *table,
                          const int64_t *fields, uint32_t code)
{
    raster_glyph metrics = {code,
                            small_number(fields[GFX_WIDTH]),
                            small_number(fields[GFX_HEIGHT]),
                            small_number(fields[GFX_LEFT]),
                            -small_number(fields[GFX_TOP]),
                            small_number(fields[GFX_ADVANCE]),
                            .ink = NULL};
    uint8_t *ink = dot_font_add(font, table->at, metrics);
    if (!ink)
        return false;
    size_t count = area_of(metrics.width, metrics.height);
    if (count && (fields[GFX_OFFSET] < 0 ||
                  (size_t)fields[GFX_OFFSET] + (count + 7) / 8 > bitmaps->bytes.size))
        return fail_at(font->glyphs.owner, table->at,
                       "the glyph for code %u lies beyond the end of %s", code, bitmaps->name);
    for (size_t i = 0; i < count; i++)
        ink[i] = bitmaps->bytes.bytes[(size_t)fields[GFX_OFFSET] + i / 8] << i % 8 & 0x80
                     ? UINT8_MAX
                     : 0;
    return true;
}

/* The bitmaps and the table of glyphs come just before the GFXfont, which ends in the first code,
 * the last, and the line's height. */
bool gfx_read(const c_file *file, const found_array *header, dot_font *font)
{
    ptrdiff_t arrays_before = header - BUFFER_ITEMS(&file->arrays, found_array);
    scope *owner = font->glyphs.owner;
    bool has_two = arrays_before >= 2;
    const found_array *table = has_two ? header - 1 : header;
    const found_array *bitmaps = has_two ? header - 2 : header;
    if (has_two && !strcmp(bitmaps->type, "GFXglyph")) {
        table = header - 2;
        bitmaps = header - 1;
    }
    if (!has_two || strcmp(table->type, "GFXglyph") != 0 ||
        BUFFER_COUNT(&header->numbers, int64_t) < 3)
        return fail_at(owner, header->at,
                       "%s needs its bitmaps and its GFXglyph table just before it", header->name);
    if (!c_array_is_sound(owner, bitmaps) || !c_array_is_sound(owner, table) ||
        !c_array_is_sound(owner, header))
        return false;
    const int64_t *ending =
        BUFFER_ITEMS(&header->numbers, int64_t) + BUFFER_COUNT(&header->numbers, int64_t) - 3;
    size_t count = BUFFER_COUNT(&table->numbers, int64_t) / GFX_FIELDS;
    for (size_t i = 0; i < count && ending[0] + (int64_t)i <= ending[1]; i++)
        if (!add_gfx_glyph(font, bitmaps, table,
                           BUFFER_ITEMS(&table->numbers, int64_t) + i * GFX_FIELDS,
                           (uint32_t)(ending[0] + (int64_t)i)))
            return false;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        font->ascent = max_int(font->ascent, glyph->top);
        font->descent = max_int(font->descent, glyph->height - glyph->top);
    }
    font->descent = max_int(font->descent, small_number(ending[2]) - font->ascent);
    return true;
}

enum { FIRST_FREE = '~' + 1, GLYPH_SIZE = 7, FONT_SIZE_ON_AVR = 9 };

/* Print takes the first two for itself, printf the third, and the last stands for what is missing.
 */
static bool is_free(const gfx_codes *codes, unsigned code)
{
    return code && !codes->glyph_at[code] && !strchr("\n\r%?", (int)code);
}

/* In a gap if there is one, or else next to the range, so that it grows by as little as can be. */
static unsigned free_code(const gfx_codes *codes)
{
    for (unsigned code = codes->first; code <= UINT8_MAX; code++)
        if (is_free(codes, code))
            return code;
    unsigned code = codes->first;
    while (code && !is_free(codes, code))
        code--;
    return code;
}

bool gfx_assign_codes(const raster_font *font, gfx_codes *codes)
{
    *codes = (gfx_codes){.first = FIRST_FREE};
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        unsigned code = glyph->code_point < FIRST_FREE ? glyph->code_point : free_code(codes);
        if (!code && glyph->code_point)
            return false;
        codes->glyph_at[code] = glyph;
        codes->first = code < codes->first ? code : codes->first;
        codes->last = code > codes->last ? code : codes->last;
    }
    codes->last = codes->last < codes->first ? codes->first : codes->last;
    return true;
}

uint8_t gfx_code_of(const gfx_codes *codes, uint32_t code_point)
{
    for (unsigned code = codes->first; code <= codes->last; code++)
        if (codes->glyph_at[code] && codes->glyph_at[code]->code_point == code_point)
            return (uint8_t)code;
    return 0;
}

static bool check_glyph(scope *owner, const raster_glyph *glyph, size_t offset)
{
    const struct {
        const char *name;
        int value, least, most;
    } fields[] = {{"width", glyph->width, 0, UINT8_MAX},
                  {"height", glyph->height, 0, UINT8_MAX},
                  {"advance", glyph->advance, 0, UINT8_MAX},
                  {"left side", glyph->left, INT8_MIN, INT8_MAX},
                  {"top", glyph->top, -INT8_MAX, -INT8_MIN}};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (fields[i].value < fields[i].least || fields[i].value > fields[i].most)
            return fail(owner,
                        "the %s of %s is %d pixels, and GFX holds %d to %d; use a smaller --size",
                        fields[i].name, unicode_label(owner, glyph->code_point), fields[i].value,
                        fields[i].least, fields[i].most);
    /* drawChar() counts through a bitmap in 16 bits too. */
    return offset + (area_of(glyph->width, glyph->height) + 7) / 8 <= UINT16_MAX + 1 ||
           fail(owner,
                "from %s on, the bitmaps are beyond the 64 KB that GFX can reach; choose fewer "
                "characters, or a smaller --size",
                unicode_label(owner, glyph->code_point));
}

static void add_bitmap(buffer *bitmaps, const raster_glyph *glyph)
{
    size_t count = area_of(glyph->width, glyph->height);
    uint8_t *bytes = buffer_grow(bitmaps, (count + 7) / 8);
    for (size_t i = 0; bytes && i < count; i++)
        bytes[i / 8] |= (uint8_t)(glyph->ink[i] ? 0x80 >> i % 8 : 0);
}

bool gfx_write(c_unit *code, const raster_font *font, const gfx_codes *codes)
{
    scope *owner = code->items.owner;
    buffer bitmaps = buffer_in(owner);
    buffer table = buffer_in(owner);
    int line_height = font->ascent + font->descent;
    for (unsigned byte = codes->first; byte <= codes->last; byte++) {
        const raster_glyph *glyph =
            codes->glyph_at[byte] ? codes->glyph_at[byte] : &(raster_glyph){0};
        if (!check_glyph(owner, glyph, bitmaps.size))
            return false;
        buffer_printf(&table, "    {%zu, %d, %d, %d, %d, %d}, /* 0x%02X",
                      glyph->width ? bitmaps.size : 0, glyph->width, glyph->height, glyph->advance,
                      glyph->left, -glyph->top, byte);
        if (glyph->code_point >= FIRST_FREE)
            buffer_printf(&table, " U+%04X", glyph->code_point);
        buffer_puts(&table, " */\n");
        add_bitmap(&bitmaps, glyph);
    }
    if (line_height > UINT8_MAX)
        return fail(owner, "a line is %d pixels high, and GFX holds %d; use a smaller --size",
                    line_height, UINT8_MAX);
    c_add_comment(code, scope_format(owner,
                                     "%s: a font for Adafruit GFX's setFont(&%s) and TFT_eSPI's "
                                     "setFreeFont(&%s). Their cursor is on the baseline.",
                                     code->name, code->name, code->name));
    c_add_lines(code, "#if !defined(_GFXFONT_H_) && defined(__has_include)\n#if "
                      "__has_include(<gfxfont.h>)\n#include <gfxfont.h>\n#endif\n#endif\n");
    c_add_progmem(code);
    c_add_constant(code, "line_height", line_height);
    c_add_constant(code, "ascent", font->ascent);
    c_add_array(
        code,
        (c_array){.suffix = "bitmaps", .bytes = buffer_span(&bitmaps), .is_for_library = true});
    c_add_array(code, (c_array){.suffix = "table",
                                .bytes.size = (size_t)(codes->last - codes->first + 1) * GLYPH_SIZE,
                                .type = "GFXglyph",
                                .initialiser = buffer_text(&table),
                                .is_for_library = true});
    c_add_array(
        code, (c_array){.suffix = "",
                        .bytes.size = FONT_SIZE_ON_AVR,
                        .type = "GFXfont",
                        .is_single = true,
                        .is_for_library = true,
                        .initialiser = scope_format(
                            owner,
                            "    (uint8_t *)%s_bitmaps, (GFXglyph *)%s_table, 0x%02X, 0x%02X, %d\n",
                            code->name, code->name, codes->first, codes->last, line_height)});
    return true;
}

/* Characters that follow one another in both codes take one test. */
static void write_runs(buffer *to, const gfx_codes *codes)
{
    for (unsigned start = codes->first, end = 0; start <= codes->last; start = end) {
        const raster_glyph *glyph = codes->glyph_at[start];
        for (end = start + 1; glyph && end <= codes->last && codes->glyph_at[end] &&
                              codes->glyph_at[end]->code_point == glyph->code_point + end - start;)
            end++;
        if (glyph)
            buffer_printf(
                to, "    if (code - 0x%X < %u)\n        return (uint8_t)(code - 0x%X + 0x%X);\n",
                glyph->code_point, end - start, glyph->code_point, start);
    }
}

void gfx_write_recoding(c_unit *code, const gfx_codes *codes)
{
    scope *owner = code->items.owner;
    bool has_moved = false;
    for (unsigned byte = codes->first; byte <= codes->last; byte++) {
        const raster_glyph *glyph = codes->glyph_at[byte];
        if (!glyph || glyph->code_point < FIRST_FREE)
            continue;
        if (!has_moved)
            c_add_comment(code,
                          scope_format(owner,
                                       "GFX prints bytes, so these characters have codes of their "
                                       "own. %s_from_utf8(to, size, text) gives a text in them. "
                                       "With TFT_eSPI, call setAttribute(UTF8_SWITCH, false).",
                                       code->name));
        has_moved = true;
        c_add_string_macro(code, scope_format(owner, "u%04X", glyph->code_point),
                           (span){&(uint8_t){(uint8_t)byte}, 1});
    }
    buffer to = buffer_in(owner);
    buffer_printf(&to, "static inline uint8_t %s_code_of(uint32_t code)\n{\n", code->name);
    write_runs(&to, codes);
    buffer_printf(&to,
                  "    return code == '\\n' ? '\\n' : '?';\n}\n\n"
                  "/* `to` may be the text itself. */\n"
                  "static inline char *%s_from_utf8(char *to, unsigned size, const char *text)\n{\n"
                  "    unsigned at = 0;\n"
                  "    while (*text && at + 1 < size) {\n"
                  "        uint8_t byte = (uint8_t)*text++;\n"
                  "        uint32_t code = byte & (byte < 0x80 ? 0x7FU : byte < 0xE0 ? 0x1FU : "
                  "byte < 0xF0 ? 0x0FU : 0x07U);\n"
                  "        while (byte >= 0xC0 && (*text & 0xC0) == 0x80)\n"
                  "            code = code << 6 | ((uint8_t)*text++ & 0x3FU);\n"
                  "        to[at++] = (char)%s_code_of(code);\n    }\n"
                  "    if (size)\n        to[at] = 0;\n    return to;\n}\n",
                  code->name, code->name);
    c_add_function(code, "from_utf8", buffer_text(&to));
}
