#include "capture/trial.h"

#include "capture/behaviour.h"
#include "capture/decoder.h"
#include "sim/diagnosis.h"

typedef struct outcome {
    unsigned long acknowledged; /* messages to the chip's address */
    unsigned long cut_words;
    bool has_sent, is_foreign;
} outcome;

static bus_lines lines_for(bus_lines lines, lcdp_bus_kind bus)
{
    lines.bus = bus;
    lines.mask[LINE_DC] = bus == LCDP_BUS_SPI ? lines.mask[LINE_DC] : 0;
    lines.mask[LINE_SELECT] = bus == LCDP_BUS_I2C ? 0 : lines.mask[LINE_SELECT];
    return lines;
}

static outcome try_bus(scope *owner, const signal_survey *seen, const panel_spec *spec,
                       bus_lines lines)
{
    scope work = scope_child(owner);
    panel_spec tried = *spec;
    tried.panel.bus = lines.bus;
    lcdp_sim *sim = sim_in_scope(&work, &tried.panel);
    bus_decoder decoder = {.spec = &tried,
                           .lines = lines,
                           .to = recording_new(&work),
                           .faults = sim_in_scope(&work, &tried.panel)};
    outcome found = {0};
    if (sim && decoder.to && decoder.faults) {
        signal_sink sink = decoder_begin(&decoder);
        BUFFER_EACH (const level_change, change, &seen->head)
            sink.levels(sink.context, change->ns, change->levels);
        decoder_finish(&decoder);
        sim_expect_capture(sim, 0, true);
        sim_play(sim, decoder.to);
        found =
            (outcome){decoder.i2c.answered, decoder.cut_words, decoder.has_sent,
                      why_not_this_chip(&work, &(evidence){.sim = sim, .wires = decoder.faults})};
    }
    scope_close(&work);
    return found;
}

static lcdp_bus_kind likeliest_bus(scope *owner, const signal_survey *seen, const panel_spec *spec,
                                   const bus_lines *lines)
{
    bool has_i2c = spec->chip->buses >> LCDP_BUS_I2C & 1;
    bool has_nine_bits = spec->chip->buses >> LCDP_BUS_SPI3 & 1;
    outcome as_i2c =
        has_i2c ? try_bus(owner, seen, spec, lines_for(*lines, LCDP_BUS_I2C)) : (outcome){0};
    if ((as_i2c.acknowledged && as_i2c.has_sent) || lines_are_like_i2c(seen, lines))
        return LCDP_BUS_I2C;
    outcome as_nine_bits =
        has_nine_bits ? try_bus(owner, seen, spec, lines_for(*lines, LCDP_BUS_SPI3)) : (outcome){0};
    if (lines->mask[LINE_DC]) {
        bool is_sound =
            as_nine_bits.has_sent && !as_nine_bits.cut_words && !as_nine_bits.is_foreign;
        return is_sound && try_bus(owner, seen, spec, lines_for(*lines, LCDP_BUS_SPI)).cut_words > 1
                   ? LCDP_BUS_SPI3
                   : LCDP_BUS_SPI;
    }
    /* Two lines that carry nothing may still be I2C: stuck, or full of retries. */
    return has_i2c && !lines->mask[LINE_SELECT] && !as_nine_bits.has_sent ? LCDP_BUS_I2C
                                                                          : LCDP_BUS_SPI3;
}

void choose_bus_by_trial(scope *owner, const signal_survey *seen, const panel_spec *spec,
                         bus_lines *lines)
{
    *lines = lines_for(*lines, likeliest_bus(owner, seen, spec, lines));
}
