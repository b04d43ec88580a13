/* Serpentine error diffusion. */
#include "image/dither.h"

#include <string.h>

enum { REACH = 2, ROWS = 3, PERCENT_PASSED_ON = 90 };

/* Error diffusion sharpens, and starts late in dark and light areas. Moving the threshold towards
 * the pixel's own light by this many sixteenths undoes both (Eschbach and Knox, 1991). */
#define SOFTENING 8

typedef struct kernel {
    int divisor;
    int8_t shares[ROWS][2 * REACH + 1];
} kernel;

/* Errors are held in sixteenths, or in the kernel's own parts, with REACH spare pixels a side. */
typedef struct error_rows {
    int32_t *rows[ROWS];
    size_t size;
} error_rows;

static bool error_rows_new(const dither_work *work, error_rows *errors)
{
    size_t margin = area_of(REACH, work->picture->channels);
    errors->size = area_of(work->picture->width, work->picture->channels) + 2 * margin;
    int32_t *all = scope_alloc(work->owner, ROWS * errors->size, sizeof *all);
    for (size_t i = 0; all && i < ROWS; i++)
        errors->rows[i] = all + i * errors->size + margin;
    return all;
}

static void next_row(const dither_work *work, error_rows *errors)
{
    int32_t *done = errors->rows[0];
    memset(done - area_of(REACH, work->picture->channels), 0, errors->size * sizeof *done);
    errors->rows[0] = errors->rows[1];
    errors->rows[1] = errors->rows[2];
    errors->rows[2] = done;
}

/* Light that no level reaches would otherwise pile up as error and spill over what follows. */
static inline int reachable(const ramp *levels, int light)
{
    return clamp_int(light, levels->light[0], levels->light[levels->count - 1]);
}

static inline int nearest_level(const ramp *levels, int light)
{
    return levels->nearest[clamp_int(light, 0, FULL_LIGHT) >> LIGHT_CELL_BITS];
}

static void diffuse_row(const dither_work *work, const kernel *spread, const error_rows *errors,
                        int y)
{
    const lightmap *picture = work->picture;
    int channels = picture->channels;
    int step = y % 2 ? -1 : 1;
    for (int n = 0, x = step > 0 ? 0 : picture->width - 1; n < picture->width; n++, x += step) {
        size_t pixel = cell_at(x, y, picture->width);
        for (int c = 0; c < channels && work->locks[pixel] != PIXEL_ANCHOR; c++) {
            const ramp *levels = &work->colours->ramps[c];
            size_t i = pixel * (size_t)channels + (size_t)c;
            int wanted = reachable(levels, picture->light[i]) +
                         errors->rows[0][x * channels + c] / spread->divisor;
            if (!work->locks[pixel])
                work->levels[i] = (uint8_t)nearest_level(levels, wanted);
            int error = clamp_int(wanted - levels->light[work->levels[i]], -FULL_LIGHT, FULL_LIGHT);
            for (int row = 0; row < ROWS; row++)
                for (int dx = -REACH; dx <= REACH; dx++)
                    errors->rows[row][(x + dx * step) * channels + c] +=
                        error * spread->shares[row][dx + REACH];
        }
    }
}

/* Floyd-Steinberg on its own, since live video goes through it: the shares for the next row stay
 * in registers, and nothing branches on the picture. */
