/* Fonts that firmware holds as C arrays. */
#include "formats/fonts/readers.h"

#include "formats/c_reader/arrays.h"
#include "host/files.h"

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
static bool read_gfx(const found_array *header, size_t arrays_before, dot_font *font)
{
    scope *owner = font->glyphs.owner;
    const found_array *table = arrays_before >= 2 ? header - 1 : NULL;
    const found_array *bitmaps = table ? header - 2 : NULL;
    if (table && !strcmp(bitmaps->type, "GFXglyph")) {
        table = header - 2;
        bitmaps = header - 1;
    }
    if (!table || strcmp(table->type, "GFXglyph") != 0 ||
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
    if (find_header(array->bytes, cells, table)) {
        note(owner, "the first 4 bytes of %s are taken as a header: %d x %d, from code %u",
             array->name, table->size.width, table->size.height, table->first);
        return true;
    }
    *table = (table_header){.size = cell_of(font, array, cells), .format = cells->format};
    if (!table->size.width)
        return fail_usage(owner, "%s does not say how large its glyphs are: give --cell WxH",
                          array->name);
    size_t bytes = cell_bytes(table->size, table->format);
    table->count = array->bytes.size / bytes;
    if (array->bytes.size % bytes)
        return fail_at(owner, array->at,
                       "%s has %zu bytes, which is not whole glyphs of %d x %d at %zu bytes each; "
                       "see --cell and -f, or delete a header from it",
                       array->name, array->bytes.size, table->size.width, table->size.height,
                       bytes);
    bool has_controls = table->count >= 128 && is_blank(array->bytes.bytes + ' ' * bytes, bytes);
    table->first = has_controls ? 0 : ' ';
    if (cells->first == NO_CODE_POINT && !has_controls && table->count &&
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
    size.height = table.format == LCDP_MONO ? (size.height + 7) / 8 * 8 : size.height;
    lcdp_surface surface = {NULL, size.width, size.height, table.format, 0};
    uint32_t first = cells->first != NO_CODE_POINT ? cells->first : table.first;
    for (size_t i = 0; i < table.count; i++) {
        uint8_t *ink = dot_font_add(font, array->at,
                                    (raster_glyph){.code_point = first + (uint32_t)i,
                                                   .width = size.width,
                                                   .height = size.height});
        if (!ink)
            return false;
        surface.bytes =
            (uint8_t *)array->bytes.bytes + table.length + i * lcdp_surface_size(&surface);
        lcdp_surface_unpack(&surface, ink, (size_t)size.width);
        for (size_t dot = 0; dot < area_of(size.width, size.height); dot++)
            ink[dot] = (uint8_t)~ink[dot];
    }
    dot_font_measure_cells(font);
    return true;
}

bool c_read_font(span bytes, int index, const cell_layout *cells, dot_font *font)
{
    scope *owner = font->glyphs.owner;
    c_file file;
    if (!c_read_file(owner, font->name, bytes, &file))
        return false;
    bool has_gfx = false;
    size_t largest = 0;
    BUFFER_EACH (const found_array, array, &file.arrays) {
        has_gfx |= !strcmp(array->type, "GFXfont");
        largest = array->bytes.size > largest ? array->bytes.size : largest;
    }
    /* Arrays that are far smaller than the largest are something else. */
    const found_array *chosen = NULL;
    buffer names = buffer_in(owner);
    int count = 0;
    BUFFER_EACH (const found_array, array, &file.arrays) {
        if (has_gfx ? strcmp(array->type, "GFXfont") != 0 : array->bytes.size < largest / 16)
            continue;
        chosen = count == index ? array : chosen;
        buffer_list(&names, scope_format(owner, "%d is %s", count++, array->name));
    }
    if (!chosen)
        return fail_at(owner, in_file(font->name), "there is no font %d here; %s", index,
                       count ? buffer_text(&names) : "it has no array of numbers");
    if (count > 1)
        note(owner, "%s is taken; with --face, %s", chosen->name, buffer_text(&names));
    return has_gfx
               ? read_gfx(chosen, (size_t)(chosen - BUFFER_ITEMS(&file.arrays, found_array)), font)
               : read_cells(chosen, cells, font);
}
