/* Pictures of a virtual panel, and the rest of it that only lcdpack itself needs. */
#ifndef LCDPACK_VIEW_H
#define LCDPACK_VIEW_H

#include <lcdpack/sim.h>

#include "host/bitmap.h"
#include "host/recording.h"

/* A sim that the scope frees, or null. */
lcdp_sim *sim_in_scope(scope *owner, const lcdp_panel *panel);

/* The names of all rules; the list ends with null. */
extern const char *const sim_rules[];
/* Its bit in a set of rules; 0 if there is no such rule. */
unsigned sim_rule_bit(const char *rule);

/* As "text (3 times) [rule]", without failing the scope. */
void report_finding(scope *owner, const char *file, const lcdp_finding *found,
                    lcdp_severity severity);

/* The current command's name and decoded parameters. */
void sim_describe(const lcdp_sim *sim, buffer *to);

typedef struct sim_totals {
    uint64_t bytes, bus_ns, elapsed_ns;
} sim_totals;

sim_totals sim_get_totals(const lcdp_sim *sim);

/* Time in which the bus carries something else than the chip's bytes. */
void sim_occupy_bus(lcdp_sim *sim, uint32_t microseconds);

/* Writes the bytes of an I2C message, each after a delay for the address and control bytes before
 * it, if the panel's bus is I2C. The result is what is wrong with the message, or null. */
const char *i2c_unframe(span message, const lcdp_panel *panel, lcdp_stream *out);

/* For a stream that continues one which is taken as sound. */
void sim_forget_history(lcdp_sim *sim);

/* One strobe of a 4-bit bus. */
void sim_take_nibble(lcdp_sim *sim, bool is_data, uint8_t nibble);

/* From now on time comes from a capture's moments, and what came before it is not blamed. */
void sim_expect_capture(lcdp_sim *sim, uint64_t resolution_ns, bool is_in_mid_stream);

/* Gives the sim an item's line, and in a capture its time. */
void sim_reach(lcdp_sim *sim, const recording *from, const recorded_item *item);
void sim_play_item(lcdp_sim *sim, const recording *from, const recorded_item *item);
void sim_play(lcdp_sim *sim, const recording *from);

/* The number of items up to the last pause in which something showed, or 0. */
size_t sim_play_to_last_screen(lcdp_sim *sim, const recording *from);

bool sim_saw_start_up(const lcdp_sim *sim);
bool sim_is_blank(const lcdp_sim *sim);

typedef struct view_style {
    int zoom;       /* above 1 it looks like the glass */
    bool cell_gaps; /* between characters, even at zoom 1 */
    const tone_curve *tone;
    bool is_oled; /* it has no glass */
} view_style;

/* Any dots, as sim_view() would draw them. */
bool view_as_glass(scope *owner, const bitmap *rgb, bool is_mono, int zoom, bitmap *picture);

/* RGB. If any icon is lit, the icon row is added at the bottom. */
bool sim_view(scope *owner, const lcdp_sim *sim, view_style style, bitmap *picture);

#endif
