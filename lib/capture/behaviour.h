/* Tells the lines of a serial bus apart by what they do. */
#ifndef LCDPACK_CAPTURE_BEHAVIOUR_H
#define LCDPACK_CAPTURE_BEHAVIOUR_H

#include "capture/channels.h"

/* Fills in the lines that are missing from the `spare` channels. The result is what
 * is unclear, or null. */
const char *guess_serial_lines(const signal_survey *seen, uint64_t spare, bus_lines *found);

/* Whether there are starts and stops, with whole bytes between them. */
bool lines_are_like_i2c(const signal_survey *seen, const bus_lines *lines);

#endif
