/* Pictures in and out of a job. */
#ifndef LCDPACK_JOB_PICTURES_H
#define LCDPACK_JOB_PICTURES_H

#include "tools/options/pictures.h"

/* The first frame of an input, which belongs to the job. It warns of what is lost. */
bool load_picture(lcdp_job *job, const setting *input, const picture_settings *settings,
                  styled_picture *picture);
bool read_picture(lcdp_job *job, source *in, const picture_settings *settings,
                  styled_picture *picture);

/* For any display; and in the editor, whole, what is larger than the panel. */
bool is_shown_off_panel(const lcdp_job *job, const picture_pipeline *pipeline, lcdp_rect area);

/* Adds what a terminal's preview says of the look. */
void note_look(lcdp_job *job, const char *name, const picture_settings *settings, look chosen);

/* Starts an asset's stream, and gives it the summary of its first frame. */
void begin_picture_stream(const picture_pipeline *pipeline, const placed_frame *first, asset *made);

/* Appends screens that show all of a frame, whatever its size. */
bool show_on_any_display(const picture_pipeline *pipeline, const placed_frame *frame,
                         buffer *screens);

/* Each adds the asset of a still picture, or returns null. The second is for one that lcdpack has
 * drawn itself, and sees to the LUT too. */
asset *add_picture_asset(lcdp_job *job, const picture_pipeline *pipeline,
                         const styled_picture *picture, const char *origin, bool one_of_several);
asset *add_drawn_asset(lcdp_job *job, picture_pipeline *pipeline, const bitmap *rgb,
                       const char *origin);

/* Writes --lut-out, and refuses a fitted LUT that would be lost. */
bool save_lut(lcdp_job *job, const picture_pipeline *pipeline);

#endif
