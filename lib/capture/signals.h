/* What a logic analyser saw, as plain levels and times. */
#ifndef LCDPACK_CAPTURE_SIGNALS_H
#define LCDPACK_CAPTURE_SIGNALS_H

#include <lcdpack/panel.h>

#include "host/buffer.h"

enum { MOST_CHANNELS = 64 };

typedef struct capture_facts {
    buffer names;           /* of each channel; "" for one that was not recorded */
    uint64_t resolution_ns; /* 0 if the file does not say */
    uint64_t end_ns;
    bool is_decoded;         /* it is an analyser's list of bytes, and has no levels */
    lcdp_bus_kind bus;       /* of such a list. With LCDP_BUS_SPI, D/C is on MISO */
    bool lacks_message_ends; /* all its packets have one number */
} capture_facts;

typedef struct signal_sink {
    void *context;
    /* The first sample, and then each change. Bit N is channel N, and time never goes back. */
    void (*levels)(void *context, uint64_t ns, uint64_t levels);
    /* An address has the read bit as its lowest, and starts a message. */
    void (*i2c_byte)(void *context, uint64_t ns, bool is_address, unsigned byte,
                     bool is_acknowledged);
    void (*spi_word)(void *context, uint64_t ns, unsigned mosi, unsigned miso);
} signal_sink;

typedef struct level_change {
    uint64_t ns, levels;
} level_change;

/* A first look at a capture, which tells what its channels are. */
typedef struct signal_survey {
    uint64_t edges[MOST_CHANNELS];
    level_change first, last;
    uint64_t common_ns; /* divides all the times */
    uint64_t changes;
    buffer head; /* the first level_changes */
} signal_survey;

signal_sink survey_begin(scope *owner, signal_survey *seen);

#endif
