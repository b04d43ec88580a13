#include "host/recording.h"

#include <lcdpack/player.h>

#include "core/core.h"

#include <stdio.h>
#include <string.h>

static recorded_item *joinable_item(recording *to, const lcdp_item *item)
{
    size_t count = BUFFER_COUNT(&to->items, recorded_item);
    recorded_item *last = count ? &BUFFER_ITEMS(&to->items, recorded_item)[count - 1] : NULL;
    bool joins = last && item->kind <= LCDP_ITEM_DATA && last->kind == item->kind &&
                 last->line == to->line && last->compress == to->compress && !last->is_nibble &&
                 !to->is_nibble;
    return joins ? last : NULL;
}

static lcdp_status record_item(void *context, const lcdp_item *item)
{
    recording *to = context;
    size_t start = to->bytes.size;
    if (item->count > STREAM_LIMIT - start || to->items.size > STREAM_LIMIT)
        return LCDP_ERROR_FULL;
    if (item->kind <= LCDP_ITEM_DATA && !item->count)
        return LCDP_OK;
    buffer_add(&to->bytes, item->bytes, item->count);
    if (to->bytes.size != start + item->count)
        return LCDP_ERROR_MEMORY;
    recorded_item *held = joinable_item(to, item);
    if (!held) {
        held = BUFFER_PUSH(&to->items, recorded_item);
        if (!held)
            return LCDP_ERROR_MEMORY;
        *held = (recorded_item){item->kind,
                                start,
                                0,
                                item->microseconds,
                                to->line,
                                to->compress,
                                to->is_i2c_overhead && item->kind == LCDP_ITEM_DELAY,
                                to->is_nibble,
                                to->is_awaited};
    }
    held->count += item->count;
    return LCDP_OK;
}

recording *recording_new(scope *owner)
{
    recording *made = scope_alloc(owner, 1, sizeof *made);
    if (made)
        *made = (recording){.stream = {record_item, made, LCDP_OK},
                            .items = buffer_in(owner),
                            .bytes = buffer_in(owner),
                            .moments = buffer_in(owner)};
    return made;
}

lcdp_item recording_item(const recording *from, const recorded_item *item)
{
    return (lcdp_item){item->kind, buffer_span(&from->bytes).bytes + item->start, item->count,
                       item->microseconds};
}

size_t recording_frames(const recording *from)
{
    size_t frames = 0;
    BUFFER_EACH (const recorded_item, held, &from->items)
        frames += held->kind == LCDP_ITEM_FRAME;
    return frames;
}

void recording_append(recording *to, const recording *from)
{
    BUFFER_EACH (const recorded_item, held, &from->items) {
        lcdp_item item = recording_item(from, held);
        to->line = held->line;
        to->compress = held->compress;
        to->is_nibble = held->is_nibble;
        lcdp_stream_put(&to->stream, &item);
    }
    to->line = 0;
    to->compress = to->is_nibble = false;
}

lcdp_status recording_play(const recording *from, lcdp_stream *out)
{
    BUFFER_EACH (const recorded_item, held, &from->items) {
        lcdp_item item = recording_item(from, held);
        lcdp_stream_put(out, &item);
    }
    return out->status;
}

short_text recording_moment_text(const recording *from, int line)
{
    short_text made;
    uint64_t us = BUFFER_ITEMS(&from->moments, uint64_t)[line - 1] / 1000;
    snprintf(made.text, sizeof made.text, "%llu.%06u", (unsigned long long)(us / 1000000),
             (unsigned)(us % 1000000));
    return made;
}

/* How many of its kind follow from here on, with only waits between them. */
static size_t nibbles_in_a_row(const recording *from, const recorded_item *first)
{
    size_t count = 0;
    const recorded_item *end =
        BUFFER_ITEMS(&from->items, recorded_item) + BUFFER_COUNT(&from->items, recorded_item);
    for (const recorded_item *at = first;
         at < end && (at->kind == LCDP_ITEM_DELAY || (at->is_nibble && at->kind == first->kind));
         at++)
        count += at->is_nibble;
    return count;
}

