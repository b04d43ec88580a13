#include "tools/commands/commands.h"

#include "formats/stream_file.h"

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
            int rule = find_word(word, sim_rules);
            if (rule < 0)
                job_refuse_value(
                    job, given,
                    scope_format(&job->owner, "a rule: %s", list_words(&job->owner, sim_rules)));
            allowed |= rule < 0 ? 0 : 1U << rule;
        }
    }
    return allowed;
}

static void explain_totals(const lcdp_sim *sim, const lcdp_panel *panel, buffer *to)
{
    sim_totals totals = sim_get_totals(sim);
    buffer_printf(to, "\n%llu byte%s %s on the bus (%s at %s); with all waits, %s\n",
                  (unsigned long long)totals.bytes, totals.bytes == 1 ? " takes" : "s take",
                  duration_text(totals.bus_ns).text, bus_names[panel->bus],
                  frequency_text(panel->clock_hz).text, duration_text(totals.elapsed_ns).text);
}

/* True if the stream passes. */
static bool report_findings(scope *owner, const char *name, const lcdp_sim *sim,
                            const sim_options *options)
{
    bool passes = true;
    for (size_t i = 0; lcdp_sim_finding(sim, i); i++) {
        const lcdp_finding *found = lcdp_sim_finding(sim, i);
        if (options->allowed >> find_word(found->rule, sim_rules) & 1)
            continue;
        report_finding(owner, name, found, found->severity);
        passes = passes && found->severity < (options->strict ? LCDP_WARNING : LCDP_ERROR);
        if (!options->started && same_word(found->rule, "display-off"))
            note(owner, "if the stream is meant for a panel that is already started, add --init");
    }
    return passes;
}

bool run_sim(lcdp_job *job)
{
    scope *owner = &job->owner;
    sim_options options = {job_switch(job, OPT_INIT), job_switch(job, OPT_EXPLAIN),
                           job_switch(job, OPT_STRICT), read_allowed(job)};
    const setting *input = job_inputs(job, 1, "one stream: .cmds, .lcs, or C made with --stream");
    const panel_spec *spec = input ? job_panel(job, NULL) : NULL;
    asset *made = spec ? asset_new(job, spec, input->value, false) : NULL;
    span bytes;
    const char *name;
    if (!made || !scope_ok(owner) ||
        !job_read(job, input, STREAM_LIMIT, "a stream", &bytes, &name) ||
        !stream_read(owner, name, bytes, &spec->panel, made->content))
        return false;
    lcdp_sim *sim = options.started ? started_sim(owner, spec) : sim_in_scope(owner, &spec->panel);
    if (!sim)
        return false;
    buffer listing = buffer_in(owner);
    stream_replay(made->content, sim, LISTING_EXPLAINED, options.explains ? &listing : NULL);
    lcdp_sim_finish(sim);
    if (options.explains) {
        explain_totals(sim, &spec->panel, &listing);
        job_add_file(job, "-", buffer_span(&listing));
    }
    if (!report_findings(owner, name, sim, &options))
        job->verdict = LCDP_ERROR_INPUT;
    made->summary = "a stream";
    made->is_whole = true;
    if (options.started) {
        recording *whole = panel_start_up(owner, spec);
        if (!whole)
            return false;
        recording_append(whole, made->content);
        made->content = whole;
    }
    return asset_finish_stream(job, made);
}
