/* Puts text on a surface or on the bus. */
#include "core/core.h"
#include "core/font.h"

/* Every piece lays the text out again, so pieces are as wide as a small stack allows. */
#define TEXT_PIECE 64

typedef struct text_target {
    const lcdp_text *text;
    const lcdp_surface *surface;
} text_target;

static lcdp_colour blend_ink(lcdp_colour under, const lcdp_text *text, unsigned ink)
{
    unsigned full = (1U << text->font->bits_per_pixel) - 1;
    lcdp_colour blended = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        unsigned sum = (unsigned)(text->foreground >> shift & 0xFF) * ink +
                       (unsigned)(under >> shift & 0xFF) * (full - ink);
        blended |= (lcdp_colour)((sum + full / 2) / full) << shift;
    }
    return blended;
}

static void plot_on_surface(const lcdpi_plotter *plotter, int x, int y, unsigned ink)
{
    const text_target *target = plotter->context;
    lcdp_colour under = lcdp_surface_get(target->surface, x, y);
    lcdp_surface_set(target->surface, x, y, blend_ink(under, target->text, ink));
}

void lcdp_text_draw(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip)
{
    text_target target = {text, surface};
    lcdpi_plotter plotter = {{0, 0, surface->width, surface->height}, plot_on_surface, &target};
    if (clip)
        plotter.clip = *clip;
    if (plotter.clip.width > 0 && plotter.clip.height > 0)
        lcdpi_text_plot(text, &plotter);
}

/* Sets the plotter to the next piece of the area's width and clears the piece. */
static size_t begin_piece(lcdpi_plotter *plotter, const lcdp_rect *area, int x)
{
    int rest = area->x + area->width - x;
    plotter->clip.x = x;
    plotter->clip.width = rest < TEXT_PIECE ? rest : TEXT_PIECE;
    for (int i = 0; i < TEXT_PIECE; i++)
        ((uint8_t *)plotter->context)[i] = 0;
    return (size_t)plotter->clip.width;
}

typedef struct page_piece {
    uint8_t columns[TEXT_PIECE];
    unsigned least_ink;
} page_piece;

static void plot_on_page(const lcdpi_plotter *plotter, int x, int y, unsigned ink)
{
    page_piece *piece = plotter->context;
    uint8_t *column = &piece->columns[x - plotter->clip.x];
    if (ink >= piece->least_ink)
        *column = (uint8_t)(*column | 1U << (y & 7));
}

lcdp_status lcdp_text_send_mono(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area,
                                const lcdp_text *text)
{
    if (!lcdpi_can_draw(out, panel, &area, LCDP_MONO))
        return out->status;
    page_piece piece;
    piece.least_ink = 1U << (text->font->bits_per_pixel - 1);
    unsigned paper = text->background & 0x8000 ? 0x00 : 0xFF;
    unsigned contrast = (text->foreground ^ text->background) & 0x8000 ? 0xFF : 0x00;
    lcdpi_plotter plotter;
    plotter.plot = plot_on_page;
    plotter.context = &piece;
    for (int rest = area.height; rest > 0 && out->status == LCDP_OK; rest -= 8, area.y += 8) {
        plotter.clip.y = area.y;
        plotter.clip.height = rest < 8 ? rest : 8;
        panel->chip->window(out, panel, &area, NULL);
        for (int x = area.x; x < area.x + area.width; x += TEXT_PIECE) {
            size_t count = begin_piece(&plotter, &area, x);
            lcdpi_text_plot(text, &plotter);
            for (size_t i = 0; i < count; i++)
                piece.columns[i] = (uint8_t)((piece.columns[i] & contrast) ^ paper);
            lcdpi_send_page(out, panel, piece.columns, count);
        }
    }
    return out->status;
}

static void plot_on_row(const lcdpi_plotter *plotter, int x, int y, unsigned ink)
{
    (void)y;
    uint8_t *at = (uint8_t *)plotter->context + (x - plotter->clip.x);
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

lcdp_status lcdp_text_send_colour(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area,
                                  lcdp_format format, const lcdp_text *text)
{
    if (lcdp_format_is_mono(format))
        return lcdpi_refuse(out, LCDP_ERROR_UNSUPPORTED);
    if (!lcdpi_can_draw(out, panel, &area, format))
        return out->status;
    unsigned flags = lcdpi_bus_flags(panel);
    unsigned bits = lcdp_format_bits(format, flags);
    uint8_t inks[TEXT_PIECE];
    nibble_queue queue = {{0}, 0};
    lcdpi_plotter plotter = {{0, area.y, 0, 1}, plot_on_row, inks};
    panel->chip->window(out, panel, &area, NULL);
    for (; plotter.clip.y < area.y + area.height && out->status == LCDP_OK; plotter.clip.y++) {
        for (int x = area.x; x < area.x + area.width; x += TEXT_PIECE) {
            size_t count = begin_piece(&plotter, &area, x);
            lcdpi_text_plot(text, &plotter);
            for (size_t i = 0; i < count; i++) {
                lcdp_colour colour = text->background;
                if (inks[i])
                    colour = blend_ink(colour, text, inks[i]);
                queue_pixel(&queue, out, lcdpi_encode_pixel(format, flags, colour), bits);
            }
        }
    }
    return lcdp_stream_data(out, queue.bytes, (queue.nibbles + 1) / 2);
}
