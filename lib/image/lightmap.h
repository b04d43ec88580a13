/* Pictures in linear light, 16 bits a channel. */
#ifndef LCDPACK_IMAGE_LIGHTMAP_H
#define LCDPACK_IMAGE_LIGHTMAP_H

#include "host/bitmap.h"

#define MOST_RESULT_PIXELS 25000000
#define LONGEST_RESULT_SIDE 32767

enum { FULL_LIGHT = 65535, LIGHT_CELL_BITS = 4, LIGHT_CELLS = 65536 >> LIGHT_CELL_BITS };

/* Made at build time. No cell holds two sRGB values, and a cell that holds one maps to it; any
 * other maps to the value below it. */
extern const uint16_t light_of_srgb[256];
extern const uint8_t srgb_of_light_cell[LIGHT_CELLS];

/* Exact at whole sRGB values, and a straight line between them. */
float srgb_of_light(unsigned light);
uint16_t light_of_fraction(float srgb);

/* The sRGB value, to within one. */
static inline int srgb_near(unsigned light)
{
    return srgb_of_light_cell[light >> LIGHT_CELL_BITS];
}

/* Rec. 709 weights that add up to exactly one. */
static inline uint16_t luminance(const uint16_t rgb[3])
{
    return (uint16_t)((13933U * rgb[0] + 46871U * rgb[1] + 4732U * rgb[2]) >> 16);
}

typedef struct lightmap {
    int width, height, channels; /* luminance, RGB, or RGB and alpha */
    uint16_t *light;
} lightmap;

bool lightmap_new(scope *owner, int width, int height, int channels, lightmap *made);

static inline size_t lightmap_samples(const lightmap *picture)
{
    return area_of(picture->width, picture->height) * (size_t)picture->channels;
}

static inline uint16_t *lightmap_at(const lightmap *picture, int x, int y)
{
    return picture->light + cell_at(x, y, picture->width) * (size_t)picture->channels;
}

bool lightmap_copy(scope *owner, const lightmap *from, lightmap *to);
bool lightmap_orient(scope *owner, const lightmap *from, orientation turn, lightmap *to);

/* `from` at (x, y) on a background of this size. */
bool lightmap_mount(scope *owner, const lightmap *from, lcdp_rect place_and_size,
                    lcdp_colour background, lightmap *to);

/* To luminance or to RGB, without alpha. The result may share the original's memory. */
bool lightmap_reduce(scope *owner, const lightmap *from, int channels, lightmap *to);

typedef struct tone_split {
    int first_light;
    float gap; /* between the means of the two sides; 0 if there is only one tone */
} tone_split;

/* Otsu's method: the split of a histogram with the most variance between dark and light. */
tone_split split_tones(const double histogram[256]);

typedef struct adjustments {
    float gamma;                /* 0 for none; above 1 is lighter */
    float brightness, contrast; /* -1 to 1 */
    float sharpen;
    bool auto_levels;
} adjustments;

bool lightmap_adjust(scope *owner, const lightmap *picture, const adjustments *adjust);
void lightmap_invert(const lightmap *picture);

/* Averages the rows that it is given, by exact area and in integers. So the result does not depend
 * on the direction in which the picture is scanned. */
typedef struct scaler scaler;
scaler *scaler_new(scope *owner, int from_width, int from_height, const lightmap *to);

/* Fill the row that the first gives, then call the second. */
uint16_t *scaler_row(const scaler *scale);
void scaler_add_row(scaler *scale);

/* The result may share the original's memory. */
bool lightmap_scale(scope *owner, const lightmap *from, int width, int height, lightmap *to);

#endif
