#include "font/packer.h"

#include "core/font.h"
#include "host/words.h"

#include <string.h>

static void put_plain_glyph(bit_writer *to, const raster_glyph *glyph, unsigned bpp)
{
    if (bpp > 1) {
        for (size_t i = 0; i < area_of(glyph->width, glyph->height); i++)
            put_bits(to, glyph->ink[i], bpp);
        return;
    }
    for (int page = 0; page < glyph->height; page += 8) {
        for (int x = 0; x < glyph->width; x++) {
            unsigned column = 0;
            for (int y = page; y < min_int(page + 8, glyph->height); y++)
                column |= (unsigned)glyph->ink[cell_at(x, y, glyph->width)] << (y - page);
            buffer_byte(&to->bytes, column);
        }
    }
}

typedef struct font_writer {
    raster_font font; /* with the replacement first */
    const raster_glyph *glyphs;
    uint32_t count;
    uint32_t *positions; /* from the first bitmap */
    bit_writer out;
} font_writer;

static void set_base(const font_writer *writer, size_t field, uint32_t base)
{
    set_number(&writer->out, font_base_offset((unsigned)field), 4, base);
}

static void put_ranges(font_writer *writer)
{
    uint32_t ranges = 0;
    for (uint32_t i = FONT_REPLACEMENT + 1; i < writer->count; i++) {
        if (ranges && writer->glyphs[i].code_point == writer->glyphs[i - 1].code_point + 1)
            continue;
        put_bits(&writer->out, writer->glyphs[i].code_point, FONT_CODE_BITS);
        put_bits(&writer->out, i, FONT_CODE_BITS);
        ranges++;
    }
    put_bits(&writer->out, CODE_POINTS, FONT_CODE_BITS);
    put_bits(&writer->out, writer->count, FONT_CODE_BITS);
    set_number(&writer->out, FONT_RANGE_COUNT, 4, ranges);
}

static void put_kerning(font_writer *writer)
{
    const buffer *pairs = &writer->font.kerning;
    uint32_t largest = 0;
    BUFFER_EACH (const kerning_pair, pair, pairs)
        largest |= (pair->left + 1) | (pair->right + 1);
    unsigned bits = bits_for(largest);
    set_number(&writer->out, FONT_INDEX_BITS, 1, bits);
    set_number(&writer->out, FONT_KERNING_COUNT, 4, (uint32_t)BUFFER_COUNT(pairs, kerning_pair));
    set_number(&writer->out, FONT_KERNING, 4, (uint32_t)writer->out.count);
    BUFFER_EACH (const kerning_pair, pair, pairs) {
        put_bits(&writer->out, (pair->left + 1) << bits | (pair->right + 1), 2 * bits);
        put_bits(&writer->out, (uint32_t)(pair->amount + (1 << (FONT_KERNING_AMOUNT_BITS - 1))),
                 FONT_KERNING_AMOUNT_BITS);
    }
}

static int field_of(const font_writer *writer, uint32_t index, size_t field)
{
    const raster_glyph *glyph = &writer->glyphs[index];
    const int fields[] = {glyph->width, glyph->height,  glyph->left,
                          glyph->top,   glyph->advance, (int)writer->positions[index]};
    return fields[field];
}

/* Each field takes just the bits that its spread in this font needs. */
static void put_records(font_writer *writer)
{
    int bases[FIELD_COUNT];
    unsigned bits[FIELD_COUNT];
    unsigned record_bits = 0;
    for (size_t field = 0; field <= FIELD_POSITION; field++) {
        int least = field_of(writer, 0, field);
        int most = least;
        for (uint32_t i = 0; i < writer->count; i++) {
            least = min_int(least, field_of(writer, i, field));
            most = max_int(most, field_of(writer, i, field));
        }
        bases[field] = least;
        record_bits += bits[field] = bits_for((uint32_t)(most - least));
        set_number(&writer->out, FONT_FIELDS + field * FONT_FIELD_SIZE, 1, bits[field]);
        set_base(writer, field, (uint32_t)least);
    }
    set_number(&writer->out, FONT_RECORD_BITS, 1, record_bits);
    set_number(&writer->out, FONT_RECORDS, 4, (uint32_t)writer->out.count);
    for (uint32_t i = 0; i < writer->count; i++)
        for (size_t field = 0; field <= FIELD_POSITION; field++)
            put_bits(&writer->out, (uint32_t)(field_of(writer, i, field) - bases[field]),
                     bits[field]);
}

