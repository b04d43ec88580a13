#include "formats/pictures/layers.h"

#include <string.h>

static void blend_pixel(uint8_t *under, const uint8_t *over, unsigned alpha, int blending)
{
    unsigned kept = blending == BLEND_OVER ? under[3] * (255 - alpha) : 0;
    unsigned total = 255 * alpha + kept;
    for (int c = 0; c < 3; c++)
        under[c] =
            (uint8_t)(total ? (over[c] * 255 * alpha + under[c] * kept + total / 2) / total : 0);
    under[3] = (uint8_t)((total + 127) / 255);
}

static void dispose_of_shown_layer(const layered_screen *screen)
{
    lcdp_rect area = screen->shown.area;
    for (int y = area.y; y < area.y + area.height; y++) {
        uint8_t *row = bitmap_at(&screen->pixels, area.x, y);
        if (screen->shown.disposal == DISPOSE_BACKGROUND)
            memset(row, 0, area_of(area.width, 4));
        else if (screen->shown.disposal == DISPOSE_PREVIOUS)
            memcpy(row, bitmap_at(&screen->saved, area.x, y), area_of(area.width, 4));
    }
}

bool layer_show(scope *owner, layered_screen *screen, const layer *next, const bitmap *part)
{
    const bitmap *pixels = &screen->pixels;
    dispose_of_shown_layer(screen);
    screen->shown = *next;
    if (next->disposal == DISPOSE_PREVIOUS) {
        if (!screen->saved.pixels &&
            !bitmap_new(owner, pixels->width, pixels->height, 4, &screen->saved))
            return false;
        memcpy(screen->saved.pixels, pixels->pixels, bitmap_size(pixels));
    }
    for (int y = 0; y < next->area.height; y++) {
        for (int x = 0; x < next->area.width; x++) {
            const uint8_t *over = bitmap_at(part, x, y);
            blend_pixel(bitmap_at(pixels, next->area.x + x, next->area.y + y), over,
                        part->channels == 4 ? over[3] : 255, next->blending);
        }
    }
    return true;
}
