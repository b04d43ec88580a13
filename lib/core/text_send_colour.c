/* Sends text to a colour chip, tile by tile. For a grey font a tile is rows of four bits a pixel.
 */
#include "core/tile.h"

enum { MOST_MONO_ROWS = 64, MOST_GREY_ROWS = 24, FULL_LEVEL = 15 };

/* Where glyphs overlap, the stronger ink stays. */
static void keep_stronger_level(lcdpi_painter *painter, int x, int y, uint8_t ink)
{
    int offset = (y - painter->seen.y) * painter->surface.width + x - painter->seen.x;
    LCDPI_ASSERT(offset < 2 * TILE_BYTES && offset <= UINT8_MAX);
    uint8_t *pair = painter->surface.bytes + (uint8_t)offset / 2;
    uint8_t own = offset & 1 ? 0xF0 : 0x0F;
    /* `ink` is a level in both its halves. */
    if ((uint8_t)(ink & own) > (uint8_t)(*pair & own))
        *pair = (uint8_t)((*pair & ~own) | (ink & own));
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

static LCDPI_INLINE uint8_t tile_level(const lcdpi_tile *tile, bool is_grey, uint8_t index,
                                       uint8_t row_bit)
{
    if (!is_grey)
        return tile->ink[index] & row_bit ? FULL_LEVEL : 0;
    return index % 2 ? tile->ink[index / 2] >> 4 : tile->ink[index / 2] & 0x0F;
}

/* Not inlined, so that its queue is not on the stack while a glyph is decoded. */
static LCDPI_NO_INLINE void send_tile_pixels(const lcdpi_tile *tile, lcdp_stream *out,
                                             const lcdp_text *text, lcdp_format format,
                                             unsigned flags)
{
    const lcdpi_painter *painter = &tile->painter;
    LCDPI_ASSERT(painter->clip.height <= UINT8_MAX && 2 * TILE_BYTES <= UINT8_MAX);
    bool is_grey = painter->put_level;
    pixel_queue queue;
    lcdpi_zero(&queue, sizeof queue);
    queue.out = out;
    lcdpi_pixel_of(&queue.paper, format, flags, text->background);
    lcdpi_pixel_of(&queue.ink, format, flags, text->foreground);
    for (uint8_t y = 0; y < (uint8_t)painter->clip.height; y++) {
        uint8_t row_bit = (uint8_t)(1 << y % 8);
        uint8_t index = (uint8_t)((is_grey ? y : y / 8) * (uint8_t)painter->surface.width);
        for (uint8_t end = (uint8_t)(index + painter->clip.width); index != end; index++) {
            uint8_t level = tile_level(tile, is_grey, index, row_bit);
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

/* At most `most` of what is left, but so that what then remains can be addressed. */
static int tile_side(int left, int most)
{
    return left <= most ? left : lcdpi_min(most, left - TILE_LEAST_SIDE);
}

/* Opens the row of tiles that starts `y` rows down the area. */
static LCDPI_NO_INLINE void open_tile_row(lcdpi_tile *tile, const lcdp_text *text,
                                          const lcdp_rect *area, int y)
{
    bool is_grey = text->font->bits_per_pixel > 1;
    int rows = tile_side(area->height - y, is_grey ? MOST_GREY_ROWS : MOST_MONO_ROWS);
    lcdpi_tile_open(tile, text, area->x, area->y + y, rows,
                    (uint8_t)(is_grey ? rows : 2 * lcdpi_pages_of(rows)));
    tile->painter.put_level = is_grey ? keep_stronger_level : NULL;
}

lcdp_status lcdp_text_send_colour(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                                  const lcdp_text *text, const lcdp_rect *area)
{
    if (lcdp_format_is_mono(format))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    lcdpi_tile tile;
    const lcdp_rect *at = &tile.painter.clip;
    lcdpi_check_area(out, panel, area, format);
    for (int y = 0; y < area->height && out->status == LCDP_OK; y += at->height) {
        open_tile_row(&tile, text, area, y);
        for (int columns = area->width; columns; columns -= at->width) {
            int width = tile_side(columns, tile.painter.surface.width);
            lcdpi_tile_next(&tile, text, width, width == columns);
            panel->chip->window(out, panel, at, NULL);
            send_tile_pixels(&tile, out, text, format, lcdpi_bus_flags(panel));
        }
    }
    return out->status;
}
