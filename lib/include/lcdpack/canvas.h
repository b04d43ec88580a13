/* Draws anywhere on the screen, through a buffer that may be as small as one page or row.
 * Freestanding.
 *
 *     lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);
 *     while (lcdp_canvas_next(&canvas))
 *         draw_the_scene(&canvas);
 *
 * The scene is drawn once for each band, and has to be the same each time. Positions are as the
 * user sees them, under the panel's rotation and mirrors. What lies off the screen is left out. */
#ifndef LCDPACK_CANVAS_H
#define LCDPACK_CANVAS_H

#include <lcdpack/text.h>

LCDP_BEGIN_C

struct lcdpi_page;

struct lcdpi_pixel {
    /* Private. */
    uint8_t bits, bytes[4];
};

struct lcdpi_painter {
    /* Private. */
    lcdp_rect clip, seen;
    lcdp_surface surface;
    void (*turn_area)(lcdp_rect *area, int width, int height, unsigned turn);
    lcdp_colour colour;
    void (*fill)(struct lcdpi_painter *painter, const lcdp_rect *area);
    void (*put_page)(struct lcdpi_painter *painter, const struct lcdpi_page *page);
    void (*put_level)(struct lcdpi_painter *painter, int x, int y, uint8_t ink);
    lcdp_colour (*get)(const lcdp_surface *surface, int x, int y);
    uint8_t turn;
    bool inverts;
    lcdp_colour packed_colour;
    struct lcdpi_pixel packed;
};

typedef struct lcdp_canvas {
    int width, height;
    const uint8_t *lut; /* optional, for rgb332 and rgb444: an asset, instead of even levels */

    /* Private. */
    lcdp_stream *out;
    const lcdp_panel *panel;
    void (*prepare)(struct lcdp_canvas *canvas);
    void (*send)(struct lcdp_canvas *canvas);
    lcdp_rect band;
    int bottom, band_rows;
    size_t room, band_size;
    struct lcdpi_painter painter;
    lcdp_colour background;
    int top;
    uint8_t turn_back;
} lcdp_canvas;

/* The buffer has to hold one page, or on a colour chip one row, of the panel's unrotated width.
 * This opens a canvas on any panel, and so links every format and rotation. A panel's header has
 * NAME_CANVAS_OPEN(&canvas, out, format, buffer, size), which links only what that panel needs. */
lcdp_status lcdp_canvas_open(lcdp_canvas *canvas, lcdp_stream *out, const lcdp_panel *panel,
                             lcdp_format format, uint8_t *buffer, size_t size);

/* Starts to draw `area`, or with null the whole screen, and sets the chip's pixel format. An area
 * grows to what the chip can address, such as whole pages, and all of that is drawn anew. */
void lcdp_canvas_begin(lcdp_canvas *canvas, const lcdp_rect *area, lcdp_colour background);

/* Sends the last band and clears the next. False at the end, or once the stream has failed. */
bool lcdp_canvas_next(lcdp_canvas *canvas);

/* Keeps what follows in this band within `area`; null lifts that. */
void lcdp_canvas_clip(lcdp_canvas *canvas, const lcdp_rect *area);

/* Sets one dot. */
void lcdp_canvas_pixel(lcdp_canvas *canvas, int x, int y, lcdp_colour colour);
/* Fills a rectangle. */
void lcdp_canvas_fill(lcdp_canvas *canvas, lcdp_rect area, lcdp_colour colour);
/* Inverts what has been drawn in a rectangle. */
void lcdp_canvas_invert(lcdp_canvas *canvas, lcdp_rect area);

/* A line, with both its ends. It and the shapes below take values of up to 16,000 either way. */
void lcdp_canvas_line(lcdp_canvas *canvas, int x0, int y0, int x1, int y1, lcdp_colour colour);
/* A filled rectangle, with corners of that radius. */
void lcdp_canvas_box(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour);
/* The outline of such a box. */
void lcdp_canvas_frame(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour);
/* A filled circle around x, y. */
void lcdp_canvas_disc(lcdp_canvas *canvas, int x, int y, int radius, lcdp_colour colour);
/* The outline of such a disc. */
void lcdp_canvas_circle(lcdp_canvas *canvas, int x, int y, int radius, lcdp_colour colour);
/* Filled, up to and with the three lines that would be its outline. */
void lcdp_canvas_triangle(lcdp_canvas *canvas, int x0, int y0, int x1, int y1, int x2, int y2,
                          lcdp_colour colour);

