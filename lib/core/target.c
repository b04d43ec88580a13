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

static bool clip_axis(int *start, int *size, int other_start, int other_size)
{
    /* Only differences are taken, so that no sum overflows. */
    bool is_later = *start >= other_start;
    unsigned gap = is_later ? (unsigned)*start - (unsigned)other_start
                            : (unsigned)other_start - (unsigned)*start;
    int earlier_size = is_later ? other_size : *size;
    if (*size <= 0 || other_size <= 0 || gap >= (unsigned)earlier_size)
        return false;
    *size = lcdpi_min(earlier_size - (int)gap, is_later ? *size : other_size);
    *start = is_later ? *start : other_start;
    return true;
}

bool lcdpi_clip(lcdp_rect *area, const lcdp_rect *clip)
{
    return clip_axis(&area->x, &area->width, clip->x, clip->width) &&
           clip_axis(&area->y, &area->height, clip->y, clip->height);
}
