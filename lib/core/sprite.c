/* Finds sprites, and paints their cells. */
#include "core/sprite.h"

lcdp_status lcdp_sprites_open(lcdp_sprites *sprites, const uint8_t *asset, size_t size)
{
    lcdp_status status = lcdpi_check_header(asset, size, 'P', SPRITES_VERSION);
    if (status == LCDP_OK && size < SPRITES_HEADER_SIZE)
        status = LCDP_ERROR_FORMAT;
    sprites->count = status == LCDP_OK ? (size_t)lcdpi_asset_number(asset + SPRITES_COUNT, 2) : 0;
    sprites->asset = asset;
    sprites->size = size;
    return status;
}

bool lcdpi_sprite_find(const lcdp_sprites *sprites, size_t index, lcdpi_sprite *sprite)
{
    if (index >= sprites->count)
        return false;
    const uint8_t *asset = sprites->asset;
    uint8_t width_bits = LCDPI_ASSET_BYTE(asset + SPRITES_WIDTH_BITS);
    uint8_t height_bits = LCDPI_ASSET_BYTE(asset + SPRITES_HEIGHT_BITS);
    uint8_t offset_bits = LCDPI_ASSET_BYTE(asset + SPRITES_OFFSET_BITS);
    unsigned record_bits =
        (unsigned)width_bits + height_bits + offset_bits + SPRITE_KIND_BITS + SPRITE_CODING_BITS;
    lcdpi_bits bits;
    lcdpi_bits_open(&bits, asset, sprites->size,
                    SPRITES_HEADER_SIZE * 8 + (uint32_t)index * record_bits);
    uint32_t width =
        lcdpi_asset_number(asset + SPRITES_LEAST_WIDTH, 2) + lcdpi_bits_read(&bits, width_bits);
    uint32_t height =
        lcdpi_asset_number(asset + SPRITES_LEAST_HEIGHT, 2) + lcdpi_bits_read(&bits, height_bits);
    sprite->area =
        (lcdp_rect){0, 0, (int)(width & SPRITE_LONGEST_SIDE), (int)(height & SPRITE_LONGEST_SIDE)};
    sprite->kind = (uint8_t)lcdpi_bits_read(&bits, SPRITE_KIND_BITS);
    sprite->coding = (uint8_t)lcdpi_bits_read(&bits, SPRITE_CODING_BITS);
    uint32_t offset = lcdpi_bits_read(&bits, offset_bits);
    if (offset > sprites->size || sprite->kind > SPRITE_TRANSLUCENT ||
        sprite->coding > SPRITE_DIRECT)
        return false;
    sprite->data = asset + offset;
    sprite->size = sprites->size - (size_t)offset;
    return true;
}

lcdp_rect lcdp_sprite_size(const lcdp_sprites *sprites, size_t index)
{
    lcdpi_sprite sprite;
    return lcdpi_sprite_find(sprites, index, &sprite) ? sprite.area : (lcdp_rect){0, 0, 0, 0};
}

/* A mono sprite's paper is the opposite of its ink. */
static void paint_paper(lcdpi_painter *painter, const lcdpi_piece *mask)
{
    lcdpi_painter_colour(painter, painter->colour ^ LCDP_WHITE);
    if (mask)
        painter->target.put_page(&painter->target, mask);
    else
        lcdpi_paint_area(painter, (lcdp_rect){0, 0, painter->target.width, painter->target.height},
                         false);
    lcdpi_painter_colour(painter, painter->colour ^ LCDP_WHITE);
}

static lcdp_colour cell_colour(const sprite_cells *cells, int x)
{
    uint8_t red = cells->row[CELL_RED][x];
    uint8_t green = cells->row[CELL_GREEN][x];
    uint8_t blue = cells->row[CELL_BLUE][x];
    return (lcdp_colour)(uint8_t)(red << 3 | red >> 2) << 16 |
           (unsigned)(uint8_t)(green << 2 | green >> 4) << 8 | (uint8_t)(blue << 3 | blue >> 2);
}

void lcdpi_paint_cells(lcdpi_painter *painter, uint8_t kind, const sprite_cells *cells,
                       lcdp_rect at)
{
    const lcdpi_target *target = &painter->target;
    lcdpi_piece piece = {at.x, at.y, at.width, cells->row[CELL_MASK], 0xFF, false};
    if (kind == SPRITE_MASKED_MONO)
        paint_paper(painter, &piece);
    piece.bytes = cells->row[CELL_INK];
    if (sprite_has_pages(kind)) {
        target->put_page(target, &piece);
    } else if (kind == SPRITE_COVERAGE) {
        piece.mask = SPRITE_OPAQUE;
        target->put_row(target, &piece);
    } else if (at.y >= 0) {
        for (int i = lcdpi_max(-at.x, 0); i < at.width && at.x + i < target->width; i++) {
            uint8_t alpha = cells->row[CELL_ALPHA][i];
            if (!alpha)
                continue;
            lcdp_colour colour = cell_colour(cells, i);
            if (colour != painter->colour)
                lcdpi_painter_colour(painter, colour);
            lcdpi_blend_dot(painter, at.x + i, at.y, (uint8_t)(alpha * 17));
        }
    }
}

