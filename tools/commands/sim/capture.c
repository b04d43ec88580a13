#include "tools/commands/sim/capture.h"

#include "tools/job/inputs.h"

#include "capture/decoder.h"
#include "formats/captures/capture.h"

/* Below this, what divides a file's times is its rounding, and says nothing of its sample rate. */
enum { FINEST_SAMPLE_NS = 2, USUAL_SAMPLE_NS = 42 };

static bool read_into(lcdp_job *job, scope *owner, const setting *input, capture_facts *facts,
                      const signal_sink *sink)
{
    source *in = job_open(job, owner, input);
    if (in)
        owner->at = in_file(in->name);
    return in && capture_read(owner, in, facts, sink);
}

static bool decode(lcdp_job *job, const setting *input, bus_decoder decoder, asset *made,
                   decoded_capture *found)
{
    scope work = scope_child(&job->owner);
    capture_facts facts;
    decoder.to = made->content = recording_new(&job->owner);
    decoder.faults = found->faults = sim_in_scope(&job->owner, &made->display.spec->panel);
    lcdp_sim *probe = sim_in_scope(&work, &made->display.spec->panel);
    bool ok = decoder.to && decoder.faults && probe;
    if (ok) {
        signal_sink sink = decoder_begin(&decoder);
        ok = read_into(job, &work, input, &facts, &sink);
    }
    if (ok)
        decoder_finish(&decoder);
    if (ok && decoder.is_full)
        ok = fail(&work, "the capture has more than %d commands; save a part of it", MOST_MOMENTS);
    if (ok && !decoder_found_messages(&decoder))
        ok = fail(
            &work,
            "all packets have one ID, and their times do not tell where a message ends; in Logic, "
            "export the raw data as CSV, or the data table with its start and stop rows");
    if (ok && decoder.i2c.splits)
        note(&work,
             "all packets have one ID, so the messages are told apart by the pauses between them");
    if (ok) {
        sim_play(probe, decoder.to);
        found->lacks_start_up = decoder.has_sent && !sim_saw_start_up(probe);
    }
    scope_close(&work);
    return ok && recording_check(&job->owner, decoder.to);
}

bool job_decode_capture(lcdp_job *job, const setting *input, asset *made, decoded_capture *found)
{
    panel_spec *spec = scope_alloc(&job->owner, 1, sizeof *spec);
    if (!spec || !job_keep_input(job, input, "a capture in a pipe"))
        return false;
    *spec = *made->display.spec;
    made->display = display_of(spec);
    buffer chosen = buffer_in(&job->owner);
    JOB_EACH (job, OPT_CHANNELS, given)
        buffer_printf(&chosen, chosen.size ? ",%s" : "%s", given->value);

    scope work = scope_child(&job->owner);
    capture_facts facts;
    signal_survey seen;
    signal_sink sink = survey_begin(&work, &seen);
    bus_decoder decoder = {.spec = spec};
    bool ok = read_into(job, &work, input, &facts, &sink) &&
              find_lines(&work, &facts, &seen, spec, buffer_text(&chosen), &decoder.lines);
    if (ok && job_has(job, OPT_BUS) && spec->panel.bus != decoder.lines.bus)
        ok =
            fail(&work, "the channels make the bus %s, not %s; leave out --bus, or give --channels",
                 bus_names[decoder.lines.bus], bus_names[spec->panel.bus]);
    if (ok && !(spec->chip->buses >> decoder.lines.bus & 1))
        ok = fail(
            &work,
            "the %s does not have the bus %s; check -p, and that all its lines are in the capture",
            spec->chip->title, bus_names[decoder.lines.bus]);
    scope_close(&work);
    if (!ok)
        return false;
    decoder.splits_by_time = facts.lacks_message_ends;
    decoder.is_sampled = facts.resolution_ns;
    found->resolution_ns = decoder.resolution_ns =
        facts.resolution_ns                                             ? facts.resolution_ns
        : seen.common_ns >= FINEST_SAMPLE_NS && seen.common_ns <= 10000 ? seen.common_ns
                                                                        : USUAL_SAMPLE_NS;
    spec->panel.bus = decoder.lines.bus;
    spec->panel.no_reset_line = !decoder.lines.mask[LINE_RESET];
    if (!decode(job, input, decoder, made, found))
        return false;
    /* A chip that was started before the capture is in 4-bit mode already. */
    decoder.is_four_bits = found->lacks_start_up && decoder.lines.bus == LCDP_BUS_6800_4;
    if (!decoder.is_four_bits)
        return true;
    ok = decode(job, input, decoder, made, found);
    found->lacks_start_up = true;
    return ok;
}
