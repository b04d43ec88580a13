/* ST7576: 102 x 65 mono and an icon row. Every function leaves H=0. Freestanding. */
#ifndef LCDPACK_ST7576_H
#define LCDPACK_ST7576_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

extern const lcdp_chip lcdp_st7576;

/* Reset and start-up. The icon row is cleared; the rest of RAM is not, and the display is off. */
lcdp_status lcdp_st7576_start(lcdp_stream *out, const lcdp_panel *panel);

/* The chip has one command for on, off and inverse. */
lcdp_status lcdp_st7576_display(lcdp_stream *out, bool on, bool invert);

/* 4000 to 9500 mV. */
lcdp_status lcdp_st7576_contrast(lcdp_stream *out, int vop_mv);

/* Power-down mode keeps RAM, and is also the state in which to cut the supply. */
lcdp_status lcdp_st7576_sleep(lcdp_stream *out);
/* Leaves power-down mode. */
lcdp_status lcdp_st7576_wake(lcdp_stream *out);

/* Drives only the 16 rows from first_page (0-5). That duty wants a lower Vop. */
lcdp_status lcdp_st7576_partial(lcdp_stream *out, int first_page);
/* Drives all rows again. */
lcdp_status lcdp_st7576_normal(lcdp_stream *out);

/* 102 bytes, one a segment, in bit 0. */
lcdp_status lcdp_st7576_icons(lcdp_stream *out, const uint8_t *asset);
/* The same from RAM. */
lcdp_status lcdp_st7576_icons_ram(lcdp_stream *out, const uint8_t *bytes);

LCDP_END_C

#endif
