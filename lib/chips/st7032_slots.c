#include <lcdpack/st7032.h>

#include "core/core.h"

static bool slot_holds_pattern(const lcdp_slot_cache *cache, int slot, const uint8_t *rows)
{
    for (int row = 0; row < 8; row++)
        if (cache->patterns[slot][row] != rows[row])
            return false;
    return cache->age[slot] != 0;
}

/* An empty slot, or else the oldest that is not held; -1 if all are. Slot 0 is the last choice
 * among equals, since its code ends a C string. */
static int slot_to_replace(const lcdp_slot_cache *cache, int slots)
{
    int oldest = -1;
    for (int slot = slots - 1; slot >= 0; slot--) {
        if (!cache->age[slot])
            return slot;
        if (!cache->holds[slot] && (oldest < 0 || cache->age[slot] > cache->age[oldest]))
            oldest = slot;
    }
    return oldest;
}

static void slot_make_newest(lcdp_slot_cache *cache, int newest)
{
    uint8_t was = cache->age[newest];
    for (int slot = 0; slot < 8; slot++)
        if (cache->age[slot] && cache->age[slot] < UINT8_MAX && (!was || cache->age[slot] < was))
            cache->age[slot]++;
    cache->age[newest] = 1;
}

lcdp_status lcdp_slot_acquire_ram(lcdp_slot_cache *cache, lcdp_stream *out, const lcdp_panel *panel,
                                  const uint8_t *rows, uint8_t *code)
{
    int slots = panel->slots < 8 ? panel->slots : 8;
    int slot = slots - 1;
    while (slot >= 0 && !slot_holds_pattern(cache, slot, rows))
        slot--;
    if (slot < 0) {
        slot = slot_to_replace(cache, slots);
        if (slot < 0)
            return LCDP_ERROR_FULL;
        /* The slot counts as empty until the upload has succeeded. */
        cache->age[slot] = 0;
        if (lcdp_st7032_cgram_ram(out, panel, slot, 1, rows) != LCDP_OK)
            return out->status;
        for (int row = 0; row < 8; row++)
            cache->patterns[slot][row] = rows[row];
    }
    slot_make_newest(cache, slot);
    /* A count that has reached its limit stays there: holding too long is the safe mistake. */
    if (cache->holds[slot] < UINT8_MAX)
        cache->holds[slot]++;
    *code = (uint8_t)slot;
    return LCDP_OK;
}

lcdp_status lcdp_slot_acquire(lcdp_slot_cache *cache, lcdp_stream *out, const lcdp_panel *panel,
                              const uint8_t *asset, uint8_t *code)
{
    uint8_t rows[8];
    lcdpi_asset_copy(rows, asset, sizeof rows);
    return lcdp_slot_acquire_ram(cache, out, panel, rows, code);
}

void lcdp_slot_release(lcdp_slot_cache *cache, uint8_t code)
{
    if (code < 8 && cache->holds[code] && cache->holds[code] < UINT8_MAX)
        cache->holds[code]--;
}

void lcdp_slot_release_all(lcdp_slot_cache *cache)
{
    for (int slot = 0; slot < 8; slot++)
        cache->holds[slot] = 0;
}
