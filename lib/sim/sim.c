/* Feeds a model: keeps time, gathers parameters and looks commands up. */
#include "sim/model.h"

#include <lcdpack/lcdpack.h>

#include "sim/view.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_PICTURE = 16 }; /* bytes in a row */

static const sim_model *model_of(const lcdp_chip *chip)
{
    static const struct {
        const lcdp_chip *chip;
        const sim_model *model;
    } models[] = {{&lcdp_st7576, &st7576_model},
                  {&lcdp_st7598, &st7598_model},
                  {&lcdp_st7624, &st7624_model},
                  {&lcdp_st7628, &st7628_model},
                  {&lcdp_st7032, &st7032_model}};
    for (size_t i = 0; i < COUNT_OF(models); i++)
        if (models[i].chip == chip)
            return models[i].model;
    return NULL;
}

void sim_detail(lcdp_sim *sim, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sim->detail, sizeof sim->detail, format, arguments);
    va_end(arguments);
}

void sim_describe(const lcdp_sim *sim, buffer *to)
{
    buffer_puts(to, sim->command ? sim->command->name : "unknown command");
    if (sim->detail[0])
        buffer_printf(to, ": %s", sim->detail);
}

static void run_command(lcdp_sim *sim)
{
    int line = sim->line;
    if (sim->command->run)
        sim->command->run(sim, sim->code, sim->parameters);
    sim->line = sim->command_line;
    needs_update(sim, UNDONE);
    sim->line = line;
}

/* No driver sets an address only to set another at once. */
static bool is_idle_address(const lcdp_sim *sim, uint8_t next)
{
    const sim_command *last = sim->command;
    return last && last->mask <= 0xC0 && !sim->table && !sim->data_count && next != sim->code &&
           (next & last->mask) == last->code && sim->now - sim->last_byte < MILLISECONDS(5);
}

static void end_command(lcdp_sim *sim)
{
    const sim_command *command = sim->command;
    int line = sim->line;
    sim->line = sim->command_line;
    if (command && command->parameters != PIXEL_DATA && !sim->model->bare_data &&
        sim->data_count < command->parameters)
        sim_error(sim, "parameters", "%s (%02Xh) got %lu of its %u parameter%s", command->name,
                  sim->code, sim->data_count, command->parameters, plural(command->parameters));
    if (sim->model->end_of_data)
        sim->model->end_of_data(sim);
    sim->line = line;
    sim->command = NULL;
    sim->ignoring = false;
    sim->data_count = 0;
    sim->detail[0] = '\0';
}

static void begin_command(lcdp_sim *sim, uint8_t code)
{
    if (is_idle_address(sim, code))
        sim_blame_command(sim, "other-chip");
    end_command(sim);
    const sim_model *model = sim->model;
    const sim_command *elsewhere = NULL;
    sim->code = code;
    sim->command_line = sim->line;
    for (size_t i = 0; i < model->command_count && !sim->command; i++) {
        const sim_command *command = &model->commands[i];
        if ((code & command->mask) != command->code)
            continue;
        if (command->table == ANY_TABLE || command->table == sim->table)
            sim->command = command;
        else if (!elsewhere)
            elsewhere = command;
    }

    sim->ignoring = !sim->command;
    sim->is_code_sent[code] = true;

    needs_note_command(sim);
    if (sim->command) {
        size_t index = (size_t)(sim->command - model->commands);
        if (!sim->has_pixels && sim->command->parameters != PIXEL_DATA)
            sim->early_commands[index / 8] |= (uint8_t)(1U << index % 8);
        unsigned wanted = sim->command->parameters;
        if (wanted == 0 || wanted == PIXEL_DATA)
            run_command(sim);
    } else if (elsewhere) {
        sim_error(sim, "wrong-table", "%02Xh is %s only under %s=%d, but %s is %d", code,
                  elsewhere->name, model->table_bit, elsewhere->table, model->table_bit,
                  sim->table);
    } else {
        sim_warning(sim, "unknown-command", "the %s datasheet does not define command %02Xh",
                    model->name, code);
    }
}

static void count_lost_data(lcdp_sim *sim)
{
    unsigned long count = sim->data_count + 1 - (sim->command ? sim->command->parameters : 0);
    if (count > sim->lost.count) {
        sim->lost.count = count;
        sim->lost.code = sim->code;
        sim->lost.line = sim->command_line;
    }
}

static void take_data(lcdp_sim *sim, uint8_t byte)
{
    const sim_command *command = sim->command;
    if (sim->model->bare_data || (command && command->parameters == PIXEL_DATA)) {
        sim->has_pixels = true;
        sim->has_drawn |= command && sim->data_count >= LEAST_PICTURE;
        sim->model->write(sim, byte);
    } else if (!command) {
        if (!sim->ignoring)
            sim_error(sim, "parameters", "data arrive before any command");
        count_lost_data(sim);
    } else if (sim->data_count < command->parameters) {
        sim->parameters[sim->data_count] = byte;
        if (sim->data_count + 1 == command->parameters)
            run_command(sim);
    } else {
        if (sim->data_count == command->parameters)
            sim_error(sim, "parameters", "%s (%02Xh) takes %u parameter%s, but more data follow",
                      command->name, sim->code, command->parameters, plural(command->parameters));
        count_lost_data(sim);
    }
    sim->data_count++;
}

