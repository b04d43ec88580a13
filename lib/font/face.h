/* A source of glyphs at one size: a font that FreeType reads, or dots that we have read. */
#ifndef LCDPACK_FACE_H
#define LCDPACK_FACE_H

#include "font/unicode.h"

#define FONT_FILE_LIMIT ((size_t)256 << 20)
enum { LARGEST_FONT_SIZE = 1000, MOST_GLYPHS = 200000 };

typedef struct raster_glyph {
    uint32_t code_point;
    int width, height, left, top, advance;
    uint8_t *ink; /* 0 up to all ones of the face's bits per pixel */
    const struct face *from;
    unsigned id;
    uint32_t source; /* its code point in that face */
    bool is_joined;  /* to its neighbours, so no space may come between them */
} raster_glyph;

/* A part of a line, in one script and direction. The rest of the line is its context. */
typedef struct text_run {
    const uint32_t *line;
    size_t line_length, start, length;
    bool is_right_to_left, is_kerned;
    const char *language; /* may be empty */
} text_run;

/* In pixels. It has no padding, so that its bytes can be compared. */
typedef struct shaped_glyph {
    uint32_t cluster; /* the index in the line of its first character */
    unsigned id;
    int x, y;         /* from the pen; y counts upwards */
    int advances, by; /* whether it moves the pen, and by how much more than its own advance */
} shaped_glyph;

typedef struct face {
    const char *name;
    int ascent, descent, bits_per_pixel;
    bool scalable, has_kerning;
    bool is_imported; /* from C or a picture, so all of it is wanted */

    const struct lcdp_font *packed; /* if it is a font that lcdpack has made */

    /* 0 if the face lacks the character. */
    unsigned (*find)(const struct face *from, uint32_t code_point);
    bool (*draw)(scope *owner, const struct face *from, unsigned id, raster_glyph *glyph);

    /* If it has_kerning. The first may be null; it narrows the glyphs to those that may be kerned.
     */
    bool (*prepare_kerning)(scope *owner, const struct face *from, buffer *glyphs);
    int (*kerning)(const struct face *from, const raster_glyph *left, const raster_glyph *right);

    /* These two are null in a bitmap font. The first appends shaped_glyph, from left to right. The
     * second finds a glyph by its name or as a ligature, and gives 0 if there is none. */
    bool (*shape)(scope *owner, const struct face *from, const text_run *run, buffer *glyphs);
    unsigned (*find_named)(scope *owner, const struct face *from, const char *name);
} face;

#define NOT_VARIABLE "%s is not a variable font, so it has no other weight or instance"

typedef struct axis_value {
    char tag[5];
    double value;
} axis_value;

/* Of a variable font: a named instance, and then single axes. */
typedef struct variation {
    const char *instance;
    span axes;        /* of axis_value */
    bool is_optional; /* a font that lacks these is taken as it is */
} variation;

typedef struct face_request {
    int index;         /* in a collection */
    int size;          /* in pixels; 0 takes a bitmap font as it is */
    int fallback_size; /* for a scalable font if `size` is 0; 0 makes that an error */
    int bits_per_pixel;
    variation varied;
} face_request;

/* The bytes must outlive the face. Null after an error. */
face *face_open(scope *owner, const char *name, span bytes, face_request request);

/* Draws a glyph that find() has given, with its blank margins cut off. */
bool face_render(scope *owner, const face *from, uint32_t code_point, unsigned id,
                 raster_glyph *glyph);

#endif
