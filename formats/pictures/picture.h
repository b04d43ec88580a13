/* Decodes pictures row by row, recognising them by their content. */
#ifndef LCDPACK_PICTURES_PICTURE_H
#define LCDPACK_PICTURES_PICTURE_H

#include "host/source.h"
#include "image/sampler.h"

#define MOST_PIXELS 200000000
#define LONGEST_SIDE 1000000
#define MOST_FRAMES 100000

/* What browsers give a frame that states no delay. */
#define DEFAULT_DELAY_US 100000

typedef struct picture_file {
    scope *owner;
    source *in;
    const struct picture_codec *codec;
    void *state;
    bool wants_frames; /* set by the caller, for files that could be one picture or several */
    int frames_read;
    size_t frames_skipped;  /* by picture_finish() */
    uint32_t delay_us;      /* of the last frame; 0 if the file does not say */
    lcdp_rect drawing_size; /* in its own units, once it is sampled */
    const char *warning;    /* left to the caller, who may read the file several times */
} picture_file;

bool picture_is_recognised(source *in);
bool picture_open(scope *owner, source *in, picture_file *file);

/* It has no pixels of its own, and picture_sample() sees to its trimming. */
bool picture_is_drawing(const picture_file *file);

/* The next frame. `work` holds what is needed only for this one. */
bool picture_read(scope *work, picture_file *file, picture_sink *sink);
bool picture_has_more(picture_file *file);

/* Checks that an animation's unread frames are all there, without decoding them. */
bool picture_finish(picture_file *file);

/* The next frame, whole and upright. */
bool picture_load(scope *owner, picture_file *file, bitmap *picture);

/* The next frame, sampled. All that it allocates is in `work`. */
bool picture_sample(scope *work, picture_file *file, const picture_settings *settings,
                    sampled_picture *picture);

bool png_encode(scope *owner, const bitmap *rgb, span *png);

#endif
