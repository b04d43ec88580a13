/* A source of glyphs at one size: a font that FreeType reads, or a sheet. */
#ifndef LCDPACK_FACE_H
#define LCDPACK_FACE_H

#include "font/sheet.h"

#define FONT_FILE_LIMIT ((size_t)256 << 20)
enum { LARGEST_FONT_SIZE = 1000 };

typedef struct raster_glyph {
    uint32_t code_point;
    int width, height, left, top, advance;
    uint8_t *ink; /* 0 up to all ones of the face's bits per pixel */
    const struct face *from;
    unsigned id;
} raster_glyph;

typedef struct face {
    const char *name;
    int ascent, descent, bits_per_pixel;
    bool scalable, has_kerning;

    /* 0 if the face lacks the character. */
    unsigned (*find)(const struct face *from, uint32_t code_point);
    bool (*draw)(scope *owner, const struct face *from, unsigned id, raster_glyph *glyph);
    int (*kerning)(const struct face *from, unsigned left, unsigned right);
} face;

typedef struct face_request {
    int index;         /* in a collection */
    int size;          /* in pixels; 0 takes a bitmap font as it is */
    int fallback_size; /* for a scalable font if `size` is 0; 0 makes that an error */
    int bits_per_pixel;
} face_request;

/* The bytes, or the sheet, must outlive the face. Both return null after an error. */
face *face_open(scope *owner, const char *name, span bytes, face_request request);
face *face_from_sheet(scope *owner, const sheet *glyphs, face_request request);

/* Draws a glyph that find() has given, with its blank margins cut off. */
bool face_render(scope *owner, const face *from, uint32_t code_point, unsigned id,
                 raster_glyph *glyph);

/* Places a mono glyph in the art, on the baseline if it can. False if ink had to be cut off. */
bool glyph_into_art(const raster_glyph *glyph, const sheet_glyph *art);

#endif
