/* I2C messages as the ST7032 and the ST7576 take them. */
#include "sim/model.h"

#include "sim/view.h"

enum { CONTINUES = 0x80, IS_DATA = 0x40, BYTE_CLOCKS = 9, START_AND_STOP_CLOCKS = 2 };

static void pass_clocks(const lcdp_panel *panel, unsigned clocks, lcdp_stream *out)
{
    if (panel->bus == LCDP_BUS_I2C && panel->clock_hz)
        lcdp_stream_delay(out, (clocks * 1000000 + panel->clock_hz / 2) / panel->clock_hz);
}

const char *i2c_unframe(span message, const lcdp_panel *panel, lcdp_stream *out)
{
    const char *fault = NULL;
    pass_clocks(panel, START_AND_STOP_CLOCKS + BYTE_CLOCKS, out);
    for (size_t at = 0; at < message.size;) {
        unsigned control = message.bytes[at++];
        pass_clocks(panel, BYTE_CLOCKS, out);
        if (control & ~(unsigned)(CONTINUES | IS_DATA))
            fault =
                "a control byte is not 00h, 40h, 80h or C0h; the message starts after the address";
        else if (at == message.size && !fault)
            fault = "the message ends with a control byte";
        size_t count = control & CONTINUES && at < message.size ? 1 : message.size - at;
        lcdp_item_kind kind = control & IS_DATA ? LCDP_ITEM_DATA : LCDP_ITEM_COMMAND;
        lcdp_stream_put(out, &(lcdp_item){kind, message.bytes + at, count, 0});
        at += count;
    }
    return fault;
}

static lcdp_status take_part(void *context, const lcdp_item *item)
{
    lcdp_sim *sim = context;
    if (item->kind != LCDP_ITEM_DELAY)
        return sim->stream.write(sim, item);
    sim_occupy_bus(sim, item->microseconds);
    return LCDP_OK;
}

void lcdp_sim_i2c(lcdp_sim *sim, const uint8_t *bytes, size_t count)
{
    if (!sim->model->least_period(&(lcdp_panel){.bus = LCDP_BUS_I2C}))
        sim_error(sim, "forbidden", "the %s has no I2C", sim->model->name);
    const char *fault =
        i2c_unframe((span){bytes, count}, &sim->panel, &(lcdp_stream){take_part, sim, LCDP_OK});
    if (fault)
        sim_warning(sim, "parameters", "%s", fault);
}
