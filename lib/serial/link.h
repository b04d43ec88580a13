/* The host's end of a bridge: numbered packets that arrive once and in order, or an error. */
#ifndef LCDPACK_SERIAL_LINK_H
#define LCDPACK_SERIAL_LINK_H

#include "core/packet.h"
#include "host/panel.h"
#include "system/serial.h"

typedef struct sent_packet {
    uint8_t bytes[PACKET_LONGEST];
    uint8_t size;
    int64_t work_ns; /* at most, for the board to carry it out */
} sent_packet;

typedef struct serial_link {
    scope *owner; /* gets the errors, which do not fail it */
    const panel_spec *spec;
    serial_port port;
    bool is_open, is_greeted;

    sent_packet unanswered[PACKET_WINDOW];
    int count;
    uint8_t first;       /* the sequence number of unanswered[0] */
    int64_t progress_ns; /* when that became the first */
    int64_t sent_ns;
    bool was_hurried;  /* packets have lately been sent again */
    int clean_answers; /* since then */

    uint8_t heard[PACKET_LONGEST], heard_size;
    size_t bytes_heard;
} serial_link;

/* Opens spec->serial and greets the bridge, as far as that is not done yet. */
bool link_connect(serial_link *link);
void link_close(serial_link *link);

/* Waits for room in the window. */
bool link_send(serial_link *link, span items, int64_t work_ns);

/* Waits until all has been carried out. */
bool link_drain(serial_link *link);

/* Of `const char *`, sorted. */
buffer list_serial_ports(scope *owner);

#endif
