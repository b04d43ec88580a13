/* Tells the serial buses apart by decoding the start of a capture as each. */
#ifndef LCDPACK_CAPTURE_TRIAL_H
#define LCDPACK_CAPTURE_TRIAL_H

#include "capture/channels.h"

/* Sets the bus, and drops the lines that it does not have. */
void choose_bus_by_trial(scope *owner, const signal_survey *seen, const panel_spec *spec,
                         bus_lines *lines);

#endif
