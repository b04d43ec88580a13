/* Plays .lcs streams from flash, with no heap, static RAM or frame buffer. Freestanding. */
#ifndef LCDPACK_PLAYER_H
#define LCDPACK_PLAYER_H

#include <lcdpack/stream.h>

LCDP_BEGIN_C

/* Plays to the end, waits included. A foreign or truncated stream is refused before any byte. */
lcdp_status lcdp_play(lcdp_stream *out, const uint8_t *asset, size_t size);

/* The fields are private. */
typedef struct lcdp_player {
    const uint8_t *next, *end, *loop, *pattern, *at;
    uint32_t remaining;
    lcdp_item_kind kind;
    bool paced;
} lcdp_player;

#ifndef LCDPI_PLAYER_ALONE
/* Checks every item without sending one: for streams that were loaded at run time. */
lcdp_status lcdp_lcs_validate(const uint8_t *asset, size_t size);

/* Prepares to play a stream in steps, with lcdp_player_step(). */
lcdp_status lcdp_player_open(lcdp_player *player, const uint8_t *asset, size_t size);
/* Whether the stream has ended. */
bool lcdp_player_done(const lcdp_player *player);

/* Sends at most 32 bytes (one, under a pace) and returns. Delays and frame times are not sent:
 * they come back in *wait_us, and the caller lets that time pass before the next step. */
lcdp_status lcdp_player_step(lcdp_player *player, lcdp_stream *out, uint32_t *wait_us);

/* Goes back to just after the first frame, which is where `lcdpack anim --loop` ends up.
 * False if no frame has been played. */
bool lcdp_player_loop(lcdp_player *player);
#endif

LCDP_END_C

#endif
