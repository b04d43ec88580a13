/* Puts text on a surface or on the bus. */
#include "core/core.h"
#include "core/font.h"

/* Every piece lays the text out again, so pieces are as wide as a small stack allows. */
#define TEXT_PIECE 64

static lcdp_colour blend_ink(lcdp_colour under, lcdp_colour over, unsigned ink)
{
    if (!ink)
        return under;
    lcdp_colour blended = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        unsigned sum = (unsigned)(over >> shift & 0xFF) * ink +
                       (unsigned)(under >> shift & 0xFF) * (FULL_INK - ink);
        blended |= (lcdp_colour)((sum + FULL_INK / 2) / FULL_INK) << shift;
    }
    return blended;
}

typedef struct surface_plotter {
    lcdpi_plotter base;
    const lcdp_surface *surface;
    lcdp_colour colour;
} surface_plotter;

static void plot_on_surface(lcdpi_plotter *plotter, unsigned x, unsigned y, unsigned ink)
{
    const surface_plotter *on = (const surface_plotter *)plotter;
    int column = plotter->area.x + (int)x;
    int row = plotter->area.y + (int)y;
    if (ink)
        lcdp_surface_set(on->surface, column, row,
                         blend_ink(lcdp_surface_get(on->surface, column, row), on->colour, ink));
}

void lcdp_text_draw(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip)
{
    lcdp_rect area = clip ? *clip : (lcdp_rect){0, 0, surface->width, surface->height};
    surface_plotter on = {{area, plot_on_surface}, surface, text->foreground};
    if (area.width > 0 && area.height > 0)
        lcdpi_text_plot(text, &on.base);
}

/* A part of one page, or of one row. */
typedef struct text_piece {
    lcdpi_plotter base;
    uint8_t ink_byte, bit_order;
    uint8_t columns[TEXT_PIECE];
} text_piece;

static LCDPI_INLINE void draw_piece(text_piece *piece, const lcdp_text *text, int columns,
                                    uint8_t paper)
{
    piece->base.area.width = columns < TEXT_PIECE ? columns : TEXT_PIECE;
    lcdpi_fill(piece->columns, TEXT_PIECE, paper);
    lcdpi_text_plot(text, &piece->base);
}

static void plot_on_page(lcdpi_plotter *plotter, unsigned x, unsigned y, unsigned ink)
{
    text_piece *piece = (text_piece *)plotter;
    unsigned mask = ink >> 7 << (y ^ piece->bit_order);
    piece->columns[x] ^= (uint8_t)((piece->columns[x] ^ piece->ink_byte) & mask);
}

static uint8_t page_byte_of(lcdp_colour colour)
{
    return (uint8_t)((colour >> 15 & 1) - 1);
}

lcdp_status lcdp_text_send_mono(lcdp_stream *out, const lcdp_panel *panel, const lcdp_text *text,
                                const lcdp_rect *area)
{
    lcdpi_check_area(out, panel, area, LCDP_MONO);
    text_piece piece;
    piece.base.plot = plot_on_page;
    piece.ink_byte = page_byte_of(text->foreground);
    piece.bit_order = (uint8_t)(panel->msb_top * 7);
    lcdp_rect *at = &piece.base.area;
    at->y = area->y;
    for (int rows = area->height; out->status == LCDP_OK && rows > 0; rows -= 8, at->y += 8) {
        at->x = area->x;
        at->height = rows < 8 ? rows : 8;
        /* A page's window is only where it starts. */
        panel->chip->window(out, panel, at, NULL);
        for (int columns = area->width; columns > 0; columns -= TEXT_PIECE, at->x += TEXT_PIECE) {
            draw_piece(&piece, text, columns, page_byte_of(text->background));
            lcdp_stream_data(out, piece.columns, (size_t)at->width);
        }
    }
    return out->status;
}

static void plot_on_row(lcdpi_plotter *plotter, unsigned x, unsigned y, unsigned ink)
{
    (void)y;
    uint8_t *at = &((text_piece *)plotter)->columns[x];
    if (ink > *at)
        *at = (uint8_t)ink;
}

/* Collects pixels four bits at a time, since rgb444 runs on across bytes and rows. */
typedef struct nibble_queue {
    uint8_t bytes[LCDPI_CHUNK];
    size_t nibbles;
} nibble_queue;

static void queue_pixel(nibble_queue *queue, lcdp_stream *out, uint32_t pixel, unsigned bits)
{
    for (; bits; bits -= 4) {
        unsigned nibble = pixel >> (bits - 4) & 0x0F;
        uint8_t *byte = &queue->bytes[queue->nibbles / 2];
        *byte = (uint8_t)(queue->nibbles++ % 2 ? *byte | nibble : nibble << 4);
        if (queue->nibbles == 2 * sizeof queue->bytes) {
            lcdp_stream_data(out, queue->bytes, sizeof queue->bytes);
            queue->nibbles = 0;
        }
    }
}

lcdp_status lcdp_text_send_colour(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                                  const lcdp_text *text, const lcdp_rect *area)
{
    if (lcdp_format_is_mono(format))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    if (lcdpi_check_area(out, panel, area, format) != LCDP_OK)
        return out->status;
    unsigned flags = lcdpi_bus_flags(panel);
    unsigned bits = lcdp_format_bits(format, flags);
    nibble_queue queue = {{0}, 0};
    text_piece piece = {.base = {{0, area->y, 0, 1}, plot_on_row}};
    lcdp_rect *at = &piece.base.area;
    panel->chip->window(out, panel, area, NULL);
    for (; at->y < area->y + area->height && out->status == LCDP_OK; at->y++) {
        at->x = area->x;
        for (int columns = area->width; columns > 0; columns -= TEXT_PIECE, at->x += TEXT_PIECE) {
            draw_piece(&piece, text, columns, 0);
            for (int i = 0; i < at->width; i++) {
                lcdp_colour colour =
                    blend_ink(text->background, text->foreground, piece.columns[i]);
                queue_pixel(&queue, out, lcdpi_encode_pixel(format, flags, colour), bits);
            }
        }
    }
    return lcdp_stream_data(out, queue.bytes, (queue.nibbles + 1) / 2);
}
