/* Holds a panel's settings against its chip's datasheet, and blames the setting at fault. */
#ifndef LCDPACK_HOST_PANEL_CHECK_H
#define LCDPACK_HOST_PANEL_CHECK_H

#include "host/panel.h"

/* Where a setting was last given. Later layers overrule earlier ones, and the chip's own is 0. */
typedef struct key_origin {
    const char *key; /* null if it never was */
    place at;
    int layer;
} key_origin;

typedef struct panel_checker {
    scope *owner;
    panel_spec *spec;
    lcdp_panel *panel; /* the spec's */
    const key_origin *origins;
    size_t origin_count;
} panel_checker;

/* It also settles what follows from other settings, such as the frame rate's code. */
bool panel_check(const panel_checker *checker, bool check_clock);

/* For the chips' own checks. */

key_origin origin_of(const panel_checker *checker, const char *key);
/* Of two settings that clash, the one that was set last is at fault. */
place later_of(const panel_checker *checker, const char *first, const char *second);

bool check_range(const panel_checker *checker, const char *key, int value, int least, int most,
                 int step);
bool check_volts(const panel_checker *checker, place at, const char *what, int mv,
                 int_range allowed, const char *condition);

/* For a chip whose contrast is the low bits of its Vop register; and then the check of that Vop. */
bool fold_contrast_into_vop(const panel_checker *checker, int most, int base_mv, int step_mv);
bool check_vop(const panel_checker *checker, int_range allowed, const char *condition);

#endif
