#include "image/palette.h"

#include <string.h>

static int repeat_bits(int level, int bits)
{
    int value = level << (8 - bits);
    for (; bits < 8; bits *= 2)
        value |= value >> bits;
    return value;
}

static int spread_evenly(int level, int bits, int most)
{
    int top = (1 << bits) - 1;
    return (level * most + top / 2) / top;
}

uint8_t shown_value(const tone_curve *tone, int channel, int level, int bits)
{
    int nominal = repeat_bits(level, bits);
    return tone ? tone->shown[channel][nominal] : (uint8_t)nominal;
}

int lut_index_bits(lcdp_format format, int field)
{
    if (format != LCDP_RGB332)
        return 4;
    return field == 2 ? 2 : 3;
}

static void insert_level(ramp *levels, uint8_t shown, int code)
{
    int at = levels->count;
    while (at && levels->light[at - 1] > light_of_srgb[shown])
        at--;
    if (at && levels->light[at - 1] == light_of_srgb[shown])
        return;
    size_t moved = (size_t)(levels->count++ - at);
    memmove(levels->light + at + 1, levels->light + at, moved * sizeof *levels->light);
    memmove(levels->code + at + 1, levels->code + at, moved);
    levels->light[at] = light_of_srgb[shown];
    levels->code[at] = (uint8_t)code;
}

/* Programs widen a level to eight bits in two ways; a picture made with either is exact. */
static void mark_nominal(ramp *levels, int level, int value, int bits)
{
    levels->exact_level[repeat_bits(value, bits)] = (int16_t)level;
    levels->exact_level[spread_evenly(value, bits, 255)] = (int16_t)level;
}

static void index_levels(ramp *levels)
{
    memset(levels->exact_level, 0xFF, sizeof levels->exact_level);
    for (int level = 0; level < levels->count; level++) {
        levels->level_of_code[levels->code[level]] = (uint8_t)level;
        levels->exact_level[srgb_of_light_cell[levels->light[level] >> LIGHT_CELL_BITS]] =
            (int16_t)level;
    }
    for (int cell = 0, level = 0; cell < LIGHT_CELLS; cell++) {
        int twice_middle = (2 * cell + 1) << LIGHT_CELL_BITS;
        while (level + 1 < levels->count &&
               twice_middle > levels->light[level] + levels->light[level + 1])
            level++;
        levels->nearest[cell] = (uint8_t)level;
        int other = clamp_int(twice_middle > 2 * levels->light[level] ? level + 1 : level - 1, 0,
                              levels->count - 1);
        if (other != level)
            levels->off_middle[cell] =
                (int16_t)((twice_middle - levels->light[level] - levels->light[other]) / 2);
    }
}

static void build_direct_ramp(ramp *levels, const palette_source *from, int channel, int bits)
{
    for (int value = 0; value < 1 << bits; value++)
        insert_level(levels, shown_value(from->tone, channel, value, bits),
                     repeat_bits(value, bits));
    index_levels(levels);
    for (int value = 0; !from->tone && value < 1 << bits; value++)
        mark_nominal(levels, value, value, bits);
}

static void build_lut_ramp(ramp *levels, const palette_source *from, int channel)
{
    int field = from->bgr ? 2 - channel : channel;
    int bits = lut_index_bits(from->format, field);
    const uint8_t *entries = from->lut + 16 * (size_t)field;
    for (int i = 0; i < 1 << bits; i++)
        insert_level(levels, shown_value(from->tone, channel, entries[i], lut_entry_bits(field)),
                     repeat_bits(i, bits));
    index_levels(levels);
    if (from->tone)
        return;
    uint8_t standard[LCDP_ST7628_LUT_SIZE];
    lcdpi_st7628_even_lut(from->format, standard);
    bool is_standard = !memcmp(standard, from->lut, sizeof standard);
    for (int level = 0; level < levels->count; level++) {
        int index = levels->code[level] >> (8 - bits);
        mark_nominal(levels, level, entries[index], lut_entry_bits(field));
        if (is_standard)
            mark_nominal(levels, level, index, bits);
    }
}

palette *palette_new(scope *owner, const palette_source *from)
{
    palette *made = scope_alloc(owner, 1, sizeof *made);
    if (!made)
        return NULL;
    made->channels = lcdp_format_is_mono(from->format) ? 1 : 3;
    for (int c = 0; c < made->channels; c++) {
        int bits = made->channels == 1 ? 1 : lut_entry_bits(c);
        if (from->full_depth && from->format >= LCDP_RGB666)
            bits = from->format == LCDP_RGB666 ? 6 : 8;
        if (from->lut)
            build_lut_ramp(&made->ramps[c], from, c);
        else
            build_direct_ramp(&made->ramps[c], from, c, bits);
    }
    return made;
}

int ramp_level_below(const ramp *levels, unsigned light)
{
    int level = levels->nearest[light >> LIGHT_CELL_BITS];
    while (level + 1 < levels->count && levels->light[level + 1] <= light)
        level++;
    while (level && levels->light[level] > light)
        level--;
    return level;
}

int ramp_level_like(const ramp *levels, unsigned light)
{
    int below = ramp_level_below(levels, light);
    if (below + 1 == levels->count)
        return below;
    float middle =
        (srgb_of_light(levels->light[below]) + srgb_of_light(levels->light[below + 1])) / 2;
    return below + (srgb_of_light(light) > middle);
}
