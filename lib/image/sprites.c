#include "image/sprites.h"

#include <string.h>

static uint8_t alpha_level(const styled_picture *picture, int x, int y)
{
    return picture->alpha.light
               ? (uint8_t)((*lightmap_at(&picture->alpha, x, y) * SPRITE_OPAQUE + FULL_LIGHT / 2) /
                           FULL_LIGHT)
               : SPRITE_OPAQUE;
}

static void fill_pages(const styled_picture *picture, const bitmap *codes, sprite *made)
{
    bool has_gaps = false;
    bool has_paper = false;
    for (int y = 0; y < made->height; y++) {
        for (int x = 0; x < made->width; x++) {
            bool is_ink = !*bitmap_at(codes, x, y);
            bool shows = is_ink || (!picture->is_one_colour && is_opaque_at(picture, x, y));
            uint8_t *cell = bitmap_at(&made->cells, x, y / 8);
            cell[CELL_INK] |= (uint8_t)(is_ink << y % 8);
            cell[CELL_MASK] |= (uint8_t)(shows << y % 8);
            has_gaps |= !shows;
            has_paper |= shows && !is_ink;
        }
    }
    made->kind = !has_gaps ? SPRITE_MONO : has_paper ? SPRITE_MASKED_MONO : SPRITE_STENCIL;
    for (size_t i = 0; made->kind != SPRITE_MASKED_MONO && i < bitmap_size(&made->cells);
         i += SPRITE_CHANNELS)
        made->cells.pixels[i + CELL_MASK] = 0;
}

static void fill_pixels(const styled_picture *picture, const bitmap *codes, sprite *made)
{
    made->kind = picture->is_one_colour ? SPRITE_COVERAGE : SPRITE_COLOUR;
    for (int y = 0; y < made->height; y++) {
        for (int x = 0; x < made->width; x++) {
            const uint8_t *rgb = bitmap_at(codes, x, y);
            uint8_t *cell = bitmap_at(&made->cells, x, y);
            uint8_t alpha = alpha_level(picture, x, y);
            if (picture->is_one_colour)
                cell[CELL_INK] = alpha;
            else if (alpha)
                memcpy(cell, (uint8_t[]){rgb[0] >> 3, rgb[1] >> 2, rgb[2] >> 3, alpha},
                       SPRITE_CHANNELS);
            if (alpha < SPRITE_OPAQUE && !picture->is_one_colour)
                made->kind = SPRITE_TRANSLUCENT;
        }
    }
}

bool sprite_from(scope *owner, const picture_pipeline *pipeline, const styled_picture *picture,
                 sprite *made)
{
    bool mono = pipeline->settings.mono;
    *made = (sprite){.width = picture->target.width,
                     .height = picture->target.height,
                     .colour = mono ? LCDP_BLACK : picture->main_colour};
    if (max_int(made->width, made->height) > SPRITE_LONGEST_SIDE)
        return fail(owner, "a sprite of %d x %d is above the limit of %d a side", made->width,
                    made->height, SPRITE_LONGEST_SIDE);
    scope work = scope_child(owner);
    bitmap codes;
    bool ok = dither(&work, picture, pipeline->colours, pipeline->dither, NULL, 0, &codes) &&
              bitmap_new(owner, made->width, mono ? (made->height + 7) / 8 : made->height,
                         SPRITE_CHANNELS, &made->cells);
    if (ok && pipeline->display.is_oled)
        bitmap_invert(&codes);
    if (ok && mono)
        fill_pages(picture, &codes, made);
    else if (ok)
        fill_pixels(picture, &codes, made);
    scope_close(&work);
    return ok;
}

static void put_plane(bit_writer *out, const bitmap *cells, int channel, unsigned bits)
{
    for (int y = 0; y < cells->height; y++) {
        for (int x = 0; x < cells->width; x++)
            put_bits(out, bitmap_at(cells, x, y)[channel], bits);
        end_byte(out);
    }
}

static void put_plain(const sprite *from, bit_writer *out)
{
    for (size_t i = 0; from->kind >= SPRITE_COLOUR && i < bitmap_size(&from->cells);
         i += SPRITE_CHANNELS) {
        const uint8_t *cell = from->cells.pixels + i;
        put_bits(out, (unsigned)(cell[CELL_RED] << 3 | cell[CELL_GREEN] >> 3), 8);
        put_bits(out, (unsigned)(cell[CELL_GREEN] << 5 | cell[CELL_BLUE]), 8);
    }
    for (uint8_t channel = from->kind >= SPRITE_COLOUR ? CELL_ALPHA : 0; channel < SPRITE_CHANNELS;
         channel++)
        put_plane(out, &from->cells, channel, sprite_channel_bits((uint8_t)from->kind, channel));
}

typedef struct sprite_record {
    sprite_coding coding;
    size_t offset, size; /* from the first sprite's data */
    uint64_t hash;
} sprite_record;

