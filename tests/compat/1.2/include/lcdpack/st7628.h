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
lcdp_status lcdp_st7628_display(lcdp_stream *out, bool on);
lcdp_status lcdp_st7628_invert(lcdp_stream *out, bool invert);

/* These apply to later writes. _mirror takes mirror_x, mirror_y and bgr from the panel. */
lcdp_status lcdp_st7628_mirror(lcdp_stream *out, const lcdp_panel *panel);
lcdp_status lcdp_st7628_format(lcdp_stream *out, lcdp_format format);
lcdp_status lcdp_st7628_lut(lcdp_stream *out, const uint8_t *asset);
lcdp_status lcdp_st7628_lut_ram(lcdp_stream *out, const uint8_t *levels);

/* 0 to 127; each step from 63 moves the panel's Vop by 40 mV, which must stay below 18 V. */
lcdp_status lcdp_st7628_contrast(lcdp_stream *out, const lcdp_panel *panel, int contrast);

/* Needs an extended panel. Levels are 0 to 31. */
lcdp_status lcdp_st7628_pwm(lcdp_stream *out, const lcdp_panel *panel, const uint8_t levels[16]);

lcdp_status lcdp_st7628_idle(lcdp_stream *out, bool eight_colours);
lcdp_status lcdp_st7628_tearing(lcdp_stream *out, lcdp_tearing signal);
lcdp_status lcdp_st7628_sleep(lcdp_stream *out);
lcdp_status lcdp_st7628_wake(lcdp_stream *out);
lcdp_status lcdp_st7628_power_down(lcdp_stream *out);

/* Rows count in RAM. Scrolling shows `first_row` at the top of the area between the fixed rows.
 * _normal ends both modes. */
lcdp_status lcdp_st7628_partial(lcdp_stream *out, int first_row, int rows);
lcdp_status lcdp_st7628_scroll(lcdp_stream *out, int fixed_top, int fixed_bottom, int first_row);
lcdp_status lcdp_st7628_normal(lcdp_stream *out);

LCDP_END_C

#endif
