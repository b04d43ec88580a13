/* Sprites that are pixels: coverage alone, or colours with or without alpha. */
#include "core/sprite.h"

static lcdp_colour colour_of_565(uint8_t red, uint8_t green, uint8_t blue)
{
    return (lcdp_colour)(uint8_t)(red << 3 | red >> 2) << 16 |
           (unsigned)(uint8_t)(green << 2 | green >> 4) << 8 | (uint8_t)(blue << 3 | blue >> 2);
}

void lcdpi_paint_pixel_cells(lcdpi_painter *painter, const lcdpi_sprite *sprite,
                             const sprite_cells *cells, const lcdp_rect *at)
{
    bool is_coverage = sprite->kind == SPRITE_COVERAGE;
    lcdp_rect part = *at;
    lcdpi_clip(&part, &painter->clip);
    for (int i = part.x - at->x; part.width; part.width--, i++) {
        uint8_t level = cells->row[is_coverage ? CELL_INK : CELL_ALPHA][i];
        if (level)
            lcdpi_blend_dot(painter, at->x + i, at->y,
                            is_coverage
                                ? painter->colour
                                : colour_of_565(cells->row[CELL_RED][i], cells->row[CELL_GREEN][i],
                                                cells->row[CELL_BLUE][i]),
                            (uint8_t)(level * 17));
    }
}

/* Two levels to a byte, the left one low. */
static uint8_t ink_at(const uint8_t *levels, int x)
{
    uint8_t pair = LCDP_ASSET_BYTE(levels + (unsigned)x / 2);
    return (uint8_t)((x & 1 ? pair >> 4 : pair & 0x0F) * 17);
}

static bool rows_fit(const lcdpi_sprite *sprite, unsigned row_size)
{
    uint32_t needed = (uint32_t)row_size * (unsigned)sprite->area.height;
    return needed <= sprite->size;
}

void lcdp_sprite_plain_coverage(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    unsigned row_size = ((unsigned)sprite->area.width + 1) / 2;
    if (sprite->kind != SPRITE_COVERAGE || !rows_fit(sprite, row_size))
        return;
    lcdp_rect part = sprite->area;
    lcdpi_clip(&part, &painter->clip);
    for (int y = part.y; y < part.y + part.height; y++) {
        const uint8_t *levels = sprite->data + (size_t)(y - sprite->area.y) * row_size;
        for (int x = part.x; x < part.x + part.width; x++) {
            uint8_t ink = ink_at(levels, x - sprite->area.x);
            if (ink)
                lcdpi_blend_dot(painter, x, y, painter->colour, ink);
        }
    }
}

static LCDPI_NO_INLINE void paint_translucent(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    size_t width = (size_t)sprite->area.width;
    lcdp_rect part = sprite->area;
    lcdpi_clip(&part, &painter->clip);
    for (int y = part.y; y < part.y + part.height; y++) {
        size_t row = (size_t)(y - sprite->area.y);
        const uint8_t *levels =
            sprite->data + 2 * width * (size_t)sprite->area.height + row * ((width + 1) / 2);
        for (int x = part.x; x < part.x + part.width; x++) {
            uint8_t ink = ink_at(levels, x - sprite->area.x);
            const uint8_t *pixel = sprite->data + 2 * (row * width + (size_t)(x - sprite->area.x));
            uint8_t high = LCDP_ASSET_BYTE(pixel);
            uint8_t low = LCDP_ASSET_BYTE(pixel + 1);
            if (ink)
                lcdpi_blend_dot(
                    painter, x, y,
                    colour_of_565(high >> 3, (uint8_t)((high & 7) << 3 | low >> 5), low & 0x1F),
                    ink);
        }
    }
}

void lcdp_sprite_plain_colour(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    unsigned width = (unsigned)sprite->area.width;
    if (sprite->kind == SPRITE_COLOUR && rows_fit(sprite, 2 * width))
        lcdpi_paint_array(painter, &sprite->area, LCDP_RGB565, 0, sprite->data);
    else if (sprite->kind == SPRITE_TRANSLUCENT && rows_fit(sprite, 2 * width + (width + 1) / 2))
        paint_translucent(sprite, painter);
    else
        lcdp_sprite_plain_coverage(sprite, painter);
}
