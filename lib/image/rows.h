/* A picture as it comes from a decoder: row by row. */
#ifndef LCDPACK_IMAGE_ROWS_H
#define LCDPACK_IMAGE_ROWS_H

#include "host/bitmap.h"

typedef struct picture_shape {
    int width, height;
    int channels; /* RGB or RGBA, eight bits each */
    orientation upright;
} picture_shape;

/* Gets a shape and then every row, from the top. */
typedef struct picture_sink {
    bool (*begin)(struct picture_sink *sink, const picture_shape *shape);
    void (*row)(struct picture_sink *sink, const uint8_t *pixels);
} picture_sink;

bool picture_replay(const bitmap *picture, lcdp_rect area, picture_sink *sink);

/* A sink that makes one colour transparent, and passes the rows on as RGBA. */
typedef struct key_filter {
    picture_sink sink;
    picture_sink *next;
    scope *owner;
    lcdp_colour key, first; /* the latter is the first pixel's */
    bool has_matched, has_first;
    picture_shape shape;
    uint8_t *row;
} key_filter;

key_filter key_filter_make(scope *owner, lcdp_colour key, picture_sink *next);

/* A sink that keeps the picture whole. */
typedef struct collector {
    picture_sink sink;
    scope *owner;
    bitmap picture;
    orientation upright;
    int rows;
} collector;

collector collector_make(scope *owner);

/* After the last row: the picture, upright. */
bool collector_finish(const collector *all, bitmap *picture);

#endif
