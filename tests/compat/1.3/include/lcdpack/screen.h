/* UTF-8 on the ST7032: print into a screen in your memory, then flush it. It sees to the CGRAM
 * slots itself. `lcdpack glyphs --charset` makes its asset. Freestanding. */
#ifndef LCDPACK_SCREEN_H
#define LCDPACK_SCREEN_H

#include <lcdpack/st7032.h>

LCDP_BEGIN_C

typedef struct lcdp_screen {
    /* Optional; set at any time after opening. */
    uint8_t sign;       /* the character code for what cannot be shown; '?' at first */
    uint8_t own_slots;  /* a bit for each slot that you load yourself, after the next flush */
    bool text_in_flash; /* text is read as an asset is: PSTR() on AVR */

    /* The cells that the last flush gave a bare letter (e for an e with a tail), or the sign. */
    uint8_t bare_letters, signs;

    /* Private. */
    bool knows_glass;
    uint8_t columns, lines, last_slot, loading;
    const lcdp_panel *panel;
    const uint8_t *asset;
    size_t size;
    uint16_t in_slot[8];
    uint8_t shown[32];
    uint16_t cells[32];
} lcdp_screen;

/* A blank screen. The panel must outlive it. Nothing reads outside the asset, whatever it holds. */
lcdp_status lcdp_screen_open(lcdp_screen *screen, const lcdp_panel *panel, const uint8_t *asset,
                             size_t size);
/* Blanks the screen in memory. */
void lcdp_screen_clear(lcdp_screen *screen);

/* Returns the column after the text. Control characters and what falls off the glass are dropped.
 */
int lcdp_screen_print(lcdp_screen *screen, int column, int line, const char *utf8);
/* The same over both lines, in the charset's tall font where it can. */
int lcdp_screen_print_big(lcdp_screen *screen, int column, const char *utf8);

/* How many columns _print would take. */
int lcdp_screen_columns(const lcdp_screen *screen, const char *utf8);

/* One character code as it is: of the ROM, or of a slot of your own. */
void lcdp_screen_put(lcdp_screen *screen, int column, int line, uint8_t code);

/* Fills `width` cells with the text, moved left by `step` columns if it is too long for them.
 * Returns the steps after which it comes round again, which is 1 for a text that fits. */
int lcdp_screen_marquee(lcdp_screen *screen, int column, int line, int width, const char *utf8,
                        unsigned step);

/* Fills `width` cells with a bar of `dots`, five to a cell. It takes up to two slots. */
void lcdp_screen_bar(lcdp_screen *screen, int column, int line, int width, int dots);

/* Sends what has changed to a started panel, and leaves the cursor anywhere. LCDP_ERROR_FULL,
 * which does not stop the stream, means that the slots did not suffice and stand-ins are shown. */
lcdp_status lcdp_screen_flush(lcdp_screen *screen, lcdp_stream *out);

/* Makes the next flush send everything: after a start-up, or anything else that wrote text. */
void lcdp_screen_forget(lcdp_screen *screen);

LCDP_END_C

#endif
