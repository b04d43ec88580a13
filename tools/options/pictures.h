/* The options that set up a pipeline. */
#ifndef LCDPACK_OPTIONS_PICTURES_H
#define LCDPACK_OPTIONS_PICTURES_H

#include "tools/job/asset.h"

/* `how->mono` is set beforehand. With a width of 0 in `room` a picture keeps its size. */
void read_picture_settings(lcdp_job *job, lcdp_rect room, picture_settings *settings);
dither_options read_dither(lcdp_job *job, const picture_settings *settings, dither_method fallback);
look read_look(lcdp_job *job);

bool read_pipeline(lcdp_job *job, picture_pipeline *pipeline);

/* For what is drawn to the dot, such as text: it takes no picture options and is not dithered. */
bool read_exact_pipeline(lcdp_job *job, picture_pipeline *pipeline);

#endif
