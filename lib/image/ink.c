/* Artwork for mono glass: what stands on the paper becomes solid ink, and its parts stay apart. */
#include "image/look.h"

#include "image/regions.h"

#include <string.h>

/* Differences in tint. */
#define NEAREST_TO_PAPER 14
#define LEAST_SPLIT 48      /* in tone, between a shape's inked and clear parts */
#define LEAST_PALE_SPLIT 22 /* where even the darker part is PALE */
#define PALE 170
#define LEAST_PARTED 40 /* for a line between two regions */

/* In samples. */
#define LARGEST_GAP 24

/* In dots. */
#define LEAST_PART 4 /* that gets a line around it */
#define THINNEST_STROKE 0.3F
#define THINNEST_GAP 0.45F

typedef enum treatment { PAPER, CLEAR, INK } treatment;

typedef struct inking {
    segmentation parts;
    const region *regions;
    uint8_t *treatments; /* of each region */
    bool has_clear_paper, is_light_on_dark;
    float *cover;    /* how much of each sample is not paper */
    bool *is_shaped; /* the sample has been given to a shape */
    uint32_t *queue;
} inking;

static size_t sample_count(const inking *art)
{
    return area_of(art->parts.width, art->parts.height);
}

static treatment treatment_of(const inking *art, int label)
{
    return label == NO_REGION ? PAPER : (treatment)art->treatments[label];
}

/* How far a region is from ink, from 0 to 255. */
static int paleness(const inking *art, int label)
{
    int tone = clamp_int((int)art->regions[label].colour.tone, 0, 255);
    return art->is_light_on_dark ? 255 - tone : tone;
}

/* The region with most of the border. A line of one sample around it all is a frame, so the ring
 * within that counts too, and among equals the larger wins. */
static int border_region(const inking *art, float *votes)
{
    const segmentation *parts = &art->parts;
    int best = 0;
    for (int y = 0; y < parts->height; y++) {
        for (int x = 0; x < parts->width; x++) {
            if (min_int(min_int(x, parts->width - 1 - x), min_int(y, parts->height - 1 - y)) > 2)
                continue;
            int label = parts->samples[cell_at(x, y, parts->width)].main;
            votes[label] += 1 + art->regions[label].area / (float)sample_count(art);
            best = votes[label] > votes[best] ? label : best;
        }
    }
    return best;
}

/* In small lettering, the gaps between strokes never get back to the paper's colour. */
static void clear_gaps(const inking *art, tint paper)
{
    const segmentation *parts = &art->parts;
    for (int y = 0; y < parts->height; y++) {
        for (int x = 0; x < parts->width; x++) {
            int label = parts->samples[cell_at(x, y, parts->width)].main;
            if (art->treatments[label] == PAPER || art->regions[label].area > LARGEST_GAP)
                continue;
            float own = tint_distance(art->regions[label].colour, paper);
            for (int row = max_int(y - 1, 0); row < min_int(y + 2, parts->height); row++)
                for (int column = max_int(x - 1, 0); column < min_int(x + 2, parts->width);
                     column++)
                    if (tint_distance(parts->tints[cell_at(column, row, parts->width)], paper) >
                        2 * own)
                        art->treatments[label] = PAPER;
        }
    }
}

/* What is faint beside the picture's strongest mark is a stain, or JPEG's noise. */
static bool find_paper(scope *owner, inking *art)
{
    size_t count = BUFFER_COUNT(&art->parts.regions, region);
    float *votes = scope_alloc(owner, count, sizeof *votes);
    if (!votes)
        return false;
    int border = border_region(art, votes);
    tint paper = art->regions[border].colour;
    float strongest = 0;
    double lighter = 0;
    for (const region *each = art->regions; each < art->regions + count; each++) {
        strongest = max_float(strongest, tint_distance(each->colour, paper));
        lighter += each->area * (each->colour.tone - paper.tone);
    }
    bool is_middling = paper.tone > 64 && paper.tone < 192 && strongest > NEAREST_TO_PAPER;
    art->is_light_on_dark = is_middling ? lighter > 0 : paper.tone < 128;
    float faintest = max_float(NEAREST_TO_PAPER, 0.16F * strongest);
    for (size_t i = 0; i < count; i++) {
        if (tint_distance(art->regions[i].colour, paper) < faintest)
            art->treatments[i] = PAPER;
        else if (paleness(art, (int)i) > paleness(art, border) + NEAREST_TO_PAPER && !is_middling)
            art->treatments[i] = CLEAR;
    }
    clear_gaps(art, paper);
    return true;
}

