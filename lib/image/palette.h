/* The levels that a panel really shows in a format. */
#ifndef LCDPACK_PALETTE_H
#define LCDPACK_PALETTE_H

#include <lcdpack/st7628.h>

#include "chips/ratings.h"
#include "image/lightmap.h"

enum { NOT_EXACT = -1 };

/* One channel's levels, from dark to light. */
typedef struct ramp {
    int count;
    uint16_t light[256];
    uint8_t code[256]; /* what the packer is given to select the level */
    uint8_t level_of_code[256];
    int16_t exact_level[256];        /* of an sRGB value that the format holds, else NOT_EXACT */
    uint8_t nearest[LIGHT_CELLS];    /* in light */
    int16_t off_middle[LIGHT_CELLS]; /* from half-way between the two levels around it */
} ramp;

typedef struct palette {
    int channels;
    ramp ramps[3];
} palette;

typedef struct palette_source {
    lcdp_format format;
    bool bgr;           /* red goes through blue's field and LUT */
    bool full_depth;    /* the chip does not cut rgb666 and rgb888 down to 5-6-5 */
    const uint8_t *lut; /* for the formats that have one */
    const tone_curve *tone;
} palette_source;

palette *palette_new(scope *owner, const palette_source *from);

/* The last level that is not above this light; 0 if all are. */
int ramp_level_below(const ramp *levels, unsigned light);

/* The level that looks nearest. */
int ramp_level_like(const ramp *levels, unsigned light);

/* Of the RGB LUT's three fields: the bits of an index, and of an entry. */
int lut_index_bits(lcdp_format format, int field);

static inline int lut_entry_bits(int field)
{
    return field == 1 ? 6 : 5;
}

/* The sRGB value that a level of this many bits shows in a channel. */
uint8_t shown_value(const tone_curve *tone, int channel, int level, int bits);

/* How much each sRGB value of each channel occurs, weighted by how visible an error there is. */
typedef struct lut_statistics {
    double weight[3][256];
} lut_statistics;

void lut_statistics_add(lut_statistics *statistics, const lightmap *picture);
void lut_fit(const lut_statistics *statistics, const palette_source *from,
             uint8_t lut[LCDP_ST7628_LUT_SIZE]);

#endif
