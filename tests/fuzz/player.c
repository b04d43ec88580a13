/* The .lcs player, on any bytes; and the writer, whose output has to play back as it went in. */
#include "fuzz.h"

#include "core/core.h"
#include "host/recording.h"

enum { MOST_PLAYED = 100000 };

static lcdp_status count_item(void *context, const lcdp_item *item)
{
    size_t *total = context;
    require(item->count <= LCDPI_BULK && item->kind <= LCDP_ITEM_FRAME);
    *total += item->count + 1;
    return *total < MOST_PLAYED ? LCDP_OK : LCDP_ERROR_FULL;
}

static lcdp_status count_step(void *context, const lcdp_item *item)
{
    require(item->count <= 32);
    return count_item(context, item);
}

static void require_round_trip(const uint8_t *bytes, size_t size)
{
    scope owner = scope_root((lcdp_reporter){0});
    recording *written = recording_new(&owner);
    recording *played = recording_new(&owner);
    span lcs;
    lcdp_stream_data(&written->stream, bytes, size);
    require(recording_to_lcs(&owner, written, true, &lcs) && lcs.size <= size + 12);
    require(lcdp_play(&played->stream, lcs.bytes, lcs.size) == LCDP_OK);
    require(played->bytes.size == size && !memcmp(buffer_text(&played->bytes), bytes, size));
    scope_close(&owner);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    size_t total = 0;
    lcdp_stream out = {count_item, &total, LCDP_OK};
    lcdp_status played = lcdp_play(&out, bytes, size);
    require(played == LCDP_ERROR_FULL || played == lcdp_lcs_validate(bytes, size));

    lcdp_player player;
    uint32_t wait_us;
    total = 0;
    out.write = count_step;
    out.status = lcdp_player_open(&player, bytes, size);
    for (int step = 0; step < 1000 && lcdp_player_step(&player, &out, &wait_us) == LCDP_OK; step++)
        if (lcdp_player_done(&player) && !lcdp_player_loop(&player))
            break;
    require_round_trip(bytes, size);
    return 0;
}
