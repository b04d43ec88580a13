#include "tools/commands/commands.h"

#include "tools/commands/sim/capture.h"

#include "formats/captures/capture.h"
#include "formats/stream_file.h"

#include "sim/diagnosis.h"

typedef struct sim_options {
    bool started, explains, strict;
    unsigned allowed; /* a bit for each of sim_rules */
} sim_options;

static unsigned read_allowed(lcdp_job *job)
{
    unsigned allowed = 0;
    char word[32];
    JOB_EACH (job, OPT_ALLOW, given) {
        for (const char *rest = given->value; next_word(&rest, word, sizeof word);) {
            unsigned rule = sim_rule_bit(word);
            if (!rule)
                job_refuse_value(
                    job, given,
                    scope_format(&job->owner, "a rule: %s", list_words(&job->owner, sim_rules)));
            allowed |= rule;
        }
    }
    return allowed;
}

static bool is_allowed(const sim_options *options, const char *rule)
{
    return options->allowed & sim_rule_bit(rule);
}

static void explain_totals(const lcdp_sim *sim, const lcdp_panel *panel, buffer *to)
{
    sim_totals totals = sim_get_totals(sim);
    buffer_printf(to, "\n%llu byte%s %s on the bus (%s at %s); with all waits, %s\n",
                  (unsigned long long)totals.bytes, totals.bytes == 1 ? " takes" : "s take",
                  duration_text(totals.bus_ns).text, bus_names[panel->bus],
                  frequency_text(panel->clock_hz).text, duration_text(totals.elapsed_ns).text);
}

/* The worst severity that is not allowed, or -1. */
static int report_findings(scope *owner, const char *name, const lcdp_sim *sim,
                           const recording *stream, const sim_options *options)
{
    int worst = -1;
    for (size_t i = 0; sim && lcdp_sim_finding(sim, i); i++) {
        lcdp_finding found = *lcdp_sim_finding(sim, i);
        if (is_allowed(options, found.rule) || same_word(found.rule, "other-chip"))
            continue;
        if (stream->moments.size && found.line)
            found.text = scope_format(owner, "at %s s: %s",
                                      recording_moment_text(stream, found.line).text, found.text);
        found.line = stream->moments.size ? 0 : found.line;
        report_finding(owner, name, &found, found.severity);
        worst = max_int(worst, (int)found.severity);
        if (!options->started && !stream->moments.size && same_word(found.rule, "display-off"))
            note(owner, "if the stream is meant for a panel that is already started, add --init");
    }
    return worst;
}

static bool read_input(lcdp_job *job, const setting *input, asset *made, decoded_capture *capture,
                       const char **name)
{
    source *in = job_open(job, &job->owner, input);
    span bytes;
    if (!in)
        return false;
    *name = in->name;
    if (is_capture(in))
        return job_decode_capture(job, input, made, capture);
    if (!job_read(job, input, STREAM_LIMIT, "a stream", &bytes, name))
        return false;
    bool ok = stream_read(&job->owner, *name, bytes, &made->display.spec->panel, made->content);
    if (!ok && same_word(path_extension(*name), "csv"))
        note(&job->owner, "it was read as a stream, since a capture's table starts with a heading "
                          "such as Time [s],SCL,SDA; export it again, and leave it unedited");
    return ok;
}

/* Where a capture happens to end with the display off or cleared, its last screen says more. */
static bool show_last_screen(lcdp_job *job, const char *name, const lcdp_panel *panel, asset *made)
{
    recording *shown = recording_new(&job->owner);
    lcdp_sim *sim = sim_in_scope(&job->owner, panel);
    size_t count = shown && sim ? sim_play_to_last_screen(sim, made->content) : 0;
    if (!count || !sim_is_blank(sim))
        return false;
    *shown = *made->content;
    shown->items.size = count * sizeof(recorded_item);
    buffer_add(&made->screens, &(screen){*panel, shown, true}, sizeof(screen));
    scope_report(&job->owner, LCDP_NOTE, LCDP_OK, in_file(name),
                 "the capture ends on a blank screen, so the picture is of the last one that "
                 "showed something");
    return true;
}

/* An HD44780 has its bias from the board. */
static void show_as_on_hd44780(lcdp_job *job, const char *name, asset *made)
{
    lcdp_panel panel = made->display.spec->panel;
    panel.external_bias = true;
    scope_report(&job->owner, LCDP_NOTE, LCDP_OK, in_file(name),
                 "the picture is what an HD44780 would show; lcdpack init gives the start-up that "
                 "this panel needs first");
    if (!made->content->moments.size || !show_last_screen(job, name, &panel, made))
        buffer_add(&made->screens, &(screen){panel, made->content, true}, sizeof(screen));
}

