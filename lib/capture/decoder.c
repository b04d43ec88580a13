/* What all buses share: the reset line, the stream with its times, and lines that never move. */
#include "capture/decoder.h"

#include "sim/view.h"

/* On a graphic chip, shorter gaps are only the bus's own time. */
enum { LEAST_GRAPHIC_WAIT_NS = 200000, MOST_STROBES_ON_A_STILL_LINE = 100 };

static void add_moment(bus_decoder *decoder, uint64_t ns)
{
    recording *to = decoder->to;
    decoder->is_full = BUFFER_COUNT(&to->moments, uint64_t) == MOST_MOMENTS;
    if (decoder->is_full)
        to->stream.status = LCDP_ERROR_FULL;
    else
        buffer_add(&to->moments, &ns, sizeof ns);
    to->line = (int)BUFFER_COUNT(&to->moments, uint64_t);
}

lcdp_sim *decoder_faults_now(bus_decoder *decoder)
{
    add_moment(decoder, decoder->now);
    decoder->faults->line = decoder->to->line;
    return decoder->faults;
}

static void begin_item(bus_decoder *decoder, uint64_t ns, bool needs_moment)
{
    uint64_t gap = ns - decoder->last_sent;
    bool is_timed = shows_characters(decoder->spec->chip);
    uint64_t least =
        is_timed ? 1000 : LEAST_GRAPHIC_WAIT_NS + 20 * (decoder->shortest_cycle % UINT32_MAX);
    bool waits = decoder->has_sent && gap >= least;
    if (needs_moment || is_timed || waits || !decoder->has_sent)
        add_moment(decoder, ns);
    if (waits)
        lcdp_stream_delay(&decoder->to->stream,
                          gap / 1000 > UINT32_MAX ? UINT32_MAX : (uint32_t)(gap / 1000));
    decoder->last_sent = ns;
    decoder->has_sent = true;
}

void decoder_send(bus_decoder *decoder, uint64_t ns, bool is_data, unsigned byte, bool is_nibble)
{
    begin_item(decoder, ns, !is_data || !decoder->is_in_pixels);
    if (!is_data)
        decoder->is_in_pixels =
            sim_starts_pixels(decoder->faults, byte) || decoder->faults->model->bare_data;
    decoder->to->is_nibble = is_nibble;
    lcdp_stream_put(&decoder->to->stream, &(lcdp_item){is_data ? LCDP_ITEM_DATA : LCDP_ITEM_COMMAND,
                                                       &(uint8_t){(uint8_t)byte}, 1, 0});
    decoder->to->is_nibble = decoder->to->is_awaited = false;
}

bool decoder_strobe(bus_decoder *decoder, uint64_t levels)
{
    bool is_in_reset = decoder->lines.mask[LINE_RESET] && !is_high(decoder, levels, LINE_RESET);
    bool is_selected = !is_high(decoder, levels, LINE_SELECT);
    decoder->strobes++;
    decoder->strobes_in_reset += is_in_reset;
    decoder->strobes_unselected += !is_selected;
    return is_selected && !is_in_reset;
}

/* The clock is measured across a word, which evens samples out. */
bool decoder_shift_in(bus_decoder *decoder, unsigned length)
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

static line_role strobe_of(const bus_lines *lines)
{
    return lines->mask[LINE_ENABLE]  ? LINE_ENABLE
           : lines->mask[LINE_WRITE] ? LINE_WRITE
                                     : LINE_CLOCK;
}

static void take_levels(void *context, uint64_t ns, uint64_t levels)
{
    bus_decoder *decoder = context;
    uint64_t before = decoder->has_begun ? decoder->levels : levels;
    if (!decoder->has_begun)
        decoder->last_clock = ns;
    decoder->has_begun = true;
    decoder->levels = levels;
    decoder->now = ns;
    decoder->ever_high |= levels;
    decoder->ever_low |= ~levels;
    if (is_high(decoder, levels ^ before, strobe_of(&decoder->lines))) {
        if (decoder->last_edge && ns - decoder->last_edge < decoder->shortest_pulse)
            decoder->shortest_pulse = ns - decoder->last_edge;
        decoder->last_edge = ns;
    }
    if (is_high(decoder, levels & ~before, LINE_RESET)) {
        begin_item(decoder, ns, true);
        lcdp_stream_reset(&decoder->to->stream);
        decoder->bits = 0;
        decoder->is_four_bits = decoder->is_in_pixels = false;
        decoder->is_in_step = true;
    }
    lcdp_bus_kind bus = decoder->lines.bus;
    if (bus == LCDP_BUS_I2C)
        decode_i2c(decoder, before);
    else if (bus == LCDP_BUS_SPI || bus == LCDP_BUS_SPI3)
        decode_spi(decoder, before);
    else
        decode_parallel(decoder, before);
}

