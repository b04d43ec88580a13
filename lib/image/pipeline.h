/* From a styled picture to a graphic panel: dither, place, pack and encode. */
#ifndef LCDPACK_IMAGE_PIPELINE_H
#define LCDPACK_IMAGE_PIPELINE_H

#include "host/panel.h"
#include "image/changes.h"
#include "image/dither.h"

/* It holds pointers into itself, so it must not move. */
typedef struct picture_pipeline {
    scope *owner;
    display display;
    lcdp_rect room; /* from where the picture goes to the far corner, as the panel's user sees it */
    bool is_centred; /* in the room, and not at its corner */
    bool must_fit;   /* the room: an array need not, but a stream does */
    bool is_viewed;  /* as the panel shows it */
    picture_settings settings;
    dither_options dither;
    unsigned flags;
    bool in_words; /* C arrays have 16-bit elements */

    /* Set by pipeline_set_format(). */
    palette_source levels;
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    bool fits_lut; /* then nothing can be dithered before pipeline_fit_lut() */
    const palette *colours;
    pixel_mode mode;
} picture_pipeline;

bool pipeline_set_format(picture_pipeline *pipeline, lcdp_format format, bool fits_lut);
bool pipeline_set_lut(picture_pipeline *pipeline, const uint8_t lut[LCDP_ST7628_LUT_SIZE]);
bool pipeline_fit_lut(picture_pipeline *pipeline, const lut_statistics *statistics);

/* Fits the LUT to one picture, if it is to be fitted. */
bool pipeline_fit_lut_to(picture_pipeline *pipeline, const lightmap *picture);

/* A picture in the orientation of the chip's RAM, and what is sent of it. */
typedef struct placed_frame {
    dithered_frame dithered;
    lcdp_rect area; /* on the glass */
    /* These two only for a panel. */
    bitmap sent; /* cut to the glass, and widened to what the chip can address */
    placement where;
} placed_frame;

bool pipeline_place(const picture_pipeline *pipeline, scope *owner, const styled_picture *picture,
                    const dithered_frame *earlier, size_t earlier_count, placed_frame *frame);

bool pipeline_pack(const picture_pipeline *pipeline, const bitmap *codes, buffer *to);

/* A mask has a 1 for each pixel that shows. */
static inline lcdp_format mask_format(const picture_pipeline *pipeline)
{
    return pipeline->settings.mono ? pipeline->mode.format : LCDP_MONO_MSB;
}

bool pipeline_pack_mask(const picture_pipeline *pipeline, const styled_picture *picture,
                        const placed_frame *frame, buffer *to);

/* Readies a started chip for the frames, and tells what start-up has to put behind them. */
backdrop pipeline_begin_stream(const picture_pipeline *pipeline, const placed_frame *first,
                               lcdp_stream *out);

#endif
