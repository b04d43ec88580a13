/* A stream held in memory. Neighbouring items of one kind and line are joined. */
#ifndef LCDPACK_RECORDING_H
#define LCDPACK_RECORDING_H

#include <lcdpack/stream.h>

#include "host/words.h"

#define STREAM_LIMIT ((size_t)256 << 20) /* bytes on the bus */

typedef struct recorded_item {
    lcdp_item_kind kind;
    size_t start, count;
    uint32_t microseconds;
    int line;
    bool compress;
    bool is_i2c_overhead; /* a delay that stands for I2C's address and control bytes */
    bool is_nibble;       /* one strobe of a 4-bit bus, in the low half of its byte */
    bool is_awaited;      /* the driver has just read the busy flag as clear */
} recorded_item;

typedef struct recording {
    lcdp_stream stream;
    buffer items, bytes;
    int line;      /* given to the items that follow */
    bool compress; /* likewise: they are run-length coded in an .lcs even without --compress */
    bool is_i2c_overhead;       /* likewise, to delays */
    bool is_nibble, is_awaited; /* likewise, to bytes */
    buffer moments; /* of a capture: for each line, its time as a uint64_t of nanoseconds */
} recording;

recording *recording_new(scope *owner);
lcdp_item recording_item(const recording *from, const recorded_item *item);
size_t recording_frames(const recording *from);
void recording_append(recording *to, const recording *from);
lcdp_status recording_play(const recording *from, lcdp_stream *out);

/* In seconds. */
short_text recording_moment_text(const recording *from, int line);

/* For all but .cmds and the virtual panel, which alone know a lone nibble. It warns of one that has
 * no partner. */
bool recording_pair_nibbles(scope *owner, const char *name, recording **stream);

/* Reports a failure of the encoders that wrote to it. */
bool recording_check(scope *owner, const recording *from);

bool recording_to_lcs(scope *owner, const recording *from, bool compress, span *lcs);
bool recording_from_lcs(scope *owner, const char *name, span lcs, recording *to);

#endif
