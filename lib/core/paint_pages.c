/* Ink that comes in pages, and surfaces that are made of them. */
#include "core/painter.h"

static LCDPI_INLINE uint8_t page_ink(const lcdpi_painter *painter)
{
    return lcdpi_is_dark(painter->colour) ? 0xFF : 0x00;
}

static const uint8_t rows_from[8] LCDPI_TABLE = {0xFF, 0xFE, 0xFC, 0xF8, 0xF0, 0xE0, 0xC0, 0x80};

/* A page's rows from this one down, and those above it. `row` is 0 to 7. */
static LCDPI_INLINE uint8_t page_from(uint8_t row)
{
    return LCDPI_TABLE_BYTE(&rows_from[row]);
}

static LCDPI_INLINE uint8_t page_above(uint8_t row)
{
    return (uint8_t)~page_from(row);
}

void lcdpi_fill_pages(lcdpi_painter *painter, const lcdp_rect *area)
{
    uint8_t *page =
        painter->surface.bytes + (size_t)area->y / 8 * (size_t)painter->surface.width + area->x;
    uint8_t dots = page_from(area->y & 7);
    for (int rows = (area->y & 7) + area->height; rows > 0;
         rows -= 8, page += painter->surface.width, dots = 0xFF) {
        if (rows < 8)
            dots &= page_above((uint8_t)rows);
        uint8_t kept = painter->inverts ? 0xFF : (uint8_t)~dots;
        uint8_t flipped = dots & page_ink(painter);
        uint8_t *at = page;
        int columns = area->width;
        LCDPI_ASSERT(columns > 0);
        do {
            *at = (*at & kept) ^ flipped;
            at++;
        } while (--columns);
    }
}

/* The page lies across two of the surface's. Each of those exists if any dot falls on it. */
static LCDPI_INLINE void put_on_pages(lcdpi_painter *painter, const lcdpi_page *page)
{
    int stride = painter->surface.width;
    unsigned below_first = (unsigned)(page->y - painter->seen.y + 8);
    uint8_t *pages = painter->surface.bytes;
    ptrdiff_t lower = (ptrdiff_t)(below_first / 8) * stride + (page->x - painter->seen.x);
    uint8_t weight =
        (uint8_t)(page_above(below_first % 8) + 1); /* multiplying is quicker than shifting */
    uint8_t ink = page_ink(painter);
    uint8_t rows = page->rows;
    bool in_flash = page->in_flash;
    for (const uint8_t *from = page->bytes, *end = page->end; from != end; from++, lower++) {
        unsigned dots = (unsigned)(uint8_t)(lcdpi_byte_at(from, in_flash) & rows) * weight;
        if ((uint8_t)dots)
            pages[lower - stride] ^= (uint8_t)((pages[lower - stride] ^ ink) & dots);
        if ((uint8_t)(dots >> 8))
            pages[lower] ^= (uint8_t)((pages[lower] ^ ink) & dots >> 8);
    }
}

void lcdpi_put_page_as_runs(lcdpi_painter *painter, const lcdpi_page *page)
{
    int x = page->x;
    for (const uint8_t *from = page->bytes; from != page->end; from++, x++) {
        int y = page->y;
        for (uint8_t dots = lcdpi_byte_at(from, page->in_flash) & page->rows; dots;) {
            for (; !(dots & 1); dots >>= 1)
                y++;
            lcdp_rect run = {x, y, 1, 0};
            for (; dots & 1; dots >>= 1, y++)
                run.height++;
            lcdpi_place_area(painter, &run);
            painter->fill(painter, &run);
        }
    }
}

void lcdpi_paint_pages(lcdpi_painter *painter, const lcdp_rect *area, const uint8_t *pages,
                       bool in_flash)
{
    lcdpi_page page;
    page.in_flash = in_flash;
    page.x = lcdpi_max(area->x, painter->clip.x);
    int count = lcdpi_min(area->x + area->width, lcdpi_clip_right(painter)) - page.x;
    int bottom = lcdpi_min(area->y + area->height, lcdpi_clip_bottom(painter));
    if (count <= 0)
        return;
    page.bytes = pages + (page.x - area->x);
    for (page.y = area->y; page.y < bottom; page.y += 8, page.bytes += area->width) {
        int above = painter->clip.y - page.y;
        if (above >= 8)
            continue;
        page.end = page.bytes + count;
        page.rows = above > 0 ? page_from((uint8_t)above) : 0xFF;
        if (bottom - page.y < 8)
            page.rows &= page_above((uint8_t)(bottom - page.y));
        if (painter->put_page)
            painter->put_page(painter, &page);
        else
            put_on_pages(painter, &page);
    }
}
