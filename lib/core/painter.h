/* A painter puts areas, pages and rows of ink on a surface. Shapes, glyphs and sprites know nothing
 * else of formats, bands or rotation.
 *
 * Positions are the user's. The surface shows the part `seen` of them, turned by `turn_area` unless
 * that is null, and nothing is painted outside `clip`, which lies within `seen`. Whoever opens a
 * painter gives it the `fill` for its format, so that no other is linked; and unless that format is
 * LCDP_MONO, the `get` through which ink is blended. */
#ifndef LCDPACK_PAINTER_H
#define LCDPACK_PAINTER_H

#include "core/turn.h"

typedef struct lcdpi_painter lcdpi_painter;

/* Each is a painter's `fill`: the area is on the surface, and in its own coordinates. With
 * `inverts`, the colour's bits are flipped in what is there. */
void lcdpi_fill_pages(lcdpi_painter *painter, const lcdp_rect *area);
void lcdpi_fill_pixels(lcdpi_painter *painter, const lcdp_rect *area);

/* An unturned painter on all of a surface, whose corner is at x,y. It has no `fill` yet. */
void lcdpi_painter_open(lcdpi_painter *painter, const lcdp_surface *surface, int x, int y);

/* Narrows `area` to what lies in `clip`; false, and all zeros, if nothing does. */
bool lcdpi_clip(lcdp_rect *area, const lcdp_rect *clip);

/* Whether any of these rows, or columns, lie in the clip. */
bool lcdpi_shows_rows(const lcdpi_painter *painter, int y, int height);
bool lcdpi_shows_columns(const lcdpi_painter *painter, int x, int width);

/* The first column and row beyond the clip. */
static LCDPI_INLINE int lcdpi_clip_right(const lcdpi_painter *painter)
{
    return painter->clip.x + painter->clip.width;
}

static LCDPI_INLINE int lcdpi_clip_bottom(const lcdpi_painter *painter)
{
    return painter->clip.y + painter->clip.height;
}

/* From the user's positions to the surface's. */
void lcdpi_place_area(const lcdpi_painter *painter, lcdp_rect *area);

/* The lcdpi_paint functions clip what they get, and paint it in the painter's colour. */
void lcdpi_paint_area(lcdpi_painter *painter, int x, int y, int width, int height);

/* Ink as LCDP_MONO. */
void lcdpi_paint_pages(lcdpi_painter *painter, const lcdp_rect *area, const uint8_t *pages,
                       bool in_flash);

/* Eight rows from x,y on, of which those in `rows` lie in the clip, as do all its columns. */
typedef struct lcdpi_page {
    int x, y;
    const uint8_t *bytes, *end;
    uint8_t rows;
    bool in_flash;
} lcdpi_page;

/* The `put_page` of a painter whose surface is turned, or is not pages itself. Others have none. */
void lcdpi_put_page_as_runs(lcdpi_painter *painter, const lcdpi_page *page);

/* A row of `area`, with a byte for each dot that says in the bits of `full`, 3 or 15, how much of
 * the colour shows. It is blended with what is there, unless the painter has a `put_level` of its
 * own. */
void lcdpi_paint_row(lcdpi_painter *painter, const lcdp_rect *area, const uint8_t *levels,
                     uint8_t full);

/* The dot lies in the clip. `ink` is how much of `colour` shows, up to 255. */
void lcdpi_blend_dot(lcdpi_painter *painter, int x, int y, lcdp_colour colour, uint8_t ink);

/* All of an asset of any format, in its own colours. */
void lcdpi_paint_array(lcdpi_painter *painter, const lcdp_rect *area, lcdp_format format,
                       unsigned flags, const uint8_t *asset);

#endif
