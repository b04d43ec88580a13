/* The eight ways to lay a picture down: first mirrored, then with x and y exchanged. */
#ifndef LCDPACK_TURN_H
#define LCDPACK_TURN_H

#include "core/core.h"

enum { FLIP_X = 1, FLIP_Y = 2, TRANSPOSE = 4 };

static inline unsigned lcdpi_turn_of_rotation(int degrees_clockwise)
{
    return degrees_clockwise == 90    ? FLIP_Y | TRANSPOSE
           : degrees_clockwise == 180 ? FLIP_X | FLIP_Y
           : degrees_clockwise == 270 ? FLIP_X | TRANSPOSE
                                      : 0;
}

static inline unsigned lcdpi_exchange_flips(unsigned turn)
{
    return (turn & TRANSPOSE) | (turn & FLIP_X) << 1 | (turn & FLIP_Y) >> 1;
}

static inline unsigned lcdpi_turn_then(unsigned first, unsigned second)
{
    return first ^ (first & TRANSPOSE ? lcdpi_exchange_flips(second) : second);
}

static inline unsigned lcdpi_turn_back(unsigned turn)
{
    return turn & TRANSPOSE ? lcdpi_exchange_flips(turn) : turn;
}

static inline bool lcdpi_is_turned(const lcdp_panel *panel)
{
    return panel->rotation || (panel->chip->cannot_mirror && (panel->mirror_x || panel->mirror_y));
}

/* From what the user sees to the RAM, as far as the chip does not see to it. */
unsigned lcdpi_turn_into_ram(const lcdp_panel *panel);

/* To where an area of a width x height picture ends up. */
void lcdpi_turn_rect(lcdp_rect *area, int width, int height, unsigned turn);

#endif
