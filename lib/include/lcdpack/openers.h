/* What the _OPEN macros of generated headers are made of, so that each links only the code for its
 * own font, sprites or panel; and other ways to link less. Programs need nothing in this file.
 * Freestanding. */
#ifndef LCDPACK_OPENERS_H
#define LCDPACK_OPENERS_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

struct lcdp_font;
struct lcdp_text;
struct lcdp_sprites;
struct lcdp_canvas;
struct lcdpi_layout;
struct lcdpi_sprite;
struct lcdpi_painter;

/* A font of another form is LCDP_ERROR_UNSUPPORTED, and so is one with kerning unless the opener
 * goes through _kerned. */
typedef lcdp_status lcdp_font_opener(struct lcdp_font *font, const uint8_t *asset, size_t size);
lcdp_font_opener lcdp_font_open_plain_mono, lcdp_font_open_plain_grey,
    lcdp_font_open_compressed_mono, lcdp_font_open_compressed_grey;
/* Opens a font with `opener`, and adds its kerning. */
lcdp_status lcdp_font_open_kerned(struct lcdp_font *font, const uint8_t *asset, size_t size,
                                  lcdp_font_opener *opener);

/* The same, knowing the rows that the font's ink lies in, from the top of a line. A canvas then
 * passes over more of the lines that miss its band. `kerned` is null or lcdp_font_open_kerned. */
lcdp_status lcdp_font_open_with(struct lcdp_font *font, const uint8_t *asset, size_t size,
                                lcdp_font_opener *opener,
                                lcdp_status (*kerned)(struct lcdp_font *, const uint8_t *, size_t,
                                                      lcdp_font_opener *),
                                int ink_top, int ink_bottom);

/* For a font that lcdpack has found to be simple, as docs/formats.md defines it. Nothing is
 * checked. `count` characters from `first` are its first range; `find` is for one range or for
 * several. */
typedef void lcdp_glyph_finder(struct lcdpi_layout *layout, uint32_t code_point);
lcdp_glyph_finder lcdp_glyph_in_one_range, lcdp_glyph_in_ranges;
/* Opens such a font. */
lcdp_status lcdp_font_open_simple(struct lcdp_font *font, const uint8_t *asset,
                                  lcdp_glyph_finder *find, uint16_t first, uint16_t count,
                                  int8_t ink_top, int8_t ink_bottom);

/* A decoder is null if no sprite of the asset has that coding. The colour ones take coverage too.
 */
typedef void lcdp_sprite_decoder(const struct lcdpi_sprite *sprite, struct lcdpi_painter *painter);
lcdp_sprite_decoder lcdp_sprite_plain_mono, lcdp_sprite_plain_coverage, lcdp_sprite_plain_colour,
    lcdp_sprite_compressed_mono, lcdp_sprite_compressed_colour;
/* Opens sprites with just these decoders. */
lcdp_status lcdp_sprites_open_with(struct lcdp_sprites *sprites, const uint8_t *asset, size_t size,
                                   lcdp_sprite_decoder *plain, lcdp_sprite_decoder *compressed);

/* For plain sprites of ink alone, which have one size and end the asset in their order. Each takes
 * `stride` bytes. Nothing is checked. */
lcdp_status lcdp_sprites_open_simple(struct lcdp_sprites *sprites, const uint8_t *asset,
                                     size_t size, size_t stride);

/* A panel of another kind is LCDP_ERROR_UNSUPPORTED. A panel is turned if it has a rotation, or a
 * mirror that its chip lacks. */
typedef lcdp_status lcdp_canvas_opener(struct lcdp_canvas *canvas, lcdp_stream *out,
                                       const lcdp_panel *panel, lcdp_format format, uint8_t *buffer,
                                       size_t size);
lcdp_canvas_opener lcdp_canvas_open_mono, lcdp_canvas_open_mono_turned, lcdp_canvas_open_colour,
    lcdp_canvas_open_colour_turned;

/* For a panel that lcdpack has found to be mono, not turned, and with bit 0 on top. */
lcdp_canvas_opener lcdp_canvas_open_simple;

/* lcdp_text_send_mono() for a panel with no mirror and with bit 0 on top. */
typedef lcdp_status lcdpi_text_sender(lcdp_stream *out, const lcdp_panel *panel,
                                      const struct lcdp_text *text, const lcdp_rect *area);
lcdpi_text_sender lcdp_text_send_simple;

/* lcdp_text_draw() for LCDP_MONO, and for the colour formats. */
typedef void lcdpi_text_drawer(const lcdp_surface *surface, const struct lcdp_text *text,
                               const lcdp_rect *clip);
lcdpi_text_drawer lcdp_text_draw_mono, lcdp_text_draw_colour;

/* Where the compiler can see that an argument is of the simple kind, the general function is not
 * linked. */
#ifdef __GNUC__
#define LCDPI_IS_KNOWN(condition) (__builtin_constant_p(condition) && (condition))
#define LCDPI_CHOOSER __attribute__((always_inline)) static inline

LCDPI_CHOOSER lcdp_status lcdpi_font_open(lcdp_font_opener *general, struct lcdp_font *font,
                                          const uint8_t *asset, size_t size)
{
    enum { FLAGS_AT = 8, PLAIN_MONO = 1 };
    if (LCDPI_IS_KNOWN(size > FLAGS_AT) && LCDPI_IS_KNOWN(asset[FLAGS_AT] == PLAIN_MONO))
        return lcdp_font_open_plain_mono(font, asset, size);
    return general(font, asset, size);
}

LCDPI_CHOOSER lcdp_status lcdpi_text_send_mono(lcdpi_text_sender *general, lcdp_stream *out,
                                               const lcdp_panel *panel,
                                               const struct lcdp_text *text, const lcdp_rect *area)
{
    if (LCDPI_IS_KNOWN(!panel->mirror_x) && LCDPI_IS_KNOWN(!panel->mirror_y) &&
        LCDPI_IS_KNOWN(!panel->msb_top))
        return lcdp_text_send_simple(out, panel, text, area);
    return general(out, panel, text, area);
}

LCDPI_CHOOSER void lcdpi_text_draw(lcdpi_text_drawer *general, const lcdp_surface *surface,
                                   const struct lcdp_text *text, const lcdp_rect *clip)
{
    if (LCDPI_IS_KNOWN(surface->format == LCDP_MONO))
        lcdp_text_draw_mono(surface, text, clip);
    else if (LCDPI_IS_KNOWN(surface->format >= LCDP_RGB332))
        lcdp_text_draw_colour(surface, text, clip);
    else
        general(surface, text, clip);
}
#endif

LCDP_END_C

#endif