static bool prefix_start_up(scope *owner, asset *made)
{
    recording *whole = panel_start_up(owner, made->display.spec);
    if (!whole)
        return false;
    recording_append(whole, made->content);
    made->content = whole;
    return true;
}

static void diagnose(lcdp_job *job, const char *name, const evidence *seen, asset *made)
{
    const panel_spec *spec = made->display.spec;
    if (seen->wires && sim_is_blank(seen->sim) && show_last_screen(job, name, &spec->panel, made))
        return;
    const char *why = why_invisible(&job->owner, seen);
    if (why)
        scope_report(&job->owner, LCDP_NOTE, LCDP_OK, in_file(name), "%s", why);
    if (shows_characters(spec->chip) && why && sim_is_blank(seen->sim) &&
        lacks_extended_table(seen->sim, 0))
        show_as_on_hd44780(job, name, made);
}

bool run_sim(lcdp_job *job)
{
    scope *owner = &job->owner;
    sim_options options = {job_switch(job, OPT_INIT), job_switch(job, OPT_EXPLAIN),
                           job_switch(job, OPT_STRICT), read_allowed(job)};
    const setting *input = job_inputs(
        job, 1, "one stream (.cmds, .lcs, or C made with --stream) or capture (.sr, .vcd, .csv)");
    const panel_spec *spec = input ? job_panel(job, NULL) : NULL;
    asset *made = spec ? asset_new(job, display_of(spec), input->value, false) : NULL;
    decoded_capture capture = {0};
    const char *name;
    if (!made || !scope_ok(owner) || !read_input(job, input, made, &capture, &name))
        return false;
    spec = made->display.spec;
    bool borrows_start_up = capture.lacks_start_up && !options.started;
    options.started |= capture.lacks_start_up;
    lcdp_sim *sim = options.started ? started_sim(owner, spec) : sim_in_scope(owner, &spec->panel);
    if (!sim)
        return false;
    if (capture.faults)
        sim_expect_capture(sim, capture.resolution_ns, options.started);
    buffer listing = buffer_in(owner);
    stream_replay(made->content, sim, LISTING_EXPLAINED, options.explains ? &listing : NULL);
    lcdp_sim_finish(sim);
    if (options.explains && !capture.faults)
        explain_totals(sim, &spec->panel, &listing);
    if (options.explains)
        job_add_file(job, "-", buffer_span(&listing));
    evidence seen = {sim,
                     made->content,
                     capture.faults,
                     started_sim(owner, spec),
                     options.allowed,
                     capture.lacks_start_up};
    const char *foreign =
        is_allowed(&options, "other-chip") ? NULL : why_not_this_chip(owner, &seen);
    if (foreign)
        scope_report(owner, LCDP_NOTE, LCDP_OK, in_file(name),
                     "this may be for another chip or bus: %s; check -p%s [other-chip]", foreign,
                     capture.faults ? ", and that all the lines are in the capture" : "");
    else if (borrows_start_up)
        scope_report(owner, LCDP_NOTE, LCDP_OK, in_file(name),
                     "the capture begins after the start-up, so this panel's own is put before it, "
                     "with a clear screen");
    int worst = report_findings(owner, name, capture.faults, made->content, &options);
    worst = max_int(worst, report_findings(owner, name, sim, made->content, &options));
    if (foreign)
        scope_report(
            owner, LCDP_ERROR, LCDP_OK, in_file(name),
            "no diagnosis is given; if it is for this chip after all, add --allow other-chip");
    if (foreign || worst >= (int)(options.strict ? LCDP_WARNING : LCDP_ERROR))
        job->verdict = LCDP_ERROR_INPUT;
    made->summary = "a stream";
    made->is_whole = true;
    if ((options.started && !prefix_start_up(owner, made)) ||
        (job->wants & (OUT_LCS | OUT_CODE) && !recording_pair_nibbles(owner, name, &made->content)))
        return false;
    /* A sound stream may well be meant to leave the screen empty. */
    bool is_suspect = capture.faults || worst >= (int)(options.started ? LCDP_ERROR : LCDP_WARNING);
    if (seen.sound && !foreign && (is_suspect || !sim_is_blank(sim)))
        diagnose(job, name, &seen, made);
    return asset_finish_stream(job, made);
}
