#include "sim/model.h"

#include <string.h>

enum { COLUMNS = 344, ROWS = 88, PAGES = 11 };
enum { VAD = 0x20, V3 = 0x10, VPF = 8, VMV3 = 4, VNAD = 2, VNF = 1, ALL_SUPPLIES = 0x3F };
enum { TEMPERATURE_TESTS = 2, PROM_TESTS = 3 };

typedef struct st7598 {
    uint16_t ram[PAGES][COLUMNS];
    struct {
        int page, column, at_page, at_column;
        int duty, first_common;
        int volume, offset, bias;
        uint8_t gradients[8];
        unsigned rising, supplies, external;
        bool is_discharging;
        uint64_t discharged_at;
        bool on, inverse, all_on, my, mx, by_page, oscillator, standby, detecting, ram_enabled;
    } set;
} st7598;

static void reset(lcdp_sim *sim, bool by_power)
{
    st7598 *chip = sim->state;
    memset(&chip->set, 0, sizeof chip->set);
    chip->set.bias = 6;
    chip->set.duty = ROWS;
    chip->set.external = (sim->panel.external_avdd ? VAD : 0) | (sim->panel.external_v3 ? V3 : 0);
    sim->table = 0;
    if (!by_power)
        sim_busy(sim, MICROSECONDS(5), "reset");
}

static bool is_powered(const st7598 *chip)
{
    return (chip->set.supplies | chip->set.external) == ALL_SUPPLIES;
}

static int vop_mv(const st7598 *chip)
{
    return 12000 + 40 * (chip->set.volume + chip->set.offset);
}

/* The most that compensation adds to Vop at any temperature. */
static int highest_drift_mv(const st7598 *chip)
{
    int drift[17] = {0};
    for (int step = 0; step < 16; step++) {
        int per_degree = 10 * (chip->set.gradients[step / 2] >> step % 2 * 4 & 0x0F);
        drift[step + 1] =
            drift[step] + 8 * (chip->set.rising >> step & 1 ? per_degree : -per_degree);
    }
    int highest = 0;
    for (int step = 0; step <= 16 && chip->set.detecting; step++)
        highest = max_int(highest, drift[step] - drift[8]);
    return highest;
}

static void check_drive(lcdp_sim *sim)
{
    static const int most_by_bias[] = {12900, 15050, 17200, 19350, 21500, 22200, 22200, 22200};
    const st7598 *chip = sim->state;
    if (!(chip->set.supplies & (V3 | VMV3)) || chip->set.external & V3)
        return;
    int drift = highest_drift_mv(chip);
    sim_check_overdrive(sim, drift ? "with compensation, Vop for this bias" : "Vop for this bias",
                        vop_mv(chip) + drift, most_by_bias[chip->set.bias - 6]);
}

static void display(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7598 *chip = sim->state;
    chip->set.on = code & 1;
    sim_detail(sim, "%s", on_or_off(code & 1));
    if (chip->set.on && !is_powered(chip))
        sim_error(sim, "power-order", "the display goes on before all six supplies are up");
}

static void one_switch(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7598 *chip = sim->state;
    bool on = code & 1;
    sim_detail(sim, "%s", on_or_off(on));
    switch (code & 0xFE) {
    case 0xA6:
        chip->set.inverse = on;
        break;
    case 0xA4:
        chip->set.all_on = on;
        break;
    case 0xA0:
        chip->set.mx = on;
        sim_detail(sim, "%s", on ? "reversed" : "normal");
        break;
    case 0x84:
        chip->set.by_page = on;
        sim_detail(sim, "along the %s", on ? "pages" : "columns");
        break;
    case 0x68:
        chip->set.detecting = on;
        check_drive(sim);
        break;
    case 0xAA:
        chip->set.oscillator = on;
        if (!on && chip->set.supplies)
            sim_error(sim, "power-order", "the oscillator stops while the supplies are on");
        break;
    case 0xA8:
        chip->set.standby = on;
        chip->set.supplies = on ? 0 : chip->set.supplies;
        break;
    default:
        break;
    }
}

static void com_direction(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    if (parameters[0] >> 1 != 1)
        sim_warning(sim, "forbidden", "COM Scan Direction (%02Xh) is defined only for 02h and 03h",
                    code);
    ((st7598 *)sim->state)->set.my = parameters[0] & 1;
    sim_detail(sim, "%s", parameters[0] & 1 ? "reversed" : "normal");
}

