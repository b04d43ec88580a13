#include "host/lookup.h"

#include <string.h>

static span key_at(const lookup *table, size_t number)
{
    const size_t *ends = BUFFER_ITEMS(&table->ends, size_t);
    size_t start = number ? ends[number - 1] : 0;
    return (span){buffer_span(&table->keys).bytes + start, ends[number] - start};
}

static uint32_t *slot_for(const lookup *table, span key)
{
    for (size_t at = (size_t)span_hash(key);; at++) {
        uint32_t *slot = &table->slots[at & (table->slot_count - 1)];
        span held = *slot ? key_at(table, *slot - 1) : key;
        if (held.size == key.size && !memcmp(held.bytes, key.bytes, key.size))
            return slot;
    }
}

static bool grow(lookup *table)
{
    scope *owner = table->keys.owner;
    size_t count = table->slot_count ? 4 * table->slot_count : 64;
    uint32_t *slots = scope_alloc(owner, count, sizeof *slots);
    if (!slots)
        return false;
    if (table->slots)
        scope_free(owner, table->slots);
    table->slots = slots;
    table->slot_count = count;
    for (size_t number = 0; number < lookup_count(table); number++)
        *slot_for(table, key_at(table, number)) = (uint32_t)number + 1;
    return true;
}

size_t lookup_number(lookup *table, span key)
{
    size_t count = lookup_count(table);
    if (2 * count >= table->slot_count && !grow(table))
        return count;
    uint32_t *slot = slot_for(table, key);
    if (*slot)
        return *slot - 1;
    size_t end = table->keys.size + key.size;
    buffer_add(&table->keys, key.bytes, key.size);
    if (table->keys.size == end)
        buffer_add(&table->ends, &end, sizeof end);
    *slot = lookup_count(table) > count ? (uint32_t)count + 1 : 0;
    return count;
}

size_t lookup_text(lookup *table, const char *text)
{
    return lookup_number(table, (span){(const uint8_t *)text, strlen(text)});
}

size_t lookup_find(const lookup *table, span key)
{
    uint32_t slot = table->slot_count ? *slot_for(table, key) : 0;
    return slot ? slot - 1 : lookup_count(table);
}
