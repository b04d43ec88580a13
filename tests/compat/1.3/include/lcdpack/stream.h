/* The command stream: everything that reaches a panel. Freestanding. */
#ifndef LCDPACK_STREAM_H
#define LCDPACK_STREAM_H

#include <lcdpack/base.h>

LCDP_BEGIN_C

typedef enum lcdp_item_kind {
    LCDP_ITEM_COMMAND = 0, /* bytes with A0/RS low */
    LCDP_ITEM_DATA = 1,    /* bytes with A0/RS high */
    LCDP_ITEM_RESET = 2,   /* pulse the reset line */
    LCDP_ITEM_DELAY = 3,
    LCDP_ITEM_PACE = 4, /* from here on, the least time from one byte to the next */
    LCDP_ITEM_FRAME = 5 /* a frame is complete; show it this long */
} lcdp_item_kind;

typedef struct lcdp_item {
    lcdp_item_kind kind;
    const uint8_t *bytes; /* valid only during the call that passes the item */
    size_t count;
    uint32_t microseconds;
} lcdp_item;

/* Where items go: a bus, a virtual panel, an .lcs buffer, or a function of yours.
 * The first failure stays in `status` and stops all later writes, so a whole sequence needs one
 * check. Set it back to LCDP_OK to go on. Functions that write to a stream return it. */
typedef struct lcdp_stream {
    lcdp_status (*write)(void *context, const lcdp_item *item);
    void *context;
    lcdp_status status;
} lcdp_stream;

/* Writes an item of any kind. */
lcdp_status lcdp_stream_put(lcdp_stream *out, const lcdp_item *item);
/* Writes a command byte. */
lcdp_status lcdp_stream_command(lcdp_stream *out, uint8_t command);
/* Writes data from RAM. */
lcdp_status lcdp_stream_data(lcdp_stream *out, const uint8_t *bytes, size_t count);

#ifndef LCDPI_PLAYER_ALONE
/* Writes data from an asset. */
lcdp_status lcdp_stream_asset(lcdp_stream *out, const uint8_t *asset, size_t count);
/* Pulses the reset line. */
lcdp_status lcdp_stream_reset(lcdp_stream *out);
/* Waits at least this long. */
lcdp_status lcdp_stream_delay(lcdp_stream *out, uint32_t microseconds);
/* Sets the least time from one byte to the next. */
lcdp_status lcdp_stream_pace(lcdp_stream *out, uint32_t microseconds);
/* Ends a frame of an animation, which shows for this long. */
lcdp_status lcdp_stream_frame(lcdp_stream *out, uint32_t microseconds);

/* Records a stream as .lcs. Write to `stream`; the struct must not move meanwhile. */
typedef struct lcdp_lcs_writer {
    lcdp_stream stream;
    bool compress; /* run-length code the data; may change between items */
    size_t size;   /* after every item, the buffer holds a whole .lcs of this size */
    uint8_t *buffer;
    size_t capacity;
} lcdp_lcs_writer;

/* With a null buffer the writer only measures. A buffer too small gives LCDP_ERROR_FULL. */
lcdp_status lcdp_lcs_writer_open(lcdp_lcs_writer *writer, uint8_t *buffer, size_t capacity);
#endif

LCDP_END_C

#endif