static float share_that_is(const inking *art, size_t i, treatment wanted)
{
    membership own = art->parts.samples[i];
    return (treatment_of(art, own.main) == wanted ? 1 - own.other_share : 0) +
           (treatment_of(art, own.other) == wanted ? own.other_share : 0);
}

static bool joins_shape(void *context, size_t from, size_t next)
{
    (void)from;
    const inking *art = context;
    if (art->is_shaped[next] || treatment_of(art, art->parts.samples[next].main) == PAPER)
        return false;
    return art->is_shaped[next] = true;
}

/* A shape is what hangs together on the paper. It is solid ink, unless it has parts that differ
 * clearly in tone: then the paler ones are clear. A translucent shape counts as opaque. */
static void ink_shape(inking *art, size_t start)
{
    const segmentation *parts = &art->parts;
    art->is_shaped[start] = true;
    size_t count = flood(parts->width, parts->height, start, art->queue, joins_shape, art);
    double tones[256] = {0};
    float densest = 0;
    for (size_t i = 0; i < count; i++)
        densest = max_float(densest, parts->alpha[art->queue[i]]);
    for (size_t i = 0; i < count; i++) {
        size_t at = art->queue[i];
        art->cover[at] /= max_float(densest, 0.4F);
        tones[paleness(art, parts->samples[at].main)] += art->cover[at] > 0.6F;
    }
    tone_split split = split_tones(tones);
    bool parts_ways = (int)split.gap >= (split.first_light > PALE ? LEAST_PALE_SPLIT : LEAST_SPLIT);
    for (size_t i = 0; i < count && parts_ways; i++) {
        int label = parts->samples[art->queue[i]].main;
        if (paleness(art, label) >= split.first_light)
            art->treatments[label] = CLEAR;
    }
}

/* At the size of the result. */
typedef struct dots {
    int width, height;
    lightmap ink, cover; /* the share of each dot */
    int *labels;
    uint8_t *inked;
} dots;

static float share_at(const lightmap *shares, int x, int y)
{
    bool inside = x >= 0 && y >= 0 && x < shares->width && y < shares->height;
    return inside ? (float)*lightmap_at(shares, x, y) / FULL_LIGHT : 0;
}

static bool is_ridge(float before, float own, float after, float least)
{
    return own > before && own >= after && 2 * min_float(before, after) < own &&
           own + max_float(before, after) - 2 * min_float(before, after) >= least;
}

/* A stroke or a gap that is thinner than a dot covers half of none, so its middle counts too. */
static bool is_set(const lightmap *shares, int x, int y)
{
    float own = share_at(shares, x, y);
    bool stroke = false;
    bool gap = false;
    for (int dx = 0; dx < 2; dx++) {
        float before = share_at(shares, x - dx, y - !dx);
        float after = share_at(shares, x + dx, y + !dx);
        stroke |= is_ridge(before, own, after, THINNEST_STROKE);
        gap |= is_ridge(1 - before, 1 - own, 1 - after, THINNEST_GAP);
    }
    return stroke == gap ? own >= 0.5F : stroke;
}

/* The region that has most of a dot, paper aside. */
static int main_region(const inking *art, const dots *result, int x, int y)
{
    const segmentation *parts = &art->parts;
    int best = NO_REGION;
    int lead = 0;
    for (int row = y * parts->height / result->height;
         row * result->height < (y + 1) * parts->height; row++) {
        for (int column = x * parts->width / result->width;
             column * result->width < (x + 1) * parts->width; column++) {
            int label = parts->samples[cell_at(column, row, parts->width)].main;
            if (treatment_of(art, label) == PAPER)
                continue;
            best = lead ? best : label;
            lead += label == best ? 1 : -1;
        }
    }
    return best;
}