static void paint_plain_pages(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    const lcdp_rect *area = &sprite->area;
    size_t plane = (size_t)area->width * (((size_t)area->height + 7) / 8);
    for (int row = -area->y & ~7; area->y + row < painter->target.height; row += 8) {
        const uint8_t *ink = sprite->data + (size_t)(row / 8) * (size_t)area->width;
        if (sprite->kind == SPRITE_MASKED_MONO)
            paint_paper(painter, &(lcdpi_piece){area->x, area->y + row, area->width, ink + plane,
                                                0xFF, true});
        painter->target.put_page(
            &painter->target, &(lcdpi_piece){area->x, area->y + row, area->width, ink, 0xFF, true});
    }
}

static void read_plain_cells(const lcdpi_sprite *sprite, const lcdp_rect *at, sprite_cells *cells)
{
    size_t width = (size_t)sprite->area.width;
    size_t y = (size_t)(at->y - sprite->area.y);
    bool has_colour = sprite->kind != SPRITE_COVERAGE;
    const uint8_t *levels = sprite->data +
                            (has_colour ? 2 * width * (size_t)sprite->area.height : 0) +
                            y * ((width + 1) / 2);
    for (size_t i = 0, x = (size_t)(at->x - sprite->area.x); i < (size_t)at->width; i++, x++) {
        uint8_t pair = LCDPI_ASSET_BYTE(levels + x / 2);
        cells->row[has_colour ? CELL_ALPHA : CELL_INK][i] = x % 2 ? pair >> 4 : pair & 0x0F;
        if (!has_colour)
            continue;
        uint8_t high = LCDPI_ASSET_BYTE(sprite->data + 2 * (y * width + x));
        uint8_t low = LCDPI_ASSET_BYTE(sprite->data + 2 * (y * width + x) + 1);
        cells->row[CELL_RED][i] = high >> 3;
        cells->row[CELL_GREEN][i] = (uint8_t)((high & 7) << 3 | low >> 5);
        cells->row[CELL_BLUE][i] = low & 0x1F;
    }
}

static LCDPI_NO_INLINE void paint_plain_rows(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    sprite_cells cells;
    for (lcdp_rect at = {0, 0, 0, 1}; at.y < painter->target.height; at.y++) {
        for (at.x = 0; at.x < painter->target.width; at.x += at.width) {
            at.width = lcdpi_min(painter->target.width - at.x, SPRITE_TILE);
            read_plain_cells(sprite, &at, &cells);
            lcdpi_paint_cells(painter, sprite->kind, &cells, at);
        }
    }
}

static uint32_t plain_size(const lcdpi_sprite *sprite)
{
    uint32_t width = (uint32_t)sprite->area.width;
    uint32_t height = (uint32_t)sprite->area.height;
    if (sprite_has_pages(sprite->kind))
        return width * ((height + 7) / 8) << (sprite->kind == SPRITE_MASKED_MONO);
    return height * ((sprite->kind == SPRITE_COVERAGE ? 0 : 2 * width) +
                     (sprite->kind == SPRITE_COLOUR ? 0 : (width + 1) / 2));
}

void lcdpi_sprite_paint(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    lcdpi_painter_target(painter);
    if (sprite->kind == SPRITE_MONO)
        paint_paper(painter, NULL);
    if (sprite->coding != SPRITE_PLAIN)
        lcdpi_paint_coded(sprite, painter);
    else if (plain_size(sprite) > sprite->size)
        return;
    else if (sprite_has_pages(sprite->kind))
        paint_plain_pages(sprite, painter);
    else if (sprite->kind == SPRITE_COLOUR)
        lcdpi_paint_array(painter, &sprite->area, LCDP_RGB565, 0, sprite->data);
    else
        paint_plain_rows(sprite, painter);
}

void lcdp_canvas_sprite(lcdp_canvas *canvas, const lcdp_sprites *sprites, size_t index, int x,
                        int y, lcdp_colour colour)
{
    lcdpi_sprite sprite;
    lcdpi_painter painter;
    if (!lcdpi_sprite_find(sprites, index, &sprite))
        return;
    sprite.area.x = x;
    sprite.area.y = y;
    if (lcdpi_canvas_painter(canvas, &sprite.area, colour, &painter))
        lcdpi_sprite_paint(&sprite, &painter);
}
