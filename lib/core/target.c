#include "core/target.h"

bool lcdpi_clip_across(const lcdpi_target *target, lcdpi_piece *piece)
{
    if (piece->count <= 0 || !lcdpi_overlaps(piece->x, piece->count, target->width))
        return false;
    if (piece->x < 0) {
        piece->bytes -= piece->x;
        piece->count += piece->x;
        piece->x = 0;
    }
    piece->count = lcdpi_min(piece->count, target->width - piece->x);
    return true;
}

void lcdpi_put_row(const lcdpi_target *target, lcdpi_piece *row)
{
    if (target->put_row) {
        target->put_row(target, row);
        return;
    }
    /* A level's top bit is a page with one row, once it is moved up to its place. */
    uint8_t top_bit = 1;
    for (; row->mask > 1; row->mask >>= 1, top_bit = (uint8_t)(top_bit << 1))
        row->y = lcdpi_minus(row->y, 1);
    row->mask = top_bit;
    target->put_page(target, row);
}

static bool clip_axis(int *start, int *size, int least, int room)
{
    if (*size <= 0 || room <= 0 || *start >= least + room ||
        (*start < least && (unsigned)least - (unsigned)*start >= (unsigned)*size))
        return false;
    if (*start < least) {
        *size -= least - *start;
        *start = least;
    }
    *size = lcdpi_min(*size, least + room - *start);
    return true;
}

bool lcdpi_clip(lcdp_rect *area, const lcdp_rect *clip)
{
    return clip_axis(&area->x, &area->width, clip->x, clip->width) &&
           clip_axis(&area->y, &area->height, clip->y, clip->height);
}
