/* A face of glyphs that are already dots in memory, for the readers of bitmap fonts. */
#ifndef LCDPACK_FONT_DOT_FACE_H
#define LCDPACK_FONT_DOT_FACE_H

#include "font/encoding.h"
#include "font/face.h"

typedef struct dot_font {
    const char *name;
    const char *registry, *encoding; /* of X11; "" for codes that stand as they are */
    buffer glyphs;                   /* of raster_glyph, with ink up to 255 */
    int ascent, descent;             /* from the ink, if the ascent is 0 */
    int size;                        /* in pixels; 0 for the line's height */
    size_t dots;
    bool is_unicode;          /* its format says so */
    const char *guessed_page; /* if nothing says what its codes above 127 are */
} dot_font;

static inline dot_font dot_font_in(scope *owner, const char *name)
{
    return (dot_font){.name = name, .registry = "", .encoding = "", .glyphs = buffer_in(owner)};
}

/* Adds a blank glyph of these metrics, and returns its ink; null after an error. */
uint8_t *dot_font_add(dot_font *font, place at, raster_glyph metrics);

/* For cells of one size, which come with no metrics: finds their baseline, and parts them by a
 * column if they would touch. */
void dot_font_measure_cells(dot_font *font);

/* A size may be a multiple of the font's own. Null after an error. */
face *face_from_dots(const dot_font *font, face_request request);

#endif
