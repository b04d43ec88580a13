/* The virtual panels. Two bytes choose the panel; then each pair of bytes is one event. */
#include "fuzz.h"

#include "core/core.h"
#include "sim/view.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return 0;
    static const lcdp_chip *const chips[] = {&lcdp_st7576, &lcdp_st7598, &lcdp_st7624, &lcdp_st7628,
                                             &lcdp_st7032};
    const lcdp_chip *chip = chips[bytes[0] % COUNT_OF(chips)];
    /* The far corner of RAM, where an index would run over. */
    lcdp_panel panel = {.chip = chip,
                        .width = 2,
                        .height = chip->height,
                        .offset_x = chip->width - 2,
                        .bus = (lcdp_bus_kind)(bytes[1] & 7),
                        .clock_hz = bytes[1] & 8 ? 1000000 : 0,
                        .rotation = (bytes[1] >> 4 & 3) * 90,
                        .extended = bytes[1] & 0x40,
                        .icons = bytes[1] & 0x40,
                        .slots = bytes[1] & 0x80 ? 6 : 8};
    scope owner = scope_root((lcdp_reporter){0});
    lcdp_sim *sim = sim_in_scope(&owner, &panel);
    for (size_t at = 2; at + 1 < size; at += 2) {
        if (bytes[at] == 0xFF)
            lcdp_sim_reset(sim);
        else if (bytes[at] == 0xFE)
            lcdp_sim_wait(sim, 1000U * bytes[at + 1]);
        else if (bytes[at] % 2 == 0)
            lcdp_sim_command(sim, bytes[at + 1]);
        for (int copies = bytes[at] % 2 ? bytes[at] / 2 + 1 : 0; copies; copies--)
            lcdp_sim_data(sim, bytes[at + 1]);
    }
    lcdp_sim_finish(sim);
    for (size_t i = 0; lcdp_sim_finding(sim, i); i++)
        require(strlen(lcdp_sim_finding(sim, i)->text) > 0);
    bitmap picture;
    require(sim_view(&owner, sim, (view_style){.zoom = 1}, &picture));
    scope_close(&owner);
    return 0;
}
