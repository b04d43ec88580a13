/* The parts of `send`. */
#ifndef LCDPACK_SENDER_H
#define LCDPACK_SENDER_H

#include "formats/jobs/target.h"

/* One pass over the inputs; --watch makes one for each save. */
typedef struct sender {
    lcdp_job *job;
    target *to;
    const buffer *watched; /* paths and their states, or null */
    bool had_bus_error;

    /* For the frame rate that a terminal shows. */
    int64_t meter_since, meter_busy_ns;
    size_t meter_frames, dropped;
} sender;

/* Refuses unused options, and only then touches the hardware. */
bool sender_connect(sender *send);

/* Sends content, with start-up if the panel still needs it. */
bool sender_send_asset(sender *send, const asset *made, const recording *content);

/* Counts a frame that has been sent, and shows it. */
bool sender_frame_done(sender *send);

/* True on Ctrl-C, or once a watched file has changed. */
bool sender_is_interrupted(const sender *send);

bool send_pictures(sender *send);
bool send_stream(sender *send, const char *name, span bytes);

#endif
