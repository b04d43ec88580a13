/* Turns the levels on a bus into the stream that the chip would take from them. */
#ifndef LCDPACK_CAPTURE_DECODER_H
#define LCDPACK_CAPTURE_DECODER_H

#include "capture/channels.h"
#include "host/panel.h"
#include "sim/model.h"

enum { I2C_ADDRESSES = 128, MOST_MOMENTS = 2000000 };

typedef struct bus_decoder {
    /* Given. */
    const panel_spec *spec;
    bus_lines lines;
    uint64_t resolution_ns;
    bool is_sampled;     /* so the resolution is a sample's time */
    bool splits_by_time; /* an analyser's list does not say where I2C messages end */
    bool is_four_bits;   /* the chip's mode, at first and as it goes on */
    recording *to;       /* each of its lines is a moment in the capture */
    lcdp_sim *faults;    /* only holds the findings about the wires */

    uint64_t levels, now, last_sent;
    uint64_t ever_high, ever_low;
    bool has_begun, is_in_pixels, has_sent, is_full;
    unsigned long strobes, strobes_in_reset, strobes_unselected;

    /* The word that is being clocked in. */
    unsigned word, bits;
    uint64_t word_start, last_clock, shortest_cycle, shortest_pulse, last_edge;
    bool is_in_step; /* false in a word that began before the capture */
    bool is_half_data, is_second_half_read;
    unsigned long frames, frame_clocks;  /* of SPI, while select is low */
    unsigned long cut_words, odd_frames; /* those are no 9-bit words, even with padding */
    unsigned long data_changes, changes_at_clock, changes_after_clock;

    struct {
        bool is_started, expects_address, is_ours, is_answered;
        buffer bytes, times;
        unsigned long ours, answered;
        int first_unanswered;         /* a line of the recording */
        unsigned long splits, stalls; /* pauses that start a message, and those that cannot */
        bool is_run_together;
        unsigned long written_to[I2C_ADDRESSES];
    } i2c;
} bus_decoder;

signal_sink decoder_begin(bus_decoder *decoder);

/* Adds the findings that need the whole capture. */
void decoder_finish(bus_decoder *decoder);

/* False if the messages had to be told apart by time, and could not be. */
bool decoder_found_messages(const bus_decoder *decoder);

/* For the decoders of each bus. */
void decode_spi(bus_decoder *decoder, uint64_t before);
void decode_i2c(bus_decoder *decoder, uint64_t before);
void decode_parallel(bus_decoder *decoder, uint64_t before);
void decode_i2c_byte(void *context, uint64_t ns, bool is_address, unsigned byte,
                     bool is_acknowledged);
void decode_spi_word(void *context, uint64_t ns, unsigned mosi, unsigned miso);
void finish_spi(bus_decoder *decoder);
void finish_i2c(bus_decoder *decoder);
void decoder_send(bus_decoder *decoder, uint64_t ns, bool is_data, unsigned byte, bool is_nibble);

/* Takes a bit from the data line; true once the word is complete. */
bool decoder_shift_in(bus_decoder *decoder, unsigned length);
/* Counts a clock or a strobe; false if the chip ignores it. */
bool decoder_strobe(bus_decoder *decoder, uint64_t levels);

/* Where the next finding is to carry the time of the present edge. */
lcdp_sim *decoder_faults_now(bus_decoder *decoder);

static inline bool is_high(const bus_decoder *decoder, uint64_t levels, line_role role)
{
    return levels & decoder->lines.mask[role];
}

#endif
