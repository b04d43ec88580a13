/* What the readers of the picture formats share. */
#ifndef LCDPACK_PICTURES_CODEC_H
#define LCDPACK_PICTURES_CODEC_H

#include "formats/pictures/picture.h"

enum { SNIFF_SIZE = 1024 };

typedef struct picture_codec {
    const char *name;
    const char *endings; /* with spaces between them */
    size_t magic_size;   /* how much recognises() needs to see; 0 for SNIFF_SIZE */
    bool (*recognises)(span head);
    bool (*read)(scope *work, picture_file *file, picture_sink *sink); /* null for drawings */
    bool (*has_more)(picture_file *file);       /* null if there is only ever one frame */
    bool (*finish)(picture_file *file);         /* may be null */
    size_t (*count_frames)(picture_file *file); /* null if finish() counts them */

    /* Of drawings alone. The first gives their own size; the second fills an RGBA bitmap. */
    bool (*measure)(picture_file *file, lcdp_rect *size);
    bool (*draw)(picture_file *file, fine_rect area, lcdp_colour ink, const bitmap *to);
} picture_codec;

bool has_at(span head, size_t offset, const char *magic, size_t length);
#define HAS_AT(head, offset, magic) has_at(head, offset, magic, sizeof(magic) - 1)

/* Anywhere, in any letter case. */
bool contains_text(span head, const char *text);

extern const picture_codec png_codec, jpeg_codec, gif_codec, pnm_codec, xbm_codec, bmp_codec,
    tga_codec, webp_codec, svg_codec;

void picture_report_damage(const picture_file *file, const char *kind, const char *cause);
#define picture_damaged(file, kind, cause) (picture_report_damage(file, kind, cause), false)

/* For a file that has all its pixels. */
void picture_lacks_end(picture_file *file);

/* Browsers play 10 ms or less as 100. */
void picture_set_delay(picture_file *file, uint64_t microseconds);

static inline bool is_webp(span head)
{
    return HAS_AT(head, 0, "RIFF") && HAS_AT(head, 8, "WEBP");
}

/* An area of a drawing as a new RGBA bitmap of this size. */
bool drawing_render(scope *owner, picture_file *file, fine_rect area, lcdp_colour ink,
                    lcdp_rect size, bitmap *drawn);
/* Draws an area at the size that the settings ask for. Their crop is already in the area. */
bool drawing_sample(scope *work, picture_file *file, fine_rect area,
                    const picture_settings *settings, sampled_picture *picture);

/* From the TIFF structure of an EXIF block. */
orientation exif_orientation(span tiff);

/* Decodes `head` followed by the rest of the file with stb_image. */
bool stb_read(scope *work, picture_file *file, span head, const char *kind, picture_sink *sink);

#endif
