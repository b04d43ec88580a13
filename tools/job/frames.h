/* The frames of all of a job's inputs, in turn. */
#ifndef LCDPACK_JOB_FRAMES_H
#define LCDPACK_JOB_FRAMES_H

#include "tools/job/inputs.h"
#include "formats/pictures/picture.h"
#include "image/pipeline.h"

/* It must not move. */
typedef struct frame_source {
    lcdp_job *job;
    picture_settings settings;
    survey seen;
    uint32_t fixed_delay_us;   /* from --fps, or 0 */
    lcdp_rect sprite;          /* the next one, if the width is not 0 */
    const setting *only_input; /* null for all of them */
    const setting *input, *next_input, *warned_of;
    scope file_scope;
    picture_file file;
    picture_part sprite_sheet;
    bool is_open, has_warned, has_warned_of_look, wants_survey;
    int width, height;
} frame_source;

/* Reads --fps and --sprite. */
bool frames_open(lcdp_job *job, const picture_settings *settings, frame_source *frames);
/* Starts afresh, on one of the inputs alone. */
void frames_take_only(frame_source *frames, const setting *input, const picture_settings *settings);
void frames_rewind(frame_source *frames);
void frames_close(frame_source *frames);
bool frames_come_by_pipe(const frame_source *frames);
bool frames_remain(frame_source *frames);

/* A delay of 0 means that neither the file nor --fps gives one. */
bool frames_next(frame_source *frames, scope *owner, styled_picture *frame, uint32_t *delay_us);

/* Reads the frames beforehand, as far as --trim and --lut fit need it, and rewinds. The look is
 * chosen with the first frames_next(). */
bool frames_prepare(frame_source *frames, picture_pipeline *pipeline);

#endif
