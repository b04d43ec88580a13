/* SPI with A0 on a line or in a ninth bit, and I2C. All five chips take a bit as the clock rises.
 */
#include "capture/decoder.h"

#include "sim/view.h"

#include <string.h>

/* Between words, a clock rests for longer than this; within one, hardly ever. */
enum { SURE_PAUSE_NS = 20000 };

/* True once the word is complete. The clock is measured across a word, which evens samples out. */
static bool shift_in(bus_decoder *decoder, unsigned length)
{
    if (!decoder->bits)
        decoder->word_start = decoder->now;
    decoder->word =
        (decoder->bits ? decoder->word << 1 : 0) | is_high(decoder, decoder->levels, LINE_DATA);
    if (++decoder->bits < length)
        return false;
    uint64_t cycle =
        (decoder->now - decoder->word_start + decoder->resolution_ns + length - 2) / (length - 1);
    if (cycle < decoder->shortest_cycle)
        decoder->shortest_cycle = cycle;
    decoder->bits = 0;
    return true;
}

/* In modes 1 and 2, data change as the clock rises, or within a small part of a cycle after it. */
static void watch_data(bus_decoder *decoder, bool has_risen)
{
    decoder->data_changes++;
    decoder->changes_at_clock += has_risen;
    decoder->changes_after_clock +=
        !has_risen && decoder->bits && decoder->shortest_cycle != UINT64_MAX &&
        is_high(decoder, decoder->levels, LINE_CLOCK) &&
        (decoder->now - decoder->last_clock) * 8 <= decoder->shortest_cycle;
}

void decode_spi(bus_decoder *decoder, uint64_t before)
{
    uint64_t levels = decoder->levels;
    unsigned length = decoder->lines.bus == LCDP_BUS_SPI3 ? 9 : 8;
    bool has_risen = is_high(decoder, levels & ~before, LINE_CLOCK);
    /* Select may rise in the sample of the last clock, or fall in that of the first. */
    uint64_t select = decoder->lines.mask[LINE_SELECT];
    if (is_high(decoder, levels ^ before, LINE_DATA) && !(levels & select))
        watch_data(decoder, has_risen);
    if (has_risen) {
        uint64_t pause = decoder->now - decoder->last_clock;
        decoder->is_in_step |= pause > SURE_PAUSE_NS;
        decoder->last_clock = decoder->now;
        bool is_taken =
            decoder_strobe(decoder, decoder->bits ? levels & (before | ~select) : levels);
        if (is_taken && decoder->is_in_step && shift_in(decoder, length))
            decoder_send(decoder, decoder->now,
                         length == 9 ? decoder->word >> 8 : is_high(decoder, levels, LINE_DC),
                         decoder->word & 0xFF, false);
    }
    decoder->is_in_step |= levels & select || is_high(decoder, levels ^ before, LINE_DC);
    if (!(levels & select))
        return;
    /* Nine-bit words that are packed into bytes leave some bits over, as their driver means them
     * to. */
    if (decoder->bits && (length == 8 || decoder->strobes % 8))
        sim_error(decoder_faults_now(decoder), "cut-byte",
                  "select rises after %u of a word's %u bits, so the word is lost; wait until the "
                  "last bit has gone out",
                  decoder->bits, length);
    decoder->bits = 0;
}

void finish_spi(bus_decoder *decoder)
{
    enum { LEAST_CHANGES = 8, FINE_RESOLUTION_NS = 50 };
    unsigned long suspect = decoder->changes_at_clock + decoder->changes_after_clock;
    if (decoder->data_changes < LEAST_CHANGES || suspect * 4 < decoder->data_changes * 3)
        return;
    bool is_sure = decoder->changes_after_clock > decoder->changes_at_clock ||
                   (decoder->resolution_ns <= FINE_RESOLUTION_NS &&
                    decoder->resolution_ns * 4 <= decoder->shortest_cycle);
    sim_report(decoder->faults, is_sure ? LCDP_ERROR : LCDP_WARNING, false, "spi-mode",
               "data change as the clock rises, which is when the chip reads them; use SPI mode 0 "
               "or 3%s",
               is_sure ? "" : ", unless the sample rate is just too low to tell");
}

static lcdp_status send_unframed(void *context, const lcdp_item *item)
{
    bus_decoder *decoder = context;
    const uint64_t *times = BUFFER_ITEMS(&decoder->i2c.times, uint64_t);
    for (const uint8_t *at = item->bytes; at < item->bytes + item->count; at++)
        decoder_send(decoder, times[at - decoder->i2c.bytes.bytes], item->kind == LCDP_ITEM_DATA,
                     *at, false);
    return LCDP_OK;
}

