/* The way from a picture to a graphic panel, as a job's options set it. */
#ifndef LCDPACK_PIPELINE_H
#define LCDPACK_PIPELINE_H

#include "formats/jobs/asset.h"
#include "image/changes.h"
#include "image/dither.h"

/* It holds pointers into itself, so it must not move. */
typedef struct pipeline {
    lcdp_job *job;
    const panel_spec *spec;
    lcdp_rect room; /* from --at to the far corner, as the panel's user sees it */
    framing how;
    dither_options dither;
    palette_source levels;
    unsigned flags;
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    bool fits_lut; /* then nothing can be dithered before pipeline_fit_lut() */
    const palette *colours;
    pixel_mode mode;
} pipeline;

/* The options for pictures; with a width of 0 in `room` a picture keeps its size. */
void read_framing(lcdp_job *job, lcdp_rect room, framing *how);
dither_options read_dither(lcdp_job *job, bool mono, dither_method fallback);

bool pipeline_open(lcdp_job *job, pipeline *way);

/* For what is drawn to the dot, such as text: it takes no picture options and is not dithered. */
bool pipeline_open_exact(lcdp_job *job, pipeline *way);

bool pipeline_set_format(pipeline *way, lcdp_format format, bool fits_lut);
bool pipeline_fit_lut(pipeline *way, const lut_statistics *statistics);

/* Decodes and frames the next frame of a file. All that it allocates is in `work`. */
bool frame_picture(scope *work, picture_file *file, const framing *how, canvas *picture,
                   bool *transparent);
bool frame_bitmap(scope *work, const bitmap *pixels, lcdp_rect area, const framing *how,
                  canvas *picture);

/* The first frame of an input, which belongs to the job. */
bool load_picture(lcdp_job *job, const setting *input, const framing *how, canvas *picture,
                  bool *transparent);

/* A picture in the orientation of the chip's RAM, and what is sent of it. */
typedef struct placed_frame {
    dithered_frame dithered;
    lcdp_rect area; /* on the glass */
    bitmap sent;    /* cut to the glass, and widened to what the chip can address */
    placement where;
} placed_frame;

bool pipeline_place(const pipeline *way, scope *owner, const canvas *picture,
                    const dithered_frame *earlier, size_t earlier_count, placed_frame *frame);

bool pipeline_pack(const pipeline *way, const bitmap *codes, buffer *to);
void pipeline_begin_stream(const pipeline *way, asset *made, const placed_frame *first);

/* Adds the asset of a still picture, or returns null. */
asset *pipeline_add_asset(pipeline *way, const canvas *picture, const char *origin,
                          bool one_of_several);

/* Writes --lut-out, and refuses a fitted LUT that would be lost. */
bool pipeline_save_lut(const pipeline *way);

bool run_compare(pipeline *way, const setting *input);

#endif
