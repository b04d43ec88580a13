/* Finds a picture's empty margins. */
#ifndef LCDPACK_IMAGE_TRIM_H
#define LCDPACK_IMAGE_TRIM_H

#include "image/sampler.h"

/* Widens `content`, which starts as all zeros, to hold what is not margin in this part of a
 * picture. It counts from the part's corner. A margin is transparent, or of the corners' colour. */
void trim_add(const bitmap *picture, lcdp_rect part, lcdp_rect crop, lcdp_rect *content);

#endif