static void page_address(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    ((st7598 *)sim->state)->set.page = parameters[0];
    sim_detail(sim, "page %d", parameters[0]);
    sim_check_address(sim, "page", parameters[0], PAGES - 1);
}

static void column_address(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    int column = ((st7598 *)sim->state)->set.column = (parameters[0] & 1) * 256 + parameters[1];
    sim_detail(sim, "column %d", column);
    sim_check_address(sim, "column", column, COLUMNS - 1);
}

static void begin_write(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)code;
    (void)none;
    st7598 *chip = sim->state;
    chip->set.at_page = chip->set.page;
    chip->set.at_column = chip->set.column;
    if (!chip->set.ram_enabled)
        sim_error(sim, "power-order", "display data are written before Enable DDRAM (6Dh)");
}

static void enable_ram(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7598 *chip = sim->state;
    int duty = 4 * (parameters[0] + 1);
    int first = 4 * (parameters[1] - 0x0C);
    sim_detail(sim, "duty 1/%d from COM%d", duty, first);
    chip->set.ram_enabled = true;
    if (first < 0 || first + duty > ROWS) {
        sim_error(sim, "address", "%d lines from COM%d do not lie within COM0 to COM87", duty,
                  first);
        return;
    }
    chip->set.duty = duty;
    chip->set.first_common = first;
}

/* The datasheet's order for external supplies tells itself apart by its first step. */
static void notice_external(lcdp_sim *sim, unsigned supplies)
{
    st7598 *chip = sim->state;
    unsigned external = 0;
    if ((supplies & ~(unsigned)VAD) == VPF && !(chip->set.supplies & ~(unsigned)VAD))
        external = V3 | (~supplies & VAD);
    else if (supplies == (VMV3 | VNAD) && sim_supply_mv(sim, 3300) >= 4500)
        external = VAD;
    if (external & ~chip->set.external)
        sim_note(sim, "power-order", "with this order the board has to supply %s",
                 external == VAD  ? "AVDD"
                 : external == V3 ? "V3"
                                  : "AVDD and V3");
    chip->set.external |= external;
}

typedef struct power_step {
    unsigned bits, wait_ms;
    const char *name;
} power_step;

static void check_power_order(lcdp_sim *sim, unsigned raised)
{
    static const power_step internal[] = {{VAD, 20, "AVDD"},
                                          {VMV3 | VNAD, 80, "MV3 and NAVDD"},
                                          {V3, 40, "V3"},
                                          {VPF, 20, "the positive follower"},
                                          {VNF, 20, "the negative follower"},
                                          {0}};
    static const power_step with_external_v3[] = {{VAD, 20, "AVDD"},
                                                  {VPF, 20, "the positive follower"},
                                                  {VMV3 | VNAD, 40, "MV3 and NAVDD"},
                                                  {VNF, 20, "the negative follower"},
                                                  {0}};
    const st7598 *chip = sim->state;
    const char *missing = NULL;
    for (const power_step *step = chip->set.external & V3 ? with_external_v3 : internal; step->bits;
         step++) {
        if (raised & step->bits)
            sim_settling(sim, MILLISECONDS(step->wait_ms), "a step of Power Control");
        if (raised & step->bits && missing) {
            sim_error(sim, "power-order", "%s is switched on before %s has settled", step->name,
                      missing);
            return;
        }
        if (!missing && ~(chip->set.supplies | chip->set.external) & step->bits)
            missing = step->name;
    }
}

static void power_control(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7598 *chip = sim->state;
    unsigned supplies = parameters[0] & ALL_SUPPLIES;
    unsigned raised = supplies & ~chip->set.supplies;
    sim_detail(sim, "AVDD %s, V3 %s, VPF %s, MV3 %s, NAVDD %s, VNF %s", on_or_off(supplies & VAD),
               on_or_off(supplies & V3), on_or_off(supplies & VPF), on_or_off(supplies & VMV3),
               on_or_off(supplies & VNAD), on_or_off(supplies & VNF));
    if (raised && !chip->set.oscillator)
        sim_error(sim, "power-order", "a supply is switched on before the oscillator (ABh)");
    if ((raised & VAD && sim->panel.external_avdd) || (raised & V3 && sim->panel.external_v3))
        sim_harm(sim, "power-order",
                 "the chip's own AVDD or V3 is switched on against the board's");
    else if (raised & chip->set.external)
        sim_error(sim, "power-order", "AVDD or V3 is switched on after the supplies that need it");
    notice_external(sim, supplies);
    check_power_order(sim, raised);
    chip->set.supplies = supplies;
    check_drive(sim);
}

