/* SPI with A0 on a line or in a ninth bit. All five chips take a bit as the clock rises. */
#include "capture/decoder.h"

/* Between words, a clock rests for longer than this; within one, hardly ever. */
enum { SURE_PAUSE_NS = 20000 };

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
        decoder->frame_clocks += is_taken;
        if (is_taken && decoder->is_in_step && decoder_shift_in(decoder, length))
            decoder_send(decoder, decoder->now,
                         length == 9 ? decoder->word >> 8 : is_high(decoder, levels, LINE_DC),
                         decoder->word & 0xFF, false);
    }
    decoder->is_in_step |= levels & select || is_high(decoder, levels ^ before, LINE_DC);
    if (!(levels & select))
        return;
    /* Nine-bit words that are packed into bytes leave some bits over, as their driver means them
     * to. It fills them with zeros, and sends no lone byte. */
    bool is_bytes = decoder->frame_clocks % 8 == 0;
    decoder->frames += decoder->frame_clocks > 0;
    decoder->odd_frames +=
        length == 9 && decoder->bits && (!is_bytes || decoder->word || decoder->bits == 8);
    decoder->frame_clocks = 0;
    bool is_cut = decoder->bits && (length == 8 || !is_bytes);
    decoder->cut_words += is_cut;
    if (is_cut)
        sim_error(decoder_faults_now(decoder), "cut-byte",
                  "select rises after %u of a word's %u bits, so the word is lost; wait until the "
                  "last bit has gone out",
                  decoder->bits, length);
    decoder->bits = 0;
}

void decode_spi_word(void *context, uint64_t ns, unsigned mosi, unsigned miso)
{
    bus_decoder *decoder = context;
    decoder->now = ns;
    decoder_send(decoder, ns, decoder->lines.bus == LCDP_BUS_SPI3 ? mosi >> 8 : miso, mosi & 0xFF,
                 false);
}

void finish_spi(bus_decoder *decoder)
{
    enum { LEAST_CHANGES = 8, FINE_RESOLUTION_NS = 50, ONE_IN = 3 };
    if (decoder->odd_frames * ONE_IN > decoder->frames)
        sim_warning(decoder->faults, "other-chip",
                    "there is no D/C line, and select does not frame 9-bit words");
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