bool recording_pair_nibbles(scope *owner, const char *name, recording **stream)
{
    const recording *from = *stream;
    recording *to = NULL;
    BUFFER_EACH (const recorded_item, held, &from->items)
        if (held->is_nibble && !to && !(to = recording_new(owner)))
            return false;
    if (!to)
        return true;
    size_t left = 0;
    size_t dropped = 0;
    uint8_t byte = 0;
    BUFFER_EACH (const recorded_item, held, &from->items) {
        lcdp_item item = recording_item(from, held);
        to->line = from->moments.size ? 0 : held->line;
        bool starts_row = held->is_nibble && !left;
        if (starts_row)
            left = nibbles_in_a_row(from, held);
        if (starts_row && left % 2) {
            left--;
            dropped++;
        } else if (held->is_nibble) {
            byte = (uint8_t)(byte << 4 | *item.bytes);
            left--;
            if (left % 2 == 0)
                lcdp_stream_put(&to->stream, &(lcdp_item){item.kind, &byte, 1, 0});
        } else {
            lcdp_stream_put(&to->stream, &item);
        }
    }
    if (dropped)
        warn_at(owner, in_file(name),
                "only .cmds can hold a nibble that has no partner, so %zu %s left out", dropped,
                dropped == 1 ? "is" : "are");
    *stream = to;
    return recording_check(owner, to);
}

bool recording_check(scope *owner, const recording *from)
{
    switch (from->stream.status) {
    case LCDP_OK:
        return true;
    case LCDP_ERROR_MEMORY:
        return fail_memory(owner);
    case LCDP_ERROR_FULL:
        return fail(owner, "the stream is above the limit of %zu MB", STREAM_LIMIT >> 20);
    default:
        return fail(owner, "the chip cannot take this area, format or setting");
    }
}

/* Joins the lines of a text stream, which would each cost a tag and break up runs. */
static const recording *without_lines(scope *owner, const recording *from)
{
    if (!from->items.size || !BUFFER_ITEMS(&from->items, recorded_item)->line)
        return from;
    recording *joined = recording_new(owner);
    return joined && recording_play(from, &joined->stream) == LCDP_OK ? joined : from;
}

static size_t write_lcs(const recording *from, bool compress, uint8_t *bytes, size_t capacity)
{
    lcdp_lcs_writer writer;
    lcdp_lcs_writer_open(&writer, bytes, capacity);
    BUFFER_EACH (const recorded_item, held, &from->items) {
        lcdp_item item = recording_item(from, held);
        writer.compress = compress || held->compress;
        lcdp_stream_put(&writer.stream, &item);
    }
    return writer.size;
}

bool recording_to_lcs(scope *owner, const recording *from, bool compress, span *lcs)
{
    from = without_lines(owner, from);
    size_t size = write_lcs(from, compress, NULL, 0);
    uint8_t *bytes = scope_alloc(owner, size, 1);
    if (!bytes)
        return false;
    *lcs = (span){bytes, write_lcs(from, compress, bytes, size)};
    return true;
}

static lcdp_status count_bytes(void *context, const lcdp_item *item)
{
    size_t *total = context;
    *total += item->count;
    return *total > STREAM_LIMIT ? LCDP_ERROR_FULL : LCDP_OK;
}

bool recording_from_lcs(scope *owner, const char *name, span lcs, recording *to)
{
    place at = in_file(name);
    lcdp_status status = lcdp_lcs_validate(lcs.bytes, lcs.size);
    size_t stated = lcs.size >= 8 ? lcdpi_asset_number(lcs.bytes + 4, 4) : 8;
    if (status == LCDP_ERROR_TRUNCATED && lcs.size >= 3 && !memcmp(lcs.bytes, "LCS", 3) &&
        stated >= 8)
        return fail_at(owner, at, "the stream is truncated: it has %zu of its %zu bytes", lcs.size,
                       stated);
    if (status == LCDP_ERROR_VERSION)
        return fail_at(owner, at, "this is version %d of the .lcs format; it needs a later lcdpack",
                       lcs.bytes[3]);
    if (status != LCDP_OK)
        return fail_at(owner, at, "this is not an .lcs stream, or it is damaged");
    if (stated != lcs.size)
        return fail_at(owner, at, "%zu bytes follow the end of the stream", lcs.size - stated);

    /* A few bytes of runs can stand for gigabytes, so count before storing. */
    size_t total = 0;
    lcdp_stream counter = {count_bytes, &total, LCDP_OK};
    if (lcdp_play(&counter, lcs.bytes, lcs.size) != LCDP_OK)
        return fail_at(owner, at, "the stream expands beyond the limit of %zu MB",
                       STREAM_LIMIT >> 20);
    lcdp_play(&to->stream, lcs.bytes, lcs.size);
    return recording_check(owner, to);
}
