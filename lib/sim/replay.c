/* Recordings on a virtual panel, with their nibbles and the times of a capture. */
#include "sim/model.h"

#include "sim/view.h"

#include <string.h>

/* A change of contrast takes two commands, and every start-up more. */
enum { LEAST_START_UP_COMMANDS = 3, MOST_SCREENS_TRIED = 2000 };

void sim_expect_capture(lcdp_sim *sim, uint64_t resolution_ns, bool is_in_mid_stream)
{
    sim->is_captured = sim->was_reset = true;
    sim->capture_start = sim->now + MILLISECONDS(UINT64_C(1000));
    sim->slack = resolution_ns;
    sim->panel.clock_hz = 0;
    sim->busy.after = NULL;
    if (is_in_mid_stream) {
        sim->command = NULL;
        sim->ignoring = true;
    }
}

void sim_reach(lcdp_sim *sim, const recording *from, const recorded_item *item)
{
    sim->line = item->line;
    if (!sim->is_captured || !item->line || item->kind == LCDP_ITEM_DELAY)
        return;
    sim->is_ready = item->is_awaited;
    uint64_t moment = sim->capture_start + BUFFER_ITEMS(&from->moments, uint64_t)[item->line - 1];
    sim->now = moment > sim->now ? moment : sim->now;
}

void sim_play_item(lcdp_sim *sim, const recording *from, const recorded_item *item)
{
    lcdp_item plain = recording_item(from, item);
    if (item->is_nibble)
        sim_take_nibble(sim, item->kind == LCDP_ITEM_DATA, *plain.bytes);
    else
        lcdp_stream_put(&sim->stream, &plain);
}

void sim_play(lcdp_sim *sim, const recording *from)
{
    BUFFER_EACH (const recorded_item, held, &from->items)
        sim_play_item(sim, from, held);
}

static bool is_pause(const recorded_item *item)
{
    return item->kind == LCDP_ITEM_DELAY && item->microseconds >= VISIBLE_PAUSE_US;
}

size_t sim_play_to_last_screen(lcdp_sim *sim, const recording *from)
{
    size_t pauses = 0;
    size_t count = 0;
    BUFFER_EACH (const recorded_item, held, &from->items)
        pauses += is_pause(held);
    BUFFER_EACH (const recorded_item, held, &from->items) {
        if (is_pause(held) && pauses-- < MOST_SCREENS_TRIED && !sim_is_blank(sim))
            count = (size_t)(held - BUFFER_ITEMS(&from->items, recorded_item));
        sim_play_item(sim, from, held);
    }
    return count;
}

static bool came_early(const lcdp_sim *sim, size_t index)
{
    return sim->early_commands[index / 8] >> index % 8 & 1;
}

bool sim_saw_early(const lcdp_sim *sim, const char *name)
{
    for (size_t i = 0; i < sim->model->command_count; i++)
        if (came_early(sim, i) && !strcmp(sim->model->commands[i].name, name))
            return true;
    return false;
}

bool sim_saw_start_up(const lcdp_sim *sim)
{
    const sim_model *model = sim->model;
    if (sim->was_reset || model->is_started)
        return sim->was_reset || model->is_started(sim);
    int kinds = 0;
    for (size_t i = 0; i < model->command_count; i++)
        kinds +=
            came_early(sim, i) && find_word(model->commands[i].name, model->drawing_commands) < 0;
    return kinds >= LEAST_START_UP_COMMANDS;
}

bool sim_starts_pixels(const lcdp_sim *sim, unsigned code)
{
    for (size_t i = 0; i < sim->model->command_count; i++) {
        const sim_command *command = &sim->model->commands[i];
        if ((code & command->mask) == command->code && command->parameters == PIXEL_DATA)
            return true;
    }
    return false;
}
