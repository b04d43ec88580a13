/* ST7598: 344 x 88 mono. Freestanding. */
#ifndef LCDPACK_ST7598_H
#define LCDPACK_ST7598_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

extern const lcdp_chip lcdp_st7598;

/* Reset and start-up. RAM is not cleared, and the display is off. */
lcdp_status lcdp_st7598_start(lcdp_stream *out, const lcdp_panel *panel);
/* Turns the display on or off. */
lcdp_status lcdp_st7598_display(lcdp_stream *out, bool on);
/* Shows RAM inverted, or as it is. */
lcdp_status lcdp_st7598_invert(lcdp_stream *out, bool invert);

/* x applies to later writes, y to the display at once. */
lcdp_status lcdp_st7598_mirror(lcdp_stream *out, bool x, bool y);

/* Vop must stay in the range of the panel's bias at every temperature. */
lcdp_status lcdp_st7598_contrast(lcdp_stream *out, const lcdp_panel *panel, int vop_mv);

/* Loads panel->slopes_mv: the change of Vop per degree in each 8 C step from -40 C, in multiples
 * of 10 mV from -150 to 30. Null turns compensation off. */
lcdp_status lcdp_st7598_temperature(lcdp_stream *out, const lcdp_panel *panel);

/* Turns the display and the supplies off, and keeps RAM. */
lcdp_status lcdp_st7598_sleep(lcdp_stream *out);
/* Ends that sleep, and starts all the chip's own supplies. */
lcdp_status lcdp_st7598_wake(lcdp_stream *out);
/* The same for a panel that may have an external supply. */
lcdp_status lcdp_st7598_wake_panel(lcdp_stream *out, const lcdp_panel *panel);

/* Discharges the supplies; after it the power may be cut. */
lcdp_status lcdp_st7598_power_down(lcdp_stream *out);

LCDP_END_C

#endif
