#include "image/canvas.h"

#include <string.h>

/* Along an axis of n source and m target pixels, a source pixel is m units long and a target
 * pixel n. A tap is the source pixels under one target pixel; the inner ones count in full. */
typedef struct tap {
    int first, last;
    uint32_t first_units, last_units;
} tap;

struct scaler {
    lcdp_rect region;
    int channels, rows_seen, rows_done;
    canvas result;
    uint16_t background[3];
    bool saw_transparency;
    tap *taps;
    uint16_t *line;
    uint64_t *across, *sums;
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

scaler *scaler_new(scope *owner, lcdp_rect region, int channels, int width, int height,
                   lcdp_colour background)
{
    scaler *scale = scope_alloc(owner, 1, sizeof *scale);
    if (!scale || !canvas_new(owner, width, height, 3, &scale->result))
        return NULL;
    scale->region = region;
    scale->channels = channels;
    for (int c = 0; c < 3; c++)
        scale->background[c] = light_of_srgb[colour_channel(background, c)];
    if (region.width == width && region.height == height)
        return scale;
    scale->taps = scope_alloc(owner, (size_t)width, sizeof *scale->taps);
    scale->line = scope_alloc(owner, (size_t)region.width, 3 * sizeof *scale->line);
    scale->across = scope_alloc(owner, (size_t)width, 3 * sizeof *scale->across);
    scale->sums = scope_alloc(owner, (size_t)width, 3 * sizeof *scale->sums);
    if (!scale->taps || !scale->line || !scale->across || !scale->sums)
        return NULL;
    for (int x = 0; x < width; x++)
        scale->taps[x] = tap_for(x, region.width, width);
    return scale;
}

static void linearise(scaler *scale, const uint8_t *restrict pixels, uint16_t *restrict light)
{
    size_t width = (size_t)scale->region.width;
    if (scale->channels == 3) {
        for (size_t i = 0; i < 3 * width; i++)
            light[i] = light_of_srgb[pixels[i]];
        return;
    }
    for (size_t x = 0; x < width; x++, pixels += 4, light += 3) {
        uint32_t alpha = pixels[3];
        scale->saw_transparency |= alpha < 255;
        for (int c = 0; c < 3; c++)
            light[c] = (uint16_t)((light_of_srgb[pixels[c]] * alpha +
                                   scale->background[c] * (255 - alpha) + 127) /
                                  255);
    }
}

static void sum_across(const scaler *scale)
{
    const uint16_t *line = scale->line;
    uint64_t full = (uint64_t)scale->result.width;
    for (size_t x = 0; x < full; x++) {
        tap under = scale->taps[x];
        const uint16_t *first = line + 3 * (size_t)under.first;
        const uint16_t *last = line + 3 * (size_t)under.last;
        uint64_t inner[3] = {0};
        for (const uint16_t *at = first + 3; at < last; at += 3)
            for (int c = 0; c < 3; c++)
                inner[c] += at[c];
        for (size_t c = 0; c < 3; c++)
            scale->across[3 * x + c] = inner[c] * full + (uint64_t)first[c] * under.first_units +
                                       (uint64_t)last[c] * under.last_units;
    }
}

static void sum_down(scaler *scale, int64_t row)
{
    size_t samples = area_of(scale->result.width, 3);
    int64_t rows = scale->region.height;
    int64_t at = row * scale->result.height;
    int64_t row_end = at + scale->result.height;
    uint64_t total = (uint64_t)rows * (uint64_t)scale->region.width;
    while (at < row_end) {
        int64_t target_end = (scale->rows_done + 1) * rows;
        uint64_t units = (uint64_t)((target_end < row_end ? target_end : row_end) - at);
        for (size_t i = 0; i < samples; i++)
            scale->sums[i] += scale->across[i] * units;
        at += (int64_t)units;
        if (at < target_end)
            break;
        uint16_t *light = scale->result.light + samples * (size_t)scale->rows_done++;
        for (size_t i = 0; i < samples; i++)
            light[i] = (uint16_t)((scale->sums[i] + total / 2) / total);
        memset(scale->sums, 0, samples * sizeof *scale->sums);
    }
}

void scaler_add_row(scaler *scale, const uint8_t *pixels)
{
    int row = scale->rows_seen++ - scale->region.y;
    if (row < 0 || row >= scale->region.height)
        return;
    pixels += area_of(scale->region.x, scale->channels);
    if (!scale->taps) {
        linearise(scale, pixels, scale->result.light + 3 * area_of(scale->result.width, row));
        return;
    }
    linearise(scale, pixels, scale->line);
    sum_across(scale);
    sum_down(scale, row);
}

const canvas *scaler_result(const scaler *scale, bool *saw_transparency)
{
    *saw_transparency = scale->saw_transparency;
    return &scale->result;
}
