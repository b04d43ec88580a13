/* Where `send` and the editor put a stream: a device, a bridge, or a virtual panel in a terminal or
 * file. */
#ifndef LCDPACK_UPLOAD_TARGET_H
#define LCDPACK_UPLOAD_TARGET_H

#include "tools/options/panel.h"
#include "host/clock.h"
#include "serial/uploader.h"
#include "sim/screens.h"

typedef struct target {
    lcdp_job *job;
    const panel_spec *spec;
    lcdp_device *device;
    uploader *bridge;
    lcdp_sim *sim;
    const char *png; /* null for the terminal */
    view_style style;
    size_t shown; /* frames */
    int printed_lines;
    bool is_started, is_forced;
    bool lacks_reset;      /* the chip needs one, and nothing says that the board sees to it */
    int64_t busy_ns;       /* spent sending */
    bool is_never_started; /* by us: the user has said that it is started */
} target;

/* `--bus serial:` alone asks for the list of ports, and nothing else. */
bool job_asks_for_ports(lcdp_job *job);
bool print_ports(lcdp_job *job);

/* Reads --bus and the wiring. Nothing is opened yet. */
bool target_configure(lcdp_job *job, target *to);
bool target_open(target *to);

/* Sends the items from `first` up to, but not including, `end`. False after a bus error, which is
 * reported without failing the job; the next call starts afresh. */
bool target_send(target *to, const recording *stream, size_t first, size_t end);

/* After a whole frame: a virtual panel updates its picture. */
bool target_show(target *to);
bool target_finish(target *to);

#endif
