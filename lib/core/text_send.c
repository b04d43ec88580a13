/* Sends text with no buffer but a tile on the stack. A tile is as tall as the area, and a few
 * glyphs wide, so that each glyph is decoded once. */
#include "core/font.h"

/* The sizes keep a whole program's stack under 400 bytes on AVR. */
enum {
    MONO_TILE_BYTES = 96,
    COLOUR_TILE_BYTES = 76,
    MOST_MONO_ROWS = 64,
    MOST_GREY_ROWS = 24,
    FULL_LEVEL = 15
};

/* Its ink is in pages; or, if the target takes rows, in rows of four bits a pixel. */
typedef struct text_tile {
    lcdpi_target target;
    lcdp_rect at; /* on the glass */
    uint8_t stride;
    lcdpi_layout layout;
    uint8_t *ink;
} text_tile;

static void tile_put_page(const lcdpi_target *target, const lcdpi_piece *page)
{
    const text_tile *tile = (const text_tile *)target;
    if (!lcdpi_overlaps(page->y, 8, target->height))
        return;
    /* Not lcdpi_clip_across(), which would need a copy of the piece on the stack. */
    int left = lcdpi_max(page->x, 0);
    int count = lcdpi_min(page->x + page->count, target->width) - left;
    if (count <= 0)
        return;
    const uint8_t *from = page->bytes + (left - page->x);
    uint8_t mask = page->mask;
    bool in_flash = page->in_flash;
    /* The piece lies across two pages, of which the upper or the lower may not exist. */
    uint8_t from_above = (uint8_t)(page->y + 8);
    uint8_t weight = (uint8_t)(1 << from_above % 8);
    uint8_t stride = tile->stride;
    uint8_t *lower = tile->ink + (uint8_t)(from_above / 8 * stride + left);
    bool has_upper = from_above >= 8;
    bool has_lower = (uint8_t)(from_above & ~7) < (uint8_t)target->height;
    for (uint8_t columns = (uint8_t)count; columns; columns--, lower++) {
        unsigned dots = (unsigned)(uint8_t)(lcdpi_byte_at(from++, in_flash) & mask) * weight;
        if (has_upper)
            lower[-stride] = (uint8_t)(lower[-stride] | dots);
        if (has_lower)
            *lower = (uint8_t)(*lower | dots >> 8);
    }
}

/* How many columns of so many bytes, or half bytes, there is room for. Small CPUs cannot divide. */
static uint8_t columns_in(uint8_t room, uint8_t column_size)
{
    uint8_t columns = 0;
    for (; room >= column_size; room = (uint8_t)(room - column_size))
        columns++;
    return columns;
}

static uint8_t pages_of(int rows)
{
    return (uint8_t)(rows + 7) / 8;
}

/* Draws the tile at `at`, which it may narrow, and moves the pen on to count from the next. */
static LCDPI_INLINE void tile_draw(text_tile *tile, const lcdp_text *text, int columns, int width)
{
    tile->target.width = width;
    lcdpi_layout_draw(&tile->layout, &tile->target, lcdpi_minus(text->y, tile->at.y),
                      width < columns);
    tile->at.width = tile->target.width;
    tile->layout.pen.x = lcdpi_minus(tile->layout.pen.x, tile->at.width);
}

static LCDPI_NO_INLINE void tile_send_pages(text_tile *tile, lcdp_stream *out,
                                            const lcdp_panel *panel, const lcdp_text *text)
{
    uint8_t paper = lcdpi_is_dark(text->background) ? 0xFF : 0x00;
    /* A blank tile's pages share their bytes, so each has to leave them as it finds them. */
    uint8_t shown = lcdpi_is_dark(text->foreground) || !tile->stride ? (uint8_t)~paper : paper;
    uint8_t width = (uint8_t)tile->at.width;
    uint8_t *ink = tile->ink;
    int top = tile->at.y;
    for (int8_t rows = (int8_t)tile->target.height; rows > 0; rows = (int8_t)(rows - 8)) {
        if (rows < 8)
            shown &= (uint8_t)((1 << rows) - 1);
        for (uint8_t x = 0; (paper || shown != 0xFF) && x < width; x++)
            ink[x] = (ink[x] & shown) ^ paper;
        /* A page's window is only where it starts. */
        panel->chip->window(out, panel, &tile->at, NULL);
        lcdpi_send_page(out, panel, ink, width);
        tile->at.y += 8;
        ink += tile->stride;
    }
    tile->at.y = top;
}

