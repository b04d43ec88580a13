#include <lcdpack/player.h>

#include "core/basics.h"
#include "core/lcs.h"

/* The steps are inlined, so that in lcdp_play() the player lives in registers. */
static LCDPI_INLINE lcdp_status player_open(lcdp_player *player, const uint8_t *asset, size_t size)
{
    lcdp_status status = lcdpi_check_header(asset, size, 'S', LCS_VERSION);
    if (status == LCDP_OK) {
        player->next = asset + LCS_HEADER_SIZE;
        player->end = asset + (size_t)lcdpi_asset_number(asset + 4, 4);
    }
    return status;
}

/* Reads the next tag. Literal bytes are a run whose pattern is as long as itself. */
static LCDPI_INLINE bool player_read_tag(lcdp_player *player, lcdp_item *item)
{
    unsigned byte = LCDP_ASSET_BYTE(player->next++);
    unsigned tag = byte >> LCS_TAG_SHIFT;
    uint32_t number = byte & 0x0F;
    for (byte <<= 3; byte & LCS_BYTE_MORE; number = number << 7 | (byte & 0x7F)) {
        if (player->next == player->end)
            return false;
        byte = LCDP_ASSET_BYTE(player->next++);
    }
    item->microseconds = 0;
    uint32_t period = number;
    if (tag >= LCS_DATA_RUN) {
        period = (number & 3) + 1;
        number >>= 2;
        tag = tag == LCS_DATA_RUN ? LCDP_ITEM_DATA : LCDP_ITEM_COMMAND;
    } else if (tag > LCDP_ITEM_DATA) {
        item->microseconds = number;
        period = number = 0;
    }
    if (period > (size_t)(player->end - player->next))
        return false;
    item->kind = (lcdp_item_kind)tag;
    player->remaining = number;
    player->at = player->pattern = player->next;
    player->next += period;
    return true;
}

static LCDPI_INLINE size_t player_take_bytes(lcdp_player *player, uint8_t *chunk, size_t most)
{
    size_t count = player->remaining < most ? (size_t)player->remaining : most;
    const uint8_t *at = player->at;
    const uint8_t *end = player->next;
    player->remaining -= (uint32_t)count;
    if (count < (size_t)(end - at)) {
        lcdpi_asset_copy(chunk, at, count);
        at += count;
    } else {
        for (const uint8_t *full = chunk + count; chunk != full;) {
            *chunk++ = LCDP_ASSET_BYTE(at++);
            if (at == end)
                at = player->pattern;
        }
    }
    player->at = at;
    return count;
}

lcdp_status lcdp_play(lcdp_stream *out, const uint8_t *asset, size_t size)
{
    lcdp_player player;
    uint8_t chunk[LCDPI_BULK];
    lcdp_item item;
    item.bytes = chunk;
    lcdp_status status = player_open(&player, asset, size);
    while (status == LCDP_OK && player.next < player.end) {
        if (!player_read_tag(&player, &item)) {
            status = LCDP_ERROR_FORMAT;
            break;
        }
        do {
            item.count = player_take_bytes(&player, chunk, sizeof chunk);
            status = lcdp_stream_put(out, &item);
        } while (status == LCDP_OK && player.remaining);
    }
    return lcdpi_refuse(out, status);
}

#ifndef LCDPI_PLAYER_ALONE
lcdp_status lcdp_player_open(lcdp_player *player, const uint8_t *asset, size_t size)
{
    *player = (lcdp_player){.next = asset, .end = asset};
    return player_open(player, asset, size);
}

bool lcdp_player_done(const lcdp_player *player)
{
    return player->next >= player->end && !player->remaining;
}

bool lcdp_player_loop(lcdp_player *player)
{
    if (!player->loop)
        return false;
    player->next = player->loop;
    player->remaining = 0;
    return true;
}

lcdp_status lcdp_player_step(lcdp_player *player, lcdp_stream *out, uint32_t *wait_us)
{
    uint8_t chunk[LCDPI_CHUNK];
    lcdp_item item = {player->kind, chunk, 0, 0};
    *wait_us = 0;
    if (out->status != LCDP_OK || lcdp_player_done(player))
        return out->status;
    if (!player->remaining && !player_read_tag(player, &item))
        return lcdpi_refuse(out, LCDP_ERROR_FORMAT);
    player->kind = item.kind;
    item.count = player_take_bytes(player, chunk, player->paced ? 1 : sizeof chunk);
    if (item.kind == LCDP_ITEM_PACE)
        player->paced = item.microseconds != 0;
    if (item.kind == LCDP_ITEM_FRAME && !player->loop)
        player->loop = player->next;
    if (item.kind != LCDP_ITEM_DELAY && item.kind != LCDP_ITEM_FRAME)
        return lcdp_stream_put(out, &item);
    *wait_us = item.microseconds;
    return LCDP_OK;
}

lcdp_status lcdp_lcs_validate(const uint8_t *asset, size_t size)
{
    lcdp_player player;
    lcdp_status status = player_open(&player, asset, size);
    for (lcdp_item item; status == LCDP_OK && player.next < player.end;)
        if (!player_read_tag(&player, &item))
            status = LCDP_ERROR_FORMAT;
    return status;
}
#endif
