#include "serial/uploader.h"

#include <string.h>

/* A packet's work is kept short, so that a dead board is noticed soon. */
enum { LONGEST_WAIT_US = 100000, SHORTEST_RUN = 12, LONGEST_RUN = 1020 };

static bool send_packet(uploader *to)
{
    bool ok = !to->size || link_send(&to->link, (span){to->items, to->size}, to->work_ns);
    to->size = 0;
    to->work_ns = 0;
    return ok;
}

/* Null after an error. */
static uint8_t *add_item(uploader *to, size_t size, int64_t work_ns)
{
    bool is_full =
        to->size + size > sizeof to->items || to->work_ns >= INT64_C(1000) * LONGEST_WAIT_US;
    if (is_full && !send_packet(to))
        return NULL;
    to->work_ns += work_ns;
    to->size += size;
    return to->items + to->size - size;
}

/* Generously: a paced byte on I2C is a message of its own, and the board is slow. */
static int64_t work_of_bytes(const uploader *to, size_t count)
{
    enum { BITS = 30, OVERHEAD_US = 50 };
    int64_t bit_ns =
        1000000000 / (to->link.spec->panel.clock_hz ? to->link.spec->panel.clock_hz : 1);
    return (int64_t)count * (BITS * bit_ns + INT64_C(1000) * ((int64_t)to->pace_us + OVERHEAD_US));
}

/* The length of the repetition that begins here; 0 if it is not worth an item. */
static size_t run_at(span bytes, size_t *period)
{
    size_t most = bytes.size < LONGEST_RUN ? bytes.size : LONGEST_RUN;
    for (*period = 1; *period <= LONGEST_PERIOD; ++*period) {
        size_t length = *period;
        while (length < most && bytes.bytes[length] == bytes.bytes[length - *period])
            length++;
        if (length >= SHORTEST_RUN)
            return length;
    }
    return 0;
}

/* Returns the bytes taken, or 0 after an error. */
static size_t add_some_bytes(uploader *to, bool is_data, span bytes)
{
    size_t period = 0;
    size_t count = is_data ? run_at(bytes, &period) : 0;
    if (count) {
        uint8_t *run = add_item(to, 3 + period, work_of_bytes(to, count));
        if (!run)
            return 0;
        run[0] = (uint8_t)(SENT_RUN | period);
        packet_put_number(run + 1, (uint32_t)count, 2);
        memcpy(run + 3, bytes.bytes, period);
        return count;
    }
    size_t room = sizeof to->items - (to->size + 2 > sizeof to->items ? 0 : to->size) - 1;
    while (count < room && count < bytes.size &&
           !(is_data && run_at((span){bytes.bytes + count, bytes.size - count}, &period)))
        count++;
    uint8_t *item = add_item(to, 1 + count, work_of_bytes(to, count));
    if (!item)
        return 0;
    item[0] = (uint8_t)((is_data ? SENT_DATA : SENT_COMMANDS) | count);
    memcpy(item + 1, bytes.bytes, count);
    return count;
}

static bool add_timed(uploader *to, const lcdp_item *item)
{
    bool waits = item->kind >= LCDP_ITEM_DELAY && item->kind != LCDP_ITEM_PACE;
    uint32_t left = item->microseconds;
    to->pace_us = item->kind == LCDP_ITEM_PACE ? left : to->pace_us;
    do {
        uint32_t part = waits && left > LONGEST_WAIT_US ? LONGEST_WAIT_US : left;
        uint8_t *timed = add_item(to, 5, waits ? INT64_C(1000) * part : 0);
        if (!timed)
            return false;
        timed[0] = (uint8_t)(SENT_TIMED | item->kind);
        packet_put_number(timed + 1, part, 4);
        left -= part;
    } while (left);
    return true;
}

static lcdp_status write_item(void *context, const lcdp_item *item)
{
    uploader *to = context;
    if (!link_connect(&to->link))
        return LCDP_ERROR_BUS;
    if (item->kind > LCDP_ITEM_DATA)
        return add_timed(to, item) ? LCDP_OK : LCDP_ERROR_BUS;
    for (size_t done = 0; done < item->count;) {
        size_t taken = add_some_bytes(to, item->kind == LCDP_ITEM_DATA,
                                      (span){item->bytes + done, item->count - done});
        if (!taken)
            return LCDP_ERROR_BUS;
        done += taken;
    }
    return LCDP_OK;
}

static void close_link(void *link)
{
    link_close(link);
}

uploader *uploader_open(scope *owner, const panel_spec *spec)
{
    uploader *made = scope_alloc(owner, 1, sizeof *made);
    if (!made || !scope_defer(owner, close_link, &made->link))
        return NULL;
    *made =
        (uploader){.stream = {write_item, made, LCDP_OK}, .link = {.owner = owner, .spec = spec}};
    if (link_connect(&made->link))
        return made;
    scope_set_status(owner, LCDP_ERROR_BUS);
    return NULL;
}

bool uploader_finish(uploader *to)
{
    return to->stream.status == LCDP_OK && send_packet(to) &&
           (!to->link.count || link_drain(&to->link));
}