static void n_line(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    sim_detail(sim, "%d lines", 4 * (max_int(parameters[0], 1) + 1));
    if (parameters[0] > 0x14)
        sim_error(sim, "forbidden", "N-Line Inversion (%02Xh) is %d; it goes up to 20", code,
                  parameters[0]);
}

static void drive_setting(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    st7598 *chip = sim->state;
    if (code == 0xA2) {
        chip->set.bias = 6 + (parameters[0] & 7);
        sim_detail(sim, "1/%d", chip->set.bias);
    } else if (code == 0x4E) {
        memcpy(chip->set.gradients, parameters, sizeof chip->set.gradients);
    } else if (code == 0x39) {
        chip->set.rising = (unsigned)(parameters[1] << 8 | parameters[0]);
    } else {
        if (code == 0x81)
            chip->set.volume = parameters[0];
        else if (code == 0xD3)
            chip->set.offset = parameters[0] - (parameters[0] & 0x80) * 2;
        else
            chip->set.offset += code == 0xD6 ? 1 : -1;
        sim_detail(sim, "Vop %s V", decimal_text(vop_mv(chip), 1000).text);
    }
    check_drive(sim);
}

static void booster_level(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    if (parameters[0] & 1)
        sim_harm(sim, "otp", "Booster Level (%02Xh) with BL=1 is reserved for testing", code);
}

static void discharge(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    unsigned drained = (parameters[0] & 8 ? 0x10U : 0) | (parameters[0] & 4 ? 0x08U : 0) |
                       (parameters[0] & 2 ? 0x03U : 0) | (parameters[0] & 1 ? 0x04U : 0);
    sim_detail(sim, "%s", on_or_off(drained));
    st7598 *chip = sim->state;
    if (chip->set.is_discharging && !drained)
        sim_need_wait(sim, LCDP_WARNING, chip->set.discharged_at, MILLISECONDS(50),
                      "the discharge began");
    if (!chip->set.is_discharging)
        chip->set.discharged_at = sim->now;
    chip->set.is_discharging = drained;
    if (drained & chip->set.supplies)
        sim_harm(sim, "forbidden", "a supply is discharged while it is still on");
}

static void frame_rates(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    static const int hertz[] = {236, 197, 168, 148, 132, 118, 99, 85,
                                78,  74,  65,  59,  57,  49,  47, 42};
    sim_detail(sim, "%d, %d, %d and %d Hz at 88 lines", hertz[parameters[0] & 15],
               hertz[parameters[0] >> 4], hertz[parameters[1] & 15], hertz[parameters[1] >> 4]);
}

static void rate_ranges(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    sim_detail(sim, "%d, %d and %d C", parameters[0] - 40, parameters[1] - 40, parameters[2] - 40);
    if (parameters[0] < 9 || parameters[0] + 8 >= parameters[1] ||
        parameters[1] + 8 >= parameters[2] || parameters[2] > 0x76)
        sim_error(sim, "forbidden",
                  "the temperatures of the frame rates must rise by more than 8 degrees each, from "
                  "-31 to 78 C");
}

/* FEh is part of the datasheet's own start-up. */
static void test_mode(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    sim->table = code & 2 ? (int)(code & 3) : 0;
    sim_detail(sim, "%s", sim->table == PROM_TESTS ? "PROM" : sim->table ? "temperature" : "off");
    if (sim->table == PROM_TESTS)
        sim_harm(sim, "otp", "%02Xh enters the test mode from which the PROM can be written", code);
}

static void prom(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    if (code == 0x93 || parameters[0] & 0x20)
        sim_harm(sim, "otp", "%02Xh programs the PROM, which cannot be undone", code);
}

