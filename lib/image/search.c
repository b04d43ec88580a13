/* Direct binary search. Each sample takes one of the two levels around its light, so as to lower
 *
 *     E = sum over p of e(p)' W(p) e(p),   e = the blurred error, W = CIELAB's weights there.
 *
 * Changing sample q by a changes E by 2 a slope(q) + a^2 K(q, q), and slope(r) by a K(q, r). The
 * product of two Gaussians is a Gaussian around their midpoint, so K(q, r) is the blur's overlap
 * at q - r times a smoothed W at (q + r) / 2: a trial costs a few multiplications. */
#include "image/dither.h"
#include "image/vision.h"

#include <math.h>

enum { SPAN = EYE_TAPS + 1, MARGIN = SPAN - EYE_RADIUS, HOT_PASSES = 24, MOST_PASSES = 30 };

/* Early passes accept a move that raises E by up to this share of its own a^2 K(q, q). */
#define FIRST_HEAT 0.1F

typedef float overlap_row[SPAN];

typedef struct search {
    const dither_work *work;
    int width, height, channels;
    ptrdiff_t stride; /* of the planes that have a MARGIN */
    float *error[3], *weight[3][3], *blurred[3], *scratch;
    float *slope[3], *change[3]; /* with a margin; `change` is what moving a sample would add */
    float *middle_weight[3][3];  /* with a margin, at twice the resolution */
    overlap_row *overlap_x, *overlap_y;
    float sigma, taps[EYE_TAPS];
    uint32_t random;
} search;

static float *plane_new(const search *state, size_t count)
{
    return scope_alloc(state->work->owner, count, sizeof(float));
}

static float *margin_plane_new(const search *state, int scale)
{
    size_t stride = (size_t)state->stride * (size_t)scale;
    float *plane = plane_new(state, stride * area_of(state->height + 2 * MARGIN, scale));
    return plane ? plane + area_of(MARGIN, scale) * (stride + 1) : NULL;
}

/* For each position, how much its blur overlaps with that of its neighbours, edges included. */
static overlap_row *find_overlaps(const search *state, int size)
{
    overlap_row *overlaps = scope_alloc(state->work->owner, (size_t)size, sizeof *overlaps);
    for (int p = 0; overlaps && p < size; p++) {
        for (int i = 0; i < EYE_TAPS; i++) {
            int q = reflect_index(p + i - EYE_RADIUS, size);
            for (int j = 0; j < EYE_TAPS; j++) {
                int offset = reflect_index(p + j - EYE_RADIUS, size) - q + EYE_RADIUS;
                if (offset >= 0 && offset < EYE_TAPS)
                    overlaps[q][offset] += state->taps[i] * state->taps[j];
            }
        }
    }
    return overlaps;
}

static bool allocate(search *state)
{
    size_t pixels = area_of(state->width, state->height);
    state->scratch = plane_new(state, blur_scratch_size(state->width, state->height));
    state->overlap_x = find_overlaps(state, state->width);
    state->overlap_y = find_overlaps(state, state->height);
    bool ok = state->scratch && state->overlap_x && state->overlap_y;
    for (int i = 0; i < state->channels; i++) {
        state->error[i] = plane_new(state, pixels);
        state->blurred[i] = plane_new(state, pixels);
        state->slope[i] = margin_plane_new(state, 1);
        state->change[i] = margin_plane_new(state, 1);
        ok = ok && state->error[i] && state->blurred[i] && state->slope[i] && state->change[i];
        for (int j = 0; j <= i; j++) {
            state->weight[i][j] = state->weight[j][i] = plane_new(state, pixels);
            state->middle_weight[i][j] = state->middle_weight[j][i] = margin_plane_new(state, 2);
            ok = ok && state->weight[i][j] && state->middle_weight[i][j];
        }
    }
    return ok;
}

static void blur(const search *state, const float *from, float *to)
{
    blur_plane(from, to, state->scratch, state->width, state->height, state->taps, state->taps);
}

