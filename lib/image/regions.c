#include "image/regions.h"

#define FAINTEST_ALPHA 0.1F
#define SMOOTH_STEP 7.0F /* within a region */
#define LEAST_EDGE 20
enum { WIDEST_EDGE = 3 };

typedef struct direction {
    int8_t dx, dy;
} direction;

typedef struct segmenter {
    segmentation *parts;
    direction *across; /* of the edge that a sample lies on; all zeros if it lies on none */
    int label;
} segmenter;

size_t flood(int width, int height, size_t start, uint32_t *queue,
             bool (*joins)(void *context, size_t from, size_t next), void *context)
{
    size_t count = 0;
    queue[count++] = (uint32_t)start;
    for (size_t done = 0; done < count; done++) {
        int x = (int)(queue[done] % (uint32_t)width);
        int y = (int)(queue[done] / (uint32_t)width);
        for (int row = max_int(y - 1, 0); row <= min_int(y + 1, height - 1); row++)
            for (int column = max_int(x - 1, 0); column <= min_int(x + 1, width - 1); column++)
                if (joins(context, queue[done], cell_at(column, row, width)))
                    queue[count++] = (uint32_t)cell_at(column, row, width);
    }
    return count;
}

static bool is_there(const segmentation *parts, int x, int y)
{
    return x >= 0 && y >= 0 && x < parts->width && y < parts->height &&
           parts->alpha[cell_at(x, y, parts->width)] >= FAINTEST_ALPHA;
}

/* How far a colour is along the way from one to another. */
static float share_along(tint from, tint to, tint colour)
{
    tint heading = tint_minus(to, from);
    return tint_dot(tint_minus(colour, from), heading) / max_float(tint_dot(heading, heading), 1);
}

/* Where the colour changes most, it has to lie between its two neighbours. A thin line does not. */
static direction edge_through(const segmentation *parts, int x, int y)
{
    static const direction directions[] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const tint *own = &parts->tints[cell_at(x, y, parts->width)];
    direction found = {0, 0};
    float most = LEAST_EDGE;
    for (const direction *heading = directions; heading < directions + COUNT_OF(directions);
         heading++) {
        if (!is_there(parts, x - heading->dx, y - heading->dy) ||
            !is_there(parts, x + heading->dx, y + heading->dy))
            continue;
        ptrdiff_t step = (ptrdiff_t)heading->dy * parts->width + heading->dx;
        float before = tint_distance(own[-step], *own);
        float after = tint_distance(own[step], *own);
        float change = (before + after) * (heading->dx && heading->dy ? 0.7F : 1);
        if (change <= most)
            continue;
        most = change;
        float across = tint_distance(own[-step], own[step]);
        bool is_between = before + after < 1.15F * across && max_float(before, after) < across &&
                          min_float(before, after) > SMOOTH_STEP / 2;
        found = is_between ? *heading : (direction){0, 0};
    }
    return found;
}

static bool is_on_edge(const segmenter *state, size_t i)
{
    return state->across[i].dx || state->across[i].dy;
}

static bool joins_region(void *context, size_t from, size_t next)
{
    const segmenter *state = context;
    const segmentation *parts = state->parts;
    if (parts->samples[next].main != NO_REGION || parts->alpha[next] < FAINTEST_ALPHA ||
        is_on_edge(state, next) ||
        tint_distance(parts->tints[from], parts->tints[next]) > SMOOTH_STEP)
        return false;
    parts->samples[next] = (membership){state->label, state->label, 0};
    return true;
}

static void grow_region(segmenter *state, size_t start, uint32_t *queue)
{
    segmentation *parts = state->parts;
    state->label = (int)BUFFER_COUNT(&parts->regions, region);
    parts->samples[start] = (membership){state->label, state->label, 0};
    size_t count = flood(parts->width, parts->height, start, queue, joins_region, state);
    double sums[3] = {0};
    for (size_t i = 0; i < count; i++) {
        sums[0] += parts->tints[queue[i]].tone;
        sums[1] += parts->tints[queue[i]].blue;
        sums[2] += parts->tints[queue[i]].red;
    }
    double area = (double)count;
    region grown = {{(float)(sums[0] / area), (float)(sums[1] / area), (float)(sums[2] / area)},
                    (float)count};
    buffer_add(&parts->regions, &grown, sizeof grown);
}

