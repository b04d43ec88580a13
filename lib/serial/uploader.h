/* A stream that leads through a bridge to a panel. */
#ifndef LCDPACK_SERIAL_UPLOADER_H
#define LCDPACK_SERIAL_UPLOADER_H

#include "serial/link.h"

typedef struct uploader {
    lcdp_stream stream;
    serial_link link;
    uint8_t items[PACKET_CONTENT - 1];
    size_t size;
    int64_t work_ns;
    uint32_t pace_us;
} uploader;

/* Connects; null after an error. The scope closes it. */
uploader *uploader_open(scope *owner, const panel_spec *spec);

/* Returns once the panel has got all that was written. After an error, the next write connects
 * again. */
bool uploader_finish(uploader *to);

#endif
