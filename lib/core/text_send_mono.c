/* Sends text to a mono chip, tile by tile. */
#include "core/tile.h"

/* A page's window is only where it starts. */
static LCDPI_INLINE void send_page_at(lcdp_stream *out, const lcdp_panel *panel,
                                      const lcdp_rect *page, uint8_t *bytes)
{
    panel->chip->window(out, panel, page, NULL);
    lcdpi_send_page(out, panel, bytes, (size_t)page->width);
}

static LCDPI_NO_INLINE void send_mirrored_page(lcdp_stream *out, const lcdp_panel *panel,
                                               const lcdp_rect *at, uint8_t *bytes)
{
    lcdp_rect page = *at;
    if (panel->mirror_y) {
        page.y = panel->height - 8 - page.y;
        lcdpi_reverse_bits(bytes, (size_t)page.width);
    }
    if (panel->mirror_x) {
        page.x = panel->width - page.width - page.x;
        for (uint8_t *left = bytes, *right = bytes + page.width - 1; left < right;
             left++, right--) {
            uint8_t byte = *left;
            *left = *right;
            *right = byte;
        }
    }
    send_page_at(out, panel, &page, bytes);
}

static void send_text_page(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *page,
                           uint8_t *bytes)
{
    if ((panel->mirror_x || panel->mirror_y) && panel->chip->cannot_mirror)
        send_mirrored_page(out, panel, page, bytes);
    else
        send_page_at(out, panel, page, bytes);
}

static LCDPI_INLINE uint8_t paper_of(const lcdp_text *text)
{
    return lcdpi_is_dark(text->background) ? 0xFF : 0x00;
}

static LCDPI_NO_INLINE void send_tile_pages(lcdpi_tile *tile, lcdp_stream *out,
                                            const lcdp_panel *panel, const lcdp_text *text)
{
    uint8_t paper = paper_of(text);
    uint8_t contrast = lcdpi_is_dark(text->foreground) ? (uint8_t)~paper : paper;
    lcdp_rect page = tile->painter.clip;
    for (uint8_t *ink = tile->ink; page.height > 0;
         page.height -= 8, page.y += 8, ink += tile->painter.surface.width) {
        /* Black on white is the ink as it stands. */
        for (int x = 0; (paper || !contrast) && x < page.width; x++)
            ink[x] = (ink[x] & contrast) ^ paper;
        send_text_page(out, panel, &page, ink);
    }
}

/* What follows the text needs no tiles: its pages are all alike. */
static LCDPI_NO_INLINE void send_paper(lcdpi_tile *tile, lcdp_stream *out, const lcdp_panel *panel,
                                       const lcdp_text *text, int right)
{
    const lcdp_rect *last = &tile->painter.clip;
    for (lcdp_rect page = {last->x + last->width, 0, 0, 0}; page.x < right; page.x += page.width) {
        page.width = lcdpi_min(right - page.x, TILE_BYTES);
        for (uint8_t *at = tile->ink, *end = at + page.width, paper = paper_of(text); at != end;
             at++)
            *at = paper;
        for (page.y = last->y; page.y < last->y + last->height; page.y += 8)
            send_text_page(out, panel, &page, tile->ink);
    }
}

lcdp_status lcdp_text_send_mono(lcdp_stream *out, const lcdp_panel *panel, const lcdp_text *text,
                                const lcdp_rect *area)
{
    /* Upside down, the area's pages would not be the chip's. */
    if (panel->chip->cannot_mirror && panel->mirror_y && panel->height & 7)
        lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    if (lcdpi_check_area(out, panel, area, LCDP_MONO) != LCDP_OK)
        return out->status;
    lcdpi_tile tile;
    lcdpi_tile_open(&tile, text, area->x, area->y, area->height,
                    (uint8_t)(2 * lcdpi_pages_of(area->height)));
    const lcdpi_utf8 *rest = &tile.layout.pen.text;
    int right = area->x + area->width;
    for (int columns; (columns = right - lcdpi_clip_right(&tile.painter)) &&
                      lcdpi_byte_at(rest->next, rest->in_flash);) {
        int most = tile.painter.surface.width;
        lcdpi_tile_next(&tile, text, lcdpi_min(columns, most), columns <= most);
        send_tile_pages(&tile, out, panel, text);
    }
    send_paper(&tile, out, panel, text, right);
    return out->status;
}
