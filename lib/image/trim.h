/* Finds a picture's empty margins. */
#ifndef LCDPACK_IMAGE_TRIM_H
#define LCDPACK_IMAGE_TRIM_H

#include "host/bitmap.h"

/* What is not margin in an area of a picture, from the area's corner; all zeros if nothing is.
 * A margin is transparent, or of the corners' colour. */
lcdp_rect find_content(const bitmap *picture, lcdp_rect area);

#endif
