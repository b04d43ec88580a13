#include "image/lightmap.h"

#include <math.h>
#include <string.h>

/* Along an axis of n source and m target pixels, a source pixel is m units long and a target
 * pixel n. A tap is the source pixels under one target pixel; the inner ones count in full. */
typedef struct tap {
    int first, last;
    uint32_t first_units, last_units;
} tap;

struct scaler {
    int from_width, from_height, rows_seen, rows_done;
    lightmap result;
    tap *taps; /* null if the size stays */
    uint16_t *line;
    double *across, *sums; /* whole numbers, held exactly; doubles vectorise where 64 bits do not */
};

static tap tap_for(int index, int64_t from, int64_t target)
{
    int64_t start = index * from;
    int64_t end = start + from;
    tap made = {(int)(start / target), (int)((end - 1) / target), (uint32_t)from, 0};
    if (made.last > made.first) {
        made.first_units = (uint32_t)((made.first + 1) * target - start);
        made.last_units = (uint32_t)(end - made.last * target);
    }
    return made;
}

scaler *scaler_new(scope *owner, int from_width, int from_height, const lightmap *to)
{
    scaler *scale = scope_alloc(owner, 1, sizeof *scale);
    if (!scale)
        return NULL;
    *scale = (scaler){from_width, from_height, .result = *to};
    if (from_width == to->width && from_height == to->height)
        return scale;
    size_t samples = area_of(to->width, to->channels);
    scale->taps = scope_alloc(owner, (size_t)to->width, sizeof *scale->taps);
    scale->line = scope_alloc(owner, area_of(from_width, to->channels), sizeof *scale->line);
    scale->across = scope_alloc(owner, samples, sizeof *scale->across);
    scale->sums = scope_alloc(owner, samples, sizeof *scale->sums);
    if (!scale->taps || !scale->line || !scale->across || !scale->sums)
        return NULL;
    for (int x = 0; x < to->width; x++)
        scale->taps[x] = tap_for(x, from_width, to->width);
    return scale;
}

static inline void sum_across(const scaler *scale, const uint16_t *line, const size_t channels)
{
    uint64_t full = (uint64_t)scale->result.width;
    for (size_t x = 0; x < full; x++) {
        tap under = scale->taps[x];
        const uint16_t *first = line + channels * (size_t)under.first;
        const uint16_t *last = line + channels * (size_t)under.last;
        uint64_t inner[4] = {0};
        for (const uint16_t *at = first + channels; at < last; at += channels)
            for (size_t c = 0; c < channels; c++)
                inner[c] += at[c];
        for (size_t c = 0; c < channels; c++)
            scale->across[channels * x + c] =
                (double)(int64_t)(inner[c] * full + (uint64_t)first[c] * under.first_units +
                                  (uint64_t)last[c] * under.last_units);
    }
}

static void sum_down(scaler *scale, int64_t row)
{
    size_t samples = area_of(scale->result.width, scale->result.channels);
    int64_t rows = scale->from_height;
    int64_t at = row * scale->result.height;
    int64_t row_end = at + scale->result.height;
    double total = (double)rows * scale->from_width;
    double half = floor(total / 2);
    while (at < row_end) {
        int64_t target_end = (scale->rows_done + 1) * rows;
        double units = (double)((target_end < row_end ? target_end : row_end) - at);
        for (size_t i = 0; i < samples; i++)
            scale->sums[i] += scale->across[i] * units;
        at += (int64_t)units;
        if (at < target_end)
            break;
        uint16_t *light = scale->result.light + samples * (size_t)scale->rows_done++;
        for (size_t i = 0; i < samples; i++)
            light[i] = (uint16_t)((scale->sums[i] + half) / total);
        memset(scale->sums, 0, samples * sizeof *scale->sums);
    }
}

static void add_line(scaler *scale, const uint16_t *line)
{
    if (scale->result.channels == 3)
        sum_across(scale, line, 3);
    else
        sum_across(scale, line, (size_t)min_int(scale->result.channels, 4));
    sum_down(scale, scale->rows_seen);
}

uint16_t *scaler_row(const scaler *scale)
{
    return scale->taps ? scale->line : lightmap_at(&scale->result, 0, scale->rows_seen);
}

void scaler_add_row(scaler *scale)
{
    if (scale->taps)
        add_line(scale, scale->line);
    scale->rows_seen++;
}

bool lightmap_scale(scope *owner, const lightmap *from, int width, int height, lightmap *to)
{
    lightmap original = *from;
    *to = original;
    if (width == original.width && height == original.height)
        return true;
    scaler *scale = lightmap_new(owner, width, height, original.channels, to)
                        ? scaler_new(owner, original.width, original.height, to)
                        : NULL;
    for (; scale && scale->rows_seen < original.height; scale->rows_seen++)
        add_line(scale, lightmap_at(&original, 0, scale->rows_seen));
    return scale;
}
