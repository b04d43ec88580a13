/* Which channel of a capture is which line of the bus. */
#ifndef LCDPACK_CAPTURE_CHANNELS_H
#define LCDPACK_CAPTURE_CHANNELS_H

#include "capture/signals.h"
#include "host/panel.h"

typedef enum line_role {
    LINE_CLOCK,
    LINE_DATA,
    LINE_DC,
    LINE_SELECT,
    LINE_RESET,
    LINE_ENABLE,
    LINE_WRITE,
    LINE_READ_WRITE,
    LINE_D0,
    LINE_ROLES = LINE_D0 + 16
} line_role;

typedef struct bus_lines {
    lcdp_bus_kind bus;
    uint64_t mask[LINE_ROLES]; /* each line's channel as a bit; 0 if it has none */
} bus_lines;

/* `chosen` is as for --channels, and may be empty. The rest go by their names, and on a serial bus
 * by their behaviour. It says what it took, or fails with a list of the channels. */
bool find_lines(scope *owner, const capture_facts *facts, const signal_survey *seen,
                const panel_spec *spec, const char *chosen, bus_lines *found);

const char *line_name(line_role role);

#endif
