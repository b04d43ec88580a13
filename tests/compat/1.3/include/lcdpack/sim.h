/* A virtual panel: feed it what a driver sends, then ask what it shows and what was wrong.
 * It starts as a chip that has just been powered. */
#ifndef LCDPACK_SIM_H
#define LCDPACK_SIM_H

#include <lcdpack/message.h>
#include <lcdpack/panel.h>

LCDP_BEGIN_C

typedef struct lcdp_sim lcdp_sim;

/* Null if out of memory, or if the glass does not lie in the chip's RAM. The panel is copied.
 * With a clock_hz of 0, bytes take no time and the clock is not checked. */
lcdp_sim *lcdp_sim_new(const lcdp_panel *panel);
/* Frees the sim and its findings. */
void lcdp_sim_free(lcdp_sim *sim);

/* Sends it a command byte. */
void lcdp_sim_command(lcdp_sim *sim, uint8_t byte);
/* Sends it a data byte. */
void lcdp_sim_data(lcdp_sim *sim, uint8_t byte);
/* Lets time pass. */
void lcdp_sim_wait(lcdp_sim *sim, uint32_t microseconds);
/* Pulses its reset line. */
void lcdp_sim_reset(lcdp_sim *sim);

/* One I2C message: all that follows the address, control bytes included. If the panel's bus is
 * LCDP_BUS_I2C, all of it takes its time at clock_hz. */
void lcdp_sim_i2c(lcdp_sim *sim, const uint8_t *bytes, size_t count);

/* Commands, data, waits and resets as a stream, which the sim owns. */
lcdp_stream *lcdp_sim_stream(lcdp_sim *sim);

/* Later findings carry this line number. */
void lcdp_sim_set_line(lcdp_sim *sim, int line);

/* Makes the checks that need the end of the stream. */
void lcdp_sim_finish(lcdp_sim *sim);

typedef struct lcdp_finding {
    lcdp_severity severity; /* an error breaks or harms; a warning is advice */
    const char *rule;       /* such as "wait"; docs/virtual-panels.md lists them */
    const char *text;
    int line;            /* of the first time */
    unsigned long count; /* how often it happened */
    bool harmful;        /* it could damage a real panel for good */
} lcdp_finding;

/* Null past the last. Valid until the sim is freed. */
const lcdp_finding *lcdp_sim_finding(const lcdp_sim *sim, size_t index);

/* What a dot reads as while it shows RAM that was never written. */
#define LCDP_SIM_UNDEFINED UINT32_C(0x1FF00FF)

/* The glass as its user sees it, rotation included. ST7032 cells are 5 x 8 dots with no gaps. */
void lcdp_sim_size(const lcdp_sim *sim, int *width, int *height);
/* The colour of one dot of that glass. */
lcdp_colour lcdp_sim_pixel(const lcdp_sim *sim, int x, int y);

/* Segments count from 1. */
bool lcdp_sim_icon(const lcdp_sim *sim, int segment);

LCDP_END_C

#endif