void sim_execute(lcdp_sim *sim, bool is_data, uint8_t byte)
{
    sim->changed = true;
    if (is_data)
        take_data(sim, byte);
    else
        begin_command(sim, byte);
}

/* In halves of a clock, since two pixel bytes share one cycle of a 16-bit bus. */
static unsigned half_clocks(const lcdp_sim *sim, bool is_data)
{
    switch (sim->panel.bus) {
    case LCDP_BUS_SPI:
        return 16;
    case LCDP_BUS_SPI3:
    case LCDP_BUS_I2C:
        return 18;
    case LCDP_BUS_6800_4:
        return 4;
    case LCDP_BUS_6800_16:
    case LCDP_BUS_8080_16:
        return is_data && sim->command && sim->command->parameters == PIXEL_DATA ? 1 : 2;
    default:
        return 2;
    }
}

void sim_check_clock(lcdp_sim *sim)
{
    uint32_t period = sim->model->least_period(&sim->panel);
    if (!period)
        sim_error(sim, "forbidden", "the %s does not have this bus", sim->model->name);
    else if (sim->panel.clock_hz > 1000000000 / period)
        sim_error(sim, "bus-speed", "the clock is %s; on this bus the %s takes at most %s",
                  frequency_text(sim->panel.clock_hz).text, sim->model->name,
                  frequency_text(1000000000 / period).text);
    bool is_spi = sim->panel.bus == LCDP_BUS_SPI || sim->panel.bus == LCDP_BUS_SPI3;
    uint32_t half = is_spi && sim->model->longer_half ? sim->model->longer_half(&sim->panel) : 0;
    if (half && period && sim->panel.clock_hz > 500000000 / half)
        sim_warning(sim, "bus-speed",
                    "the clock is %s, but one half of it has to last %u ns; unless it is uneven, "
                    "lower clock to %s",
                    frequency_text(sim->panel.clock_hz).text, half,
                    frequency_text(500000000 / half).text);
}

static void receive_part(lcdp_sim *sim, bool is_data, uint8_t byte, bool is_nibble)
{
    uint32_t clock = is_nibble ? 0 : sim->panel.clock_hz;
    uint64_t duration = clock ? half_clocks(sim, is_data) * UINT64_C(500000000) / clock : 0;
    if (!sim->byte_count++)
        sim_check_clock(sim);
    sim->bus_time += duration;

    uint64_t waited = sim->now - sim->busy.since;
    sim->now += duration;
    if (sim->byte_count > 1 && sim->now < sim->last_byte + sim->pace) {
        waited += sim->last_byte + sim->pace - sim->now;
        sim->now = sim->last_byte + sim->pace;
    }
    /* A byte takes effect with its last bit, so its own time on the bus counts as waiting. */
    bool is_early =
        sim->busy.after && !sim->is_ready && waited + duration + sim->slack < sim->busy.length;
    bool may_be_lost = is_early && !is_data && sim->model->changes_nothing &&
                       sim->model->changes_nothing(sim, byte);
    if (is_early)
        sim_report_wait(sim, may_be_lost ? LCDP_WARNING : sim->busy.severity, waited,
                        sim->busy.length, sim->busy.after);
    if (!may_be_lost)
        sim->busy.after = NULL;
    if (is_nibble && sim->model->take_nibble)
        sim->model->take_nibble(sim, is_data, byte);
    else if (!sim->model->intercept || !sim->model->intercept(sim, is_data, byte))
        sim_execute(sim, is_data, byte);
    sim->last_byte = sim->now;
    sim->is_ready = false;
}

static void receive(lcdp_sim *sim, bool is_data, uint8_t byte)
{
    receive_part(sim, is_data, byte, false);
}

void sim_take_nibble(lcdp_sim *sim, bool is_data, uint8_t nibble)
{
    receive_part(sim, is_data, nibble, true);
}

void sim_busy(lcdp_sim *sim, uint64_t length, const char *after)
{
    sim->busy.since = sim->now;
    sim->busy.length = length;
    sim->busy.after = after;
    sim->busy.severity = LCDP_ERROR;
}

void sim_settling(lcdp_sim *sim, uint64_t length, const char *after)
{
    sim_busy(sim, length, after);
    sim->busy.severity = LCDP_WARNING;
}

void sim_occupy_bus(lcdp_sim *sim, uint32_t microseconds)
{
    sim->now += MICROSECONDS((uint64_t)microseconds);
    sim->bus_time += MICROSECONDS((uint64_t)microseconds);
}

