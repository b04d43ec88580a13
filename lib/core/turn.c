#include "core/turn.h"

unsigned lcdpi_turn_into_ram(const lcdp_panel *panel)
{
    unsigned flips = (panel->mirror_x ? FLIP_X : 0U) | (panel->mirror_y ? FLIP_Y : 0U);
    return lcdpi_turn_then(lcdpi_turn_of_rotation(panel->rotation),
                           panel->chip->cannot_mirror ? flips : 0);
}

void lcdpi_turn_rect(lcdp_rect *area, int width, int height, unsigned turn)
{
    if (turn & FLIP_X)
        area->x = width - area->x - area->width;
    if (turn & FLIP_Y)
        area->y = height - area->y - area->height;
    if (turn & TRANSPOSE)
        *area = (lcdp_rect){area->y, area->x, area->height, area->width};
}
