/* Finds sprites, and hands each to the decoder for its coding. */
#include "core/sprite.h"

/* A sprite that misses the band need not even be found. */
static int greatest_height(const uint8_t *asset)
{
    unsigned least = lcdpi_asset_word(asset + SPRITES_LEAST_HEIGHT) & SPRITE_LONGEST_SIDE;
    return (int)(least + (((1U << (LCDP_ASSET_BYTE(asset + SPRITES_HEIGHT_BITS) & 15)) - 1) &
                          SPRITE_LONGEST_SIDE));
}

static void draw_any_sprite(const lcdp_sprites *sprites, size_t index, lcdpi_painter *painter,
                            int x, int y)
{
    lcdpi_sprite sprite;
    if (!lcdpi_shows_rows(painter, y, greatest_height(sprites->asset)) ||
        !lcdpi_sprite_find(sprites, index, &sprite) ||
        !lcdpi_shows_columns(painter, x, sprite.area.width))
        return;
    sprite.area.x = x;
    sprite.area.y = y;
    lcdp_sprite_decoder *decoder =
        sprite.coding == SPRITE_PLAIN ? sprites->plain : sprites->compressed;
    if (decoder)
        decoder(&sprite, painter);
}

lcdp_status lcdp_sprites_open_with(lcdp_sprites *sprites, const uint8_t *asset, size_t size,
                                   lcdp_sprite_decoder *plain, lcdp_sprite_decoder *compressed)
{
    sprites->asset = asset;
    sprites->size = size;
    sprites->draw = draw_any_sprite;
    sprites->plain = plain;
    sprites->compressed = compressed;
    sprites->count = 0;
    lcdp_status status = lcdpi_check_header(asset, size, 'P', SPRITES_VERSION);
    if (status == LCDP_OK && size < SPRITES_HEADER_SIZE)
        status = LCDP_ERROR_FORMAT;
    if (status == LCDP_OK)
        sprites->count = lcdpi_asset_word(asset + SPRITES_COUNT);
    return status;
}

static void decode_any_plain(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    if (sprite_has_pages(sprite->kind))
        lcdp_sprite_plain_mono(sprite, painter);
    else
        lcdp_sprite_plain_colour(sprite, painter);
}

static void decode_any_compressed(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    if (sprite_has_pages(sprite->kind))
        lcdp_sprite_compressed_mono(sprite, painter);
    else
        lcdp_sprite_compressed_colour(sprite, painter);
}

lcdp_status lcdp_sprites_open(lcdp_sprites *sprites, const uint8_t *asset, size_t size)
{
    return lcdp_sprites_open_with(sprites, asset, size, decode_any_plain, decode_any_compressed);
}

static int read_side(lcdpi_bits *record, const uint8_t *least, uint8_t bits)
{
    return (int)((lcdpi_asset_word(least) + lcdpi_bits_word(record, bits)) & SPRITE_LONGEST_SIDE);
}

bool lcdpi_sprite_find(const lcdp_sprites *sprites, size_t index, lcdpi_sprite *sprite)
{
    if (index >= sprites->count)
        return false;
    const uint8_t *asset = sprites->asset;
    uint8_t width_bits = LCDP_ASSET_BYTE(asset + SPRITES_WIDTH_BITS);
    uint8_t height_bits = LCDP_ASSET_BYTE(asset + SPRITES_HEIGHT_BITS);
    uint8_t offset_bits = LCDP_ASSET_BYTE(asset + SPRITES_OFFSET_BITS);
    lcdpi_bits record;
    lcdpi_bits_open(&record, asset, sprites->size);
    lcdpi_bits_seek(
        &record, SPRITES_HEADER_SIZE * 8, index,
        (uint8_t)(width_bits + height_bits + offset_bits + SPRITE_KIND_BITS + SPRITE_CODING_BITS));
    sprite->area.x = sprite->area.y = 0;
    sprite->area.width = read_side(&record, asset + SPRITES_LEAST_WIDTH, width_bits);
    sprite->area.height = read_side(&record, asset + SPRITES_LEAST_HEIGHT, height_bits);
    sprite->kind = (uint8_t)lcdpi_bits_word(&record, SPRITE_KIND_BITS);
    sprite->coding = (uint8_t)lcdpi_bits_word(&record, SPRITE_CODING_BITS);
    size_t offset = lcdpi_bits_size(&record, offset_bits);
    if (offset > sprites->size || sprite->kind > SPRITE_TRANSLUCENT ||
        sprite->coding > SPRITE_DIRECT)
        return false;
    sprite->data = asset + offset;
    sprite->size = sprites->size - offset;
    return true;
}

lcdp_rect lcdp_sprite_size(const lcdp_sprites *sprites, size_t index)
{
    lcdpi_sprite sprite;
    return lcdpi_sprite_find(sprites, index, &sprite) ? sprite.area : (lcdp_rect){0, 0, 0, 0};
}

static void draw_simple_sprite(const lcdp_sprites *sprites, size_t index, lcdpi_painter *painter,
                               int x, int y)
{
    const uint8_t *asset = sprites->asset;
    const lcdp_rect area = {x, y, (int)lcdpi_asset_word(asset + SPRITES_LEAST_WIDTH),
                            (int)lcdpi_asset_word(asset + SPRITES_LEAST_HEIGHT)};
    if (lcdpi_shows_rows(painter, y, area.height) && lcdpi_shows_columns(painter, x, area.width))
        lcdpi_paint_pages(painter, &area,
                          asset + sprites->size - (sprites->count - index) * sprites->stride, true);
}

lcdp_status lcdp_sprites_open_simple(lcdp_sprites *sprites, const uint8_t *asset, size_t size,
                                     size_t stride)
{
    sprites->count = lcdpi_asset_word(asset + SPRITES_COUNT);
    sprites->asset = asset;
    sprites->size = size;
    sprites->draw = draw_simple_sprite;
    sprites->stride = stride;
    return LCDP_OK;
}

void lcdp_canvas_sprite(lcdp_canvas *canvas, const lcdp_sprites *sprites, size_t index, int x,
                        int y, lcdp_colour colour)
{
    canvas->painter.colour = colour;
    if (index < sprites->count)
        sprites->draw(sprites, index, &canvas->painter, x, y);
}
