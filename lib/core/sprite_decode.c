/* Decodes a compressed sprite, a tile and a row at a time. Tiles that do not show are skipped. */
#include "core/sprite.h"

typedef struct tile_decoder {
    const lcdpi_sprite *sprite;
    lcdpi_bits bits;
    uint8_t order; /* the bits of an index in the palette, or the order of a difference's code */
    uint8_t cell_bits;
    unsigned run;
    bool runs_down;
    void (*read_direct)(struct tile_decoder *decoder, uint8_t x, uint8_t *cell);
    sprite_cells cells;
} tile_decoder;

enum { PALETTE_AT = 8, LONGEST_PREFIX = 16 };

/* An exponential Golomb code: a 1 for each doubling, a 0, then the bits. */
static uint32_t read_number(lcdpi_bits *bits, uint8_t order)
{
    uint32_t least = 0;
    for (uint8_t most = (uint8_t)(order + LONGEST_PREFIX); order < most && lcdpi_bits_word(bits, 1);
         order++)
        least += UINT32_C(1) << order;
    return least + lcdpi_bits_read(bits, order);
}

static int read_difference(tile_decoder *decoder)
{
    uint8_t folded = (uint8_t)read_number(&decoder->bits, decoder->order);
    return folded % 2 ? -(folded / 2) - 1 : folded / 2;
}

static void read_channels(lcdpi_bits *bits, uint8_t kind, uint8_t *cell)
{
    for (uint8_t channel = 0; channel < SPRITE_CHANNELS; channel++)
        cell[channel] = (uint8_t)lcdpi_bits_word(bits, sprite_channel_bits(kind, channel));
    if (kind == SPRITE_COLOUR)
        cell[CELL_ALPHA] = SPRITE_OPAQUE;
}

static void read_raw_cell(tile_decoder *decoder, uint8_t x, uint8_t *cell)
{
    (void)x;
    read_channels(&decoder->bits, decoder->sprite->kind, cell);
}

/* Red and blue mostly change as green does. */
static LCDPI_NO_INLINE uint8_t read_beside_green(tile_decoder *decoder, uint8_t x, uint8_t channel,
                                                 int green)
{
    return (uint8_t)((sprite_guess(&decoder->cells, x, channel) + green / 2 +
                      read_difference(decoder)) &
                     31);
}

static void read_colour(tile_decoder *decoder, uint8_t x, uint8_t *cell)
{
    const sprite_cells *cells = &decoder->cells;
    cell[CELL_ALPHA] = SPRITE_OPAQUE;
    if (decoder->sprite->kind == SPRITE_TRANSLUCENT)
        cell[CELL_ALPHA] =
            (uint8_t)(lcdpi_bits_word(&decoder->bits, 1) ? lcdpi_bits_word(&decoder->bits, 4)
                                                         : cells->last[CELL_ALPHA]);
    cell[CELL_RED] = cell[CELL_GREEN] = cell[CELL_BLUE] = 0;
    if (!cell[CELL_ALPHA])
        return;
    int green = read_difference(decoder);
    cell[CELL_GREEN] = (uint8_t)((sprite_guess(cells, x, CELL_GREEN) + green) & 63);
    cell[CELL_RED] = read_beside_green(decoder, x, CELL_RED, green);
    cell[CELL_BLUE] = read_beside_green(decoder, x, CELL_BLUE, green);
}

static void seek_in_sprite(lcdpi_bits *bits, const lcdpi_sprite *sprite, uint32_t start,
                           size_t index, uint8_t entry_bits)
{
    lcdpi_bits_open(bits, sprite->data, sprite->size);
    lcdpi_bits_seek(bits, start, index, entry_bits);
}

static void read_new_cell(tile_decoder *decoder, uint8_t x, uint8_t *cell)
{
    const lcdpi_sprite *sprite = decoder->sprite;
    if (sprite->coding == SPRITE_PALETTE) {
        lcdpi_bits entry;
        seek_in_sprite(&entry, sprite, PALETTE_AT, lcdpi_bits_size(&decoder->bits, decoder->order),
                       decoder->cell_bits);
        read_channels(&entry, sprite->kind, cell);
    } else {
        decoder->read_direct(decoder, x, cell);
    }
}

