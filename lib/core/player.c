#include <lcdpack/player.h>

#include "core/core.h"
#include "core/lcs.h"

lcdp_status lcdp_player_open(lcdp_player *player, const uint8_t *asset, size_t size)
{
    lcdp_status status = lcdpi_check_header(asset, size, 'S', LCS_VERSION);
    player->next = player->end = player->loop = NULL;
    player->remaining = 0;
    player->paced = false;
    if (status == LCDP_OK) {
        player->next = asset + LCS_HEADER_SIZE;
        player->end = asset + lcdpi_asset_number(asset + 4, 4);
    }
    return status;
}

bool lcdp_player_done(const lcdp_player *player)
{
    return player->next == player->end && !player->remaining;
}

bool lcdp_player_loop(lcdp_player *player)
{
    if (!player->loop)
        return false;
    player->next = player->loop;
    player->remaining = 0;
    return true;
}

/* Reads the next tag. Literal bytes are a run whose pattern is as long as itself. */
static bool player_read_tag(lcdp_player *player, uint32_t *value)
{
    unsigned byte = LCDPI_ASSET_BYTE(player->next++);
    unsigned tag = byte >> LCS_TAG_SHIFT;
    uint32_t number = byte & 0x0F;
    unsigned more = byte & LCS_TAG_MORE;
    for (unsigned shift = 4; more; shift += 7) {
        if (player->next == player->end || shift > 25)
            return false;
        byte = LCDPI_ASSET_BYTE(player->next++);
        number |= (uint32_t)(byte & 0x7F) << shift;
        more = byte & LCS_BYTE_MORE;
    }

    uint32_t period = tag <= LCDP_ITEM_DATA ? number : 0;
    uint32_t count = period;
    if (tag == LCS_RUN) {
        period = (number & 3) + 1;
        count = number >> 2;
        tag = LCDP_ITEM_DATA;
    }
    if (tag > LCS_RUN || period > (size_t)(player->end - player->next))
        return false;
    *value = tag > LCDP_ITEM_DATA ? number : 0;
    player->kind = (lcdp_item_kind)tag;
    player->remaining = count;
    player->pattern = player->next;
    player->period = (size_t)period;
    player->phase = 0;
    player->next += period;
    return true;
}

/* With a null wait_us, waits go to the stream like every other item. */
static lcdp_status player_advance(lcdp_player *player, lcdp_stream *out, uint32_t *wait_us)
{
    uint8_t chunk[LCDPI_CHUNK];
    lcdp_item item;
    item.bytes = chunk;
    item.count = 0;
    item.microseconds = 0;
    if (!player->remaining && !player_read_tag(player, &item.microseconds))
        return lcdpi_refuse(out, LCDP_ERROR_FORMAT);
    item.kind = player->kind;

    size_t most = player->paced ? 1 : sizeof chunk;
    for (; player->remaining && item.count < most; player->remaining--) {
        chunk[item.count++] = LCDPI_ASSET_BYTE(player->pattern + player->phase++);
        if (player->phase == player->period)
            player->phase = 0;
    }
    if (item.kind == LCDP_ITEM_PACE)
        player->paced = item.microseconds != 0;
    if (item.kind == LCDP_ITEM_FRAME && !player->loop)
        player->loop = player->next;
    if (wait_us && (item.kind == LCDP_ITEM_DELAY || item.kind == LCDP_ITEM_FRAME)) {
        *wait_us = item.microseconds;
        return out->status;
    }
    return lcdp_stream_put(out, &item);
}

lcdp_status lcdp_player_step(lcdp_player *player, lcdp_stream *out, uint32_t *wait_us)
{
    *wait_us = 0;
    if (out->status != LCDP_OK || lcdp_player_done(player))
        return out->status;
    return player_advance(player, out, wait_us);
}

lcdp_status lcdp_play(lcdp_stream *out, const uint8_t *asset, size_t size)
{
    lcdp_player player;
    lcdpi_refuse(out, lcdp_player_open(&player, asset, size));
    while (out->status == LCDP_OK && !lcdp_player_done(&player))
        player_advance(&player, out, NULL);
    return out->status;
}

lcdp_status lcdp_lcs_validate(const uint8_t *asset, size_t size)
{
    lcdp_player player;
    lcdp_status status = lcdp_player_open(&player, asset, size);
    while (status == LCDP_OK && player.next != player.end) {
        uint32_t value;
        if (!player_read_tag(&player, &value))
            status = LCDP_ERROR_FORMAT;
    }
    return status;
}
