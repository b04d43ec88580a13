/* Pictures in and out of a job. */
#ifndef LCDPACK_JOB_PICTURES_H
#define LCDPACK_JOB_PICTURES_H

#include "tools/job/picture_options.h"

/* The first frame of an input, which belongs to the job. */
bool load_picture(lcdp_job *job, const setting *input, const framing *how, canvas *picture,
                  bool *transparent);

/* Starts an asset's stream, and gives it the summary of its first frame. */
void begin_picture_stream(const pipeline *way, const placed_frame *first, asset *made);

/* Each adds the asset of a still picture, or returns null. The second is for one that lcdpack has
 * drawn itself, and sees to the LUT too. */
asset *add_picture_asset(lcdp_job *job, const pipeline *way, const canvas *picture,
                         const char *origin, bool one_of_several);
asset *add_drawn_asset(lcdp_job *job, pipeline *way, const bitmap *rgb, const char *origin);

/* Writes --lut-out, and refuses a fitted LUT that would be lost. */
bool save_lut(lcdp_job *job, const pipeline *way);

#endif
