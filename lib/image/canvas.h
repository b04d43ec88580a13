/* Pictures in linear light, 16 bits a channel: from decoded rows to the size that is packed. */
#ifndef LCDPACK_CANVAS_H
#define LCDPACK_CANVAS_H

#include "image/rows.h"

#define MOST_CANVAS_PIXELS 25000000
#define LONGEST_CANVAS_SIDE 32767

enum { FULL_LIGHT = 65535, LIGHT_CELL_BITS = 4, LIGHT_CELLS = 65536 >> LIGHT_CELL_BITS };

/* Made at build time. No cell holds two sRGB values, and a cell that holds one maps to it; any
 * other maps to the value below it. */
extern const uint16_t light_of_srgb[256];
extern const uint8_t srgb_of_light_cell[LIGHT_CELLS];

/* Exact at whole sRGB values, and a straight line between them. */
float srgb_of_light(unsigned light);
uint16_t light_of_fraction(float srgb);

typedef struct canvas {
    int width, height, channels; /* luminance or RGB */
    uint16_t *light;
} canvas;

bool canvas_new(scope *owner, int width, int height, int channels, canvas *made);

static inline size_t canvas_samples(const canvas *picture)
{
    return area_of(picture->width, picture->height) * (size_t)picture->channels;
}

bool canvas_copy(scope *owner, const canvas *from, canvas *to);
bool canvas_orient(scope *owner, const canvas *from, orientation turn, canvas *to);

/* `from` at (x, y) on a background of this size. */
bool canvas_mount(scope *owner, const canvas *from, lcdp_rect place_and_size,
                  lcdp_colour background, canvas *to);
bool canvas_to_luminance(scope *owner, const canvas *from, canvas *to);

typedef struct adjustments {
    float gamma;                /* 0 for none; above 1 is lighter */
    float brightness, contrast; /* -1 to 1 */
    float sharpen;
    bool auto_levels;
} adjustments;

bool canvas_adjust(scope *owner, const canvas *picture, const adjustments *how);
void canvas_invert(const canvas *picture);

typedef enum fit_mode { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE, FIT_SHRINK } fit_mode;

/* In this order: upright, crop, turn, fit, adjust, letterbox, invert. */
typedef struct framing {
    lcdp_rect crop; /* none if its width is 0 */
    orientation turn;
    fit_mode fit;
    int width, height; /* FIT_SHRINK keeps within it; FIT_NONE may leave it 0 */
    lcdp_colour background;
    adjustments adjust;
    bool invert;
    bool mono;
} framing;

/* A sink that scales rows as they come, so that a large picture is never held whole. */
typedef struct framer {
    picture_sink sink;
    scope *work;
    const framing *how;
    place at;
    bool saw_transparency;

    orientation turn;
    int box_width, box_height;
    struct scaler *scaler;
} framer;

framer framer_make(scope *work, const framing *how, place at);

/* After the last row. The canvas belongs to the framer's scope. */
bool framer_finish(framer *frame, canvas *picture);

bool frame_bitmap(scope *work, const bitmap *pixels, lcdp_rect area, const framing *how,
                  canvas *picture);

/* Averages, by exact area and in integers, `region` of the rows that it is given. So the result
 * does not depend on the direction in which the picture is scanned. */
typedef struct scaler scaler;
scaler *scaler_new(scope *owner, lcdp_rect region, int channels, int width, int height,
                   lcdp_colour background);
void scaler_add_row(scaler *scale, const uint8_t *pixels);
const canvas *scaler_result(const scaler *scale, bool *saw_transparency);

#endif
