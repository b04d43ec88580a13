#include "sim/diagnosis.h"

#include "sim/model.h"

#include <string.h>

/* Below this share of the voltage that a glass is made for, its dots can hardly be seen. */
enum { FAINT_PERCENT = 75 };

bool sim_is_blank(const lcdp_sim *sim)
{
    int width;
    int height;
    lcdp_sim_size(sim, &width, &height);
    lcdp_colour corner = lcdp_sim_pixel(sim, 0, 0);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (lcdp_sim_pixel(sim, x, y) != corner)
                return false;
    return corner == LCDP_WHITE || corner == LCDP_SIM_UNDEFINED;
}

/* The first finding of that rule that is at least so severe. */
static const lcdp_finding *finding_of(const lcdp_sim *sim, const char *rule, lcdp_severity least)
{
    for (size_t i = 0; sim && i < sim->finding_count; i++) {
        const lcdp_finding *found = &sim->findings[i].finding;
        if (found->severity >= least && !strcmp(found->rule, rule))
            return found;
    }
    return NULL;
}

static int count_senseless_commands(const lcdp_sim *sim, unsigned allowed, int *all)
{
    /* One lost command can put all that follow into the wrong table, so that is not counted. */
    static const char *const rules[] = {"unknown-command", "parameters", "address",
                                        "forbidden",       "otp",        "other-chip"};
    unsigned counted = 0;
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        counted |= sim_rule_bit(rules[i]) & ~allowed;
    int senseless = 0;
    *all = 0;
    for (size_t code = 0; code < COUNT_OF(sim->is_code_sent); code++) {
        *all += sim->is_code_sent[code];
        senseless += sim->is_code_sent[code] && sim->rules_broken[code] & counted;
    }
    return senseless;
}

const char *why_not_this_chip(scope *owner, const evidence *seen)
{
    enum { LEAST_SENSELESS = 4, ONE_IN = 5, ONE_IN_A_FRAGMENT = 3 };
    const lcdp_finding *on_wires = finding_of(seen->wires, "other-chip", LCDP_WARNING);
    if (on_wires)
        return on_wires->text;
    if (finding_of(seen->wires, "stuck-line", LCDP_WARNING))
        return NULL;
    int all;
    int senseless = count_senseless_commands(seen->sim, seen->allowed, &all);
    bool is_much = (senseless >= LEAST_SENSELESS && senseless * ONE_IN >= all) ||
                   (senseless > 1 && senseless * 2 > all);
    /* A fragment has few commands, and no start-up that vouches for it. */
    if (is_much || (seen->lacks_start_up && senseless && senseless * ONE_IN_A_FRAGMENT >= all))
        return scope_format(owner, "%d of its %d different commands make no sense for the %s",
                            senseless, all, seen->sim->model->name);
    /* Any traffic can be cut into 9-bit words. */
    return seen->lacks_start_up && !seen->sim->has_drawn && seen->sim->panel.bus == LCDP_BUS_SPI3
               ? "there is no D/C line, and as 9-bit words it has neither a start-up nor a picture"
               : NULL;
}

bool lacks_extended_table(const lcdp_sim *sim, size_t first_need)
{
    for (size_t i = first_need; i < sim->model->need_count; i++)
        if (sim->unmet >> i & 1 && sim_never_extended(sim, i))
            return true;
    return false;
}

static const char *place_of(scope *owner, const recording *stream, int line)
{
    if (!line)
        return "";
    return stream->moments.size
               ? scope_format(owner, " at %s s", recording_moment_text(stream, line).text)
               : scope_format(owner, " on line %d", line);
}

/* Without its advice. */
static void add_finding(buffer *causes, const lcdp_finding *found)
{
    if (found)
        buffer_add_string(causes,
                          scope_copy(causes->owner, found->text, strcspn(found->text, ";")));
}

/* `kinds` has a bit for each need_kind. */
static void add_needs(buffer *causes, const evidence *seen, unsigned kinds)
{
    const lcdp_sim *sim = seen->sim;
    for (size_t i = 0; i < sim->model->need_count; i++) {
        const sim_need *need = &sim->model->needs[i];
        const need_event *last = &sim->need_events[i];
        /* What the panel's own start-up goes without is not missed until something takes it away.
         */
        bool is_missed = need->kind == FOR_LIGHT || !(seen->sound->unmet >> i & 1) ||
                         (!need->command && last->what >= UNDONE);
        /* One cause stands for all of that table. */
        bool is_implied = sim_never_extended(sim, i) && lacks_extended_table(sim, i + 1);
        if (!(sim->unmet >> i & 1) || !(kinds >> need->kind & 1) || !is_missed || is_implied)
            continue;
        char why[240];
        needs_explain(sim, i, place_of(causes->owner, seen->stream, last->line), why, sizeof why);
        buffer_add_string(causes, scope_format(causes->owner, "%s", why));
    }
}

