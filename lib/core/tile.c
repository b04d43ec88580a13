#include "core/tile.h"

void lcdpi_tile_open(lcdpi_tile *tile, const lcdp_text *text, int x, int y, int rows,
                     uint8_t halves)
{
    LCDPI_ASSERT(halves && halves <= TILE_BYTES);
    lcdpi_painter *painter = &tile->painter;
    lcdpi_zero(painter, sizeof *painter);
    painter->surface.bytes = tile->ink;
    painter->surface.height = painter->clip.height = rows;
    painter->seen.y = painter->clip.y = y;
    painter->clip.x = x;
    /* Small CPUs cannot divide. */
    uint8_t columns = 0;
    for (uint8_t room = 2 * TILE_BYTES; room >= halves; room = (uint8_t)(room - halves))
        columns++;
    painter->surface.width = columns;
    lcdpi_layout_open(&tile->layout, text->font, text->utf8, text->x);
}

void lcdpi_tile_next(lcdpi_tile *tile, const lcdp_text *text, int width, bool is_last)
{
    lcdpi_painter *painter = &tile->painter;
    lcdpi_layout *layout = &tile->layout;
    const lcdpi_glyph *glyph = &layout->glyph;
    int left = painter->seen.x = painter->clip.x = lcdpi_clip_right(painter);
    painter->clip.width = width;
    lcdpi_zero(tile->ink, sizeof tile->ink);

    lcdpi_pen resume = layout->pen;
    int inked = TILE_LEAST_SIDE;
    bool all_fit = true;
    while (lcdpi_layout_step_within(layout, painter)) {
        int start = lcdpi_minus(glyph->x, left);
        int end = lcdpi_plus(start, glyph->metrics[FIELD_WIDTH]);
        if (all_fit && end <= width) {
            resume = layout->pen;
            inked = lcdpi_max(inked, end);
        } else if (all_fit) {
            all_fit = false;
            if (!is_last && start >= TILE_LEAST_SIDE && start < width)
                painter->clip.width = lcdpi_max(start, inked);
        }
        lcdpi_layout_paint(layout, painter, text->y);
    }
    layout->pen = resume;
}
