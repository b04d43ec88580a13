#ifndef SCREEN_H
#define SCREEN_H

#include "lcdpack_rt.h"

/* Starts the panel and runs through a few states, redrawing only what changes. */
lcdp_status thermostat_run(lcdp_stream *out, int language);

#endif
