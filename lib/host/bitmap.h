/* Eight-bit pixels in memory: grey, RGB or RGBA. */
#ifndef LCDPACK_BITMAP_H
#define LCDPACK_BITMAP_H

#include <lcdpack/pixels.h>

#include "core/turn.h"
#include "host/scope.h"

typedef struct bitmap {
    int width, height, channels;
    uint8_t *pixels;
} bitmap;

/* The sRGB value that the glass shows for each nominal one, in each channel. */
typedef struct tone_curve {
    uint8_t shown[3][256];
} tone_curve;

bool bitmap_new(scope *owner, int width, int height, int channels, bitmap *made);

static inline size_t bitmap_stride(const bitmap *picture)
{
    return area_of(picture->width, picture->channels);
}

static inline size_t bitmap_size(const bitmap *picture)
{
    return bitmap_stride(picture) * (size_t)picture->height;
}

static inline uint8_t *bitmap_at(const bitmap *picture, int x, int y)
{
    return picture->pixels + cell_at(x, y, picture->width) * (size_t)picture->channels;
}

static inline lcdp_colour colour_of(unsigned red, unsigned green, unsigned blue)
{
    return red << 16 | green << 8 | blue;
}

static inline uint8_t colour_channel(lcdp_colour colour, int channel)
{
    return (uint8_t)(colour >> (16 - 8 * channel));
}

/* An RGB bitmap is an rgb888 surface. */
static inline lcdp_surface surface_of(const bitmap *rgb)
{
    return (lcdp_surface){rgb->pixels, rgb->width, rgb->height, LCDP_RGB888, 0};
}

static inline lcdp_rect bitmap_area(const bitmap *picture)
{
    return (lcdp_rect){0, 0, picture->width, picture->height};
}

/* RGB, all of one colour. */
bool bitmap_new_filled(scope *owner, int width, int height, lcdp_colour colour, bitmap *made);

/* Of a grey or RGB bitmap. */
lcdp_colour bitmap_colour(const bitmap *picture, int x, int y);

/* Both are clipped. A grey bitmap takes the colour's green. */
void bitmap_fill(const bitmap *picture, lcdp_rect area, lcdp_colour colour);
void bitmap_invert(const bitmap *picture);
void bitmap_paste(const bitmap *picture, int x, int y, const bitmap *from);

/* One with a width of 0 is empty. */
lcdp_rect rect_union(lcdp_rect a, lcdp_rect b);

typedef unsigned orientation; /* see core/turn.h */

/* Where an area of a width x height picture ends up. */
lcdp_rect orient_rect(lcdp_rect area, int width, int height, orientation turn);

/* Turns any grid of `cell_size` bytes into `to`. */
void orient_cells(const void *from, void *to, int width, int height, size_t cell_size,
                  orientation turn);
bool bitmap_orient(scope *owner, const bitmap *from, orientation turn, bitmap *to);

#endif