/* The first sample on one side that is off the edge, or SIZE_MAX. */
static size_t side_of_edge(const segmenter *state, int x, int y, int sign)
{
    direction heading = state->across[cell_at(x, y, state->parts->width)];
    for (int far = 1; far <= WIDEST_EDGE; far++) {
        int column = x + sign * far * heading.dx;
        int row = y + sign * far * heading.dy;
        if (!is_there(state->parts, column, row))
            break;
        if (!is_on_edge(state, cell_at(column, row, state->parts->width)))
            return cell_at(column, row, state->parts->width);
    }
    return SIZE_MAX;
}

static bool share_out(const segmenter *state, int x, int y)
{
    const segmentation *parts = state->parts;
    size_t own = cell_at(x, y, parts->width);
    size_t before = side_of_edge(state, x, y, -1);
    size_t after = side_of_edge(state, x, y, 1);
    if (before == SIZE_MAX || after == SIZE_MAX)
        return false;
    /* Within a thin stroke that is all edge, both sides are the same paper. */
    const tint *tints = parts->tints;
    if (tint_distance(tints[before], tints[own]) + tint_distance(tints[own], tints[after]) >
        tint_distance(tints[before], tints[after]) + 4 * LEAST_EDGE)
        return false;
    float share = clamp_float(share_along(tints[before], tints[after], tints[own]), 0, 1);
    int first = parts->samples[before].main;
    int second = parts->samples[after].main;
    parts->samples[own] =
        share < 0.5F ? (membership){first, second, share} : (membership){second, first, 1 - share};
    return true;
}

static void read_samples(const lightmap *picture, bool uses_alpha, lcdp_colour background,
                         const segmentation *parts)
{
    size_t count = area_of(parts->width, parts->height);
    int densest = 1;
    for (size_t i = 0; uses_alpha && i < count; i++)
        densest = max_int(densest, picture->light[4 * i + 3]);
    for (size_t i = 0; i < count; i++) {
        const uint16_t *sample = picture->light + i * (size_t)picture->channels;
        bool is_opaque = !uses_alpha || sample[3] == FULL_LIGHT;
        parts->tints[i] = is_opaque ? tint_of_light(sample) : own_tint(sample, background);
        parts->alpha[i] = is_opaque ? 1 : (float)sample[3] / (float)densest;
        parts->samples[i] = (membership){NO_REGION, NO_REGION, 0};
    }
}

bool segment(scope *owner, const lightmap *picture, bool uses_alpha, lcdp_colour background,
             segmentation *parts)
{
    int width = picture->width;
    size_t count = area_of(width, picture->height);
    *parts = (segmentation){width,
                            picture->height,
                            scope_alloc(owner, count, sizeof(tint)),
                            scope_alloc(owner, count, sizeof(float)),
                            scope_alloc(owner, count, sizeof(membership)),
                            buffer_in(owner)};
    segmenter state = {parts, scope_alloc(owner, count, sizeof(direction)), 0};
    uint32_t *queue = scope_alloc(owner, count, sizeof *queue);
    if (!parts->tints || !parts->alpha || !parts->samples || !state.across || !queue)
        return false;
    read_samples(picture, uses_alpha, background, parts);
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < width; x++)
            if (is_there(parts, x, y))
                state.across[cell_at(x, y, width)] = edge_through(parts, x, y);
    for (size_t i = 0; i < count; i++)
        if (parts->samples[i].main == NO_REGION && parts->alpha[i] >= FAINTEST_ALPHA &&
            !is_on_edge(&state, i))
            grow_region(&state, i, queue);
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < width; x++)
            if (is_on_edge(&state, cell_at(x, y, width)) && !share_out(&state, x, y))
                grow_region(&state, cell_at(x, y, width), queue);
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}
