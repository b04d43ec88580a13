/* ST7032: characters, CGRAM and icons. Every function leaves IS=0 and a DDRAM address.
 * Write character codes with lcdp_stream_data() or lcdp_stream_asset(). Freestanding. */
#ifndef LCDPACK_ST7032_H
#define LCDPACK_ST7032_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

extern const lcdp_chip lcdp_st7032;

enum { LCDP_CURSOR_LINE = 2, LCDP_CURSOR_BLINK = 1 };

/* Reset, start-up and clear, for the panel's bus. It sets the pace; the display is off. */
lcdp_status lcdp_st7032_start(lcdp_stream *out, const lcdp_panel *panel);
/* Turns the display on or off. `cursor` is 0, or LCDP_CURSOR_ flags. */
lcdp_status lcdp_st7032_display(lcdp_stream *out, bool on, unsigned cursor);
/* Clears the text, and waits until that is done. */
lcdp_status lcdp_st7032_clear(lcdp_stream *out);

/* Display, follower and booster off; _start undoes it. */
lcdp_status lcdp_st7032_power_down(lcdp_stream *out, const lcdp_panel *panel);

/* Sets the pace, the panel's lines and its double height, on a chip that is already started. */
lcdp_status lcdp_st7032_mode(lcdp_stream *out, const lcdp_panel *panel);

/* Moves the cursor. Columns run to 39 (79 with one line of normal height), beyond the glass. */
lcdp_status lcdp_st7032_move(lcdp_stream *out, const lcdp_panel *panel, int column, int line);

/* Shifts the text to the right, or with a negative count to the left. */
lcdp_status lcdp_st7032_shift(lcdp_stream *out, int columns);

/* 0 to 63, provided that V0 stays within 7 V. Icons are then on if panel->icons is set. */
lcdp_status lcdp_st7032_contrast(lcdp_stream *out, const lcdp_panel *panel, int contrast);

/* Loads `count` patterns of 8 bytes. It and the icon functions move the cursor to the top left. */
lcdp_status lcdp_st7032_cgram(lcdp_stream *out, const lcdp_panel *panel, int first_slot, int count,
                              const uint8_t *asset);
/* Loads all icons and turns them on. That command holds the top two bits of panel->contrast, and so
 * undoes lcdp_st7032_contrast(). */
lcdp_status lcdp_st7032_icons(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *asset);
/* Loads all 16 bytes of ICON RAM. */
lcdp_status lcdp_st7032_load_icons(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *asset);
/* Loads one byte of ICON RAM. */
lcdp_status lcdp_st7032_icon(lcdp_stream *out, const lcdp_panel *panel, int address, uint8_t bits);

/* As lcdp_st7032_cgram(), for computed bytes, which on AVR that would read from flash. */
lcdp_status lcdp_st7032_cgram_ram(lcdp_stream *out, const lcdp_panel *panel, int first_slot,
                                  int count, const uint8_t *patterns);
/* As lcdp_st7032_icons(), from RAM. */
lcdp_status lcdp_st7032_icons_ram(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *bytes);
/* As lcdp_st7032_load_icons(), from RAM. */
lcdp_status lcdp_st7032_load_icons_ram(lcdp_stream *out, const lcdp_panel *panel,
                                       const uint8_t *bytes);

/* Shares the CGRAM slots among any number of glyphs. Start from all zeros; the fields are
 * private. */
typedef struct lcdp_slot_cache {
    uint8_t patterns[8][8];
    uint8_t holds[8]; /* the acquires of each slot that are not yet released */
    uint8_t age[8];   /* 0 is empty, 1 the most recently asked for */
} lcdp_slot_cache;

/* Gives the character code of an 8-byte pattern and holds its slot. Only a pattern that is not
 * resident is uploaded, which moves the cursor; it replaces the unheld one that was asked for
 * longest ago. LCDP_ERROR_FULL, which does not stop the stream, means that all slots are held. */
lcdp_status lcdp_slot_acquire(lcdp_slot_cache *cache, lcdp_stream *out, const lcdp_panel *panel,
                              const uint8_t *asset, uint8_t *code);
/* The same for a pattern in RAM. */
lcdp_status lcdp_slot_acquire_ram(lcdp_slot_cache *cache, lcdp_stream *out, const lcdp_panel *panel,
                                  const uint8_t *rows, uint8_t *code);

/* Call once for each acquire, when that character has left the screen. */
void lcdp_slot_release(lcdp_slot_cache *cache, uint8_t code);
/* Releases every slot, as after a clear. */
void lcdp_slot_release_all(lcdp_slot_cache *cache);

LCDP_END_C

#endif
