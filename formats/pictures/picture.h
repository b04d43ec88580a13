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
    bool has_key;      /* see picture_take_key() */
    lcdp_colour key;
    fine_rect extent; /* of a drawing, before it is rounded to whole units */
    int frames_read;
    size_t frames_skipped; /* by picture_finish() */
    uint32_t delay_us;     /* of the last frame; 0 if the file does not say */
    const char *warning;   /* left to the caller, who may read the file several times */
} picture_file;

/* The usual endings of the files that are read; a null ends the list. */
const char *const *picture_endings(scope *owner);
bool picture_is_recognised(source *in);
bool picture_open(scope *owner, source *in, picture_file *file);

/* Before the first frame: the colour of --transparent. */
void picture_take_key(picture_file *file, const picture_settings *settings);
bool picture_check_size(const picture_file *file, int64_t width, int64_t height);

/* It has no pixels of its own, and is drawn at the size of the result. */
bool picture_is_drawing(const picture_file *file);

/* The next frame, unless it is a drawing. `work` holds what is needed only for this one. */
bool picture_read(scope *work, picture_file *file, picture_sink *sink);
bool picture_has_more(picture_file *file);

/* Checks that an animation's unread frames are all there, without decoding them. */
bool picture_finish(picture_file *file);

/* Instead of reading it, and quickly. A still picture may count as 0. */
size_t picture_count_frames(picture_file *file);

/* The next frame, whole and upright; a drawing at its own size. */
bool picture_load(scope *owner, picture_file *file, bitmap *picture);

/* A frame that can be looked at more than once, or one cell of it. */
typedef struct picture_part {
    const char *name;
    picture_file *drawing; /* or null, and then there are pixels */
    bitmap pixels;
    lcdp_rect area;
} picture_part;

/* All of the next frame. */
bool picture_next_part(scope *owner, picture_file *file, picture_part *whole);

/* Widens `content` to hold what is not margin within the crop. Both count from the part's corner.
 */
bool part_add_content(scope *work, const picture_part *part, lcdp_rect crop, fine_rect *content);

/* Every picture is cropped, trimmed and scaled by one of these. The second takes the next frame,
 * row by row if it can. All that they allocate is in `work`. */
bool part_sample(scope *work, const picture_part *part, const picture_settings *settings,
                 sampled_picture *picture);
bool picture_sample(scope *work, picture_file *file, const picture_settings *settings,
                    sampled_picture *picture);

bool png_encode(scope *owner, const bitmap *rgb, span *png);

#endif