signal_sink decoder_begin(bus_decoder *decoder)
{
    decoder->shortest_cycle = decoder->shortest_pulse = UINT64_MAX;
    decoder->is_in_pixels = true;
    decoder->i2c.bytes = buffer_in(decoder->to->items.owner);
    decoder->i2c.times = buffer_in(decoder->to->items.owner);
    return (signal_sink){decoder, take_levels, decode_i2c_byte, decode_spi_word};
}

static void check_still_lines(bus_decoder *decoder)
{
    lcdp_sim *faults = decoder->faults;
    if (decoder->strobes && decoder->strobes_in_reset * 2 > decoder->strobes)
        sim_error(faults, "stuck-line",
                  "reset is low while the driver writes, so the chip ignores it; pull reset high");
    else if (decoder->strobes && decoder->strobes_unselected == decoder->strobes)
        sim_error(faults, "stuck-line",
                  "select is never low while the driver writes, so the chip ignores it");
    buffer still = buffer_in(decoder->to->items.owner);
    bool is_fatal = false;
    for (int role = 0; role < LINE_ROLES; role++) {
        uint64_t mask = decoder->lines.mask[role];
        bool is_vital = role == (int)strobe_of(&decoder->lines) || role == LINE_DATA;
        bool is_used =
            role >= LINE_D0 + (decoder->lines.bus == LCDP_BUS_6800_4 ? 4 : 0) || role == LINE_DC;
        if (!mask || decoder->ever_high & decoder->ever_low & mask ||
            !(is_vital || (is_used && decoder->strobes > MOST_STROBES_ON_A_STILL_LINE)))
            continue;
        buffer_list(&still, scope_format(still.owner, "%s stays %s", line_name((line_role)role),
                                         decoder->ever_high & mask ? "high" : "low"));
        is_fatal |= is_vital;
    }
    if (still.size)
        sim_report(faults, is_fatal ? LCDP_ERROR : LCDP_WARNING, false, "stuck-line",
                   "%s throughout; check the wire, the pin's mode%s and the probe",
                   buffer_text(&still), decoder->lines.bus == LCDP_BUS_I2C ? ", the pull-ups" : "");
}

static void check_speed(bus_decoder *decoder)
{
    uint64_t sample = decoder->resolution_ns;
    if (decoder->is_sampled && decoder->shortest_pulse < sample * 3 / 2)
        sim_warning(decoder->faults, "sample-rate",
                    "some pulses of %s last just one sample, so shorter ones may be missing; "
                    "if the bytes look wrong, capture at four times the rate",
                    line_name(strobe_of(&decoder->lines)));
    uint64_t cycle = decoder->shortest_cycle;
    decoder->faults->panel.clock_hz =
        cycle && cycle != UINT64_MAX ? (uint32_t)(1000000000 / cycle) : 0;
    sim_check_clock(decoder->faults);
}

void decoder_finish(bus_decoder *decoder)
{
    if (decoder->lines.bus == LCDP_BUS_I2C)
        finish_i2c(decoder);
    decoder->faults->line = decoder->to->line = 0;
    if (decoder->lines.bus == LCDP_BUS_SPI || decoder->lines.bus == LCDP_BUS_SPI3)
        finish_spi(decoder);
    if (decoder->has_begun)
        check_still_lines(decoder);
    if (!decoder->has_sent && !sim_has_error(decoder->faults))
        sim_warning(decoder->faults, "other-chip", "as %s, no whole byte of it reaches the chip",
                    bus_names[decoder->lines.bus]);
    check_speed(decoder);
}
