/* Decodes pictures row by row, recognising them by their content. */
#ifndef LCDPACK_PICTURE_H
#define LCDPACK_PICTURE_H

#include "host/bitmap.h"
#include "host/source.h"

#define MOST_PIXELS 200000000
#define LONGEST_SIDE 1000000
#define MOST_FRAMES 100000

typedef struct picture_shape {
    int width, height;
    int channels; /* RGB or RGBA, eight bits each */
    orientation upright;
} picture_shape;

/* Gets a shape and then every row, from the top. */
typedef struct picture_sink {
    bool (*begin)(struct picture_sink *sink, const picture_shape *shape);
    void (*row)(struct picture_sink *sink, const uint8_t *pixels);
} picture_sink;

typedef struct picture_file {
    scope *owner;
    source *in;
    const struct picture_codec *codec;
    void *state;
    bool wants_frames; /* set by the caller, for files that could be one picture or several */
    int frames_read;
    size_t frames_skipped; /* by picture_finish() */
    uint32_t delay_us;     /* of the last frame; 0 if the file does not say */
} picture_file;

bool picture_is_recognised(source *in);
bool picture_open(scope *owner, source *in, picture_file *file);

/* The next frame. `work` holds what is needed only for this one. */
bool picture_read(scope *work, picture_file *file, picture_sink *sink);
bool picture_has_more(picture_file *file);

/* Checks that a GIF's unread frames are all there, without decoding them. */
bool picture_finish(picture_file *file);

/* The next frame, whole and upright. */
bool picture_load(scope *owner, picture_file *file, bitmap *picture);
bool picture_replay(const bitmap *picture, lcdp_rect area, picture_sink *sink);

bool png_encode(scope *owner, const bitmap *rgb, span *png);

/* For the codecs. */

typedef struct picture_codec {
    bool (*read)(scope *work, picture_file *file, picture_sink *sink);
    bool (*has_more)(picture_file *file); /* null if there is only ever one frame */
    bool (*finish)(picture_file *file);   /* may be null */
} picture_codec;

extern const picture_codec png_codec, jpeg_codec, gif_codec, pnm_codec, xbm_codec, bmp_codec,
    tga_codec;

bool picture_check_size(const picture_file *file, int64_t width, int64_t height);
void picture_report_damage(const picture_file *file, const char *kind, const char *cause);
#define picture_damaged(file, kind, cause) (picture_report_damage(file, kind, cause), false)

/* From the TIFF structure of an EXIF block. */
orientation exif_orientation(span tiff);

/* Decodes `head` followed by the rest of the file with stb_image. */
bool stb_read(scope *work, picture_file *file, span head, const char *kind, picture_sink *sink);

static inline uint32_t little_endian(const uint8_t *bytes, int count)
{
    uint32_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

#endif
