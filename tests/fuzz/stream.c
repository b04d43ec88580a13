/* Streams as text, .lcs and C: what is read lists as text that reads the same. */
#include "fuzz.h"

#include "formats/stream_file.h"
#include "sim/view.h"

enum { MOST_FUZZED_BYTES = 20000 };

static const lcdp_panel panel = {
    .chip = &lcdp_st7576, .width = 8, .height = 8, .bus = LCDP_BUS_I2C, .clock_hz = 100000};

static void require_round_trip(scope *owner, const recording *first)
{
    buffer text = buffer_in(owner);
    stream_replay(first, sim_in_scope(owner, &panel), LISTING_CMDS, &text);
    recording *second = recording_new(owner);
    recording *third = recording_new(owner);
    span lcs;
    require(stream_read(owner, "b.cmds", buffer_span(&text), &panel, second) &&
            recording_to_lcs(owner, second, true, &lcs) &&
            stream_read(owner, "c.lcs", lcs, &panel, third));
    require(!memcmp(buffer_text(&first->bytes), buffer_text(&third->bytes), first->bytes.size) &&
            first->bytes.size == third->bytes.size);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* The player's own target has the long runs, which are only slow here. */
    lcdp_lcs_writer measure;
    uint8_t room[MOST_FUZZED_BYTES];
    lcdp_lcs_writer_open(&measure, room, sizeof room);
    if (lcdp_play(&measure.stream, bytes, size) == LCDP_ERROR_FULL)
        return 0;
    scope owner = scope_root((lcdp_reporter){0});
    recording *first = recording_new(&owner);
    if (stream_read(&owner, "a.cmds", (span){bytes, size}, &panel, first) && first->items.size &&
        first->bytes.size < MOST_FUZZED_BYTES)
        require_round_trip(&owner, first);
    scope_close(&owner);
    return 0;
}
