/* I2C, from its levels or from an analyser's list of bytes. */
#include "capture/decoder.h"

#include "sim/view.h"

static lcdp_status send_unframed(void *context, const lcdp_item *item)
{
    bus_decoder *decoder = context;
    const uint64_t *times = BUFFER_ITEMS(&decoder->i2c.times, uint64_t);
    for (const uint8_t *at = item->bytes; at < item->bytes + item->count; at++)
        decoder_send(decoder, times[at - decoder->i2c.bytes.bytes], item->kind == LCDP_ITEM_DATA,
                     *at, false);
    return LCDP_OK;
}

static void send_message(bus_decoder *decoder, size_t start, size_t end, bool is_whole)
{
    const char *fault =
        i2c_unframe((span){decoder->i2c.bytes.bytes + start, end - start},
                    &(lcdp_panel){.clock_hz = 0}, &(lcdp_stream){send_unframed, decoder, LCDP_OK});
    if (fault && is_whole)
        sim_warning(decoder_faults_now(decoder), "parameters", "%s", fault);
}

/* Between two messages there is an address, which takes as long as a byte. The result is where the
 * last message starts. */
static size_t split_by_time(bus_decoder *decoder)
{
    enum { CONTROL_BITS = 0xC0 };
    const uint8_t *bytes = decoder->i2c.bytes.bytes;
    const uint64_t *times = BUFFER_ITEMS(&decoder->i2c.times, uint64_t);
    uint64_t least = UINT64_MAX;
    for (size_t i = 1; i < decoder->i2c.bytes.size; i++)
        least = times[i] - times[i - 1] < least ? times[i] - times[i - 1] : least;
    size_t start = 0;
    for (size_t i = 1; i < decoder->i2c.bytes.size; i++) {
        bool is_pause = times[i] - times[i - 1] > least + least * 3 / 4;
        if (is_pause && i > start + 1 && !(bytes[i] & ~CONTROL_BITS)) {
            send_message(decoder, start, i, true);
            start = i;
            decoder->i2c.splits++;
        } else {
            decoder->i2c.stalls += is_pause;
            /* No driver sends 00h among its commands, unless it is the next control byte. */
            decoder->i2c.is_run_together |= !bytes[start] && !bytes[i] && i > start + 1;
        }
    }
    return start;
}

bool decoder_found_messages(const bus_decoder *decoder)
{
    enum { SPLITS_FOR_A_STALL = 10 };
    return !decoder->i2c.is_run_together &&
           decoder->i2c.stalls * SPLITS_FOR_A_STALL <= decoder->i2c.splits;
}

static void end_message(bus_decoder *decoder, bool is_whole)
{
    size_t size = decoder->i2c.bytes.size;
    if (size && BUFFER_COUNT(&decoder->i2c.times, uint64_t) == size)
        send_message(decoder, decoder->splits_by_time ? split_by_time(decoder) : 0, size, is_whole);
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
        decoder->i2c.answered += decoder->i2c.is_ours && is_acknowledged;
        decoder->i2c.written_to[byte >> 1 & 0x7F]++;
        decoder->i2c.is_answered = is_acknowledged;
    }
    if (!decoder->i2c.is_ours || is_acknowledged)
        return;
    if (is_address && !decoder->i2c.first_unanswered)
        decoder->i2c.first_unanswered = decoder_faults_now(decoder)->line;
    else if (!is_address && decoder->i2c.is_answered)
        sim_warning(decoder_faults_now(decoder), "no-ack",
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
        if (!decoder_shift_in(decoder, 9))
            return;
        decode_i2c_byte(decoder, decoder->now, decoder->i2c.expects_address, decoder->word >> 1,
                        !(decoder->word & 1));
        decoder->i2c.expects_address = false;
    }
}

/* A driver may well call the chip until it answers. */
static void check_answers(bus_decoder *decoder)
{
    unsigned long unanswered = decoder->i2c.ours - decoder->i2c.answered;
    decoder->faults->line = decoder->i2c.first_unanswered;
    if (unanswered && !decoder->i2c.answered)
        sim_error(decoder->faults, "no-ack",
                  "nothing acknowledges the address %02Xh; check the chip's supply, that reset is "
                  "high, and that the pull-ups are weak enough, such as 10 kΩ",
                  own_address(decoder));
    else if (unanswered)
        sim_warning(
            decoder->faults, "no-ack",
            "the address %02Xh is not acknowledged in %lu of %lu messages; unless the driver "
            "repeats them, they are lost",
            own_address(decoder), unanswered, decoder->i2c.ours);
}

void finish_i2c(bus_decoder *decoder)
{
    end_message(decoder, !decoder->has_begun);
    check_answers(decoder);
    unsigned used = 0;
    for (unsigned address = 0; address < I2C_ADDRESSES; address++)
        if (decoder->i2c.written_to[address] > decoder->i2c.written_to[used])
            used = address;
    if (decoder->has_sent || decoder->i2c.written_to[used] <= decoder->i2c.ours)
        return;
    unsigned own = own_address(decoder);
    const int_range *range = &decoder->spec->chip->i2c_address;
    bool is_in_range = (int)used >= range->least && (int)used <= range->most;
    const char *advice =
        used == own << 1 || used == own >> 1 ? "; one of the two counts the read bit in"
        : is_in_range        ? "; if the chip is wired for that, give --set address=ADDRESS"
        : (used | 1) == 0x3D ? "; that is the usual address of an SSD1306"
        : (used | 7) == 0x27 || (used | 7) == 0x3F
            ? "; that is a driver for an HD44780 behind a PCF8574"
            : "";
    decoder->faults->line = 0;
    if (used != own << 1 && used != own >> 1 && !is_in_range)
        sim_warning(decoder->faults, "other-chip",
                    "all of it goes to other addresses than the chip's");
    sim_error(decoder->faults, "i2c-address",
              "the driver calls the address 0x%02X, but the chip has 0x%02X%s", used, own, advice);
}
