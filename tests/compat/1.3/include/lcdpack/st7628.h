/* ST7628: 98 x 70 colour, with a LUT for the 8- and 12-bit formats. Freestanding. */
#ifndef LCDPACK_ST7628_H
#define LCDPACK_ST7628_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

extern const lcdp_chip lcdp_st7628;

#define LCDP_ST7628_LUT_SIZE 48

typedef enum lcdp_tearing {
    LCDP_TEARING_OFF,
    LCDP_TEARING_FRAMES,
    LCDP_TEARING_FRAMES_AND_LINES
} lcdp_tearing;

/* Reset and start-up, in rgb565. RAM is not cleared, and the display is off. */
lcdp_status lcdp_st7628_start(lcdp_stream *out, const lcdp_panel *panel);
/* Turns the display on or off. */
lcdp_status lcdp_st7628_display(lcdp_stream *out, bool on);
/* Shows RAM inverted, or as it is. */
lcdp_status lcdp_st7628_invert(lcdp_stream *out, bool invert);

/* Takes the panel's mirror_x, mirror_y and bgr, for later writes. */
lcdp_status lcdp_st7628_mirror(lcdp_stream *out, const lcdp_panel *panel);
/* Sets the pixel format of later writes. */
lcdp_status lcdp_st7628_format(lcdp_stream *out, lcdp_format format);
/* Loads the LUT for later writes: 16 red, 16 green and 16 blue levels. */
lcdp_status lcdp_st7628_lut(lcdp_stream *out, const uint8_t *asset);
/* The same from RAM. */
lcdp_status lcdp_st7628_lut_ram(lcdp_stream *out, const uint8_t *levels);

/* 0 to 127; each step from 63 moves the panel's Vop by 40 mV, which must stay below 18 V. */
lcdp_status lcdp_st7628_contrast(lcdp_stream *out, const lcdp_panel *panel, int contrast);

/* Needs an extended panel. Levels are 0 to 31. */
lcdp_status lcdp_st7628_pwm(lcdp_stream *out, const lcdp_panel *panel, const uint8_t levels[16]);

/* Turns idle mode, which has eight colours, on or off. */
lcdp_status lcdp_st7628_idle(lcdp_stream *out, bool eight_colours);
/* Chooses what the TE pin signals. */
lcdp_status lcdp_st7628_tearing(lcdp_stream *out, lcdp_tearing signal);
/* Enters sleep mode, which keeps RAM. */
lcdp_status lcdp_st7628_sleep(lcdp_stream *out);
/* Leaves sleep mode. */
lcdp_status lcdp_st7628_wake(lcdp_stream *out);
/* Turns the display off and sleeps; after it the power may be cut. */
lcdp_status lcdp_st7628_power_down(lcdp_stream *out);

/* Drives only these rows of RAM. */
lcdp_status lcdp_st7628_partial(lcdp_stream *out, int first_row, int rows);
/* Shows `first_row` at the top of the area between the fixed rows. */
lcdp_status lcdp_st7628_scroll(lcdp_stream *out, int fixed_top, int fixed_bottom, int first_row);
/* Ends partial mode and scrolling. */
lcdp_status lcdp_st7628_normal(lcdp_stream *out);

LCDP_END_C

#endif
