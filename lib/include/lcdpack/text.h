/* Measures and draws UTF-8 with a font from `lcdpack font`, plain or compressed. Freestanding.
 * Most programs draw their text on a canvas; see canvas.h. */
#ifndef LCDPACK_TEXT_H
#define LCDPACK_TEXT_H

#include <lcdpack/openers.h>

LCDP_BEGIN_C

struct lcdpi_glyph;

typedef struct lcdp_font {
    int line_height;
    int ascent; /* from the top of a line to its baseline */
    int bits_per_pixel;
    bool text_in_flash; /* set it, at any time, to have text read as an asset is: PSTR() on AVR */

    /* Private. */
    const uint8_t *asset;
    size_t size; /* 0 in a simple font, whose reader checks nothing */
    lcdp_glyph_finder *find;
    void (*draw)(const struct lcdp_font *font, const struct lcdpi_glyph *glyph,
                 struct lcdpi_painter *painter);
    int (*kerning)(const struct lcdp_font *font, size_t left_index, size_t right_index);
    const uint8_t *model;
    size_t range_count;
    uint32_t records;
    int reach, ink_top, ink_bottom;
    uint16_t first_code, first_count;
    uint8_t record_bits, neighbours, flags;
} lcdp_font;

/* Opens any font, and so links every decoder; a generated header's NAME_OPEN(&font) links only the
 * one that it needs. It checks the header. No function reads outside the asset, whatever it holds.
 */
lcdp_status lcdp_font_open(lcdp_font *font, const uint8_t *asset, size_t size);

/* Checks every table: for fonts that were loaded at run time. */
lcdp_status lcdp_font_validate(const lcdp_font *font);

typedef struct lcdp_glyph {
    int width, height;
    int left, top; /* from the pen on the baseline to the first pixel; top counts upwards */
    int advance;
    const uint8_t *asset; /* in a plain mono font, LCDP_MONO bytes for lcdp_draw(); else null */
} lcdp_glyph;

/* False if the font lacks the character; `glyph` is then the replacement. */
bool lcdp_font_glyph(const lcdp_font *font, uint32_t code_point, lcdp_glyph *glyph);

/* One line. Bad UTF-8 and missing glyphs show as the font's U+FFFD, or as a box. */
typedef struct lcdp_text {
    const lcdp_font *font;
    const char *utf8;
    int x, y; /* the top left of the line; may be off the screen */
    lcdp_colour foreground;
    lcdp_colour background; /* of the _send functions */
} lcdp_text;

enum { LCDP_NUMBER_SIZE = 13 };
/* Writes a number in decimal, and returns where in `to` it starts. With 1 decimal, 235 is "23.5".
 * More than 9 decimals count as 9. */
char *lcdp_number(char to[LCDP_NUMBER_SIZE], int32_t value, unsigned decimals);

/* How far the text moves the pen. */
int32_t lcdp_text_width(const lcdp_font *font, const char *utf8);

/* Blends the text over what the surface holds, within `clip` unless that is null. */
void lcdp_text_draw(const lcdp_surface *surface, const lcdp_text *text, const lcdp_rect *clip);

/* Paint all of `area`, text and background, a few glyphs at a time with no buffer.
 * The area follows the rules of lcdp_draw(), but the panel's mirrors are always applied. On an
 * ST7576 with mirror_y that needs a height of whole pages; any other is LCDP_ERROR_UNSUPPORTED. */
lcdp_status lcdp_text_send_mono(lcdp_stream *out, const lcdp_panel *panel, const lcdp_text *text,
                                const lcdp_rect *area);
/* The same on the colour chips. */
lcdp_status lcdp_text_send_colour(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                                  const lcdp_text *text, const lcdp_rect *area);

#ifdef __GNUC__
#define lcdp_font_open(...) lcdpi_font_open(lcdp_font_open, __VA_ARGS__)
#define lcdp_text_draw(...) lcdpi_text_draw(lcdp_text_draw, __VA_ARGS__)
#define lcdp_text_send_mono(...) lcdpi_text_send_mono(lcdp_text_send_mono, __VA_ARGS__)
#endif

LCDP_END_C

#endif
