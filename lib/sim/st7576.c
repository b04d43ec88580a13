#include "sim/model.h"

#include <string.h>

typedef struct st7576 {
    uint16_t ram[10][102];
    bool is_after_mode;
    struct {
        int x, y, vop, part;
        int bias; /* 0 while it is as the BR pin has it */
        bool active, vertical, high_range, d, e, partial;
    } set;
} st7576;

static void reset(lcdp_sim *sim, bool by_power)
{
    st7576 *chip = sim->state;
    memset(&chip->set, 0, sizeof chip->set);
    if (!by_power)
        sim_settling(sim, MILLISECONDS(1), "reset"); /* the reset itself is over in 3 us */
}

/* With both the value and the range bit at zero, the charge pump is off. */
static int vop_mv(const st7576 *chip)
{
    if (chip->set.high_range)
        return 6750 + 30 * chip->set.vop;
    return chip->set.vop ? 2940 + 30 * chip->set.vop : 0;
}

static void check_drive(lcdp_sim *sim)
{
    const st7576 *chip = sim->state;
    if (!chip->set.active)
        return;
    sim_check_overdrive(sim, "Vop", vop_mv(chip), 9500);
    int vg = chip->set.bias ? 2 * vop_mv(chip) / chip->set.bias : 0;
    if (vg > sim_supply_mv(sim, 3300))
        sim_harm(sim, "voltage",
                 "a Vop of %s V at bias 1/%d makes VG %s V, above its limit, the analogue supply "
                 "of %s V; lower vop, or take a bias nearer 1/11",
                 volts(vop_mv(chip)).text, chip->set.bias, volts(vg).text,
                 volts(sim_supply_mv(sim, 3300)).text);
}

static void function_set(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7576 *chip = sim->state;
    bool woken = !chip->set.active && !(code & 4);
    chip->set.active = !(code & 4);
    chip->set.vertical = code & 2;
    sim->table = (int)(code & 1);
    sim->was_extended |= sim->table;
    sim_detail(sim, "%s, %s addressing, H=%d", chip->set.active ? "active" : "power down",
               chip->set.vertical ? "vertical" : "horizontal", sim->table);
    if (woken)
        check_drive(sim);
}

static void partial_mode(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    ((st7576 *)sim->state)->set.partial = code & 1;
    sim_detail(sim, "%s", on_or_off(code & 1));
}

static void display_part(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    int page = (int)(code & 7);
    sim_detail(sim, "from page %d", page);
    if (sim_check_address(sim, "the partial screen's page", page, 5))
        ((st7576 *)sim->state)->set.part = page;
}

static void vop_range(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7576 *chip = sim->state;
    chip->set.high_range = code & 1;
    sim_detail(sim, "%s, so Vop is %s V", code & 1 ? "high" : "low",
               decimal_text(vop_mv(chip), 1000).text);
    check_drive(sim);
}

static void display_control(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    static const char *const modes[2][2] = {{"blank", "all on"}, {"normal", "inverse"}};
    st7576 *chip = sim->state;
    chip->set.d = code & 4;
    chip->set.e = code & 1;
    sim_detail(sim, "%s", modes[chip->set.d][chip->set.e]);
}

static void set_y(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    int page = ((st7576 *)sim->state)->set.y = (int)(code & 0x0F);
    sim_detail(sim, "page %d%s", page, page == 9 ? ", the icons" : "");
    sim_check_address(sim, "page", page, 9);
}

static void set_x(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    int column = ((st7576 *)sim->state)->set.x = (int)(code & 0x7F);
    sim_detail(sim, "column %d", column);
    sim_check_address(sim, "column", column, 101);
}

static void bias(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    ((st7576 *)sim->state)->set.bias = 11 - (int)(code & 7);
    sim_detail(sim, "1/%u", 11 - (code & 7));
    check_drive(sim);
}

static void set_vop(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    ((st7576 *)sim->state)->set.vop = (int)(code & 0x7F);
    sim_detail(sim, "%u steps of 30 mV", code & 0x7F);
    check_drive(sim);
}

static void reserved(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    if (code & 0x40)
        sim_harm(sim, "otp", "%02Xh under H=1 is reserved for testing; Set Y address needs H=0",
                 code);
    else
        sim_warning(sim, "unknown-command", "%02Xh under H=1 is reserved", code);
}

static const sim_command commands[] = {
    {0x00, 0xFF, ANY_TABLE, 0, "NOP", NULL},
    {0x20, 0xF8, ANY_TABLE, 0, "Function set", function_set},
    {0x28, 0xF8, ANY_TABLE, 0, "Partial screen mode", partial_mode},
    {0x38, 0xF8, ANY_TABLE, 0, "Display part", display_part},
    {0x10, 0xFE, 0, 0, "Set Vop range", vop_range},
    {0x08, 0xFA, 0, 0, "Display control", display_control},
    {0x40, 0xF0, 0, 0, "Set Y address", set_y},
    {0x80, 0x80, 0, 0, "Set X address", set_x},
    {0x00, 0xFC, 1, 0, "Reserved", reserved},
    {0x10, 0xF8, 1, 0, "Bias system", bias},
    {0x40, 0xC0, 1, 0, "Reserved for test", reserved},
    {0x80, 0x80, 1, 0, "Set Vop", set_vop},
};

