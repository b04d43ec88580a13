/* What glyphs and sprites are drawn on. They come as pieces of pages or rows, never as pixels. */
#ifndef LCDPACK_TARGET_H
#define LCDPACK_TARGET_H

#include "core/turn.h"

/* Bytes side by side, from x,y on. In a page, bit 0 of each is on row y, and `mask` has the bits
 * that count. In a row, each has a level of ink in the bits of `mask`: 3, 15 or 255. */
typedef struct lcdpi_piece {
    int x, y, count;
    const uint8_t *bytes;
    uint8_t mask;
    bool in_flash; /* only a page can be */
} lcdpi_piece;

/* Its corner is 0,0, and its functions clip what they get. */
typedef struct lcdpi_target {
    int width, height;
    void (*put_page)(const struct lcdpi_target *target, const lcdpi_piece *page);
    /* May be null, and may change the piece. */
    void (*put_row)(const struct lcdpi_target *target, lcdpi_piece *row);
} lcdpi_target;

/* Whether `size` dots from `start` on reach into 0 .. room - 1. */
static inline bool lcdpi_overlaps(int start, int size, int room)
{
    return start < room && start > -size;
}

/* On a target that takes no rows, ink above a half is put as a page. */
void lcdpi_put_row(const lcdpi_target *target, lcdpi_piece *row);

/* Narrows a piece to the target's columns; false if none is left. */
bool lcdpi_clip_across(const lcdpi_target *target, lcdpi_piece *piece);

/* A target on a part of a surface. */
typedef struct lcdpi_painter {
    lcdpi_target target;
    const lcdp_surface *surface;
    int x, y; /* of the corner of its part */
    uint8_t turn;
    lcdp_colour colour;
    lcdpi_pixel pixel;
} lcdpi_painter;

/* `area` lies on the surface, and the target is what `turn` makes into it. */
void lcdpi_painter_open(lcdpi_painter *painter, const lcdp_surface *surface, const lcdp_rect *area,
                        unsigned turn);
void lcdpi_painter_colour(lcdpi_painter *painter, lcdp_colour colour);

/* Readies its target for pieces. That is a step of its own, so that shapes link none of it. */
const lcdpi_target *lcdpi_painter_target(lcdpi_painter *painter);

/* The dot is on the target. `ink` is how much of the colour shows, from 1 to 255. */
void lcdpi_paint_dot(const lcdpi_painter *painter, int x, int y);
void lcdpi_blend_dot(const lcdpi_painter *painter, int x, int y, uint8_t ink);

/* The area is clipped, and the surface is not row-major mono. With `inverts`, the colour's bits are
 * flipped in what is there. */
void lcdpi_paint_area(const lcdpi_painter *painter, lcdp_rect area, bool inverts);

/* Narrows `area` to what lies in `clip`; false if nothing does. */
bool lcdpi_clip(lcdp_rect *area, const lcdp_rect *clip);

#endif
