/* A panel with all that its file says, and the streams that start it. */
#ifndef LCDPACK_HOST_PANEL_H
#define LCDPACK_HOST_PANEL_H

#include <lcdpack/device.h>

#include "host/bitmap.h"
#include "host/catalogue.h"
#include "host/recording.h"

typedef struct named_icon {
    const char *name;
    int segment;
} named_icon;

typedef struct panel_spec {
    lcdp_panel panel;
    const chip_info *chip;
    const char *name, *description;
    lcdp_wiring wiring;
    const char *serial;     /* the port of a bridge, instead of the wiring's device; or null */
    const tone_curve *tone; /* null if the glass is taken as sRGB */
    int frame_hz;           /* as asked for; 0 is the usual rate */
    bool could_harm;        /* its own start-up */
    buffer icons;
    buffer given; /* for the file's writer: the tables, as they were written */
} panel_spec;

/* What an asset is made for: one of our panels, or any other display, which has no chip and no
 * size. */
typedef struct display {
    const panel_spec *spec; /* null for any other display */
    /* The virtual panel for previews: the panel itself, or a chip that has the format. */
    const panel_spec *viewer;
    bool is_oled; /* a 1 is a lit dot, and not a dark one */
} display;

static inline display display_of(const panel_spec *spec)
{
    return (display){spec, spec, false};
}

/* As its user sees it, rotation included. */
lcdp_rect panel_view_size(const lcdp_panel *panel);

/* What start-up puts behind the content. */
typedef struct backdrop {
    lcdp_colour colour;
    bool is_hidden; /* the content fills the RAM, so nothing need be cleared */
} backdrop;

#define WHITE_BACKDROP ((backdrop){LCDP_WHITE, false})

/* Start-up, clearing, the content, and the display on before its first frame shows; or null. */
recording *with_start_up(scope *owner, const panel_spec *spec, backdrop behind,
                         const recording *content);

/* The same with no content. */
recording *panel_start_up(scope *owner, const panel_spec *spec);

typedef struct icon_place {
    int address;
    unsigned mask;
} icon_place;

/* Segments count from 1. */
icon_place icon_place_of(const panel_spec *spec, int segment);

#endif
