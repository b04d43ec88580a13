/* Fonts that firmware holds as C arrays. */
#include "formats/fonts/readers.h"

#include "formats/fonts/gfx.h"
#include "formats/fonts/u8g2.h"
#include "host/catalogue.h"
#include "formats/text_file.h"
#include "host/bitmap.h"
#include "host/files.h"

#include <string.h>

/* In a table of columns, a glyph's row of bytes gives its width. */
static lcdp_rect cell_of(const dot_font *font, const found_array *array, const cell_layout *cells)
{
    const lcdp_rect stated[] = {
        cells->size,
        size_in_text(array->name, strlen(array->name)),
        {0, 0, cells->format == LCDP_MONO ? (int)array->row_size : 0, CELL_HEIGHT},
        size_in_text(path_base(font->name), strlen(path_base(font->name)))};
    for (size_t i = 0; i < COUNT_OF(stated); i++)
        if (stated[i].width && max_int(stated[i].width, stated[i].height) <= LARGEST_FONT_SIZE)
            return stated[i];
    return (lcdp_rect){0};
}

static bool is_blank(const uint8_t *bytes, size_t count)
{
    while (count && !bytes[count - 1])
        count--;
    return !count;
}

/* What a table says of itself in its first four bytes. */
typedef struct table_header {
    lcdp_rect size;
    uint32_t first;
    size_t length, count;
    lcdp_format format;
} table_header;

static size_t cell_bytes(lcdp_rect size, lcdp_format format)
{
    return lcdp_surface_size(&(lcdp_surface){NULL, size.width, size.height, format, 0});
}

/* An element of 16 or 32 bits is a whole row or column, if it has room for one. */
static int line_bits(const found_array *array, lcdp_rect size, lcdp_format format)
{
    int bits = 8 * array->element_size;
    return bits > 8 && bits >= (format == LCDP_MONO ? size.height : size.width) ? bits : 0;
}

static size_t glyph_bytes(const found_array *array, lcdp_rect size, lcdp_format format)
{
    return line_bits(array, size, format)
               ? area_of(array->element_size, format == LCDP_MONO ? size.width : size.height)
               : cell_bytes(size, format);
}

static bool is_ink(const found_array *array, const table_header *table, size_t glyph, int x, int y)
{
    const uint8_t *bytes =
        array->bytes.bytes + table->length + glyph * glyph_bytes(array, table->size, table->format);
    int bits = line_bits(array, table->size, table->format);
    if (!bits)
        return lcdp_surface_get(&(lcdp_surface){(uint8_t *)bytes, table->size.width,
                                                table->format == LCDP_MONO
                                                    ? (table->size.height + 7) / 8 * 8
                                                    : table->size.height,
                                                table->format, 0},
                                x, y) == LCDP_BLACK;
    int from_top =
        table->format == LCDP_MONO_MSB ? x : bits - 1 - (table->format == LCDP_MONO ? y : x);
    return bytes[cell_at(from_top / 8, table->format == LCDP_MONO ? x : y, array->element_size)]
               << from_top % 8 &
           0x80;
}

static uint32_t usual_first(const found_array *array, const table_header *table)
{
    size_t bytes = glyph_bytes(array, table->size, table->format);
    return table->count >= 128 && is_blank(array->bytes.bytes + ' ' * bytes, bytes) ? 0 : ' ';
}

/* From -1 to 1: how much of a glyph's ink lies where a shape of 3 x 3 has it. */
static double likeness_to(const found_array *array, const table_header *table, size_t glyph,
                          const char *shape)
{
    lcdp_rect inked = {0};
    for (int y = 0; y < table->size.height; y++)
        for (int x = 0; x < table->size.width; x++)
            inked = is_ink(array, table, glyph, x, y) ? rect_union(inked, (lcdp_rect){x, y, 1, 1})
                                                      : inked;
    int count = 0;
    int sum = 0;
    for (int y = 0; y < inked.height; y++) {
        for (int x = 0; x < inked.width; x++) {
            bool is_set = is_ink(array, table, glyph, inked.x + x, inked.y + y);
            count += is_set;
            sum += !is_set ? 0
                   : shape[(2 * y + 1) * 3 / (2 * inked.height) * 3 +
                           (2 * x + 1) * 3 / (2 * inked.width)] == '#'
                       ? 1
                       : -1;
        }
    }
    return count ? (double)sum / count : 0;
}

/* A square cell is as smooth when it is mirrored or transposed, so this goes by letters. A table
 * too short for them is compared with L, since most letters have a stem on the left and a foot. */