/* Whether the last command, other than NOP, has nothing to do with RAM. */
static bool is_after_mode(const lcdp_sim *sim)
{
    const sim_command *last = sim->command;
    if (!last || !last->run)
        return ((const st7576 *)sim->state)->is_after_mode;
    return last->run == partial_mode || last->run == display_part || last->run == vop_range;
}

static void write_ram(lcdp_sim *sim, uint8_t byte)
{
    st7576 *chip = sim->state;
    /* That is how other chips take parameters. */
    if (!sim->data_count && is_after_mode(sim))
        sim_blame_command(sim, "other-chip");
    int *x = &chip->set.x;
    int *y = &chip->set.y;
    if (*x > 101 || *y > 9)
        return;
    chip->ram[*y][*x] = WRITTEN | byte;
    /* Only Set Y address reaches the icon page, so counting never enters or leaves it. */
    if (*y == 9) {
        *x = (*x + 1) % 102;
    } else if (chip->set.vertical) {
        *y = (*y + 1) % 9;
        *x = (*x + (*y == 0)) % 102;
    } else {
        *x = (*x + 1) % 102;
        *y = (*y + (*x == 0)) % 9;
    }
}

static void end_of_data(lcdp_sim *sim)
{
    ((st7576 *)sim->state)->is_after_mode = is_after_mode(sim);
}

enum { NEEDS_POWER, NEEDS_VOP, NEEDS_DISPLAY };

#define AS_ADDRESS ", as a column address does unless H=0 (20h) comes first"

static const sim_need needs[] = {
    [NEEDS_POWER] = {FOR_LIGHT, 0x20, 0xFC, ANY_TABLE, "the chip is powered down",
                     "Function set with PD=0 (20h)", "powers the chip down again", NULL},
    [NEEDS_VOP] = {FOR_CONTRAST, 0x80, 0x80, 1, "the charge pump is off", "Set Vop under H=1 (21h)",
                   "turns the charge pump off again" AS_ADDRESS, "sets Vop to 0" AS_ADDRESS},
    [NEEDS_DISPLAY] = {FOR_LIGHT, 0x0C, 0xFE, 0, "the display is off",
                       "Display control for normal (0Ch)", "turns the display off again", NULL}};

static void check_needs(const lcdp_sim *sim, bool *is_met)
{
    const st7576 *chip = sim->state;
    is_met[NEEDS_POWER] = chip->set.active;
    is_met[NEEDS_VOP] = vop_mv(chip) > 0;
    is_met[NEEDS_DISPLAY] = chip->set.d || chip->set.e;
}

static lcdp_colour page_dot(const st7576 *chip, int page, int bit, int segment)
{
    return chip->set.d ? mono_dot(chip->ram[page][segment], bit, chip->set.e) : LCDP_BLACK;
}

static lcdp_colour dot(const lcdp_sim *sim, int segment, int common)
{
    const st7576 *chip = sim->state;
    int page = common / 8;
    if (chip->set.partial && (page < chip->set.part || page > chip->set.part + 1))
        return LCDP_WHITE;
    return page_dot(chip, page, common % 8, segment);
}

static lcdp_colour icon(const lcdp_sim *sim, int index)
{
    return page_dot(sim->state, 9, 0, index);
}

static void check_lit(lcdp_sim *sim)
{
    sim_check_underdrive(sim, "Vop", vop_mv(sim->state), 4000);
}

static void finish(lcdp_sim *sim)
{
    if (sim->table)
        sim_warning(sim, "left-state",
                    "the stream ends with H=1, where the next column address would set Vop");
}

static uint32_t least_period(const lcdp_panel *panel)
{
    int slower = (panel_logic_mv(panel, 3300) < 3300) + (panel_logic_mv(panel, 3300) < 2800);
    switch (panel->bus) {
    case LCDP_BUS_SPI:
        return 120 + 80 * (uint32_t)slower;
    case LCDP_BUS_SPI3:
        return 120 + 60 * (uint32_t)slower;
    case LCDP_BUS_I2C:
        return 2500;
    case LCDP_BUS_6800:
        return 240 + 100 * (uint32_t)slower;
    case LCDP_BUS_8080:
        return 350 + 100 * (uint32_t)slower;
    default:
        return 0;
    }
}

static int drive_mv(const lcdp_sim *sim)
{
    return vop_mv(sim->state);
}

static const char *const drawing_commands[] = {"Function set", "Set X address", "Set Y address",
                                               NULL};

const sim_model st7576_model = {
    .name = "ST7576",
    .table_bit = "H",
    .columns = 102,
    .rows = 65,
    .cell_width = 1,
    .cell_height = 1,
    .icon_segments = 102,
    .mono = true,
    .bare_data = true,
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .state_size = sizeof(st7576),
    .reset = reset,
    .write = write_ram,
    .needs = needs,
    .need_count = COUNT_OF(needs),
    .check_needs = check_needs,
    .table_commands = {"20h", "21h"},
    .never_extended = "the start-up never enters the extended table (21h)",
    .drive_commands = "Set Vop under H=1 (21h), and Set Vop range (11h) under H=0 (20h)",
    .drive_mv = drive_mv,
    .drawing_commands = drawing_commands,
    .dot = dot,
    .least_period = least_period,
    .icon = icon,
    .check_lit = check_lit,
    .end_of_data = end_of_data,
    .finish = finish};
