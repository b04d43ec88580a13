/* Sprites that are pages: ink, with paper all over, under a mask or nowhere. */
#include "core/sprite.h"

/* A mono sprite's paper is the opposite of its ink. It lies under a mask, or with none all over. */
static void paint_paper(lcdpi_painter *painter, const lcdp_rect *area, const uint8_t *mask,
                        bool in_flash)
{
    painter->colour ^= LCDP_WHITE;
    if (mask)
        lcdpi_paint_pages(painter, area, mask, in_flash);
    else
        lcdpi_paint_area(painter, area->x, area->y, area->width, area->height);
    painter->colour ^= LCDP_WHITE;
}

void lcdp_sprite_plain_mono(const lcdpi_sprite *sprite, lcdpi_painter *painter)
{
    bool has_mask = sprite->kind == SPRITE_MASKED_MONO;
    uint32_t plane = lcdpi_pages_size(sprite->area.width, sprite->area.height);
    if (!sprite_has_pages(sprite->kind) || plane > (has_mask ? sprite->size / 2 : sprite->size))
        return;
    if (sprite->kind != SPRITE_STENCIL)
        paint_paper(painter, &sprite->area, has_mask ? sprite->data + plane : NULL, true);
    lcdpi_paint_pages(painter, &sprite->area, sprite->data, true);
}

void lcdpi_paint_page_cells(lcdpi_painter *painter, const lcdpi_sprite *sprite,
                            const sprite_cells *cells, const lcdp_rect *at)
{
    if (sprite->kind != SPRITE_STENCIL)
        paint_paper(painter, at, sprite->kind == SPRITE_MASKED_MONO ? cells->row[CELL_MASK] : NULL,
                    false);
    lcdpi_paint_pages(painter, at, cells->row[CELL_INK], false);
}