/* The checks on what a viewer would see now. */
static void look(lcdp_sim *sim)
{
    if (!sim->changed || sim->is_dark)
        return;
    sim->changed = false;
    if (!sim->was_lit && !sim->was_reset && !sim->model->resets_itself && !sim->panel.no_reset_line)
        sim_warning(sim, "no-reset",
                    "the display goes on with no reset before it; the %s's state after power-on is "
                    "undefined without one",
                    sim->model->name);
    sim->was_lit = true;
    if (sim->model->check_lit)
        sim->model->check_lit(sim);
    int width;
    int height;
    lcdp_sim_size(sim, &width, &height);
    int undefined = 0;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            undefined += lcdp_sim_pixel(sim, x, y) == LCDP_SIM_UNDEFINED;
    if (undefined)
        sim_warning(sim, "undefined-ram",
                    "%d of %d dots show RAM that was never written; write or clear it before the "
                    "display goes on",
                    undefined, width * height);
    for (int i = 0; i < sim->model->icon_segments && sim->panel.icons; i++) {
        if (sim->model->icon(sim, i) == LCDP_SIM_UNDEFINED) {
            sim_warning(sim, "undefined-ram", "the icons show RAM that was never written");
            break;
        }
    }
}

void lcdp_sim_command(lcdp_sim *sim, uint8_t byte)
{
    receive(sim, false, byte);
}

void lcdp_sim_data(lcdp_sim *sim, uint8_t byte)
{
    receive(sim, true, byte);
}

void lcdp_sim_wait(lcdp_sim *sim, uint32_t microseconds)
{
    if (microseconds >= VISIBLE_PAUSE_US)
        look(sim);
    sim->now += MICROSECONDS((uint64_t)microseconds);
}

void lcdp_sim_reset(lcdp_sim *sim)
{
    if (sim->panel.no_reset_line)
        return;
    end_command(sim);
    sim->was_reset = true;
    sim->table = 0;
    needs_update(sim, UNDONE);
    sim->model->reset(sim, false);
    needs_update(sim, UNDONE_BY_RESET);
}

static lcdp_status take_item(void *context, const lcdp_item *item)
{
    lcdp_sim *sim = context;
    if (item->kind == LCDP_ITEM_FRAME)
        look(sim);
    if (item->kind == LCDP_ITEM_RESET)
        lcdp_sim_reset(sim);
    else if (item->kind == LCDP_ITEM_PACE)
        sim->pace = MICROSECONDS((uint64_t)item->microseconds);
    else if (item->kind == LCDP_ITEM_DELAY || item->kind == LCDP_ITEM_FRAME)
        lcdp_sim_wait(sim, item->microseconds);
    else
        for (size_t i = 0; i < item->count; i++)
            receive(sim, item->kind == LCDP_ITEM_DATA, item->bytes[i]);
    return LCDP_OK;
}

lcdp_stream *lcdp_sim_stream(lcdp_sim *sim)
{
    return &sim->stream;
}

void lcdp_sim_set_line(lcdp_sim *sim, int line)
{
    sim->line = line;
}

static void report_darkness(lcdp_sim *sim)
{
    size_t need = 0;
    while (!(sim->unmet >> need & 1) || sim->model->needs[need].kind != FOR_LIGHT)
        need++;
    char why[200];
    needs_explain(sim, need, "", why, sizeof why);
    sim_warning(sim, "display-off", "nothing ever shows, since %s", why);
}

void lcdp_sim_finish(lcdp_sim *sim)
{
    /* A capture ends wherever the analyser stopped. */
    if (!sim->is_captured)
        end_command(sim);
    look(sim);
    needs_update(sim, UNDONE);
    if (!sim->was_lit && sim->is_dark && (sim->byte_count || !sim->is_captured))
        report_darkness(sim);
    if (sim->model->finish && !sim->is_captured)
        sim->model->finish(sim);
}

lcdp_sim *lcdp_sim_new(const lcdp_panel *panel)
{
    const sim_model *model = model_of(panel->chip);
    if (!model || panel->width < 1 || panel->height < 1 || panel->offset_x < 0 ||
        panel->offset_y < 0 || panel->width > model->columns - panel->offset_x ||
        panel->height > model->rows - panel->offset_y)
        return NULL;
    lcdp_sim *sim = calloc(1, sizeof *sim);
    void *state = calloc(1, model->state_size);
    if (!sim || !state) {
        free(sim);
        free(state);
        return NULL;
    }
    sim->panel = *panel;
    sim->model = model;
    sim->state = state;
    sim->stream = (lcdp_stream){take_item, sim, LCDP_OK};
    model->reset(sim, true);
    needs_update(sim, NEVER_SENT);
    return sim;
}

void lcdp_sim_free(lcdp_sim *sim)
{
    if (sim)
        free(sim->state);
    free(sim);
}