static double legibility(const found_array *array, const table_header *table, uint32_t first)
{
    static const char *const letters[] = {"L#..#..###", "T###.#..#.", "F#####.#..", "U#.##.####",
                                          "Y#.#.#..#.", "h#..####.#", "r####..#.."};
    bool has_letters = first <= 'F' && first + table->count > 'Y';
    double sum = 0;
    size_t count = 0;
    for (size_t i = 0;
         i < (has_letters ? COUNT_OF(letters) : table->count) && count < COUNT_OF(letters); i++) {
        size_t glyph = has_letters ? (uint32_t)*letters[i] - first : i;
        if (glyph >= table->count)
            continue;
        sum += likeness_to(array, table, glyph, letters[has_letters ? i : 0] + 1);
        count++;
    }
    return count ? sum / (double)count : 0;
}

/* Columns are the commoner, so rows have to read clearly better. */
static void guess_layout(scope *owner, const found_array *array, const cell_layout *cells,
                         table_header *table)
{
    const double clear_margin = 0.2;
    double best = -2;
    size_t whole_count = 0;
    lcdp_format chosen = LCDP_MONO;
    for (lcdp_format format = LCDP_MONO; format <= LCDP_MONO_LSB; format++) {
        size_t bytes = glyph_bytes(array, table->size, format);
        table_header tried = {table->size, .count = array->bytes.size / bytes, .format = format};
        uint32_t first = cells->first != NO_CODE_POINT ? cells->first : usual_first(array, &tried);
        bool is_comparable =
            !whole_count || tried.count == whole_count || first + tried.count > 'Y';
        if (array->bytes.size % bytes || !is_comparable)
            continue;
        whole_count = whole_count ? whole_count : tried.count;
        double score = legibility(array, &tried, first) + (format == LCDP_MONO ? clear_margin : 0);
        chosen = score > best ? format : chosen;
        best = score > best ? score : best;
    }
    table->format = chosen;
    if (chosen != LCDP_MONO || table->size.width == table->size.height)
        note(owner,
             "%s is taken as %s (%s); if its glyphs look wrong, give lcdpack font another -f",
             array->name, chosen == LCDP_MONO ? "columns" : "rows", format_names[chosen]);
}

/* Either width, height, first and count, as UTFT has them; or a kind, width, height and first. A
 * table with no header starts with a space or a control, neither of which looks like one. */
static bool find_header(span table, const cell_layout *cells, table_header *header)
{
    enum { HEADER_LENGTH = 4, MOST_TRAILING = 1 };
    if (table.size <= HEADER_LENGTH)
        return false;
    const uint8_t *at = table.bytes + !table.bytes[0];
    size_t rest = table.size - HEADER_LENGTH;
    *header = (table_header){{0, 0, at[0], at[1]}, at[2], HEADER_LENGTH, 0, cells->format};
    if (!at[0] || !at[1] || at[2] < ' ' || at[2] > 'A' ||
        (cells->size.width && cells->size.width != at[0]))
        return false;
    if (at == table.bytes && rest == at[3] * cell_bytes(header->size, LCDP_MONO_MSB) &&
        rest != at[3] * cell_bytes(header->size, header->format))
        header->format = LCDP_MONO_MSB;
    size_t bytes = cell_bytes(header->size, header->format);
    header->count = rest / bytes;
    return rest % bytes <= MOST_TRAILING && header->count &&
           (at != table.bytes || header->count == at[3]) &&
           (header->first != ' ' || is_blank(table.bytes + HEADER_LENGTH, bytes));
}

static bool measure_table(const found_array *array, const cell_layout *cells, const dot_font *font,
                          table_header *table)
{
    scope *owner = font->glyphs.owner;
    if (array->element_size == 1 && find_header(array->bytes, cells, table)) {
        note(owner, "the first 4 bytes of %s are taken as a header: %d x %d, from code %u",
             array->name, table->size.width, table->size.height, table->first);
        return true;
    }
    *table = (table_header){.size = cell_of(font, array, cells), .format = cells->format};
    if (!table->size.width)
        return fail_usage(owner, "%s does not say how large its glyphs are: give --cell WxH",
                          array->name);
    if (!cells->knows_format)
        guess_layout(owner, array, cells, table);
    size_t bytes = glyph_bytes(array, table->size, table->format);
    table->count = array->bytes.size / bytes;
    if (array->bytes.size % bytes)
        return fail_at(owner, array->at,
                       "%s has %zu bytes, which is not whole glyphs of %d x %d at %zu bytes each; "
                       "see --cell and -f, or delete a header from it",
                       array->name, array->bytes.size, table->size.width, table->size.height,
                       bytes);
    table->first = usual_first(array, table);
    if (cells->first == NO_CODE_POINT && table->first && table->count &&
        !is_blank(array->bytes.bytes, bytes))
        warn(owner,
             "the first glyph of %s is taken as the space, but it has ink; if it is another "
             "character, give --first, and if it is a header, delete it",
             array->name);
    return true;
}

