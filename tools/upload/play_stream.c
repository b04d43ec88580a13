#include "tools/upload/playback.h"

#include <string.h>

typedef struct stream_player {
    sender *send;
    const char *name;
    const recording *stream;
    size_t count;
    lcdp_sim *guard;
    size_t findings_seen;
} stream_player;

static const recorded_item *item_at(const stream_player *player, size_t index)
{
    return &BUFFER_ITEMS(&player->stream->items, recorded_item)[index];
}

/* The index of the next item of a kind, or the count. */
static size_t find_item(const stream_player *player, size_t from, lcdp_item_kind kind)
{
    while (from < player->count && item_at(player, from)->kind != kind)
        from++;
    return from;
}

static void rehearse(const stream_player *player, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        lcdp_item item = recording_item(player->stream, item_at(player, i));
        lcdp_sim_set_line(player->guard, item_at(player, i)->line);
        lcdp_stream_put(lcdp_sim_stream(player->guard), &item);
    }
}

static bool is_harmless(stream_player *player)
{
    scope *owner = player->send->owner;
    bool harmful = false;
    for (; lcdp_sim_finding(player->guard, player->findings_seen); player->findings_seen++) {
        const lcdp_finding *found = lcdp_sim_finding(player->guard, player->findings_seen);
        harmful |= found->harmful && !player->send->to->is_forced;
        lcdp_severity mild = found->severity == LCDP_NOTE ? LCDP_NOTE : LCDP_WARNING;
        report_finding(owner, player->name, found,
                       found->harmful && !player->send->to->is_forced ? LCDP_ERROR : mild);
    }
    return !harmful || fail_at(owner, in_file(player->name),
                               "this could damage the panel for good, so it is not sent; "
                               "--force sends it anyway");
}

/* A stream that ends as its first frame did (anim --loop) repeats from after that frame. */
static size_t rehearse_and_find_loop(const stream_player *player)
{
    size_t after_first = find_item(player, 0, LCDP_ITEM_FRAME) + 1;
    if (find_item(player, after_first, LCDP_ITEM_FRAME) >= player->count) {
        rehearse(player, 0, player->count);
        return 0;
    }
    scope work = scope_child(player->send->owner);
    bitmap first;
    bitmap last;
    rehearse(player, 0, after_first);
    bool returns = sim_view(&work, player->guard, (view_style){0}, &first);
    rehearse(player, after_first, player->count);
    returns = returns && sim_view(&work, player->guard, (view_style){0}, &last) &&
              bitmap_size(&first) == bitmap_size(&last) &&
              !memcmp(first.pixels, last.pixels, bitmap_size(&first));
    scope_close(&work);
    return returns ? after_first : 0;
}

/* Frames here are changes from one to the next, so none can be dropped. */
static bool play_from(const stream_player *player, size_t at)
{
    sender *send = player->send;
    int64_t due_ns = 0;
    while (at < player->count && !sender_is_interrupted(send)) {
        size_t end = find_item(player, at, LCDP_ITEM_FRAME);
        if (!target_send(send->to, player->stream, at, end)) {
            send->had_bus_error = true;
            return false;
        }
        if (!sender_frame_done(send))
            return false;
        if (end < player->count) {
            due_ns = (due_ns ? due_ns : monotonic_ns()) +
                     INT64_C(1000) * item_at(player, end)->microseconds;
            if (send->to->sim)
                lcdp_sim_wait(send->to->sim, item_at(player, end)->microseconds);
            wait_until(&send->to->job->hooks, due_ns);
        }
        at = end + 1;
    }
    return true;
}

bool play_stream(sender *send, const char *name, const recording *stream, bool loops)
{
    const panel_spec *spec = send->to->spec;
    stream_player player = {.send = send,
                            .name = name,
                            .stream = stream,
                            .count = BUFFER_COUNT(&stream->items, recorded_item),
                            .guard = started_sim(send->owner, spec)};
    if (!player.guard)
        return false;
    size_t loop_start = rehearse_and_find_loop(&player);
    if (!loops)
        lcdp_sim_finish(player.guard);
    if (!is_harmless(&player) || !target_open(send->to))
        return false;
    bool starts_itself = !spec->panel.no_reset_line && find_item(&player, 0, LCDP_ITEM_RESET) <
                                                           find_item(&player, 0, LCDP_ITEM_COMMAND);
    if (!starts_itself && !sender_send(send, spec, WHITE_BACKDROP, &(recording){0}))
        return false;
    if (!play_from(&player, 0))
        return false;
    /* Each repeat is rehearsed too: a command that raises Vop by a step adds up. */
    while (loops && !sender_is_interrupted(send)) {
        rehearse(&player, loop_start, player.count);
        if (!is_harmless(&player) || !play_from(&player, loop_start))
            return false;
    }
    return true;
}
