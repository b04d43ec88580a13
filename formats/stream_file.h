/* Streams as files: .cmds text, .lcs, or an .lcs in a C array. */
#ifndef LCDPACK_STREAM_FILE_H
#define LCDPACK_STREAM_FILE_H

#include <lcdpack/sim.h>

#include "host/recording.h"

extern const char *const stream_endings[];

/* Tells the three apart by content. The panel gives I2C messages their time. */
bool stream_read(scope *owner, const char *name, span bytes, const lcdp_panel *panel,
                 recording *to);

typedef enum listing_style { LISTING_CMDS, LISTING_EXPLAINED } listing_style;

/* Plays the stream on the sim, which names the commands, and lists it unless `to` is null. */
void stream_replay(const recording *from, lcdp_sim *sim, listing_style style, buffer *to);

#endif
