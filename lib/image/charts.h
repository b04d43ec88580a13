/* Pictures that lcdpack draws itself. Each is RGB. */
#ifndef LCDPACK_IMAGE_CHARTS_H
#define LCDPACK_IMAGE_CHARTS_H

#include <lcdpack/text.h>

#include "host/bitmap.h"
#include "host/buffer.h"

/* From it a wrong offset, mirror, rotation or colour order can be read off. */
bool draw_test_pattern(scope *owner, const lcdp_font *font, lcdp_rect size, bool mono, bitmap *rgb);

typedef struct tile {
    bitmap picture;
    const char *labels[2];
} tile;

/* From one column to the next. */
int contact_sheet_step(const lcdp_font *font, const buffer *tiles);
/* One tile or more in a grid, each above its labels. */
bool draw_contact_sheet(scope *owner, const lcdp_font *font, const buffer *tiles, int columns,
                        bitmap *rgb);

#endif
