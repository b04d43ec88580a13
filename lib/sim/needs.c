/* What a picture needs of the chip's state, and what the stream has done about each need. */
#include "sim/model.h"

#include <stdio.h>

void needs_update(lcdp_sim *sim, need_history what)
{
    bool is_met[MOST_NEEDS];
    sim->model->check_needs(sim, is_met);
    unsigned before = sim->unmet;
    sim->unmet = 0;
    sim->is_dark = false;
    if (sim->table != sim->last_table || what != UNDONE)
        sim->table_code = what == UNDONE ? sim->code : 0;
    sim->last_table = sim->table;
    for (size_t i = 0; i < sim->model->need_count; i++) {
        if (is_met[i])
            continue;
        sim->unmet |= 1U << i;
        sim->is_dark |= sim->model->needs[i].kind == FOR_LIGHT;
        if (!(before >> i & 1))
            sim->need_events[i] =
                (need_event){what, sim->code, sim->table_code, sim->table, sim->line};
    }
}

void needs_note_command(lcdp_sim *sim)
{
    /* Data may have met a need since the last command. */
    needs_update(sim, UNDONE);
    for (size_t i = 0; i < sim->model->need_count; i++) {
        const sim_need *need = &sim->model->needs[i];
        /* What any address would look like says nothing in the wrong table. */
        bool is_meant = need->table == ANY_TABLE || need->table == sim->table || need->mask >= 0xF0;
        if (need->command && sim->unmet >> i & 1 && (sim->code & need->mask) == need->code &&
            is_meant)
            sim->need_events[i] =
                (need_event){SENT_IN_VAIN, sim->code, sim->table_code, sim->table, sim->line};
    }
}

bool sim_never_extended(const lcdp_sim *sim, size_t need)
{
    return sim->model->needs[need].table == 1 && !sim->was_extended && sim->byte_count;
}

void needs_explain(const lcdp_sim *sim, size_t need, const char *where, char *to, size_t size)
{
    const sim_model *model = sim->model;
    const sim_need *missed = &model->needs[need];
    const need_event *last = &sim->need_events[need];
    char selector[32];
    snprintf(selector, sizeof selector, ", which %02Xh selects", last->table_code & 0xFF);
    if (sim_never_extended(sim, need))
        snprintf(to, size, "%s: %s", missed->lack, model->never_extended);
    else if (last->what == UNDONE)
        snprintf(to, size, "%02Xh%s %s", last->code, where, missed->undoing);
    else if (last->what == UNDONE_BY_RESET)
        snprintf(to, size, "the reset%s %s", where, missed->undoing);
    else if (last->what == NEVER_SENT)
        snprintf(to, size, "%s: there is no %s", missed->lack, missed->command);
    else if (missed->table != ANY_TABLE && missed->table != last->table)
        snprintf(to, size, "%s: %02Xh%s comes under %s=%d%s, and needs %s before it", missed->lack,
                 last->code, where, model->table_bit, last->table, last->table_code ? selector : "",
                 model->table_commands[missed->table]);
    else
        snprintf(to, size, "%s: %02Xh%s %s", missed->lack, last->code, where,
                 missed->in_vain ? missed->in_vain : "has no effect");
}
