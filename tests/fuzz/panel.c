/* Panel files: whatever is accepted starts up without a finding, and can be written back. */
#include "fuzz.h"

#include "tools/job/asset.h"

static void require_clean_start(scope *owner, const panel_spec *spec)
{
    const recording *start_up = panel_start_up(owner, spec);
    require(start_up);
    lcdp_sim *sim = sim_in_scope(owner, &spec->panel);
    recording_play(start_up, lcdp_sim_stream(sim));
    lcdp_sim_finish(sim);
    require(!lcdp_sim_finding(sim, 0));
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
