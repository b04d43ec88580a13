/* Plays stills, moving pictures and streams on a target, in time. The hardware is not touched
 * before there is something to send. */
#ifndef LCDPACK_UPLOAD_PLAYBACK_H
#define LCDPACK_UPLOAD_PLAYBACK_H

#include "tools/upload/target.h"
#include "tools/job/frames.h"

typedef struct watched_file {
    const char *path;
    file_state state;
} watched_file;

/* One pass over the inputs; --watch makes one for each save. */
typedef struct sender {
    scope *owner;
    target *to;
    const buffer *watched; /* may be null */
    bool had_bus_error;

    /* For the frame rate that a terminal shows. */
    int64_t meter_since, meter_busy_ns;
    size_t meter_frames, dropped;
} sender;

/* True on Ctrl-C, or once a watched file has changed. */
bool sender_is_interrupted(const sender *send);

/* Sends content, with start-up if the panel still needs it. */
bool sender_send(sender *send, const panel_spec *spec, backdrop behind, const recording *content);

/* Counts a frame that has been sent, and shows it. */
bool sender_frame_done(sender *send);

/* A pipe with no --fps sets the pace itself. */
bool play_pictures(sender *send, picture_pipeline *pipeline, frame_source *frames, bool loops);

/* It has to pass the virtual panel first, unless the target is forced. */
bool play_stream(sender *send, const char *name, const recording *stream, bool loops);

#endif
