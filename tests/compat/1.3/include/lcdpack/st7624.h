/* ST7624: 104 x 104 colour. Every function leaves Ext=0. Freestanding. */
#ifndef LCDPACK_ST7624_H
#define LCDPACK_ST7624_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

extern const lcdp_chip lcdp_st7624;

/* Reset and start-up, in rgb565. RAM is not cleared, and the display is off. */
lcdp_status lcdp_st7624_start(lcdp_stream *out, const lcdp_panel *panel);
/* Turns the display on or off. */
lcdp_status lcdp_st7624_display(lcdp_stream *out, bool on);
/* Shows RAM inverted, or as it is. */
lcdp_status lcdp_st7624_invert(lcdp_stream *out, bool invert);

/* Sets the format and, in the same command, the panel's mirroring and BGR, for later writes. */
lcdp_status lcdp_st7624_format(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format);

/* The chip's own dithering of rgb666 and rgb888. */
lcdp_status lcdp_st7624_dither(lcdp_stream *out, bool on);

/* 3760 to 17960 mV. */
lcdp_status lcdp_st7624_contrast(lcdp_stream *out, int vop_mv);

/* Twelve tables of 16 levels: four frames of red, of green, then of blue. */
lcdp_status lcdp_st7624_pwm(lcdp_stream *out, const uint8_t levels[192]);

/* Turns the display and the supplies off, and keeps RAM. */
lcdp_status lcdp_st7624_sleep(lcdp_stream *out);
/* Ends that sleep, and starts all the chip's own supplies. */
lcdp_status lcdp_st7624_wake(lcdp_stream *out);
/* The same for a panel that may have an external supply. */
lcdp_status lcdp_st7624_wake_panel(lcdp_stream *out, const lcdp_panel *panel);

/* After it, hold reset low for 12 ms and cut the power. */
lcdp_status lcdp_st7624_power_down(lcdp_stream *out);

/* Drives only these rows of RAM, which come in multiples of 4. */
lcdp_status lcdp_st7624_partial(lcdp_stream *out, int first_row, int rows);
/* Shows `first_row` at the top of the area between the fixed rows. All are multiples of 4. */
lcdp_status lcdp_st7624_scroll(lcdp_stream *out, int fixed_top, int fixed_bottom, int first_row);
/* Ends partial mode and scrolling. */
lcdp_status lcdp_st7624_normal(lcdp_stream *out);

LCDP_END_C

#endif
