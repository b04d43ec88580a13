/* What another tool's array holds, as far as its file says or its bytes show. */
#ifndef LCDPACK_C_READER_GUESS_H
#define LCDPACK_C_READER_GUESS_H

#include <lcdpack/pixels.h>

#include "formats/c_reader/arrays.h"

typedef struct guessed_picture {
    lcdp_rect size; /* of a frame */
    lcdp_format format;
    lcdp_format rival;   /* which fits nearly as well; or else the format itself */
    const char *meaning; /* what the elements were, if the bytes are converted from them */
    span rgba;           /* of those, if they had alpha */
    span bytes;          /* without a size that precedes the pixels */
} guessed_picture;

/* A width of 0 in `size` leaves that open, and so does a null `format`. False if nothing fits. */
bool guess_picture(scope *owner, const c_file *file, const found_array *array, lcdp_rect size,
                   const lcdp_format *format, guessed_picture *guess);

#endif