lcdp_status lcdp_text_send_mono(lcdp_stream *out, const lcdp_panel *panel, const lcdp_text *text,
                                const lcdp_rect *area)
{
    if (lcdpi_check_area(out, panel, area, LCDP_MONO) != LCDP_OK)
        return out->status;
    struct {
        text_tile tile;
        uint8_t ink[MONO_TILE_BYTES];
    } room;
    text_tile *tile = &room.tile;
    tile->ink = room.ink;
    tile->target.put_page = tile_put_page;
    tile->target.put_row = NULL;
    tile->target.height = area->height;
    tile->at.x = area->x;
    tile->at.y = area->y;
    tile->stride = columns_in(sizeof room.ink, pages_of(area->height));
    lcdpi_layout_open(&tile->layout, text->font, text->utf8, lcdpi_minus(text->x, area->x));
    for (int columns = area->width; columns > 0;
         columns -= tile->at.width, tile->at.x += tile->at.width) {
        const lcdpi_utf8 *rest = &tile->layout.pen.text;
        uint8_t most_columns = tile->stride;
        if (!lcdpi_byte_at(rest->next, rest->in_flash)) {
            /* Past the text all pages are alike, and one of them can have all the room. */
            tile->stride = 0;
            most_columns = sizeof room.ink;
        }
        lcdpi_zero(room.ink, sizeof room.ink);
        tile_draw(tile, text, columns, lcdpi_min(columns, most_columns));
        tile_send_pages(tile, out, panel, text);
    }
    return out->status;
}

/* Where glyphs overlap, the stronger ink stays. */
static void tile_put_row(const lcdpi_target *target, lcdpi_piece *row)
{
    const text_tile *tile = (const text_tile *)target;
    if (!lcdpi_overlaps(row->y, 1, target->height) || !lcdpi_clip_across(target, row))
        return;
    uint8_t index = (uint8_t)(row->y * tile->stride + row->x);
    for (uint8_t count = (uint8_t)row->count; count; count--, index++) {
        uint8_t level = *row->bytes++ & row->mask;
        if (!level)
            continue;
        level = row->mask == FULL_LEVEL ? level : (uint8_t)(level * 5);
        uint8_t *pair = &tile->ink[index / 2];
        uint8_t own = index % 2 ? 0xF0 : 0x0F;
        level = (uint8_t)(index % 2 ? level << 4 : level);
        if (level > (*pair & own))
            *pair = (uint8_t)((*pair & ~own) | level);
    }
}

/* Pixels on their way to the bus. In rgb444 they run on across bytes and rows. */
typedef struct pixel_queue {
    lcdp_stream *out;
    uint8_t size;
    bool has_half_byte;
    lcdpi_pixel paper, ink, between;
    uint8_t bytes[LCDPI_BULK / 2];
} pixel_queue;

static LCDPI_INLINE void queue_pixel(pixel_queue *queue, const lcdpi_pixel *pixel)
{
    uint8_t *at = queue->bytes + queue->size;
    if (pixel->bits == 12) {
        lcdpi_store_pixels(at - queue->has_half_byte, queue->has_half_byte, 1, pixel);
        queue->size = (uint8_t)(queue->size + 1 + queue->has_half_byte);
        queue->has_half_byte = !queue->has_half_byte;
    } else {
        const uint8_t *from = pixel->bytes;
        for (uint8_t bits = pixel->bits; bits; bits = (uint8_t)(bits - 8))
            *at++ = *from++;
        queue->size = (uint8_t)(at - queue->bytes);
    }
    if (queue->size == sizeof queue->bytes) {
        lcdp_stream_data(queue->out, queue->bytes, sizeof queue->bytes);
        queue->size = 0;
    }
}

