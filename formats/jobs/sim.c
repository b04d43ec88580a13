#include "formats/jobs/target.h"

#include "formats/stream_file.h"

void report_finding(scope *owner, const char *file, const lcdp_finding *found,
                    lcdp_severity severity)
{
    scope_report(owner, severity, LCDP_OK, (place){file, found->line}, "%s%s [%s]", found->text,
                 found->count > 1 ? scope_format(owner, " (%lu times)", found->count) : "",
                 found->rule);
}

static void explain_totals(const lcdp_sim *sim, const lcdp_panel *panel, buffer *to)
{
    sim_totals totals = sim_get_totals(sim);
    buffer_printf(to, "\n%llu byte%s %s on the bus (%s at %s); with all waits, %s\n",
                  (unsigned long long)totals.bytes, totals.bytes == 1 ? " takes" : "s take",
                  duration_text(totals.bus_ns).text, bus_names[panel->bus],
                  frequency_text(panel->clock_hz).text, duration_text(totals.elapsed_ns).text);
}

static void report_findings(lcdp_job *job, const char *name, const lcdp_sim *sim, bool started)
{
    bool strict = job_switch(job, OPT_STRICT);
    for (size_t i = 0; lcdp_sim_finding(sim, i); i++) {
        const lcdp_finding *found = lcdp_sim_finding(sim, i);
        report_finding(&job->owner, name, found, found->severity);
        if (found->severity == LCDP_ERROR || strict)
            job->verdict = LCDP_ERROR_INPUT;
        if (!started && same_word(found->rule, "display-off"))
            note(&job->owner,
                 "if the stream is meant for a panel that is already started, add --init");
    }
}

bool run_sim(lcdp_job *job)
{
    scope *owner = &job->owner;
    const setting *input = job_inputs(job, 1, "one stream: .cmds, .lcs, or C made with --stream");
    const panel_spec *spec = input ? job_panel(job, NULL) : NULL;
    asset *made = spec ? asset_new(job, spec, input->value, false) : NULL;
    span bytes;
    const char *name;
    if (!made || !job_read(job, input, STREAM_LIMIT, "a stream", &bytes, &name) ||
        !stream_read(owner, name, bytes, made->content))
        return false;
    bool started = job_switch(job, OPT_INIT);
    lcdp_sim *sim = started ? started_sim(owner, spec) : sim_in_scope(owner, &spec->panel);
    if (!sim)
        return false;
    buffer listing = buffer_in(owner);
    bool explains = job_switch(job, OPT_EXPLAIN);
    stream_replay(made->content, sim, LISTING_EXPLAINED, explains ? &listing : NULL);
    lcdp_sim_finish(sim);
    if (explains) {
        explain_totals(sim, &spec->panel, &listing);
        job_add_file(job, "-", buffer_span(&listing));
    }
    report_findings(job, name, sim, started);
    made->summary = "a stream";
    made->is_whole = true;
    if (started) {
        recording *whole = panel_start_up(owner, spec);
        if (!whole)
            return false;
        recording_append(whole, made->content);
        made->content = whole;
    }
    return asset_finish_stream(job, made);
}
