#include "font/packer.h"

#include "core/font.h"

#include <limits.h>

void put_bits(bit_writer *to, uint32_t value, unsigned count)
{
    for (; count; count--, value >>= 1) {
        if (to->count % 8 == 0)
            buffer_byte(&to->bytes, 0);
        if (to->count / 8 < to->bytes.size)
            to->bytes.bytes[to->count / 8] |= (uint8_t)((value & 1) << to->count % 8);
        to->count++;
    }
}

/* Returns the offset of the next byte. */
static uint32_t end_byte(bit_writer *to)
{
    to->count = to->bytes.size * 8;
    return (uint32_t)to->bytes.size;
}

static unsigned bits_for(uint32_t largest)
{
    unsigned bits = 0;
    for (; largest; largest >>= 1)
        bits++;
    return bits;
}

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
    const raster_font *font;
    const raster_glyph *glyphs;
    uint32_t count;
    uint32_t *offsets;
    bit_writer out;
} font_writer;

static void set_header(const font_writer *writer, size_t offset, size_t bytes, uint32_t value)
{
    for (size_t i = 0; i < bytes && offset + i < writer->out.bytes.size; i++)
        writer->out.bytes.bytes[offset + i] = (uint8_t)(value >> 8 * i);
}

static void put_ranges(font_writer *writer)
{
    uint32_t ranges = 0;
    for (uint32_t i = 0; i < writer->count; i++) {
        if (i && writer->glyphs[i].code_point == writer->glyphs[i - 1].code_point + 1)
            continue;
        put_bits(&writer->out, writer->glyphs[i].code_point, FONT_CODE_BITS);
        put_bits(&writer->out, i, FONT_CODE_BITS);
        ranges++;
    }
    put_bits(&writer->out, CODE_POINTS, FONT_CODE_BITS);
    put_bits(&writer->out, writer->count, FONT_CODE_BITS);
    set_header(writer, FONT_RANGE_COUNT, 4, ranges);
}

static void put_kerning(font_writer *writer)
{
    const buffer *pairs = &writer->font->kerning;
    uint32_t largest = 0;
    BUFFER_EACH (const kerning_pair, pair, pairs)
        largest |= pair->left | pair->right;
    unsigned bits = bits_for(largest);
    set_header(writer, FONT_INDEX_BITS, 1, bits);
    set_header(writer, FONT_KERNING_COUNT, 4, (uint32_t)BUFFER_COUNT(pairs, kerning_pair));
    set_header(writer, FONT_KERNING, 4, end_byte(&writer->out));
    BUFFER_EACH (const kerning_pair, pair, pairs) {
        put_bits(&writer->out, pair->left << bits | pair->right, 2 * bits);
        put_bits(&writer->out, (uint32_t)(pair->amount + (1 << (FONT_KERNING_AMOUNT_BITS - 1))),
                 FONT_KERNING_AMOUNT_BITS);
    }
}

static int field_of(const font_writer *writer, uint32_t index, size_t field)
{
    const raster_glyph *glyph = &writer->glyphs[index];
    const int fields[FIELD_COUNT] = {glyph->width, glyph->height,  glyph->left,
                                     glyph->top,   glyph->advance, (int)writer->offsets[index]};
    return fields[field];
}

/* Each field takes just the bits that its spread in this font needs. */
static void put_records(font_writer *writer)
{
    int bases[FIELD_COUNT];
    unsigned bits[FIELD_COUNT];
    unsigned record_bits = 0;
    for (size_t field = 0; field < FIELD_COUNT; field++) {
        int least = field == FIELD_OFFSET ? 0 : field_of(writer, 0, field);
        int most = least;
        for (uint32_t i = 0; i < writer->count; i++) {
            least = min_int(least, field_of(writer, i, field));
            most = max_int(most, field_of(writer, i, field));
        }
        bases[field] = least;
        record_bits += bits[field] = bits_for((uint32_t)(most - least));
        set_header(writer, FONT_FIELD_BITS + field, 1, bits[field]);
        if (field != FIELD_OFFSET)
            set_header(writer, FONT_FIELD_BASES + 2 * field, 2, (uint32_t)least);
    }
    set_header(writer, FONT_RECORD_BITS, 1, record_bits);
    set_header(writer, FONT_RECORDS, 4, end_byte(&writer->out));
    for (uint32_t i = 0; i < writer->count; i++)
        for (size_t field = 0; field < FIELD_COUNT; field++)
            put_bits(&writer->out, (uint32_t)(field_of(writer, i, field) - bases[field]),
                     bits[field]);
}

static void put_section(font_writer *writer, size_t header_field, const bit_writer *section)
{
    set_header(writer, header_field, 4, end_byte(&writer->out));
    buffer_add(&writer->out.bytes, section->bytes.bytes, section->bytes.size);
}

static bool pack_as(scope *owner, const raster_font *font, bool compress, span *packed)
{
    font_writer writer = {font,
                          BUFFER_ITEMS(&font->glyphs, raster_glyph),
                          (uint32_t)BUFFER_COUNT(&font->glyphs, raster_glyph),
                          NULL,
                          {buffer_in(owner), 0}};
    bit_writer model = {buffer_in(owner), 0};
    bit_writer bitmaps = {buffer_in(owner), 0};
    writer.offsets = scope_alloc(owner, writer.count, sizeof *writer.offsets);
    if (!writer.offsets || !writer.glyphs)
        return false;
    unsigned neighbours =
        compress ? font_compress(owner, font, &model, &bitmaps, writer.offsets) : 0;
    for (uint32_t i = 0; !compress && i < writer.count; i++) {
        writer.offsets[i] = end_byte(&bitmaps);
        put_plain_glyph(&bitmaps, &writer.glyphs[i], (unsigned)font->bits_per_pixel);
    }
    if (bitmaps.bytes.size >= FONT_FILE_LIMIT)
        return fail(owner, "the font would be above the limit of %zu MB", FONT_FILE_LIMIT >> 20);

    buffer_add(&writer.out.bytes, (const uint8_t[FONT_HEADER_SIZE]){'L', 'C', 'F', FONT_VERSION},
               FONT_HEADER_SIZE);
    end_byte(&writer.out);
    put_ranges(&writer);
    put_kerning(&writer);
    put_records(&writer);
    put_section(&writer, FONT_MODEL, &model);
    put_section(&writer, FONT_BITMAPS, &bitmaps);
    set_header(&writer, FONT_SIZE, 4, end_byte(&writer.out));
    set_header(&writer, FONT_BPP, 1, (uint32_t)font->bits_per_pixel);
    set_header(&writer, FONT_NEIGHBOURS, 1, neighbours);
    set_header(&writer, FONT_LINE_HEIGHT, 2, (uint32_t)(font->ascent + font->descent));
    set_header(&writer, FONT_ASCENT, 2, (uint32_t)font->ascent);
    set_header(&writer, FONT_GLYPH_COUNT, 4, writer.count);
    *packed = buffer_span(&writer.out.bytes);
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool font_pack(scope *owner, const raster_font *font, bool compress, span *packed)
{
    span compressed;
    if (!pack_as(owner, font, false, packed) ||
        (compress && !pack_as(owner, font, true, &compressed)))
        return false;
    /* A few small glyphs do not pay for a model. */
    if (compress && compressed.size < packed->size)
        *packed = compressed;
    return true;
}