static LCDPI_INLINE uint8_t tile_level(const text_tile *tile, uint8_t index, uint8_t row_bit)
{
    if (!tile->target.put_row)
        return tile->ink[index] & row_bit ? FULL_LEVEL : 0;
    return index % 2 ? tile->ink[index / 2] >> 4 : tile->ink[index / 2] & 0x0F;
}

/* Not inlined, so that its queue is not on the stack while a glyph is decoded. */
static LCDPI_NO_INLINE void tile_send_pixels(const text_tile *tile, lcdp_stream *out,
                                             const lcdp_text *text, lcdp_format format,
                                             unsigned flags)
{
    pixel_queue queue;
    lcdpi_zero(&queue, sizeof queue);
    queue.out = out;
    lcdpi_pixel_of(&queue.paper, format, flags, text->background);
    lcdpi_pixel_of(&queue.ink, format, flags, text->foreground);
    for (uint8_t y = 0; y < tile->at.height; y++) {
        uint8_t row_bit = (uint8_t)(1 << y % 8);
        uint8_t index = (uint8_t)((tile->target.put_row ? y : y / 8) * tile->stride);
        for (uint8_t end = (uint8_t)(index + tile->at.width); index != end; index++) {
            uint8_t level = tile_level(tile, index, row_bit);
            const lcdpi_pixel *pixel = level == 0            ? &queue.paper
                                       : level == FULL_LEVEL ? &queue.ink
                                                             : &queue.between;
            if (pixel == &queue.between)
                lcdpi_pixel_of(
                    &queue.between, format, flags,
                    lcdpi_blend(text->background, text->foreground, (uint8_t)(level * 17)));
            queue_pixel(&queue, pixel);
        }
    }
    lcdp_stream_data(out, queue.bytes, (size_t)queue.size + queue.has_half_byte);
}

/* At most `most` of what is left, but so that what then remains is not one dot, which the ST7624
 * cannot address. */
static int tile_side(int left, int most)
{
    return left <= most ? left : lcdpi_min(most, left - 2);
}

lcdp_status lcdp_text_send_colour(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                                  const lcdp_text *text, const lcdp_rect *area)
{
    if (lcdp_format_is_mono(format))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    bool is_grey = text->font->bits_per_pixel > 1;
    struct {
        text_tile tile;
        uint8_t ink[COLOUR_TILE_BYTES];
    } room;
    text_tile *tile = &room.tile;
    tile->ink = room.ink;
    tile->target.put_page = tile_put_page;
    tile->target.put_row = is_grey ? tile_put_row : NULL;
    tile->at.y = area->y;
    lcdpi_check_area(out, panel, area, format);
    for (int rows = area->height; rows > 0 && out->status == LCDP_OK;
         rows -= tile->at.height, tile->at.y += tile->at.height) {
        lcdpi_layout_open(&tile->layout, text->font, text->utf8, lcdpi_minus(text->x, area->x));
        tile->at.x = area->x;
        tile->target.height = tile->at.height =
            tile_side(rows, is_grey ? MOST_GREY_ROWS : MOST_MONO_ROWS);
        tile->stride = is_grey ? columns_in(2 * sizeof room.ink, (uint8_t)tile->at.height)
                               : columns_in(sizeof room.ink, pages_of(tile->at.height));
        for (int columns = area->width; columns > 0;
             columns -= tile->at.width, tile->at.x += tile->at.width) {
            lcdpi_zero(room.ink, sizeof room.ink);
            tile_draw(tile, text, columns, tile_side(columns, tile->stride));
            panel->chip->window(out, panel, &tile->at, NULL);
            tile_send_pixels(tile, out, text, format, lcdpi_bus_flags(panel));
        }
    }
    return out->status;
}
