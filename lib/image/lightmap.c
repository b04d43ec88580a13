#include "image/lightmap.h"

#include <string.h>

float srgb_of_light(unsigned light)
{
    int below = srgb_of_light_cell[light >> LIGHT_CELL_BITS];
    below = min_int(below - (light_of_srgb[below] > light), 254);
    float step = (float)(light_of_srgb[below + 1] - light_of_srgb[below]);
    return (float)below + (float)(light - light_of_srgb[below]) / step;
}

uint16_t light_of_fraction(float srgb)
{
    if (srgb >= 255)
        return FULL_LIGHT;
    if (!(srgb > 0))
        return 0;
    int below = (int)srgb;
    float step = (float)(light_of_srgb[below + 1] - light_of_srgb[below]);
    return (uint16_t)((float)light_of_srgb[below] + (srgb - (float)below) * step + 0.5F);
}

bool lightmap_new(scope *owner, int width, int height, int channels, lightmap *made)
{
    *made = (lightmap){width, height, channels, NULL};
    made->light = scope_alloc(owner, lightmap_samples(made), sizeof *made->light);
    return made->light;
}

bool lightmap_copy(scope *owner, const lightmap *from, lightmap *to)
{
    lightmap original = *from;
    if (!lightmap_new(owner, original.width, original.height, original.channels, to))
        return false;
    memcpy(to->light, original.light, lightmap_samples(to) * sizeof *to->light);
    return true;
}

/* A lightmap is a bitmap with two bytes for each channel. */
static bitmap as_bytes(const lightmap *picture)
{
    return (bitmap){picture->width, picture->height, 2 * picture->channels,
                    (uint8_t *)picture->light};
}

bool lightmap_orient(scope *owner, const lightmap *from, orientation turn, lightmap *to)
{
    bitmap turned = as_bytes(from);
    if (!bitmap_orient(owner, &turned, turn, &turned))
        return false;
    *to = (lightmap){turned.width, turned.height, turned.channels / 2, (void *)turned.pixels};
    return true;
}

bool lightmap_mount(scope *owner, const lightmap *from, lcdp_rect place_and_size,
                    lcdp_colour background, lightmap *to)
{
    lightmap original = *from;
    *to = original;
    if (place_and_size.width == original.width && place_and_size.height == original.height)
        return true;
    if (!lightmap_new(owner, place_and_size.width, place_and_size.height, original.channels, to))
        return false;
    uint16_t fill[3];
    for (int c = 0; c < 3; c++)
        fill[c] = light_of_srgb[colour_channel(background, c)];
    if (original.channels == 1)
        fill[0] = luminance(fill);
    for (size_t i = 0; i < lightmap_samples(to); i += (size_t)original.channels)
        memcpy(to->light + i, fill, (size_t)original.channels * sizeof *fill);
    bitmap mounted = as_bytes(to);
    bitmap picture = as_bytes(&original);
    bitmap_paste(&mounted, place_and_size.x, place_and_size.y, &picture);
    return true;
}

bool lightmap_reduce(scope *owner, const lightmap *from, int channels, lightmap *to)
{
    lightmap original = *from;
    *to = original;
    if (channels == original.channels)
        return true;
    if (!lightmap_new(owner, original.width, original.height, channels, to))
        return false;
    for (size_t i = 0, count = area_of(to->width, to->height); i < count; i++) {
        const uint16_t *rgb = original.light + i * (size_t)original.channels;
        if (channels == 1)
            to->light[i] = luminance(rgb);
        else
            memcpy(to->light + 3 * i, rgb, 3 * sizeof *rgb);
    }
    return true;
}