static void find_weights(const search *state)
{
    size_t pixels = area_of(state->width, state->height);
    size_t channels = (size_t)state->channels;
    for (size_t c = 0; c < channels; c++) {
        for (size_t p = 0; p < pixels; p++)
            state->blurred[c][p] =
                (float)state->work->picture->light[p * channels + c] / FULL_LIGHT;
        blur(state, state->blurred[c], state->blurred[c]);
    }
    for (size_t p = 0; p < pixels; p++) {
        float weights[3][3];
        if (channels == 1)
            weights[0][0] = state->work->is_mono_photo ? 1 : lightness_weight(state->blurred[0][p]);
        else
            lab_weights(
                (const float[]){state->blurred[0][p], state->blurred[1][p], state->blurred[2][p]},
                weights);
        for (size_t i = 0; i < channels; i++)
            for (size_t j = 0; j <= i; j++)
                state->weight[i][j][p] = weights[i][j];
    }
}

static void smooth_weights(const search *state, const float *weight, float *middle)
{
    float taps[2][EYE_TAPS];
    gaussian_taps(state->sigma / sqrtf(2), 0, taps[0]);
    gaussian_taps(state->sigma / sqrtf(2), 0.5F, taps[1]);
    float *smooth = state->blurred[0];
    for (int half = 0; half < 4; half++) {
        blur_plane(weight, smooth, state->scratch, state->width, state->height, taps[half % 2],
                   taps[half / 2]);
        for (int y = 0; y < state->height; y++)
            for (int x = 0; x < state->width; x++)
                middle[(2 * y + half / 2) * state->stride * 2 + 2 * (ptrdiff_t)x + half % 2] =
                    smooth[cell_at(x, y, state->width)];
    }
}

/* Puts each free sample on one of its two levels, and notes what the other one would add. */
static void bracket_samples(const search *state)
{
    const dither_work *work = state->work;
    for (size_t i = 0; i < lightmap_samples(work->picture); i++) {
        size_t c = i % (size_t)state->channels;
        size_t p = i / (size_t)state->channels;
        const ramp *levels = &work->colours->ramps[c];
        int light = work->picture->light[i];
        int below = ramp_level_below(levels, (unsigned)light);
        int above = min_int(below + 1, levels->count - 1);
        if (!work->locks[p]) {
            bool high = work->levels[i] > below;
            work->levels[i] = (uint8_t)(high ? above : below);
            ptrdiff_t at =
                (ptrdiff_t)p / state->width * state->stride + (ptrdiff_t)p % state->width;
            state->change[c][at] =
                (float)(levels->light[high ? below : above] - levels->light[work->levels[i]]) /
                FULL_LIGHT;
        }
        light = clamp_int(light, levels->light[0], levels->light[levels->count - 1]);
        if (work->locks[p] != PIXEL_ANCHOR)
            state->error[c][p] = (float)(levels->light[work->levels[i]] - light) / FULL_LIGHT;
    }
}

/* From scratch, since the running updates leave out the far tail of K. */
static void find_slopes(const search *state)
{
    size_t pixels = area_of(state->width, state->height);
    for (int c = 0; c < state->channels; c++)
        blur(state, state->error[c], state->blurred[c]);
    for (size_t p = 0; p < pixels; p++) {
        float weighted[3] = {0};
        for (int i = 0; i < state->channels; i++)
            for (int j = 0; j < state->channels; j++)
                weighted[i] += state->weight[i][j][p] * state->blurred[j][p];
        for (int i = 0; i < state->channels; i++)
            state->blurred[i][p] = weighted[i];
    }
    for (int c = 0; c < state->channels; c++) {
        blur(state, state->blurred[c], state->blurred[c]);
        for (int y = 0; y < state->height; y++)
            for (int x = 0; x < state->width; x++)
                state->slope[c][y * state->stride + x] =
                    state->blurred[c][cell_at(x, y, state->width)];
    }
}

static inline float coupling(const search *state, int x, int y, int c, int dx, int dy, int other)
{
    return state->overlap_x[x][EYE_RADIUS + dx] * state->overlap_y[y][EYE_RADIUS + dy] *
           state->middle_weight[c][other][(2 * y + dy) * state->stride * 2 + 2 * (ptrdiff_t)x + dx];
}

static inline float cost_of_move(const search *state, int x, int y, int c)
{
    ptrdiff_t at = y * state->stride + x;
    float change = state->change[c][at];
    return change * (2 * state->slope[c][at] + change * coupling(state, x, y, c, 0, 0, c));
}