static void end_message(bus_decoder *decoder, bool is_whole)
{
    const char *fault = NULL;
    if (decoder->i2c.bytes.size &&
        BUFFER_COUNT(&decoder->i2c.times, uint64_t) == decoder->i2c.bytes.size)
        fault = i2c_unframe(buffer_span(&decoder->i2c.bytes), &(lcdp_panel){.clock_hz = 0},
                            &(lcdp_stream){send_unframed, decoder, LCDP_OK});
    if (fault && is_whole)
        sim_warning(decoder_faults_now(decoder), "parameters", "%s", fault);
    buffer_truncate(&decoder->i2c.bytes, 0);
    buffer_truncate(&decoder->i2c.times, 0);
    decoder->i2c.is_ours = false;
}

static unsigned own_address(const bus_decoder *decoder)
{
    const panel_spec *spec = decoder->spec;
    return (unsigned)(spec->wiring.address ? spec->wiring.address : spec->chip->i2c_address.least);
}

void decode_i2c_byte(void *context, uint64_t ns, bool is_address, unsigned byte,
                     bool is_acknowledged)
{
    bus_decoder *decoder = context;
    decoder->now = ns;
    if (!is_address) {
        if (decoder->i2c.is_ours) {
            buffer_byte(&decoder->i2c.bytes, byte);
            buffer_add(&decoder->i2c.times, &ns, sizeof ns);
        }
    } else {
        end_message(decoder, true);
        /* Older analysers list the address with its read bit. No chip answers at twice its own. */
        if (!decoder->has_begun && is_acknowledged && byte >> 1 == own_address(decoder) << 1)
            byte >>= 1;
        decoder->i2c.is_ours = byte == own_address(decoder) << 1;
        decoder->i2c.ours += decoder->i2c.is_ours;
        decoder->i2c.written_to[byte >> 1 & 0x7F]++;
        decoder->i2c.is_answered = is_acknowledged;
    }
    if (!decoder->i2c.is_ours || is_acknowledged)
        return;
    if (is_address)
        sim_error(decoder_faults_now(decoder), "no-ack",
                  "nothing acknowledges the address %02Xh; check the chip's supply, that reset is "
                  "high, and that the pull-ups are weak enough, such as 10 kΩ",
                  own_address(decoder));
    else if (decoder->i2c.is_answered)
        sim_error(decoder_faults_now(decoder), "no-ack",
                  "a byte is not acknowledged; the clock may be too fast, or the supply may dip");
}

void decode_i2c(bus_decoder *decoder, uint64_t before)
{
    uint64_t levels = decoder->levels;
    if (is_high(decoder, levels & before, LINE_CLOCK) &&
        is_high(decoder, levels ^ before, LINE_DATA)) {
        end_message(decoder, true);
        decoder->i2c.is_started = decoder->i2c.expects_address =
            !is_high(decoder, levels, LINE_DATA);
        decoder->bits = 0;
    } else if (is_high(decoder, levels & ~before, LINE_CLOCK) && decoder->i2c.is_started) {
        decoder_strobe(decoder, levels);
        if (!shift_in(decoder, 9))
            return;
        decode_i2c_byte(decoder, decoder->now, decoder->i2c.expects_address, decoder->word >> 1,
                        !(decoder->word & 1));
        decoder->i2c.expects_address = false;
    }
}

void finish_i2c(bus_decoder *decoder)
{
    end_message(decoder, !decoder->has_begun);
    unsigned used = 0;
    for (unsigned address = 0; address < I2C_ADDRESSES; address++)
        if (decoder->i2c.written_to[address] > decoder->i2c.written_to[used])
            used = address;
    if (decoder->has_sent || decoder->i2c.written_to[used] <= decoder->i2c.ours)
        return;
    unsigned own = own_address(decoder);
    const int_range *range = &decoder->spec->chip->i2c_address;
    const char *advice = used == own << 1 || used == own >> 1
                             ? "; one of the two counts the read bit in"
                         : (int)used >= range->least && (int)used <= range->most
                             ? "; if the chip is wired for that, give --set address=ADDRESS"
                         : (used | 1) == 0x3D ? "; that is the usual address of an SSD1306"
                         : (used | 7) == 0x27 || (used | 7) == 0x3F
                             ? "; that is a driver for an HD44780 behind a PCF8574"
                             : "";
    decoder->faults->line = 0;
    sim_error(decoder->faults, "i2c-address",
              "the driver calls the address 0x%02X, but the chip has 0x%02X%s", used, own, advice);
}