/* The shortest coding; or the data of an earlier sprite, if those are the same. */
static void add_data(scope *owner, const sprite *from, bool compress, buffer *records, buffer *data)
{
    scope work = scope_child(owner);
    bit_writer best = {buffer_in(&work), 0};
    sprite_record record = {SPRITE_PLAIN, data->size, 0, 0};
    put_plain(from, &best);
    /* A palette first, then direct coding in each order. */
    unsigned orders = from->kind >= SPRITE_COLOUR ? 4 : 1;
    for (unsigned attempt = 0; compress && attempt <= orders; attempt++) {
        sprite_coding coding = attempt ? SPRITE_DIRECT : SPRITE_PALETTE;
        bit_writer tried = {buffer_in(&work), 0};
        if (sprite_encode(&work, from, coding, attempt - 1, &tried) &&
            tried.bytes.size < best.bytes.size) {
            best = tried;
            record.coding = coding;
        }
    }
    record.size = best.bytes.size;
    record.hash = span_hash(buffer_span(&best.bytes));
    BUFFER_EACH (const sprite_record, earlier, records)
        if (earlier->hash == record.hash && earlier->size == record.size &&
            earlier->offset + record.size <= data->size &&
            !memcmp(buffer_text(data) + earlier->offset, buffer_text(&best.bytes), record.size))
            record.offset = earlier->offset;
    if (record.offset == data->size)
        buffer_add(data, best.bytes.bytes, record.size);
    buffer_add(records, &record, sizeof record);
    scope_close(&work);
}

bool sprites_pack(scope *owner, const buffer *sprites, bool compress, span *packed)
{
    size_t count = BUFFER_COUNT(sprites, sprite);
    buffer records = buffer_in(owner);
    buffer data = buffer_in(owner);
    lcdp_rect sizes = {SPRITE_LONGEST_SIDE, SPRITE_LONGEST_SIDE, 0,
                       0}; /* the least, and the most */
    BUFFER_EACH (const sprite, each, sprites) {
        add_data(owner, each, compress, &records, &data);
        sizes = (lcdp_rect){min_int(sizes.x, each->width), min_int(sizes.y, each->height),
                            max_int(sizes.width, each->width), max_int(sizes.height, each->height)};
    }
    if (data.size > STREAM_LIMIT)
        return fail(owner, "the sprites are above the limit of %zu MB", STREAM_LIMIT >> 20);
    unsigned width_bits = bits_for((uint32_t)(sizes.width - sizes.x));
    unsigned height_bits = bits_for((uint32_t)(sizes.height - sizes.y));
    unsigned offset_bits = 0;
    size_t start;
    do {
        offset_bits++;
        start = SPRITES_HEADER_SIZE + (count * (width_bits + height_bits + SPRITE_KIND_BITS +
                                                SPRITE_CODING_BITS + offset_bits) +
                                       7) /
                                          8;
    } while ((start + data.size) >> offset_bits);

    bit_writer out = {buffer_in(owner), 0};
    buffer_add(&out.bytes, (const uint8_t[SPRITES_HEADER_SIZE]){'L', 'C', 'P', SPRITES_VERSION},
               SPRITES_HEADER_SIZE);
    set_number(&out, SPRITES_SIZE, 4, (uint32_t)(start + data.size));
    set_number(&out, SPRITES_COUNT, 2, (uint32_t)count);
    set_number(&out, SPRITES_LEAST_WIDTH, 2, (uint32_t)sizes.x);
    set_number(&out, SPRITES_LEAST_HEIGHT, 2, (uint32_t)sizes.y);
    set_number(&out, SPRITES_WIDTH_BITS, 1, width_bits);
    set_number(&out, SPRITES_HEIGHT_BITS, 1, height_bits);
    set_number(&out, SPRITES_OFFSET_BITS, 1, offset_bits);
    end_byte(&out);
    sprite *each = BUFFER_ITEMS(sprites, sprite);
    BUFFER_EACH (const sprite_record, record, &records) {
        put_bits(&out, (uint32_t)(each->width - sizes.x), width_bits);
        put_bits(&out, (uint32_t)(each->height - sizes.y), height_bits);
        put_bits(&out, each->kind, SPRITE_KIND_BITS);
        put_bits(&out, record->coding, SPRITE_CODING_BITS);
        put_bits(&out, (uint32_t)(start + record->offset), offset_bits);
        each->is_compressed = record->coding != SPRITE_PLAIN;
        each++->packed_size = record->size;
    }
    buffer_add(&out.bytes, data.bytes, data.size);
    *packed = buffer_span(&out.bytes);
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool sprite_view(scope *owner, span packed, size_t index, lcdp_colour colour, bool is_on_white,
                 bitmap *rgb)
{
    enum { SQUARE = 4, DARK_SQUARE = 0x9CA8B4, LIGHT_SQUARE = 0xB0BCC8 };
    lcdp_sprites all;
    lcdpi_sprite found;
    lcdp_sprites_open(&all, packed.bytes, packed.size);
    if (!lcdpi_sprite_find(&all, index, &found) ||
        !bitmap_new_filled(owner, found.area.width, found.area.height,
                           is_on_white ? LCDP_WHITE : LIGHT_SQUARE, rgb))
        return false;
    for (int y = 0; y < rgb->height && !is_on_white; y += SQUARE)
        for (int x = y % (2 * SQUARE); x < rgb->width; x += 2 * SQUARE)
            bitmap_fill(rgb, (lcdp_rect){x, y, SQUARE, SQUARE}, DARK_SQUARE);
    lcdp_surface surface = surface_of(rgb);
    lcdpi_painter painter;
    lcdpi_painter_open(&painter, &surface, 0, 0);
    painter.fill = lcdpi_fill_pixels;
    painter.get = lcdpi_colour_at;
    painter.colour = colour;
    (found.coding == SPRITE_PLAIN ? all.plain : all.compressed)(&found, &painter);
    return true;
}
