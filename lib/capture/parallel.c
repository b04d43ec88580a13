/* The 6800 bus, which is read as E falls, and the 8080 bus, which is read as /WR rises. */
#include "capture/decoder.h"

static unsigned word_on_bus(const bus_decoder *decoder, uint64_t levels)
{
    unsigned word = 0;
    for (unsigned bit = 0; bit < 16; bit++)
        word |= (unsigned)is_high(decoder, levels, (line_role)(LINE_D0 + bit)) << bit;
    return word;
}

/* Halves are joined wherever the chip joins them, which depends on its mode. */
static void take_half(bus_decoder *decoder, bool is_data, unsigned half)
{
    enum { FUNCTION_SET = 0x20, EIGHT_BITS = 0x10 };
    unsigned byte = half << 4;
    if (!decoder->is_four_bits) {
        decoder_send(decoder, decoder->now, is_data, half, true);
    } else if (!decoder->bits || (!decoder->is_in_step && is_data != decoder->is_half_data)) {
        decoder->word = half;
        decoder->is_half_data = is_data;
        decoder->word_start = decoder->now;
        decoder->bits = 4;
        return;
    } else {
        byte = decoder->word << 4 | half;
        decoder_send(decoder, decoder->now, is_data, byte, false);
    }
    decoder->bits = 0;
    decoder->is_in_step = true;
    if (!is_data && (byte & 0xE0) == FUNCTION_SET)
        decoder->is_four_bits = !(byte & EIGHT_BITS);
}

/* A chip is usually quicker than its datasheet's times, and the busy flag says when it is done. */
static void take_read(bus_decoder *decoder, uint64_t levels)
{
    if (!decoder->is_second_half_read && !is_high(decoder, levels, LINE_DC) &&
        shows_characters(decoder->spec->chip))
        decoder->to->is_awaited = !is_high(decoder, levels, (line_role)(LINE_D0 + 7));
    decoder->is_second_half_read = decoder->is_four_bits && !decoder->is_second_half_read;
}

void decode_parallel(bus_decoder *decoder, uint64_t before)
{
    uint64_t changed = before ^ decoder->levels;
    bool is_6800 = decoder->lines.mask[LINE_ENABLE];
    bool is_taken = is_6800 ? is_high(decoder, changed & before, LINE_ENABLE)
                            : is_high(decoder, changed & ~before, LINE_WRITE);
    /* The other lines may let go in the very sample of the strobe, so the one before counts. */
    if (!is_taken)
        return;
    if (is_6800 && is_high(decoder, before, LINE_READ_WRITE)) {
        take_read(decoder, before);
        return;
    }
    decoder->is_second_half_read = false;
    if (!decoder_strobe(decoder, before))
        return;
    uint64_t cycle = decoder->now - decoder->last_clock + decoder->resolution_ns;
    if (decoder->strobes > 1 && cycle < decoder->shortest_cycle)
        decoder->shortest_cycle = cycle;
    decoder->last_clock = decoder->now;
    bool is_data = is_high(decoder, before, LINE_DC);
    unsigned word = word_on_bus(decoder, before);
    lcdp_bus_kind bus = decoder->lines.bus;
    if (bus == LCDP_BUS_6800_4) {
        take_half(decoder, is_data, word >> 4 & 15);
        return;
    }
    if (is_data && decoder->is_in_pixels && (bus == LCDP_BUS_6800_16 || bus == LCDP_BUS_8080_16))
        decoder_send(decoder, decoder->now, true, word >> 8, false);
    decoder_send(decoder, decoder->now, is_data, word & 0xFF, false);
}
