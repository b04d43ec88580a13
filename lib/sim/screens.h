/* Previews: streams on virtual panels. What is too large for one panel is shown on several. */
#ifndef LCDPACK_SIM_SCREENS_H
#define LCDPACK_SIM_SCREENS_H

#include "characters/cgram.h"
#include "host/panel.h"
#include "sim/view.h"

typedef struct screen {
    lcdp_panel panel;
    const recording *stream;
    bool starts_row;
} screen;

/* Each appends screens: for unpacked pixels of any size, or for any number of glyphs. */
bool screens_add_pixels(buffer *screens, const panel_spec *spec, const pixel_mode *mode,
                        const bitmap *codes);
bool screens_add_cells(buffer *screens, const panel_spec *spec, const allocation *slots,
                       const cell_grid *grid);

bool screens_view(scope *owner, const buffer *screens, view_style style, bitmap *picture);

/* A sim that has been through the panel's start-up, or null. */
lcdp_sim *started_sim(scope *owner, const panel_spec *spec);

/* Warns of what the virtual panel has against a panel's own start-up; true if that could harm. */
bool warn_of_panel(scope *owner, const char *file, const panel_spec *spec);

#endif