static void add_weak_drive(buffer *causes, const evidence *seen)
{
    const sim_model *model = seen->sim->model;
    int mv = model->drive_mv(seen->sim);
    int usual_mv = model->drive_mv(seen->sound);
    if (mv && mv * 100 < usual_mv * FAINT_PERCENT)
        buffer_add_string(
            causes,
            scope_format(causes->owner,
                         "the drive is %s V, where this panel's own start-up sets %s V with %s",
                         volts(mv).text, volts(usual_mv).text, model->drive_commands));
}

static const sim_command *pixel_command(const sim_model *model)
{
    for (size_t i = 0; i < model->command_count; i++)
        if (model->commands[i].parameters == PIXEL_DATA)
            return &model->commands[i];
    return NULL;
}

/* The model acts on these faults alone: it takes a byte that is too early as any other. */
static void add_lost_picture(buffer *causes, const evidence *seen)
{
    static const char *const rules[] = {"wrong-table", "address"};
    const lcdp_sim *sim = seen->sim;
    const sim_command *writing = pixel_command(sim->model);
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        add_finding(causes, finding_of(sim, rules[i], writing ? LCDP_ERROR : LCDP_WARNING));
    if (writing && sim->lost.count > MOST_PARAMETERS / 4 && sim->lost.code != writing->code)
        buffer_add_string(
            causes,
            scope_format(
                causes->owner,
                "%lu bytes of data%s go nowhere, since %s (%02Xh) does not come just before them",
                sim->lost.count, place_of(causes->owner, seen->stream, sim->lost.line),
                writing->name, writing->code));
}

static bool would_be_blank_if_lit(scope *owner, const lcdp_sim *sim)
{
    lcdp_sim *lit = scope_alloc(owner, 1, sizeof *lit);
    if (!lit)
        return false;
    *lit = *sim;
    lit->is_dark = false;
    return sim_is_blank(lit);
}

static const char *as_sentence(const char *start, const buffer *causes)
{
    size_t count = BUFFER_COUNT(causes, const char *);
    buffer text = buffer_in(causes->owner);
    buffer_printf(&text, "%s, most likely because", start);
    for (size_t i = 0; i < count; i++) {
        if (count > 1)
            buffer_printf(&text, "%s (%zu)", i ? ";" : "", i + 1);
        buffer_printf(&text, " %s", BUFFER_ITEMS(causes, const char *)[i]);
    }
    if (count > 1)
        buffer_puts(&text, ". Mend them in that order");
    return count ? buffer_text(&text) : NULL;
}

const char *why_invisible(scope *owner, const evidence *seen)
{
    static const char *const deafening[] = {"stuck-line", "i2c-address", "no-ack", "spi-mode"};
    const lcdp_sim *sim = seen->sim;
    bool is_blank = sim_is_blank(sim);
    buffer causes = buffer_in(owner);
    for (size_t i = 0; i < COUNT_OF(deafening); i++)
        add_finding(&causes, finding_of(seen->wires, deafening[i], LCDP_ERROR));
    /* The chip hears nothing, or not what the driver sends, so its state says nothing. */
    if (causes.size)
        return as_sentence(is_blank ? "the screen is blank" : "a real screen would be blank",
                           &causes);
    int all;
    /* A line may also be still because the driver has no use for it. */
    if (is_blank && (count_senseless_commands(sim, 0, &all) || sim_has_error(sim)))
        add_finding(&causes, finding_of(seen->wires, "stuck-line", LCDP_WARNING));
    if (is_blank)
        add_finding(&causes, finding_of(seen->wires, "cut-byte", LCDP_ERROR));
    bool lacks_content = is_blank && would_be_blank_if_lit(owner, sim);
    if (sim->byte_count) {
        add_needs(&causes, seen,
                  1U << FOR_LIGHT | 1U << FOR_CONTRAST | (unsigned)lacks_content << FOR_CONTENT);
        add_weak_drive(&causes, seen);
    }
    if (lacks_content)
        add_lost_picture(&causes, seen);
    if (is_blank && seen->lacks_start_up && !sim->has_drawn && !causes.size)
        return "the capture has neither a start-up nor a picture, so it does not tell what the "
               "screen shows; start the analyser before the board";
    if (is_blank && !causes.size)
        buffer_add_string(
            &causes, sim->model->has_text && sim->model->has_text(sim)
                         ? "the text is outside the part of RAM that the glass shows; see to its "
                           "address (80h to FFh), and to any shift (07h, 18h, 1Ch)"
                         : "the part of RAM that the glass shows holds nothing but blank dots");
    return as_sentence(is_blank ? "the screen is blank" : "the screen is nearly invisible",
                       &causes);
}