static void move_sample(const search *state, int x, int y, int c)
{
    ptrdiff_t at = y * state->stride + x;
    float change = state->change[c][at];
    size_t p = cell_at(x, y, state->width);
    uint8_t *level = &state->work->levels[p * (size_t)state->channels + (size_t)c];
    *level = (uint8_t)(*level + (change > 0 ? 1 : -1));
    state->change[c][at] = -change;
    state->error[c][p] += change;

    const float *across = state->overlap_x[x];
    for (int other = 0; other < state->channels; other++) {
        for (int dy = -EYE_RADIUS; dy <= EYE_RADIUS; dy++) {
            float down = change * state->overlap_y[y][EYE_RADIUS + dy];
            float *restrict slope = state->slope[other] + at + dy * state->stride - EYE_RADIUS;
            const float *weight = state->middle_weight[c][other] +
                                  (2 * y + dy) * state->stride * 2 + 2 * (ptrdiff_t)x - EYE_RADIUS;
            for (int i = 0; i < SPAN; i++)
                slope[i] += down * across[i] * weight[i];
        }
    }
}

static float next_random(search *state)
{
    state->random = state->random * 1664525 + 1013904223;
    return (float)(state->random >> 8) / (1 << 24);
}

typedef struct partner {
    int dx, dy, channel; /* a channel of -1 is no partner */
    float cost;
} partner;

static inline void try_partner(const search *state, int x, int y, int c, float own_cost,
                               partner other, partner *best)
{
    ptrdiff_t at = y * state->stride + x;
    float product = state->change[c][at] *
                    state->change[other.channel][at + other.dy * state->stride + other.dx];
    /* A neighbour in the same channel only helps by moving the opposite way. */
    if (other.channel == c ? product >= 0 : product == 0)
        return;
    other.cost = own_cost + cost_of_move(state, x + other.dx, y + other.dy, other.channel) +
                 2 * product * coupling(state, x, y, c, other.dx, other.dy, other.channel);
    if (other.cost < best->cost)
        *best = other;
}

/* Moves a sample alone, against a neighbour, or with another channel of its pixel. */
static bool improve_sample(search *state, int x, int y, int c, float heat)
{
    float change = state->change[c][y * state->stride + x];
    if (change == 0)
        return false;
    float own_cost = cost_of_move(state, x, y, c);
    partner best = {0, 0, -1, own_cost};
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
            try_partner(state, x, y, c, own_cost, (partner){dx, dy, c, 0}, &best);
    for (int other = c + 1; other < state->channels; other++)
        try_partner(state, x, y, c, own_cost, (partner){0, 0, other, 0}, &best);

    if (best.cost >=
        heat * next_random(state) * change * change * coupling(state, x, y, c, 0, 0, c))
        return false;
    move_sample(state, x, y, c);
    if (best.channel >= 0)
        move_sample(state, x + best.dx, y + best.dy, best.channel);
    return true;
}

bool search_best(const dither_work *work)
{
    const lightmap *picture = work->picture;
    search state = {.work = work,
                    .width = picture->width,
                    .height = picture->height,
                    .channels = picture->channels == 1 ? 1 : 3,
                    .stride = picture->width + 2 * MARGIN};
    state.sigma = work->is_mono_photo ? NEAR_EYE_SIGMA : EYE_SIGMA;
    gaussian_taps(state.sigma, 0, state.taps);
    if (!allocate(&state))
        return false;
    find_weights(&state);
    for (int i = 0; i < state.channels; i++)
        for (int j = 0; j <= i; j++)
            smooth_weights(&state, state.weight[i][j], state.middle_weight[i][j]);
    bracket_samples(&state);

    bool moved = true;
    for (int pass = 0; pass < MOST_PASSES && (moved || pass < HOT_PASSES); pass++) {
        float heat = FIRST_HEAT * (float)max_int(HOT_PASSES - pass, 0) / HOT_PASSES;
        find_slopes(&state);
        moved = false;
        for (int y = 0; y < state.height; y++)
            for (int x = 0; x < state.width; x++)
                for (int c = 0; c < state.channels; c++)
                    moved |= improve_sample(&state, x, y, c, heat);
    }
    return true;
}