static bool sample_dots(scope *owner, const inking *art, dots *result)
{
    lightmap ink;
    lightmap cover;
    if (!lightmap_new(owner, art->parts.width, art->parts.height, 1, &ink) ||
        !lightmap_new(owner, ink.width, ink.height, 1, &cover))
        return false;
    for (size_t i = 0; i < sample_count(art); i++) {
        float most = min_float(art->cover[i], 1) * FULL_LIGHT;
        ink.light[i] = (uint16_t)(most * share_that_is(art, i, INK));
        cover.light[i] = (uint16_t)(most * (1 - share_that_is(art, i, PAPER)));
    }
    size_t count = area_of(result->width, result->height);
    result->labels = scope_alloc(owner, count, sizeof *result->labels);
    result->inked = scope_alloc(owner, count, 1);
    if (!result->labels || !result->inked ||
        !lightmap_scale(owner, &ink, result->width, result->height, &result->ink) ||
        !lightmap_scale(owner, &cover, result->width, result->height, &result->cover))
        return false;
    for (int y = 0; y < result->height; y++) {
        for (int x = 0; x < result->width; x++) {
            size_t i = cell_at(x, y, result->width);
            result->inked[i] = is_set(&result->ink, x, y);
            result->labels[i] =
                is_set(&result->cover, x, y) ? main_region(art, result, x, y) : NO_REGION;
        }
    }
    return true;
}

static bool is_on_paper(const dots *result, int x, int y)
{
    return x < 0 || y < 0 || x >= result->width || y >= result->height ||
           result->labels[cell_at(x, y, result->width)] == NO_REGION;
}

static bool is_outline(const dots *result, int x, int y)
{
    return is_on_paper(result, x - 1, y) || is_on_paper(result, x + 1, y) ||
           is_on_paper(result, x, y - 1) || is_on_paper(result, x, y + 1);
}

/* Whether a dot changes, to part it from a neighbour that would otherwise look the same. A clear
 * shape gets an outline on the paper; between two regions, the smaller gives way. */
static bool gives_way(const inking *art, const dots *result, size_t own, size_t other)
{
    int label = result->labels[own];
    int neighbour = result->labels[other];
    if (result->inked[own] != result->inked[other])
        return false;
    if (neighbour == NO_REGION)
        return !result->inked[own];
    const region *first = &art->regions[label];
    const region *second = &art->regions[neighbour];
    float least_area =
        LEAST_PART *
        max_float((float)sample_count(art) / (float)area_of(result->width, result->height), 1);
    bool is_smaller =
        first->area < second->area || (first->area == second->area && label < neighbour);
    return is_smaller && first->area >= least_area &&
           treatment_of(art, label) == treatment_of(art, neighbour) &&
           result->inked[own] == (treatment_of(art, label) == INK) &&
           tint_distance(first->colour, second->colour) >= LEAST_PARTED;
}

