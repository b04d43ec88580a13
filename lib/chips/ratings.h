/* The datasheets' limits. The encoders refuse by them, and the panel reader explains by them. */
#ifndef LCDPACK_RATINGS_H
#define LCDPACK_RATINGS_H

#include "core/core.h"

enum {
    ST7576_LEAST_MV = 4000,
    ST7576_MOST_MV = 9500,
    ST7576_LOW_RANGE_MV = 2940,
    ST7576_HIGH_RANGE_MV = 6750,
    ST7576_STEP_MV = 30,
    ST7598_BASE_MV = 12000,
    ST7598_STEP_MV = 40,
    TEMPERATURE_SLOPES = 16,
    ST762X_BASE_MV = 3600,
    ST762X_STEP_MV = 40,
    ST7624_LEAST_MV = 3760,
    ST7628_LEAST_MV = 3800,
    ST762X_MOST_MV = 17960, /* the last step below 18 V */
    ST7628_NEUTRAL_CONTRAST = 63,
    ST7628_MOST_OFFSET_MV = 2520,
    ST7032_MOST_MV = 7000,
    ST7032_BOOSTER_MOST_SUPPLY_MV = 3500 /* it doubles the supply */
};

static inline bool lcdpi_is_within(int value, int least, int most)
{
    return value >= least && value <= most;
}

/* For a setting that counts from 1 and is 0 when not given, and a register that counts from 0. */
static inline int lcdpi_code_of(int given, int usual)
{
    return (given ? given : usual) - 1;
}

/* The step nearest to a voltage, among those within the limits. */
static inline int lcdpi_nearest_step(int mv, int base, int step, int least, int most)
{
    int steps = (mv - base + step / 2) / step;
    if (base + steps * step > most)
        return steps - 1;
    return base + steps * step < least ? steps + 1 : steps;
}

/* What Vop may be at 24 C, given the bias and the temperature slopes. False if those are bad. */
bool lcdpi_st7598_vop_range(const lcdp_panel *panel, int *least_mv, int *most_mv);

void lcdpi_st7624_pwm_range(int level, int *least, int *most);

void lcdpi_st7628_even_lut(lcdp_format format, uint8_t *lut);

/* Selects the instruction table that window() expects, whatever came before. */
lcdp_status lcdpi_st7576_basic_table(lcdp_stream *out);

/* The highest V0 that the settings can give. */
int32_t lcdpi_st7032_v0_mv(const lcdp_panel *panel, int contrast);

#endif
