/* Measures and draws UTF-8 with a font from `lcdpack font`, plain or compressed. Freestanding. */
#ifndef LCDPACK_TEXT_H
#define LCDPACK_TEXT_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

typedef struct lcdp_font {
    int line_height;
    int ascent; /* from the top of a line to its baseline */
    int bits_per_pixel;

    /* Private. */
    const uint8_t *asset;
    uint32_t size;
} lcdp_font;

/* Checks the header. No function reads outside the asset, whatever it holds. */
lcdp_status lcdp_font_open(lcdp_font *font, const uint8_t *asset, size_t size);

/* Checks every table: for fonts that were loaded at run time. */
lcdp_status lcdp_font_validate(const lcdp_font *font);

typedef struct lcdp_glyph {
    int width, height;
    int left, top; /* from the pen on the baseline to the first pixel; top counts upwards */
    int advance;
    const uint8_t *asset; /* in a plain mono font, LCDP_MONO bytes for lcdp_draw(); else null */

    /* Private. */
    uint32_t index, position;
} lcdp_glyph;

bool lcdp_font_glyph(const lcdp_font *font, uint32_t code_point, lcdp_glyph *glyph);

/* Bad UTF-8 and missing glyphs show as the font's U+FFFD, or as a box. '\n' starts a line. */
typedef struct lcdp_text {
    const lcdp_font *font;
    const char *utf8;
    int x, y; /* the top left of the first line; may be off the screen */
    lcdp_colour foreground;
    lcdp_colour background; /* of the _send functions */
} lcdp_text;

/* The advance of the widest line. */
int32_t lcdp_text_width(const lcdp_font *font, const char *utf8);

/* Blends the text over what the surface holds, within `clip` unless that is null. */
void lcdp_text_draw(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip);

/* Paint all of `area`, text and background, a page or a row at a time with no buffer.
 * The area follows the rules of lcdp_draw(). */
lcdp_status lcdp_text_send_mono(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area,
                                const lcdp_text *text);
lcdp_status lcdp_text_send_colour(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area,
                                  lcdp_format format, const lcdp_text *text);

LCDP_END_C

#endif
