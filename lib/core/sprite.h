/* The sprite encoding, shared by the decoder and the packer; docs/formats.md describes it. */
#ifndef LCDPACK_SPRITE_H
#define LCDPACK_SPRITE_H

#include "core/bits.h"
#include "core/painter.h"

/* Byte offsets in the header. */
enum {
    SPRITES_SIZE = 4,
    SPRITES_COUNT = 8,
    SPRITES_LEAST_WIDTH = 10,
    SPRITES_LEAST_HEIGHT = 12,
    SPRITES_WIDTH_BITS = 14,
    SPRITES_HEIGHT_BITS = 15,
    SPRITES_OFFSET_BITS = 16,
    SPRITES_HEADER_SIZE = 17
};

enum {
    SPRITES_VERSION = 1,
    SPRITE_KIND_BITS = 3,
    SPRITE_CODING_BITS = 2,
    SPRITE_LONGEST_SIDE = 4095,
    SPRITE_TILE = 32,
    SPRITE_TILE_SIZE_ORDER = 8,
    SPRITE_CHANNELS = 4,
    SPRITE_OPAQUE = 15
};

/* In the first three, a cell is a byte of a page; in the others, a pixel. */
typedef enum sprite_kind {
    SPRITE_STENCIL,
    SPRITE_MONO,
    SPRITE_MASKED_MONO,
    SPRITE_COVERAGE,
    SPRITE_COLOUR,
    SPRITE_TRANSLUCENT
} sprite_kind;

typedef enum sprite_coding { SPRITE_PLAIN, SPRITE_PALETTE, SPRITE_DIRECT } sprite_coding;

/* The channels of a cell: ink and mask; coverage; or red, green, blue and alpha. */
enum { CELL_INK = 0, CELL_MASK = 1, CELL_RED = 0, CELL_GREEN = 1, CELL_BLUE = 2, CELL_ALPHA = 3 };

static inline bool sprite_has_pages(uint8_t kind)
{
    return kind <= SPRITE_MASKED_MONO;
}

/* 0 for a channel that is not stored. */
static inline uint8_t sprite_channel_bits(uint8_t kind, uint8_t channel)
{
    if (kind >= SPRITE_COLOUR)
        return channel == CELL_ALPHA   ? (kind == SPRITE_COLOUR ? 0 : 4)
               : channel == CELL_GREEN ? 6
                                       : 5;
    if (channel >= (kind == SPRITE_MASKED_MONO ? 2 : 1))
        return 0;
    return kind == SPRITE_COVERAGE ? 4 : 8;
}

/* What is known when a cell is coded. At first it is all zeros, which is transparent. */
typedef struct sprite_cells {
    uint8_t row[SPRITE_CHANNELS]
               [SPRITE_TILE]; /* left of the cell its own row, then the one above */
    uint8_t last[SPRITE_CHANNELS], above_last[SPRITE_CHANNELS];
} sprite_cells;

static inline void sprite_keep(sprite_cells *cells, uint8_t x, const uint8_t *channels)
{
    for (uint8_t channel = 0; channel < SPRITE_CHANNELS; channel++) {
        uint8_t value = channels[channel];
        cells->above_last[channel] = cells->row[channel][x];
        cells->row[channel][x] = cells->last[channel] = value;
    }
}

/* A colour channel's likely value: the median of left, up, and the plane through three. */
static inline int sprite_guess(const sprite_cells *cells, uint8_t x, uint8_t channel)
{
    int left = cells->last[channel];
    int up = cells->row[channel][x];
    if (!cells->row[CELL_ALPHA][x])
        return left;
    if (!x || !cells->last[CELL_ALPHA])
        return up;
    return lcdpi_max(lcdpi_min(left, up),
                     lcdpi_min(lcdpi_max(left, up), left + up - cells->above_last[channel]));
}

typedef struct lcdpi_sprite {
    lcdp_rect area;
    uint8_t kind, coding;
    const uint8_t *data;
    size_t size; /* to the asset's end */
} lcdpi_sprite;

/* Its area is at 0,0. */
bool lcdpi_sprite_find(const lcdp_sprites *sprites, size_t index, lcdpi_sprite *sprite);

/* Paints a row of cells, which are pages or pixels. */
typedef void lcdpi_cell_painter(lcdpi_painter *painter, const lcdpi_sprite *sprite,
                                const sprite_cells *cells, const lcdp_rect *at);
lcdpi_cell_painter lcdpi_paint_page_cells, lcdpi_paint_pixel_cells;

#endif