static const sim_command commands[] = {
    {0xAE, 0xFE, ANY_TABLE, 0, "Display ON/OFF", display},
    {0xA6, 0xFE, ANY_TABLE, 0, "Display Inverse", one_switch},
    {0xA4, 0xFE, ANY_TABLE, 0, "Display All Pixel ON", one_switch},
    {0xC4, 0xFF, ANY_TABLE, 1, "COM Scan Direction", com_direction},
    {0xB1, 0xFF, ANY_TABLE, 1, "Page Address", page_address},
    {0x13, 0xFF, ANY_TABLE, 2, "Column Address", column_address},
    {0x1D, 0xFF, ANY_TABLE, PIXEL_DATA, "Display Data Write", begin_write},
    {0x1C, 0xFF, ANY_TABLE, 0, "Display Data Read", NULL},
    {0x84, 0xFE, ANY_TABLE, 0, "Display Data Direction", one_switch},
    {0xA0, 0xFE, ANY_TABLE, 0, "Column Address Direction", one_switch},
    {0x36, 0xFF, ANY_TABLE, 1, "N-Line Inversion", n_line},
    {0xE4, 0xFE, ANY_TABLE, 0, "N-Line Inversion ON/OFF", one_switch},
    {0x6D, 0xFF, ANY_TABLE, 2, "Enable DDRAM", enable_ram},
    {0xE0, 0xFF, ANY_TABLE, PIXEL_DATA, "Read Modify Write", begin_write},
    {0xEE, 0xFF, ANY_TABLE, 0, "Read Modify Write End", NULL},
    {0xAA, 0xFE, ANY_TABLE, 0, "Oscillator", one_switch},
    {0x5F, 0xFF, ANY_TABLE, 2, "Operation Clock Frequency", frame_rates},
    {0x25, 0xFF, ANY_TABLE, 1, "Power Control", power_control},
    {0x2B, 0xFF, ANY_TABLE, 1, "Booster Level", booster_level},
    {0xA2, 0xFF, ANY_TABLE, 1, "BIAS", drive_setting},
    {0x81, 0xFF, ANY_TABLE, 2, "Electronic Volume", drive_setting},
    {0xEA, 0xFF, ANY_TABLE, 1, "Power Discharge", discharge},
    {0xA8, 0xFE, ANY_TABLE, 0, "Power Save", one_switch},
    {0x4E, 0xFF, ANY_TABLE, 8, "Temperature Gradients", drive_setting},
    {0x39, 0xFF, ANY_TABLE, 2, "Temperature Gradient Flags", drive_setting},
    {0x8E, 0xFF, ANY_TABLE, 0, "Read Status", NULL},
    {0x68, 0xFE, ANY_TABLE, 0, "Temperature Detection", one_switch},
    {0xE7, 0xFF, ANY_TABLE, 1, "LCD Driving Method", NULL},
    {0xE3, 0xFF, ANY_TABLE, 0, "NOP", NULL},
    {0xEC, 0xFF, ANY_TABLE, 3, "Frequency Compensation Ranges", rate_ranges},
    {0xED, 0xFF, ANY_TABLE, 2, "Temperature Hysteresis", NULL},
    {0xEF, 0xFF, ANY_TABLE, 0, "Current Temperature", NULL},
    {0xFC, 0xFC, ANY_TABLE, 0, "Test", test_mode},
    {0xD6, 0xFF, PROM_TESTS, 0, "Vop Increase", drive_setting},
    {0xD7, 0xFF, PROM_TESTS, 0, "Vop Decrease", drive_setting},
    {0xD3, 0xFF, PROM_TESTS, 1, "Vop Offset", drive_setting},
    {0x91, 0xFF, PROM_TESTS, 1, "PROM WR/RD Control", prom},
    {0x92, 0xFF, PROM_TESTS, 0, "PROM Control Out", NULL},
    {0x93, 0xFF, PROM_TESTS, 0, "PROM Write", prom},
    {0x94, 0xFF, PROM_TESTS, 0, "PROM Read", NULL},
    {0x96, 0xFF, PROM_TESTS, 1, "PROM Auto Read Control", NULL},
    {0xF8, 0xFF, TEMPERATURE_TESTS, 1, "TC Speed Control", NULL},
    {0xF9, 0xFF, TEMPERATURE_TESTS, 1, "TC Test Function", NULL},
};

