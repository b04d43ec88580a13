/* Sends a packed picture, or only what differs from the one before. */
#ifndef LCDPACK_CHANGES_H
#define LCDPACK_CHANGES_H

#include <lcdpack/panel.h>

#include "host/bitmap.h"

/* Where on the glass the pictures go. On mono chips y starts a page. */
typedef struct placement {
    const lcdp_panel *panel;
    lcdp_format format;
    unsigned flags;
    int x, y;
} placement;

/* Both are codes from dither(), of one size; with a null `before` all of `after` is sent.
 * It never costs more bytes than one box around the changes, or than the whole picture. */
bool send_changes(scope *owner, lcdp_stream *out, const placement *where, const bitmap *before,
                  const bitmap *after);

#endif
