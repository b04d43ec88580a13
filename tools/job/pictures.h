/* Pictures in and out of a job. */
#ifndef LCDPACK_JOB_PICTURES_H
#define LCDPACK_JOB_PICTURES_H

#include "tools/options/pictures.h"

/* The first frame of an input, which belongs to the job. It warns of what is lost. */
bool load_picture(lcdp_job *job, const setting *input, const picture_settings *settings,
                  styled_picture *picture);
bool read_picture(lcdp_job *job, source *in, const picture_settings *settings,
                  styled_picture *picture);

/* Adds what a terminal's preview says of the look. */
void note_look(lcdp_job *job, const char *name, const picture_settings *settings, look chosen);

/* Starts an asset's stream, and gives it the summary of its first frame. */
void begin_picture_stream(const picture_pipeline *pipeline, const placed_frame *first, asset *made);

/* Keeps a view of all of a frame, if there is no panel or the panel cannot show all of it. */
bool add_uncut_frame(const picture_pipeline *pipeline, const placed_frame *frame, uint32_t delay_us,
                     asset *made);

/* Each adds the asset of a still picture, or returns null. The second is for one that lcdpack has
 * drawn itself, and sees to the LUT too. */
asset *add_picture_asset(lcdp_job *job, const picture_pipeline *pipeline,
                         const styled_picture *picture, const char *origin, bool one_of_several);
asset *add_drawn_asset(lcdp_job *job, picture_pipeline *pipeline, const bitmap *rgb,
                       const char *origin);

/* Writes --lut-out, and refuses a fitted LUT that would be lost. */
bool save_lut(lcdp_job *job, const picture_pipeline *pipeline);

#endif
