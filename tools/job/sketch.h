/* What every Arduino sketch for a panel starts with. */
#ifndef LCDPACK_JOB_SKETCH_H
#define LCDPACK_JOB_SKETCH_H

#include "host/panel.h"

/* A comment with the wiring and the levels, then the pins, and `port`. `folder` has the port's
 * header, and is empty or ends with a slash. It fails for a bus that has no port. */
bool sketch_open_port(const panel_spec *spec, const char *folder, buffer *to);

/* The stem of that header. */
const char *sketch_port_of(const panel_spec *spec);

#endif
