/* The chips behind one interface, and the names of formats and buses. */
#ifndef LCDPACK_CATALOGUE_H
#define LCDPACK_CATALOGUE_H

#include "core/core.h"
#include "host/scope.h"

/* The kinds of chip, as bits. */
enum {
    CHIP_MONO = 1,
    CHIP_COLOUR = 2,
    CHIP_CHARACTERS = 4,
    CHIP_GRAPHIC = CHIP_MONO | CHIP_COLOUR,
    CHIP_ANY = CHIP_GRAPHIC | CHIP_CHARACTERS
};

enum {
    SERIAL_AND_8_BITS =
        1 << LCDP_BUS_SPI | 1 << LCDP_BUS_SPI3 | 1 << LCDP_BUS_6800 | 1 << LCDP_BUS_8080,
    UP_TO_16_BITS = SERIAL_AND_8_BITS | 1 << LCDP_BUS_6800_16 | 1 << LCDP_BUS_8080_16
};

enum { PWM_LEVELS = 16, MOST_PWM_SIZE = 192 };
enum { MOST_ICON_SEGMENTS = 102 };

/* What a colour chip has to know before pixels arrive. */
typedef struct pixel_mode {
    lcdp_format format;
    const uint8_t *lut; /* null unless the format goes through one */
    bool chip_dithers;
} pixel_mode;

typedef struct int_range {
    int least, most;
} int_range;

struct panel_checker;

/* All that the host knows of a chip. Each has its file in host/chips. What is left zero is absent
 * or refused, and never borrowed from another chip. */
typedef struct chip_info {
    const char *name, *title; /* st7576, ST7576 */
    uint16_t number;          /* by which a bridge knows it */
    unsigned kind;
    const lcdp_chip *chip;
    unsigned buses; /* a bit for each lcdp_bus_kind */

    /* The panel settings that it has beyond those of its kind; the list ends with null. */
    const char *const *keys;
    /* Whether a panel does without one of them after all. May be null. */
    bool (*ignores)(const lcdp_panel *panel, const char *key);

    int_range supply_mv, logic_mv, bias, i2c_address;
    int duty_step;
    /* Refuses voltages and timings that the datasheet does not allow. No panel opens without it. */
    bool (*check)(const struct panel_checker *checker);
    /* In nanoseconds: the shortest clock period or bus cycle; and if the longer half of a serial
     * clock is more than half of that, this half. The second may be null. */
    uint32_t (*least_period)(const lcdp_panel *panel);
    uint32_t (*least_half_period)(const lcdp_panel *panel);
    /* In tenths of a hertz; 0 past the last code. */
    int (*frame_rate)(const lcdp_panel *panel, size_t code);
    struct {
        int_range mv;
        int step;
    } slopes;
    struct {
        int size;             /* of lcdp_panel's table */
        const uint8_t *usual; /* a channel's levels, if channels can be given singly */
        void (*range)(int level, int *least, int *most);
    } pwm;

    bool has_contrast_register; /* else contrast is folded into vop */
    bool mirrors_by_scanning;   /* so with mirror_y its pages count from the bottom */
    bool dithers_deep_formats;  /* it does not cut rgb666 and rgb888 down to 5-6-5 */
    struct {
        int segments, in_a_byte;
        const char *layout; /* in words */
        lcdp_status (*send)(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *bytes);
    } icons;
    int window_bytes; /* to address a window */
    int shift_bytes;  /* to address another beside it, on the same rows */

    lcdp_status (*start)(lcdp_stream *out, const lcdp_panel *panel);
    lcdp_status (*turn_on)(lcdp_stream *out, const lcdp_panel *panel);
    lcdp_status (*power_down)(lcdp_stream *out, const lcdp_panel *panel);
    const char *after_power_down; /* what the board then has to do */
    /* Readies a started chip for this content, even after a transfer that broke off. */
    lcdp_status (*prepare)(lcdp_stream *out, const lcdp_panel *panel, const pixel_mode *mode);
} chip_info;

/* It ends with null. */
extern const chip_info *const all_chips[];

static inline bool shows_characters(const chip_info *chip)
{
    return chip->kind == CHIP_CHARACTERS;
}

static inline bool is_on_spi(const lcdp_panel *panel)
{
    return panel->bus == LCDP_BUS_SPI || panel->bus == LCDP_BUS_SPI3;
}

extern const char *const format_names[], *const bus_names[];

const chip_info *chip_named(const char *name); /* null if there is none */
const char *list_chips(scope *owner);
const chip_info *chip_of(const lcdp_panel *panel); /* likewise */

lcdp_format default_format(const lcdp_panel *panel);
/* The name of a chip that shows the format with no loss. */
const char *chip_for_format(lcdp_format format);
bool format_uses_lut(lcdp_format format);
uint32_t default_clock(lcdp_bus_kind bus);

/* By the period alone; and for a clock that is high as long as it is low, as most are. */
uint32_t fastest_clock(const lcdp_panel *panel);
uint32_t fastest_even_clock(const lcdp_panel *panel);

/* The highest that keeps V0 within 7 V, or -1. */
int st7032_most_contrast(const lcdp_panel *panel);

#endif