static void decode_cells(tile_decoder *decoder, uint8_t count)
{
    sprite_cells *cells = &decoder->cells;
    for (uint8_t x = 0; x < count; x++) {
        uint8_t cell[SPRITE_CHANNELS];
        if (!decoder->run && lcdpi_bits_word(&decoder->bits, 1)) {
            decoder->runs_down = lcdpi_bits_word(&decoder->bits, 1);
            decoder->run = (unsigned)read_number(&decoder->bits, 0) + 1;
        }
        for (uint8_t channel = 0; channel < SPRITE_CHANNELS; channel++)
            cell[channel] = decoder->runs_down ? cells->row[channel][x] : cells->last[channel];
        if (decoder->run)
            decoder->run--;
        else
            read_new_cell(decoder, x, cell);
        sprite_keep(cells, x, cell);
    }
}

/* Reads up to the first tile. */
static void read_preamble(tile_decoder *decoder)
{
    const lcdpi_sprite *sprite = decoder->sprite;
    lcdpi_bits_open(&decoder->bits, sprite->data, sprite->size);
    if (sprite->coding == SPRITE_DIRECT) {
        decoder->order =
            (uint8_t)lcdpi_bits_word(&decoder->bits, sprite->kind >= SPRITE_COLOUR ? 2 : 0);
        return;
    }
    unsigned last = lcdpi_bits_word(&decoder->bits, PALETTE_AT);
    while (last >> decoder->order)
        decoder->order++;
    for (uint8_t channel = 0; channel < SPRITE_CHANNELS; channel++)
        decoder->cell_bits =
            (uint8_t)(decoder->cell_bits + sprite_channel_bits(sprite->kind, channel));
    seek_in_sprite(&decoder->bits, sprite, PALETTE_AT, last + 1, decoder->cell_bits);
}

static void decode_tiles(const lcdpi_sprite *sprite, lcdpi_painter *painter,
                         lcdpi_cell_painter *paint,
                         void (*read_direct)(tile_decoder *, uint8_t, uint8_t *))
{
    tile_decoder decoder;
    lcdpi_zero(&decoder, sizeof decoder);
    decoder.sprite = sprite;
    decoder.read_direct = read_direct;
    read_preamble(&decoder);
    const lcdp_rect *area = &sprite->area;
    int cell_rows = sprite_has_pages(sprite->kind) ? 8 : 1;
    int tile_rows = SPRITE_TILE * cell_rows;
    int end_row = lcdpi_min(area->y + area->height, lcdpi_clip_bottom(painter));
    for (int y = 0; area->y + y < end_row; y += tile_rows) {
        for (int x = 0; x < area->width; x += SPRITE_TILE) {
            bool is_last = x + SPRITE_TILE >= area->width && y + tile_rows >= area->height;
            uint32_t size = is_last ? 0 : read_number(&decoder.bits, SPRITE_TILE_SIZE_ORDER);
            uint32_t end =
                (uint32_t)(decoder.bits.next - sprite->data) * 8 - decoder.bits.left + size;
            lcdp_rect at = {area->x + x, area->y + y, lcdpi_min(area->width - x, SPRITE_TILE), 1};
            int bottom = lcdpi_min(at.y + tile_rows, end_row);
            bool shows = bottom > painter->clip.y && lcdpi_shows_columns(painter, at.x, at.width);
            decoder.run = 0;
            lcdpi_zero(&decoder.cells, sizeof decoder.cells);
            for (; shows && at.y < bottom; at.y += cell_rows) {
                at.height = lcdpi_min(cell_rows, bottom - at.y);
                decode_cells(&decoder, (uint8_t)at.width);
                paint(painter, sprite, &decoder.cells, &at);
            }
            seek_in_sprite(&decoder.bits, sprite, end, 0, 0);
        }
    }
}

void lcdp_sprite_compressed_mono(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    if (sprite_has_pages(sprite->kind))
        decode_tiles(sprite, painter, lcdpi_paint_page_cells, read_raw_cell);
}

void lcdp_sprite_compressed_colour(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    if (!sprite_has_pages(sprite->kind))
        decode_tiles(sprite, painter, lcdpi_paint_pixel_cells,
                     sprite->kind == SPRITE_COVERAGE ? read_raw_cell : read_colour);
}
