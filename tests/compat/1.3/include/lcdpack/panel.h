/* A panel is data: a chip, the part of its RAM that the glass shows, and its voltages.
 * `lcdpack panels NAME -o panel.h` writes one as C. Freestanding. */
#ifndef LCDPACK_PANEL_H
#define LCDPACK_PANEL_H

#include <lcdpack/pixels.h>
#include <lcdpack/stream.h>

LCDP_BEGIN_C

/* Each chip's header declares its one instance, such as lcdp_st7628. */
typedef struct lcdp_chip lcdp_chip;

typedef struct lcdp_panel {
    const lcdp_chip *chip;
    int width, height;      /* dots before rotation; characters and lines on the ST7032 */
    int offset_x, offset_y; /* of the glass in RAM */
    int duty;               /* rows driven; 0 is all of them */
    int rotation;           /* applied to assets and on a canvas; the rest draws unrotated */
    bool mirror_x, mirror_y, bgr, invert;
    bool msb_top;   /* ST7598: bit 7 is a page's top row */
    bool read_trim; /* ST7624, ST7628: load the module's EEPROM or OTP at start-up */
    bool extended;  /* ST7628: /EXT is low, so command table 2 works */

    lcdp_bus_kind bus;
    uint32_t clock_hz;
    int supply_mv, vop_mv;
    int bias;     /* 9 is 1/9 */
    int contrast; /* the register of that name on the ST7628 and ST7032 */

    int com_scan;             /* ST7624: the parameter of COMSCN that suits the glass */
    const uint8_t *pwm;       /* ST7624: 192 levels; ST7628: 16; null keeps the chip's own */
    const int16_t *slopes_mv; /* ST7598, ST7628: 16 temperature slopes, or null */

    /* ST7032 */
    int follower;   /* ratio code, 0-7 */
    int oscillator; /* frequency code, 0-7 */
    int slots;      /* CGRAM characters: 8, 6 or 0 */
    bool booster, double_height;
    bool icons;          /* start-up clears the icons, and they stay on */
    bool icons_reversed; /* wired with SHLS=0 */
    bool cgram_mirrored; /* codes 08-0F repeat the slots */

    bool no_reset_line; /* start-up gets to a known state by commands */
    /* What the board supplies, so that the chip's own circuit stays off. */
    bool external_vout;              /* ST7624, ST7032 */
    bool external_avdd, external_v3; /* ST7598 */
    bool external_bias;              /* ST7032: V0 to V4 */
    bool n_line_free;                /* ST7624, ST7628: inversion runs on across frames */
    bool has_first_com;              /* else a short duty on the ST7598 takes the middle lines */
    int first_com;                   /* ST7598, ST7628 */
    int logic_mv;                    /* if it differs from supply_mv, which is the analogue rail */
    int booster_level;               /* ST7624: 1-4; ST7628: 1-3 */
    int frame_rate_code;             /* the datasheet's code plus 1 */
    int n_line;                      /* lines between inversions; 1 inverts by frames alone */
    int vop_offset_mv;               /* ST7628 */
} lcdp_panel;

/* Drawing on the graphic chips. Areas are relative to the glass and must lie on it. On the mono
 * chips they start on a page (y is a multiple of 8) and whole pages are written. The ST7624 needs
 * at least 2 x 2. The colour chips must already be set to the format. */
lcdp_status lcdp_draw(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area, lcdp_format format,
                      const uint8_t *asset);
/* As lcdp_draw(), for a picture in RAM. */
lcdp_status lcdp_draw_surface(lcdp_stream *out, const lcdp_panel *panel, int x, int y,
                              const lcdp_surface *surface);
/* Fills an area, which follows the rules of lcdp_draw(). */
lcdp_status lcdp_fill(lcdp_stream *out, const lcdp_panel *panel, lcdp_rect area, lcdp_format format,
                      lcdp_colour colour);

/* Fills all of the chip's RAM, on the glass or not. */
lcdp_status lcdp_clear(lcdp_stream *out, const lcdp_panel *panel, lcdp_format format,
                       lcdp_colour colour);

LCDP_END_C

#endif
