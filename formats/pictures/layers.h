/* The screen of an APNG or WebP animation, on which each frame covers a part. */
#ifndef LCDPACK_PICTURES_LAYERS_H
#define LCDPACK_PICTURES_LAYERS_H

#include "host/bitmap.h"

/* The values are APNG's. */
enum { DISPOSE_BACKGROUND = 1, DISPOSE_PREVIOUS = 2, BLEND_OVER = 1 };

typedef struct layer {
    lcdp_rect area;
    uint64_t delay_us;
    int disposal, blending;
} layer;

typedef struct layered_screen {
    bitmap pixels, saved; /* RGBA */
    layer shown;
} layered_screen;

static inline bool layer_fits(const layered_screen *screen, const layer *next)
{
    return next->area.x + next->area.width <= screen->pixels.width &&
           next->area.y + next->area.height <= screen->pixels.height;
}

/* Disposes of the layer that is shown, and draws the next, which has to fit. */
bool layer_show(scope *owner, layered_screen *screen, const layer *next, const bitmap *part);

#endif
