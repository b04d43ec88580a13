/* Sends text to a mono chip, tile by tile. */
#include "core/tile.h"

/* For a chip that cannot do it itself. */
static LCDPI_INLINE void mirror_page(const lcdp_panel *panel, lcdp_rect *page, uint8_t *bytes)
{
    if (panel->mirror_y) {
        page->y = panel->height - 8 - page->y;
        lcdpi_reverse_bits(bytes, (size_t)page->width);
    }
    if (panel->mirror_x) {
        page->x = panel->width - page->width - page->x;
        for (uint8_t *left = bytes, *right = bytes + page->width - 1; left < right;
             left++, right--) {
            uint8_t byte = *left;
            *left = *right;
            *right = byte;
        }
    }
}

static LCDPI_INLINE uint8_t paper_of(const lcdp_text *text)
{
    return lcdpi_is_dark(text->background) ? 0xFF : 0x00;
}

static LCDPI_INLINE void send_tile_pages(lcdpi_tile *tile, lcdp_stream *out,
                                         const lcdp_panel *panel, const lcdp_text *text,
                                         bool is_simple)
{
    uint8_t paper = paper_of(text);
    uint8_t contrast = lcdpi_is_dark(text->foreground) ? (uint8_t)~paper : paper;
    if (!tile->painter.surface.width)
        contrast = 0;
    const lcdp_rect *clip = &tile->painter.clip;
    uint8_t *ink = tile->ink;
    for (int y = 0; y < clip->height; y += 8, ink += tile->painter.surface.width) {
        /* A page's window is only where it starts. */
        lcdp_rect page = {clip->x, clip->y + y, clip->width, 8};
        /* Black on white is the ink as it stands. */
        for (uint8_t x = 0; (paper || !contrast) && x < (uint8_t)page.width; x++)
            ink[x] = (ink[x] & contrast) ^ paper;
        if (!is_simple && panel->chip->cannot_mirror)
            mirror_page(panel, &page, ink);
        panel->chip->window(out, panel, &page, NULL);
        if (!is_simple && panel->msb_top)
            lcdpi_reverse_bits(ink, (size_t)page.width);
        lcdpi_put_bytes(out, ink, (size_t)page.width, LCDP_ITEM_DATA);
    }
}

/* Not inlined, so that they are not on the stack while a glyph is decoded. */
static LCDPI_NO_INLINE void send_any_pages(lcdpi_tile *tile, lcdp_stream *out,
                                           const lcdp_panel *panel, const lcdp_text *text)
{
    send_tile_pages(tile, out, panel, text, false);
}

static LCDPI_NO_INLINE void send_simple_pages(lcdpi_tile *tile, lcdp_stream *out,
                                              const lcdp_panel *panel, const lcdp_text *text)
{
    send_tile_pages(tile, out, panel, text, true);
}

static LCDPI_INLINE lcdp_status send_mono_text(lcdp_stream *out, const lcdp_panel *panel,
                                               const lcdp_text *text, const lcdp_rect *area,
                                               void (*send)(lcdpi_tile *, lcdp_stream *,
                                                            const lcdp_panel *, const lcdp_text *))
{
    if (lcdpi_check_area(out, panel, area, LCDP_MONO) != LCDP_OK)
        return out->status;
    lcdpi_tile tile;
    lcdpi_tile_open(&tile, text, area->x, area->y, area->height,
                    (uint8_t)(2 * lcdpi_pages_of(area->height)));
    int right = area->x + area->width;
    for (int columns; (columns = right - lcdpi_clip_right(&tile.painter));) {
        int most = tile.painter.surface.width;
        /* After the text all pages are alike, so they can share the whole tile. */
        if (!lcdpi_byte_at(tile.layout.pen.text.next, tile.layout.pen.text.in_flash)) {
            tile.painter.surface.width = 0;
            most = TILE_BYTES;
        }
        lcdpi_tile_next(&tile, text, lcdpi_min(columns, most), columns <= most);
        send(&tile, out, panel, text);
    }
    return out->status;
}

lcdp_status(lcdp_text_send_mono)(lcdp_stream *out, const lcdp_panel *panel, const lcdp_text *text,
                                 const lcdp_rect *area)
{
    /* Upside down, the area's pages would not be the chip's. */
    if (panel->chip->cannot_mirror && panel->mirror_y && panel->height & 7)
        lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    return send_mono_text(out, panel, text, area, send_any_pages);
}

lcdp_status lcdp_text_send_simple(lcdp_stream *out, const lcdp_panel *panel, const lcdp_text *text,
                                  const lcdp_rect *area)
{
    return send_mono_text(out, panel, text, area, send_simple_pages);
}