static void write_ram(lcdp_sim *sim, uint8_t byte)
{
    st7598 *chip = sim->state;
    int *page = &chip->set.at_page;
    int *column = &chip->set.at_column;
    if (*page >= PAGES || *column >= COLUMNS) {
        if (chip->set.page < PAGES && chip->set.column < COLUMNS)
            sim_error(sim, "address",
                      "data run past the last page, where the address does not wrap");
        return;
    }
    chip->ram[*page][chip->set.mx ? COLUMNS - 1 - *column : *column] = WRITTEN | byte;
    if (chip->set.by_page) {
        ++*page;
    } else if (++*column == COLUMNS) {
        *column = 0;
        ++*page;
    }
}

enum { NEEDS_WAKING, NEEDS_SUPPLIES, NEEDS_DISPLAY };

static const sim_need needs[] = {
    [NEEDS_WAKING] = {FOR_LIGHT, 0, 0, ANY_TABLE, "the chip is in standby", NULL,
                      "puts the chip into standby", NULL},
    [NEEDS_SUPPLIES] = {FOR_LIGHT, 0x25, 0xFF, ANY_TABLE, "not all supplies are on",
                        "Power Control (25h)", "turns supplies off again",
                        "is the last Power Control, and does not set all six"},
    [NEEDS_DISPLAY] = {FOR_LIGHT, 0xAF, 0xFF, ANY_TABLE, "the display is off", "Display ON (AFh)",
                       "turns the display off again", NULL}};

static void check_needs(const lcdp_sim *sim, bool *is_met)
{
    const st7598 *chip = sim->state;
    is_met[NEEDS_WAKING] = !chip->set.standby;
    is_met[NEEDS_SUPPLIES] = is_powered(chip);
    is_met[NEEDS_DISPLAY] = chip->set.on;
}

static lcdp_colour dot(const lcdp_sim *sim, int segment, int common)
{
    const st7598 *chip = sim->state;
    /* Glass of a shorter duty is wired to the middle lines, unless the panel says otherwise. */
    if (sim->panel.has_first_com)
        common += sim->panel.first_com;
    else if (sim->panel.duty)
        common += (ROWS - sim->panel.duty) / 2;
    int row = (chip->set.my ? ROWS - 1 - common : common) - chip->set.first_common;
    if (row < 0 || row >= chip->set.duty)
        return LCDP_WHITE;
    if (chip->set.all_on)
        return LCDP_BLACK;
    return mono_dot(chip->ram[row / 8][segment], sim->panel.msb_top ? 7 - row % 8 : row % 8,
                    chip->set.inverse);
}

static void check_lit(lcdp_sim *sim)
{
    const st7598 *chip = sim->state;
    sim_check_underdrive(sim, "Vop for this bias", vop_mv(chip),
                         chip->set.bias == 13 ? 13000 : 12000);
    for (int step = 0; step < 16; step++)
        if (chip->set.rising >> step & 1 &&
            (chip->set.gradients[step / 2] >> step % 2 * 4 & 15) > 3)
            sim_error(sim, "forbidden", "temperature gradient %d rises by more than 30 mV a degree",
                      step);
}

static void finish(lcdp_sim *sim)
{
    if (sim->table)
        sim_warning(sim, "left-state", "the stream ends in a test mode, which FCh leaves");
}

static uint32_t least_period(const lcdp_panel *panel)
{
    if (panel->bus == LCDP_BUS_SPI || panel->bus == LCDP_BUS_SPI3)
        return 140;
    return panel->bus == LCDP_BUS_6800 || panel->bus == LCDP_BUS_8080 ? 320 : 0;
}

static int drive_mv(const lcdp_sim *sim)
{
    return vop_mv(sim->state);
}

static const char *const drawing_commands[] = {"Page Address", "Column Address", NULL};

const sim_model st7598_model = {.name = "ST7598",
                                .table_bit = "TE:T",
                                .columns = COLUMNS,
                                .rows = ROWS,
                                .cell_width = 1,
                                .cell_height = 1,
                                .mono = true,
                                .commands = commands,
                                .command_count = COUNT_OF(commands),
                                .state_size = sizeof(st7598),
                                .reset = reset,
                                .write = write_ram,
                                .needs = needs,
                                .need_count = COUNT_OF(needs),
                                .check_needs = check_needs,
                                .drive_commands = "Electronic Volume (81h)",
                                .drive_mv = drive_mv,
                                .drawing_commands = drawing_commands,
                                .dot = dot,
                                .least_period = least_period,
                                .check_lit = check_lit,
                                .finish = finish};
