/* Moving pictures, with at most three frames in memory. */
#ifndef LCDPACK_FRAMES_H
#define LCDPACK_FRAMES_H

#include "formats/jobs/pipeline.h"

/* What browsers give a frame that states no delay. */
#define DEFAULT_DELAY_US 100000

/* The frames of all of a job's inputs, in turn. It must not move. */
typedef struct frame_source {
    const pipeline *way;
    uint32_t fixed_delay_us; /* from --fps, or 0 */
    lcdp_rect sprite;        /* the next one, if the width is not 0 */
    const setting *next_input;
    scope file_scope;
    source in;
    picture_file file;
    bitmap sprite_sheet;
    bool is_open;
    int width, height;
} frame_source;

bool frames_open(frame_source *frames, const pipeline *way);
void frames_rewind(frame_source *frames);
void frames_close(frame_source *frames);
bool frames_remain(frame_source *frames);

/* A delay of 0 means that neither the file nor --fps gives one. */
bool frames_next(frame_source *frames, scope *owner, canvas *picture, uint32_t *delay_us);

/* For --lut fit: reads all frames once, and rewinds. */
bool frames_fit_lut(frame_source *frames, pipeline *way);

/* Sends each frame as its changes from the one before. It must not move. */
typedef struct animator {
    const pipeline *way;
    scope scopes[3]; /* of the first frame, and of the later ones in turn */
    placed_frame first, last;
    size_t count;
} animator;

void animator_open(animator *movie, const pipeline *way);
void animator_close(animator *movie);

/* An empty scope in which to load the next frame. */
scope *animator_scope(animator *movie);

/* Dithers a frame; then `before` is what the panel shows so far, and `last` is the new frame. */
bool animator_add(animator *movie, const canvas *picture, bitmap *before);

#endif
