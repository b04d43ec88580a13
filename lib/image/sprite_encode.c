/* The run codings of a sprite; lib/core/sprite_decode.c undoes them. */
#include "image/sprites.h"

#include <string.h>

enum { MOST_ENTRIES = 256 };

typedef struct sprite_coder {
    const sprite *from;
    sprite_coding coding;
    unsigned order;
    uint8_t entries[MOST_ENTRIES][SPRITE_CHANNELS];
    size_t entry_count;
    lcdp_rect tile;
    sprite_cells cells;
} sprite_coder;

static void put_number(bit_writer *out, size_t number, unsigned order)
{
    for (; number >> order; number -= (size_t)1 << order++)
        put_bits(out, 1, 1);
    put_bits(out, 0, 1);
    put_bits(out, (uint32_t)number, order);
}

/* Modulo the channel's range; it returns what it has put. */
static int put_difference(bit_writer *out, int difference, int range, unsigned order)
{
    difference = ((difference + range / 2) & (range - 1)) - range / 2;
    put_number(out, (size_t)(difference < 0 ? -2 * difference - 1 : 2 * difference), order);
    return difference;
}

static void put_channels(bit_writer *out, sprite_kind kind, const uint8_t *cell)
{
    for (uint8_t channel = 0; channel < SPRITE_CHANNELS; channel++)
        put_bits(out, cell[channel], sprite_channel_bits((uint8_t)kind, channel));
}

static void put_colour(const sprite_coder *coder, uint8_t x, const uint8_t *cell, bit_writer *out)
{
    const sprite_cells *cells = &coder->cells;
    bool has_new_alpha = cell[CELL_ALPHA] != cells->last[CELL_ALPHA];
    if (coder->from->kind == SPRITE_TRANSLUCENT)
        put_bits(out, (unsigned)cell[CELL_ALPHA] << 1 | has_new_alpha, has_new_alpha ? 5 : 1);
    if (!cell[CELL_ALPHA])
        return;
    int green = put_difference(out, cell[CELL_GREEN] - sprite_guess(cells, x, CELL_GREEN), 64,
                               coder->order);
    put_difference(out, cell[CELL_RED] - sprite_guess(cells, x, CELL_RED) - green / 2, 32,
                   coder->order);
    put_difference(out, cell[CELL_BLUE] - sprite_guess(cells, x, CELL_BLUE) - green / 2, 32,
                   coder->order);
}

static size_t entry_of(const sprite_coder *coder, const uint8_t *cell)
{
    size_t entry = 0;
    while (entry < coder->entry_count && memcmp(coder->entries[entry], cell, SPRITE_CHANNELS) != 0)
        entry++;
    return entry;
}

/* Cells count through the tile's rows; those before the first are zeros. */
static const uint8_t *cell_in_tile(const sprite_coder *coder, int index)
{
    static const uint8_t nothing[SPRITE_CHANNELS];
    const lcdp_rect *tile = &coder->tile;
    return index < 0 ? nothing
                     : bitmap_at(&coder->from->cells, tile->x + index % tile->width,
                                 tile->y + index / tile->width);
}

/* How many cells from `start` on equal the one `back` before them. */
static int run_from(const sprite_coder *coder, int start, int back)
{
    int end = start;
    while (end < coder->tile.width * coder->tile.height &&
           !memcmp(cell_in_tile(coder, end), cell_in_tile(coder, end - back), SPRITE_CHANNELS))
        end++;
    return end - start;
}

static void put_tile(sprite_coder *coder, bit_writer *out)
{
    int width = coder->tile.width;
    coder->cells = (sprite_cells){0};
    for (int at = 0; at < width * coder->tile.height;) {
        int across = run_from(coder, at, 1);
        int down = run_from(coder, at, width);
        int run = max_int(across, down);
        const uint8_t *cell = cell_in_tile(coder, at);
        put_bits(out, run > 0, 1);
        if (run) {
            put_bits(out, down > across, 1);
            put_number(out, (size_t)run - 1, 0);
        } else if (coder->coding == SPRITE_PALETTE) {
            put_bits(out, (uint32_t)entry_of(coder, cell), coder->order);
        } else if (coder->from->kind >= SPRITE_COLOUR) {
            put_colour(coder, (uint8_t)(at % width), cell, out);
        } else {
            put_channels(out, coder->from->kind, cell);
        }
        for (int end = at + max_int(run, 1); at < end; at++)
            sprite_keep(&coder->cells, (uint8_t)(at % width), cell_in_tile(coder, at));
    }
}

static bool put_palette(sprite_coder *coder, bit_writer *out)
{
    const bitmap *cells = &coder->from->cells;
    for (size_t i = 0; i < bitmap_size(cells); i += SPRITE_CHANNELS) {
        if (entry_of(coder, cells->pixels + i) < coder->entry_count)
            continue;
        if (coder->entry_count == MOST_ENTRIES)
            return false;
        memcpy(coder->entries[coder->entry_count++], cells->pixels + i, SPRITE_CHANNELS);
    }
    coder->order = bits_for((uint32_t)coder->entry_count - 1);
    put_bits(out, (uint32_t)coder->entry_count - 1, 8);
    for (size_t entry = 0; entry < coder->entry_count; entry++)
        put_channels(out, coder->from->kind, coder->entries[entry]);
    return true;
}

bool sprite_encode(scope *owner, const sprite *from, sprite_coding coding, unsigned order,
                   bit_writer *out)
{
    sprite_coder coder = {.from = from, .coding = coding, .order = order};
    if (coding == SPRITE_PALETTE && !put_palette(&coder, out))
        return false;
    if (coding == SPRITE_DIRECT && from->kind >= SPRITE_COLOUR)
        put_bits(out, order, 2);
    bit_writer tile = {buffer_in(owner), 0};
    for (int y = 0; y < from->cells.height; y += SPRITE_TILE) {
        for (int x = 0; x < from->cells.width; x += SPRITE_TILE) {
            coder.tile = (lcdp_rect){x, y, min_int(from->cells.width - x, SPRITE_TILE),
                                     min_int(from->cells.height - y, SPRITE_TILE)};
            buffer_truncate(&tile.bytes, tile.count = 0);
            put_tile(&coder, &tile);
            if (x + SPRITE_TILE < from->cells.width || y + SPRITE_TILE < from->cells.height)
                put_number(out, tile.count, SPRITE_TILE_SIZE_ORDER);
            put_all_bits(out, &tile);
        }
    }
    return true;
}
