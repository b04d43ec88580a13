/* Panel files: whatever is accepted starts up without a finding or is warned of, and can be
 * written back. */
#include "fuzz.h"

#include "sim/screens.h"
#include "tools/job/asset.h"

static void note_warning(void *has_warned, const lcdp_message *message)
{
    *(bool *)has_warned |= message->severity == LCDP_WARNING;
}

static bool is_warned_of(const panel_spec *spec)
{
    bool has_warned = false;
    scope work = scope_root((lcdp_reporter){.report = note_warning, .context = &has_warned});
    warn_of_panel(&work, "a.ini", spec);
    scope_close(&work);
    return has_warned;
}

static void require_clean_start(scope *owner, const panel_spec *spec)
{
    const recording *start_up = panel_start_up(owner, spec);
    require(start_up);
    lcdp_sim *sim = sim_in_scope(owner, &spec->panel);
    recording_play(start_up, lcdp_sim_stream(sim));
    lcdp_sim_finish(sim);
    require(!lcdp_sim_finding(sim, 0) || is_warned_of(spec));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    scope owner = scope_root((lcdp_reporter){0});
    const panel_spec *spec = panel_read(&owner, "a.ini", (span){bytes, size}, NULL, true);
    if (spec) {
        require_clean_start(&owner, spec);
        buffer text = buffer_in(&owner);
        panel_write_ini(spec, &text);
        require(panel_read(&owner, "b.ini", buffer_span(&text), NULL, true));
    }
    scope_close(&owner);
    return 0;
}
