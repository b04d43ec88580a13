/* What png.c and apng.c share. */
#ifndef LCDPACK_PICTURES_PNG_PARTS_H
#define LCDPACK_PICTURES_PNG_PARTS_H

#include "formats/pictures/codec.h"

enum { PNG_MAGIC_SIZE = 8, CHUNK_HEAD_SIZE = 8, CHUNK_CHECK_SIZE = 4 };

/* Decodes `head` followed by `rest`. */
bool png_decode(scope *work, picture_file *file, span head, source *rest, picture_sink *sink);

/* Reads the chunks before the pixels into `head`. If they announce an animation, it sets the file's
 * state, and the other three take over. */
bool apng_open(scope *work, picture_file *file, span *head);
bool apng_read(scope *work, picture_file *file, picture_sink *sink);
bool apng_has_more(picture_file *file);
bool apng_finish(picture_file *file);
size_t apng_count_frames(picture_file *file);

#endif