static inline void floyd_steinberg_row(const dither_work *work, const error_rows *errors, int y,
                                       const int channels)
{
    ptrdiff_t width = work->picture->width;
    const uint16_t *light = work->picture->light + (ptrdiff_t)y * width * channels;
    const uint8_t *locks = work->locks + (ptrdiff_t)y * width;
    uint8_t *restrict chosen = work->levels + (ptrdiff_t)y * width * channels;
    const int32_t *incoming = errors->rows[0];
    int32_t *restrict below = errors->rows[1];
    const ramp *ramps = work->colours->ramps;
    ptrdiff_t step = y % 2 ? -1 : 1;
    ptrdiff_t x = step > 0 ? 0 : width - 1;
    int last[3] = {0};
    int pending[3] = {0};
    for (ptrdiff_t n = 0; n < width; n++, x += step) {
        int locked = -(locks[x] != PIXEL_FREE);
        int passes = -(locks[x] != PIXEL_ANCHOR);
        for (int c = 0; c < channels; c++) {
            ptrdiff_t i = x * channels + c;
            int own = channels == 1 ? light[i] : reachable(&ramps[c], light[i]);
            int wanted = (16 * own + 8 + incoming[i] + 7 * last[c]) >> 4;
            int level = channels == 1
                            ? wanted > FULL_LIGHT / 2 + (own - FULL_LIGHT / 2) * SOFTENING / 16
                            : nearest_level(&ramps[c],
                                            wanted - ramps[c].off_middle[own >> LIGHT_CELL_BITS] *
                                                         SOFTENING / 16);
            level = (level & ~locked) | (chosen[i] & locked);
            chosen[i] = (uint8_t)level;
            int error =
                (wanted - (channels == 1 ? -level & FULL_LIGHT : ramps[c].light[level])) & passes;
            below[i - step * channels] = pending[c] + 3 * error;
            pending[c] = last[c] + 5 * error;
            last[c] = error;
        }
    }
    /* What would fall off either side goes down instead. */
    ptrdiff_t start = step > 0 ? 0 : width - 1;
    for (int c = 0; c < channels; c++) {
        below[(x - step) * channels + c] = pending[c] + 8 * last[c];
        below[start * channels + c] += below[(start - step) * channels + c];
    }
}

bool diffuse_error(const dither_work *work, dither_method method)
{
    static const kernel atkinson = {8, {{0, 0, 0, 1, 1}, {0, 1, 1, 1, 0}, {0, 0, 1, 0, 0}}};
    static const kernel sierra = {32, {{0, 0, 0, 5, 3}, {2, 4, 5, 4, 2}, {0, 2, 3, 2, 0}}};
    static const kernel stucki = {42, {{0, 0, 0, 8, 4}, {2, 4, 8, 4, 2}, {1, 2, 4, 2, 1}}};
    error_rows errors;
    if (!error_rows_new(work, &errors))
        return false;
    for (int y = 0; y < work->picture->height; y++) {
        if (method == DITHER_ATKINSON)
            diffuse_row(work, &atkinson, &errors, y);
        else if (method == DITHER_SIERRA || method == DITHER_STUCKI)
            diffuse_row(work, method == DITHER_SIERRA ? &sierra : &stucki, &errors, y);
        else if (work->picture->channels == 1)
            floyd_steinberg_row(work, &errors, y, 1);
        else
            floyd_steinberg_row(work, &errors, y, 3);
        next_row(work, &errors);
    }
    return true;
}

/* How far a sample stands out from the four beside it. */
static int high_pass(const lightmap *picture, int x, int y)
{
    return *lightmap_at(picture, x, y) -
           (*lightmap_at(picture, max_int(x - 1, 0), y) +
            *lightmap_at(picture, min_int(x + 1, picture->width - 1), y) +
            *lightmap_at(picture, x, max_int(y - 1, 0)) +
            *lightmap_at(picture, x, min_int(y + 1, picture->height - 1))) /
               4;
}

/* Dots follow the edges, since the threshold moves with them. Some of the error is dropped, which
 * leaves highlights and shadows free of lone dots. */
bool diffuse_photo(const dither_work *work)
{
    const lightmap *picture = work->picture;
    error_rows errors;
    if (!error_rows_new(work, &errors))
        return false;
    for (int y = 0; y < picture->height; y++) {
        int step = y % 2 ? -1 : 1;
        for (int n = 0, x = step > 0 ? 0 : picture->width - 1; n < picture->width; n++, x += step) {
            size_t i = cell_at(x, y, picture->width);
            int wanted = picture->light[i] + errors.rows[0][x] / 16;
            if (!work->locks[i])
                work->levels[i] = wanted + high_pass(picture, x, y) > FULL_LIGHT / 2;
            int error = (wanted - work->levels[i] * FULL_LIGHT) * PERCENT_PASSED_ON / 100;
            error = work->locks[i] == PIXEL_ANCHOR ? 0 : error;
            errors.rows[0][x + step] += 7 * error;
            errors.rows[1][x - step] += 3 * error;
            errors.rows[1][x] += 5 * error;
            errors.rows[1][x + step] += error;
        }
        next_row(work, &errors);
    }
    return true;
}