/* An array from `lcdpack image` for this panel, with its NAME_WIDTH, _HEIGHT and _FORMAT. */
void lcdp_canvas_picture(lcdp_canvas *canvas, int x, int y, int width, int height,
                         lcdp_format format, const uint8_t *asset);
/* The same for LCDP_MONO alone, which links less code. */
void lcdp_canvas_picture_mono(lcdp_canvas *canvas, int x, int y, int width, int height,
                              const uint8_t *asset);

#ifdef __GNUC__
/* A program whose boxes are all square then links no code for round corners. */
__attribute__((always_inline)) static inline void
lcdpi_canvas_box(lcdp_canvas *canvas, lcdp_rect area, int radius, lcdp_colour colour)
{
    if (__builtin_constant_p(radius) && radius == 0)
        lcdp_canvas_fill(canvas, area, colour);
    else
        lcdp_canvas_box(canvas, area, radius, colour);
}
#define lcdp_canvas_box(...) lcdpi_canvas_box(__VA_ARGS__)

/* And one whose pictures are all LCDP_MONO links no code for colours. */
__attribute__((always_inline)) static inline void lcdpi_canvas_picture(lcdp_canvas *canvas, int x,
                                                                       int y, int width, int height,
                                                                       lcdp_format format,
                                                                       const uint8_t *asset)
{
    if (__builtin_constant_p(format) && format == LCDP_MONO)
        lcdp_canvas_picture_mono(canvas, x, y, width, height, asset);
    else
        lcdp_canvas_picture(canvas, x, y, width, height, format, asset);
}
#define lcdp_canvas_picture(...) lcdpi_canvas_picture(__VA_ARGS__)
#endif

typedef enum lcdp_align { LCDP_ALIGN_LEFT, LCDP_ALIGN_CENTER, LCDP_ALIGN_RIGHT } lcdp_align;

/* A line of text from RAM, whose top is at y. x is its left end, middle or right end. */
void lcdp_canvas_print(lcdp_canvas *canvas, const lcdp_font *font, int x, int y, lcdp_align align,
                       lcdp_colour colour, const char *utf8);
/* The same from flash: a translation, or PSTR("...") on AVR. */
void lcdp_canvas_print_flash(lcdp_canvas *canvas, const lcdp_font *font, int x, int y,
                             lcdp_align align, lcdp_colour colour, const char *asset);

/* The same for an lcdp_text, whose background is not drawn. text->x is the line's left end, middle
 * or right end. */
void lcdp_canvas_text(lcdp_canvas *canvas, const lcdp_text *text, lcdp_align align);

/* Wraps at spaces and line ends (LF, CR or both), and clips to the box at text->x, text->y. Returns
 * the height of all the lines. */
int lcdp_canvas_text_box(lcdp_canvas *canvas, const lcdp_text *text, int width, int height,
                         lcdp_align align);

/* From `lcdpack sprites`. */
typedef struct lcdp_sprites {
    size_t count;

    /* Private. */
    const uint8_t *asset;
    size_t size;
    void (*draw)(const struct lcdp_sprites *sprites, size_t index, struct lcdpi_painter *painter,
                 int x, int y);
    lcdp_sprite_decoder *plain, *compressed;
    size_t stride;
} lcdp_sprites;

/* Opens any sprites, and so links every decoder; a generated header's NAME_OPEN(&sprites) links
 * only those that it needs. No function reads outside the asset, whatever it holds. */
lcdp_status lcdp_sprites_open(lcdp_sprites *sprites, const uint8_t *asset, size_t size);

/* At 0,0; all zeros if there is no such sprite. */
lcdp_rect lcdp_sprite_size(const lcdp_sprites *sprites, size_t index);

/* `colour` is that of a sprite of one colour, or of a mono sprite's ink. */
void lcdp_canvas_sprite(lcdp_canvas *canvas, const lcdp_sprites *sprites, size_t index, int x,
                        int y, lcdp_colour colour);

LCDP_END_C

#endif
