#include "image/planes.h"

#include <string.h>

/* Means over `radius` rows up and down, written with rows and columns exchanged. Whole rows are
 * summed at once, which vectorises. */
static void mean_down(const float *from, float *restrict to, float *restrict sums, int width,
                      int height, int radius)
{
    memset(sums, 0, (size_t)width * sizeof *sums);
    for (int y = -radius; y < height; y++) {
        if (y + radius < height)
            for (int x = 0; x < width; x++)
                sums[x] += from[cell_at(x, y + radius, width)];
        if (y > radius)
            for (int x = 0; x < width; x++)
                sums[x] -= from[cell_at(x, y - radius - 1, width)];
        if (y < 0)
            continue;
        float share = 1 / (float)(min_int(y + radius, height - 1) - max_int(y - radius, 0) + 1);
        for (int x = 0; x < width; x++)
            to[cell_at(y, x, height)] = sums[x] * share;
    }
}

void box_mean(const planes *all, float *plane, int radius)
{
    mean_down(plane, all->scratch, all->sums, all->width, all->height, radius);
    mean_down(all->scratch, plane, all->sums, all->height, all->width, radius);
}
