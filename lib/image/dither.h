/* From light to a panel's levels. */
#ifndef LCDPACK_DITHER_H
#define LCDPACK_DITHER_H

#include "image/look.h"
#include "image/palette.h"

typedef enum dither_method {
    DITHER_AUTO,
    DITHER_NONE,
    DITHER_FLOYD_STEINBERG,
    DITHER_ATKINSON,
    DITHER_SIERRA,
    DITHER_STUCKI,
    DITHER_BAYER2,
    DITHER_BAYER4,
    DITHER_BAYER8,
    DITHER_BLUE_NOISE,
    DITHER_BEST
} dither_method;

extern const char *const dither_names[];

enum { THRESHOLD_AUTO = -1, THRESHOLD_MIDDLE = 128 };

typedef struct dither_options {
    dither_method method;
    int threshold; /* DITHER_NONE on mono: the first sRGB value that is clear */
} dither_options;

/* An earlier frame of the same size. Where the source is unchanged, its result is kept. */
typedef struct dithered_frame {
    lightmap source; /* before any look */
    bitmap codes;
} dithered_frame;

/* `codes` is what lcdp_surface_pack() takes. */
bool dither(scope *owner, const styled_picture *picture, const palette *colours,
            dither_options options, const dithered_frame *earlier, size_t earlier_count,
            bitmap *codes);

/* For the methods. */

enum {
    PIXEL_FREE,
    PIXEL_LOCKED, /* keeps its level, and passes errors on */
    PIXEL_ANCHOR, /* keeps its level and swallows errors, so that none come out beyond it */
};

typedef struct dither_work {
    scope *owner;
    const lightmap *picture;
    const palette *colours;
    bool is_mono_photo; /* its samples are shares of clear dots, which are seen from near */
    uint8_t *locks;     /* a PIXEL_ value for each pixel */
    uint8_t *levels;    /* for each sample; given for locked pixels, to be found for the rest */
} dither_work;

/* Locks the pixels whose colour the palette has, and anchors those in flat areas. */
bool lock_exact_colours(const dither_work *work, bool near_enough);

/* Anchors each flat area at one level. */
bool lock_flat_areas(const dither_work *work);

/* Rounds the thin fringes between flat areas, which is what anti-aliasing is. */
bool lock_fringes(const dither_work *work);

bool diffuse_error(const dither_work *work, dither_method method);
bool diffuse_photo(const dither_work *work);
bool search_best(const dither_work *work);

#define MOST_SEARCHED_PIXELS 1000000

enum { BLUE_NOISE_SIDE = 64 };
extern const uint16_t blue_noise_ranks[BLUE_NOISE_SIDE * BLUE_NOISE_SIDE]; /* made at build time */

#endif
