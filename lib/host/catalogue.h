/* The five chips behind one interface, and the names of formats and buses. */
#ifndef LCDPACK_CATALOGUE_H
#define LCDPACK_CATALOGUE_H

#include "core/core.h"
#include "host/scope.h"

enum {
    CHIP_ST7576 = 1,
    CHIP_ST7598 = 2,
    CHIP_ST7624 = 4,
    CHIP_ST7628 = 8,
    CHIP_ST7032 = 16,
    CHIPS_MONO = CHIP_ST7576 | CHIP_ST7598,
    CHIPS_COLOUR = CHIP_ST7624 | CHIP_ST7628,
    CHIPS_GRAPHIC = CHIPS_MONO | CHIPS_COLOUR,
    CHIPS_ALL = CHIPS_GRAPHIC | CHIP_ST7032
};

enum { MOST_ICON_SEGMENTS = 102 };

/* What a colour chip has to know before pixels arrive. */
typedef struct pixel_mode {
    lcdp_format format;
    const uint8_t *lut; /* null unless the format goes through one */
    bool chip_dithers;
} pixel_mode;

typedef struct chip_info {
    const char *name, *title; /* st7576, ST7576 */
    unsigned bit;
    const lcdp_chip *chip;
    unsigned buses; /* a bit for each lcdp_bus_kind */
    int least_supply_mv, most_supply_mv;
    int least_logic_mv, most_logic_mv; /* 0 if it has one supply */
    int least_bias, most_bias;
    int icon_segments;
    int window_bytes; /* to address a window */
    int shift_bytes;  /* to address another beside it, on the same rows */

    lcdp_status (*start)(lcdp_stream *out, const lcdp_panel *panel);
    lcdp_status (*turn_on)(lcdp_stream *out, const lcdp_panel *panel);
    lcdp_status (*power_down)(lcdp_stream *out, const lcdp_panel *panel);
    /* Readies a started chip for this content, even after a transfer that broke off. */
    lcdp_status (*prepare)(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode);
    /* The shortest clock period or bus cycle, in nanoseconds. */
    uint32_t (*least_period)(const lcdp_panel *panel);
} chip_info;

extern const char *const format_names[], *const bus_names[];

const chip_info *chip_named(const char *name); /* null if there is none */
const char *list_chips(scope *owner);
const chip_info *chip_of(const lcdp_panel *panel);

lcdp_format default_format(const lcdp_panel *panel);
/* The name of a chip that shows the format with no loss. */
const char *chip_for_format(lcdp_format format);
bool format_uses_lut(lcdp_format format);
uint32_t default_clock(lcdp_bus_kind bus);

/* By the period alone; and for a clock that is high as long as it is low, as most are. */
uint32_t fastest_clock(const lcdp_panel *panel);
uint32_t fastest_even_clock(const lcdp_panel *panel);

#endif