static bool is_inked_at_last(const inking *art, const dots *result, int x, int y)
{
    static const int steps[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    size_t own = cell_at(x, y, result->width);
    bool inked = result->inked[own];
    for (size_t i = 0; i < COUNT_OF(steps) && !is_on_paper(result, x, y); i++) {
        int column = x + steps[i][0];
        int row = y + steps[i][1];
        if (column < 0 || row < 0 || column >= result->width || row >= result->height) {
            if (art->has_clear_paper)
                return true;
        } else if (gives_way(art, result, own, cell_at(column, row, result->width)) &&
                   !(inked && (is_outline(result, x, y) || is_outline(result, column, row)))) {
            return !inked;
        }
    }
    return inked;
}

/* A dot with no like neighbour stays only if it was drawn so. */
static bool is_stray(const dots *result, const uint8_t *inked, int x, int y)
{
    bool own = inked[cell_at(x, y, result->width)];
    for (int row = max_int(y - 1, 0); row <= min_int(y + 1, result->height - 1); row++)
        for (int column = max_int(x - 1, 0); column <= min_int(x + 1, result->width - 1); column++)
            if ((row != y || column != x) && inked[cell_at(column, row, result->width)] == own)
                return false;
    float share = share_at(&result->ink, x, y);
    return (own ? share : 1 - share) < 0.4F;
}

/* Rounded corners do not make the paper transparent. */
static bool has_clear_paper(const lightmap *fine)
{
    size_t clear = 0;
    size_t count = area_of(fine->width, fine->height);
    for (size_t i = 0; i < count; i++)
        clear += fine->light[4 * i + 3] < FULL_LIGHT / 2;
    return clear * 200 > count;
}

/* Trimming cuts through a shape's soft edge, which would then pass for a thin line around it. */
static void harden_cut_edges(const lightmap *fine)
{
    for (int y = 0; y < fine->height; y++) {
        for (int x = 0; x < fine->width; x++) {
            uint16_t *own = lightmap_at(fine, x, y);
            const uint16_t *within = lightmap_at(fine, clamp_int(x, 1, fine->width - 2),
                                                 clamp_int(y, 1, fine->height - 2));
            if (own[3] && own[3] < FULL_LIGHT && within[3] == FULL_LIGHT)
                memcpy(own, within, 4 * sizeof *own);
        }
    }
}

static bool prepare(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                    inking *art)
{
    art->has_clear_paper =
        picture->fine.channels == 4 && !settings->has_background && has_clear_paper(&picture->fine);
    lightmap fine = picture->fine;
    if (settings->trims && !art->has_clear_paper && fine.channels == 4 &&
        min_int(fine.width, fine.height) > 2) {
        if (!lightmap_copy(owner, &picture->fine, &fine))
            return false;
        harden_cut_edges(&fine);
    }
    if (!segment(owner, &fine, art->has_clear_paper, settings->background, &art->parts))
        return false;
    size_t regions = BUFFER_COUNT(&art->parts.regions, region);
    art->regions = BUFFER_ITEMS(&art->parts.regions, region);
    art->treatments = scope_alloc(owner, regions, 1);
    art->cover = scope_alloc(owner, sample_count(art), sizeof *art->cover);
    art->is_shaped = scope_alloc(owner, sample_count(art), sizeof *art->is_shaped);
    art->queue = scope_alloc(owner, sample_count(art), sizeof *art->queue);
    if (!art->treatments || !art->cover || !art->is_shaped || !art->queue)
        return false;
    memset(art->treatments, INK, regions);
    memcpy(art->cover, art->parts.alpha, sample_count(art) * sizeof *art->cover);
    return art->has_clear_paper || find_paper(owner, art);
}

static bool draw(scope *work, const sampled_picture *picture, const picture_settings *settings,
                 const lightmap *mono)
{
    inking art = {0};
    dots result = {.width = mono->width, .height = mono->height};
    uint8_t *inked = scope_alloc(work, lightmap_samples(mono), 1);
    if (!inked || !prepare(work, picture, settings, &art))
        return false;
    for (size_t i = 0; i < sample_count(&art); i++)
        if (!art.is_shaped[i] && treatment_of(&art, art.parts.samples[i].main) != PAPER)
            ink_shape(&art, i);
    if (!sample_dots(work, &art, &result))
        return false;
    for (int y = 0; y < mono->height; y++)
        for (int x = 0; x < mono->width; x++)
            inked[cell_at(x, y, mono->width)] = is_inked_at_last(&art, &result, x, y);
    /* An OLED's paper is black. */
    bool is_ink_light =
        art.has_clear_paper ? lcdpi_is_dark(settings->background) : art.is_light_on_dark;
    for (int y = 0; y < mono->height; y++) {
        for (int x = 0; x < mono->width; x++) {
            bool is_ink = inked[cell_at(x, y, mono->width)] != is_stray(&result, inked, x, y);
            *lightmap_at(mono, x, y) = is_ink == is_ink_light ? FULL_LIGHT : 0;
        }
    }
    return true;
}

bool art_to_mono(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                 lightmap *mono)
{
    scope work = scope_child(owner);
    bool ok = lightmap_new(owner, picture->width, picture->height, 1, mono) &&
              draw(&work, picture, settings, mono);
    scope_close(&work);
    return ok;
}