static bool read_cells(const found_array *array, const cell_layout *cells, dot_font *font)
{
    table_header table;
    if (!c_array_is_sound(font->glyphs.owner, array) || !measure_table(array, cells, font, &table))
        return false;
    /* A font that is called 5x7 often has descenders in its eighth row. */
    lcdp_rect size = table.size;
    size.height = table.format == LCDP_MONO && !line_bits(array, size, LCDP_MONO)
                      ? (size.height + 7) / 8 * 8
                      : size.height;
    uint32_t first = cells->first != NO_CODE_POINT ? cells->first : table.first;
    for (size_t i = 0; i < table.count; i++) {
        uint8_t *ink = dot_font_add(font, array->at,
                                    (raster_glyph){.code_point = first + (uint32_t)i,
                                                   .width = size.width,
                                                   .height = size.height});
        if (!ink)
            return false;
        for (int y = 0; y < size.height; y++)
            for (int x = 0; x < size.width; x++)
                *ink++ = is_ink(array, &table, i, x, y) ? UINT8_MAX : 0;
    }
    dot_font_measure_cells(font);
    return true;
}

/* Their glyphs have no one cell, so asking for --cell would mislead. */
static bool refuse_other_formats(scope *owner, const char *name, span bytes)
{
    static const char *const marks[][2] = {
        {"GLCDFONTDECL", "openGLCD"},
        {"font_Size_in_Bytes_over_all", "GLCD FontCreator"},
        {"U8X8_FONT_SECTION", "U8x8"},
        {"u8g_fntpgm_uint8_t", "U8glib"},
        {"lv_font_fmt_txt", "LVGL"},
        {"Jump Table", "ThingPulse's OLED driver"},
        {"GLCD FontName", "MikroElektronika's GLCD Font Creator"},
        {"ILI9341_t3_font_t", "ILI9341_t3"},
        {"FONT_CHAR_INFO", "The Dot Factory"},
        {"const tChar ", "LCD Image Converter"}};
    text_file text;
    if (!text_decode_loosely(owner, name, bytes, &text))
        return false;
    /* u8g2 keeps its own fonts of 8 x 8 in U8x8's section. */
    bool is_for_u8g2 = strstr(text.rest, "U8X8_FONT_SECTION(\"u8g2_");
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strstr(text.rest, marks[i][0]) && !is_for_u8g2)
            return fail_at(owner, in_file(name),
                           "this is a font of %s, which lcdpack does not read; start from the TTF "
                           "or BDF that it was made of",
                           marks[i][1]);
    return true;
}

static bool is_u8g2(const found_array *array)
{
    return array->is_u8g2_string || u8g2_is_font(array->bytes);
}

bool c_read_font(span bytes, int index, const cell_layout *cells, dot_font *font)
{
    scope *owner = font->glyphs.owner;
    c_file file;
    if ((!cells->size.width && !refuse_other_formats(owner, font->name, bytes)) ||
        !c_read_file(owner, font->name, bytes, &file))
        return false;
    bool has_gfx = false;
    bool has_u8g2 = false;
    size_t largest = 0;
    BUFFER_EACH (const found_array, array, &file.arrays) {
        has_gfx |= !strcmp(array->type, "GFXfont");
        has_u8g2 |= is_u8g2(array);
        largest = array->bytes.size > largest ? array->bytes.size : largest;
    }
    /* Arrays that are far smaller than the largest are something else. */
    const found_array *chosen = NULL;
    buffer names = buffer_in(owner);
    int count = 0;
    BUFFER_EACH (const found_array, array, &file.arrays) {
        if (has_gfx    ? strcmp(array->type, "GFXfont") != 0
            : has_u8g2 ? !is_u8g2(array)
                       : array->bytes.size < largest / 16)
            continue;
        chosen = count == index ? array : chosen;
        buffer_list(&names, scope_format(owner, "%d is %s", count++, array->name));
    }
    if (!chosen)
        return fail_at(owner, in_file(font->name), "there is no font %d here; %s", index,
                       count ? buffer_text(&names) : "it has no array of numbers");
    if (count > 1)
        note(owner, "%s is taken; with --face, %s", chosen->name, buffer_text(&names));
    if (has_gfx)
        return gfx_read(&file, chosen, font);
    return has_u8g2 ? u8g2_read(chosen->bytes, chosen->at, font) : read_cells(chosen, cells, font);
}