static void put_section(font_writer *writer, size_t field, const bit_writer *section)
{
    set_base(writer, field, end_byte(&writer->out));
    buffer_add(&writer->out.bytes, section->bytes.bytes, section->bytes.size);
}

/* The font's own U+FFFD, or else a box about as large as a capital that keeps columns aligned. */
static raster_glyph make_replacement(scope *owner, const raster_font *font)
{
    const raster_glyph *first = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    bool monospace = first;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        if (glyph->code_point == 0xFFFD)
            return *glyph;
        monospace = monospace && glyph->advance == first->advance;
    }
    int width = max_int(monospace ? first->advance - 1 : font->ascent / 2 + 1, 2);
    int height = max_int(font->ascent - font->ascent / 4, 3);
    raster_glyph box = {.width = width,
                        .height = height,
                        .top = height,
                        .advance = width + 1,
                        .ink = scope_alloc(owner, area_of(width, height), 1)};
    for (int y = 0; box.ink && y < height; y++)
        for (int x = 0; x < width; x++)
            if (x % (width - 1) == 0 || y % (height - 1) == 0)
                box.ink[cell_at(x, y, width)] = (uint8_t)((1 << font->bits_per_pixel) - 1);
    return box;
}

static bool open_writer(scope *owner, const raster_font *font, font_writer *writer)
{
    *writer = (font_writer){.font = *font, .out = {buffer_in(owner), 0}};
    buffer *glyphs = &writer->font.glyphs;
    raster_glyph replacement = make_replacement(owner, font);
    *glyphs = buffer_in(owner);
    buffer_add(glyphs, &replacement, sizeof replacement);
    buffer_add(glyphs, font->glyphs.bytes, font->glyphs.size);
    writer->glyphs = BUFFER_ITEMS(glyphs, raster_glyph);
    writer->count = (uint32_t)BUFFER_COUNT(glyphs, raster_glyph);
    writer->positions = scope_alloc(owner, writer->count, sizeof *writer->positions);
    uint8_t *header = buffer_grow(&writer->out.bytes, FONT_HEADER_SIZE);
    if (!header || !writer->positions || !writer->glyphs ||
        scope_status(owner) == LCDP_ERROR_MEMORY)
        return false;
    memcpy(header + FONT_CHANCES, font_chances, FONT_CHANCE_COUNT);
    memcpy(header, (const uint8_t[]){'L', 'C', 'F', FONT_VERSION}, 4);
    set_number(&writer->out, FONT_LINE_HEIGHT, 2, (uint32_t)(font->ascent + font->descent));
    set_number(&writer->out, FONT_ASCENT, 2, (uint32_t)font->ascent);
    end_byte(&writer->out);
    return true;
}

bool font_pack(scope *owner, const raster_font *font, bool compress, span *packed)
{
    font_writer writer;
    if (!open_writer(owner, font, &writer))
        return false;
    bit_writer model = {buffer_in(owner), 0};
    bit_writer bitmaps = {buffer_in(owner), 0};
    if (compress)
        set_base(&writer, FIELD_NEIGHBOURS,
                 font_compress(owner, &writer.font, &model, &bitmaps, writer.positions));
    for (uint32_t i = 0; !compress && i < writer.count; i++) {
        writer.positions[i] = end_byte(&bitmaps);
        put_plain_glyph(&bitmaps, &writer.glyphs[i], (unsigned)font->bits_per_pixel);
    }
    if (bitmaps.bytes.size >= FONT_FILE_LIMIT)
        return fail(owner, "the font would be above the limit of %zu MB", FONT_FILE_LIMIT >> 20);
    put_ranges(&writer);
    put_kerning(&writer);
    put_records(&writer);
    put_section(&writer, FIELD_MODEL, &model);
    put_section(&writer, FIELD_POSITION, &bitmaps);
    set_number(&writer.out, FONT_SIZE, 4, (uint32_t)writer.out.bytes.size);
    set_number(&writer.out, FONT_FLAGS, 1,
               (uint32_t)(font->bits_per_pixel | (compress ? FONT_IS_COMPRESSED : 0) |
                          (font->kerning.size ? FONT_IS_KERNED : 0)));
    *packed = buffer_span(&writer.out.bytes);
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

const char *font_summary(scope *owner, const raster_font *font, span packed)
{
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    return scope_format(owner, "%zu glyph%s, %d px a line, %d bpp, %s", count, plural(count),
                        font->ascent + font->descent, font->bits_per_pixel,
                        packed.bytes[FONT_FLAGS] & FONT_IS_COMPRESSED ? "compressed" : "plain");
}
