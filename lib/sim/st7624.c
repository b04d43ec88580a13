#include "sim/colour_ram.h"

#include <string.h>

enum { SIDE = 104, LAST_BLOCK = 25 };
enum { BOOSTER = 8, FOLLOWER = 2, REGULATOR = 1, ALL_POWER = BOOSTER | FOLLOWER | REGULATOR };

typedef struct st7624 {
    colour_ram ram;
    struct {
        int vop, duty, colours;
        unsigned com_scan, scan, power;
        int partial_start, partial_end;
        int scroll_top, scroll_bottom, scroll_shown, scroll_start;
        bool on, inverse, awake, oscillator, bgr, dither, partial, scrolling, preparing_sleep;
        uint64_t powered_at, prepared_at;
    } set;
} st7624;

static void reset(lcdp_sim *sim, bool by_power)
{
    st7624 *chip = sim->state;
    memset(&chip->set, 0, sizeof chip->set);
    chip->ram.column = chip->ram.row = (address_counter){0};
    chip->set.vop = 257;
    chip->set.duty = 4;
    chip->set.colours = 1;
    if (!by_power)
        sim_busy(sim, 1800, "reset");
}

static int v0_mv(const st7624 *chip)
{
    return 3600 + 40 * clamp_int(chip->set.vop, 4, 410);
}

/* V0 rises by 0.119% for each degree from 25 down to -30 C. */
static void check_drive(lcdp_sim *sim)
{
    const st7624 *chip = sim->state;
    if (!(chip->set.power & REGULATOR))
        return;
    sim_check_overdrive(sim, "V0", v0_mv(chip), 17960);
    sim_check_cold(sim, v0_mv(chip), v0_mv(chip) + v0_mv(chip) * 119 * 55 / 100000, 17960);
}

static void check_lit(lcdp_sim *sim)
{
    const st7624 *chip = sim->state;
    if (!(chip->set.power & REGULATOR))
        sim_warning(sim, "voltage",
                    "the regulator is off, so the glass is blank unless the board supplies V0");
    else if (!(chip->set.power & BOOSTER) && !sim->panel.external_vout)
        sim_note(sim, "voltage",
                 "the booster is off, so the board has to supply VOUT; booster = off in the panel "
                 "says that it does");
}

static void display_on(lcdp_sim *sim)
{
    st7624 *chip = sim->state;
    if (!chip->set.awake) {
        sim_error(sim, "power-order", "DISON has no effect before SLPOUT (94h)");
        return;
    }
    chip->set.on = true;
    if (!chip->set.oscillator)
        sim_error(sim, "power-order", "the display goes on before the oscillator (D1h)");
    if (!(chip->set.power & FOLLOWER))
        sim_error(sim, "power-order", "the display goes on before the power (PWRCTL, 20h)");
    else
        sim_need_wait(sim, LCDP_WARNING, chip->set.powered_at, MILLISECONDS(100), "PWRCTL");
}

static void plain_command(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7624 *chip = sim->state;
    switch (code) {
    case 0x30:
    case 0x31:
        sim->table = (int)(code & 1);
        sim_detail(sim, "Ext=%d", sim->table);
        break;
    case 0xAF:
        display_on(sim);
        break;
    case 0xAE:
        chip->set.on = false;
        break;
    case 0xA6:
    case 0xA7:
        chip->set.inverse = code & 1;
        break;
    case 0x94:
        chip->set.awake = true;
        break;
    case 0x95:
        if (chip->set.preparing_sleep)
            sim_need_wait(sim, LCDP_WARNING, chip->set.prepared_at, MILLISECONDS(500), "SLPP");
        chip->set.awake = false;
        break;
    case 0xA9:
        chip->set.partial = false;
        break;
    case 0xD1:
    case 0xD2:
        chip->set.oscillator = code == 0xD1;
        break;
    case 0x34:
    case 0x35:
        chip->set.dither = code & 1;
        break;
    default:
        colour_ram_begin(&chip->ram);
    }
}

static void com_scan(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    ((st7624 *)sim->state)->set.com_scan = parameters[0] & 3U;
    sim_detail(sim, "%s, %s", parameters[0] & 2 ? "51 to 0" : "0 to 51",
               parameters[0] & 1 ? "103 to 52" : "52 to 103");
}

static void display_control(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7624 *chip = sim->state;
    sim_detail(sim, "clock / %d, duty 1/%d", 1 << (parameters[0] >> 2 & 3),
               4 * (parameters[1] + 1));
    if (chip->set.on)
        sim_error(sim, "forbidden", "DISCTL must not change while the display is on");
    if (sim_check_address(sim, "the duty's last block", parameters[1], LAST_BLOCK))
        chip->set.duty = 4 * (parameters[1] + 1);
}

static void prepare_sleep(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7624 *chip = sim->state;
    chip->set.preparing_sleep = parameters[0] & 1;
    chip->set.prepared_at = sim->now;
    sim_detail(sim, "ready for sleep %s", parameters[0] & 1 ? "in" : "out");
}

static void window(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    colour_ram *ram = &((st7624 *)sim->state)->ram;
    address_counter *counter = code == 0x15 ? &ram->column : &ram->row;
    if (colour_ram_window(sim, counter, code == 0x15 ? "column" : "page", parameters, SIDE - 1) &&
        counter->start == counter->end)
        sim_warning(
            sim, "address",
            "the window (command %02Xh) starts and ends at %d; the ST7624 needs start < end", code,
            counter->start);
}

static void data_control(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    static const char *const names[8] = {[1] = "65K", [2] = "262K", [4] = "16M"};
    st7624 *chip = sim->state;
    int colours = parameters[2] & 7;
    chip->set.scan = parameters[0] & 7U;
    chip->set.bgr = parameters[1] & 1;
    sim_detail(sim, "pages %s, columns %s, along the %s, %s, %s colours",
               chip->set.scan & 1 ? "reversed" : "normal",
               chip->set.scan & 2 ? "reversed" : "normal", chip->set.scan & 4 ? "pages" : "columns",
               chip->set.bgr ? "BGR" : "RGB", names[colours] ? names[colours] : "undefined");
    if (names[colours])
        chip->set.colours = colours;
    else
        sim_error(sim, "forbidden", "grey-scale mode %d is not defined; there are 1, 2 and 4",
                  colours);
}

static void partial_in(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7624 *chip = sim->state;
    address_counter blocks;
    chip->set.partial = colour_ram_window(sim, &blocks, "block", parameters, LAST_BLOCK);
    chip->set.partial_start = blocks.start;
    chip->set.partial_end = blocks.end;
}

static void scroll_area(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7624 *chip = sim->state;
    address_counter blocks;
    chip->set.scrolling = false;
    chip->set.scroll_bottom = 0;
    if (!colour_ram_window(sim, &blocks, "block", parameters, LAST_BLOCK) ||
        !sim_check_address(sim, "the last scrolled block", parameters[2], blocks.end))
        return;
    chip->set.scroll_top = blocks.start;
    chip->set.scroll_bottom = blocks.end;
    chip->set.scroll_shown = parameters[2];
}

static void scroll_start(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7624 *chip = sim->state;
    int block = chip->set.scroll_start = parameters[0] & 0x1F;
    sim_detail(sim, "block %d", block);
    chip->set.scrolling = block >= chip->set.scroll_top && block <= chip->set.scroll_bottom;
    if (!chip->set.scrolling)
        sim_error(sim, "address", "block %d is outside the scroll area that ASCSET has set", block);
}

static void power_control(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7624 *chip = sim->state;
    unsigned power = parameters[0] & ALL_POWER;
    if (power & ~chip->set.power)
        chip->set.powered_at = sim->now;
    chip->set.power = power;
    sim_detail(sim, "booster %s, follower %s, regulator %s", on_or_off(power & 8),
               on_or_off(power & 2), on_or_off(power & 1));
    check_drive(sim);
}

static void volume(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    st7624 *chip = sim->state;
    if (code == 0x81)
        chip->set.vop = (parameters[1] & 7) * 64 + (parameters[0] & 63);
    else
        chip->set.vop = (chip->set.vop & ~63) | ((chip->set.vop + (code == 0xD6 ? 1 : 63)) & 63);
    sim_detail(sim, "V0 %s V", decimal_text(v0_mv(chip), 1000).text);
    check_drive(sim);
}

static void pwm_table(lcdp_sim *sim, unsigned code, const uint8_t *levels)
{
    static const uint8_t least[16] = {0, 0, 0, 0, 8, 0, 0, 0, 16, 16, 16, 16, 16, 16, 16, 24};
    static const uint8_t most[16] = {0, 7, 15, 15, 15, 31, 31, 31, 23, 31, 31, 31, 31, 31, 31, 31};
    sim_detail(sim, "frame %u", (code & 3) + 1);
    for (int i = 0; i < 16; i++)
        if (levels[i] < least[i] || levels[i] > most[i])
            sim_error(sim, "forbidden", "level %d of PWM table %02Xh is %d; its range is %d to %d",
                      i, code, levels[i], least[i], most[i]);
}

static void analog(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    static const int hertz[] = {77, 80, 87, 100, 105, 118, 133, 155};
    sim_detail(sim, "%d Hz, booster level %d, bias 1/%d", hertz[parameters[0] & 7],
               (parameters[1] & 3) + 1, 12 - (parameters[2] & 7));
}

static void eeprom(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    bool writes = code == 0xFC || (code == 0xCD && parameters[0] & 0x20);
    if (code == 0xCD)
        sim_detail(sim, "%s mode", writes ? "write" : "read");
    if (writes)
        sim_harm(sim, "otp", "%02Xh under Ext=1 overwrites the EEPROM with the module's trim",
                 code);
    sim_busy(sim, MILLISECONDS(50), "an EEPROM command");
}

static void reserved(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    sim_harm(sim, "otp", "%02Xh is reserved, and the datasheet forbids it", code);
}

static const sim_command commands[] = {
    {0x30, 0xFF, ANY_TABLE, 0, "EXT IN", plain_command},
    {0x31, 0xFF, ANY_TABLE, 0, "EXT OUT", plain_command},
    {0xAF, 0xFF, 0, 0, "DISON", plain_command},
    {0xAE, 0xFF, 0, 0, "DISOFF", plain_command},
    {0xA6, 0xFF, 0, 0, "DISNOR", plain_command},
    {0xA7, 0xFF, 0, 0, "DISINV", plain_command},
    {0xBB, 0xFF, 0, 1, "COMSCN", com_scan},
    {0xCA, 0xFF, 0, 3, "DISCTL", display_control},
    {0x04, 0xFF, 0, 1, "SLPP", prepare_sleep},
    {0x95, 0xFF, 0, 0, "SLPIN", plain_command},
    {0x94, 0xFF, 0, 0, "SLPOUT", plain_command},
    {0x75, 0xFF, 0, 2, "PASET", window},
    {0x15, 0xFF, 0, 2, "CASET", window},
    {0xBC, 0xFF, 0, 3, "DATCTL", data_control},
    {0x5C, 0xFF, 0, PIXEL_DATA, "RAMWR", plain_command},
    {0x5D, 0xFF, 0, 0, "RAMRD", NULL},
    {0xA8, 0xFF, 0, 2, "PTLIN", partial_in},
    {0xA9, 0xFF, 0, 0, "PTLOUT", plain_command},
    {0xE0, 0xFF, 0, PIXEL_DATA, "RMWIN", plain_command},
    {0xEE, 0xFF, 0, 0, "RMWOUT", NULL},
    {0xAA, 0xFF, 0, 4, "ASCSET", scroll_area},
    {0xAB, 0xFF, 0, 1, "SCSTART", scroll_start},
    {0xD1, 0xFF, 0, 0, "OSCON", plain_command},
    {0xD2, 0xFF, 0, 0, "OSCOFF", plain_command},
    {0x20, 0xFF, 0, 1, "PWRCTL", power_control},
    {0x81, 0xFF, 0, 2, "VOLCTR", volume},
    {0xD6, 0xFF, 0, 0, "VOLUP", volume},
    {0xD7, 0xFF, 0, 0, "VOLDOWN", volume},
    {0x7C, 0xFF, 0, 0, "EPSRRD1", NULL},
    {0x7D, 0xFF, 0, 0, "EPSRRD2", NULL},
    {0x25, 0xFF, 0, 0, "NOP", NULL},
    {0x07, 0xFF, 0, 1, "Initial code", NULL},
    {0x82, 0xFF, 0, 0, "Reserved", reserved},
    {0x20, 0xFC, 1, 16, "Red PWM Set", pwm_table},
    {0x24, 0xFC, 1, 16, "Green PWM Set", pwm_table},
    {0x28, 0xFC, 1, 16, "Blue PWM Set", pwm_table},
    {0x32, 0xFF, 1, 3, "ANASET", analog},
    {0x34, 0xFF, 1, 0, "DITHOFF", plain_command},
    {0x35, 0xFF, 1, 0, "DITHON", plain_command},
    {0xCD, 0xFF, 1, 1, "EPCTIN", eeprom},
    {0xCC, 0xFF, 1, 0, "EPCOUT", NULL},
    {0xFC, 0xFF, 1, 0, "EPMWR", eeprom},
    {0xFD, 0xFF, 1, 0, "EPMRD", eeprom},
};

/* The datasheet does not give the dither pattern, so the model shows the colour it averages to. */
static lcdp_colour from_three_bytes(const st7624 *chip, uint32_t bytes)
{
    if (!chip->set.dither)
        return colour_from_565(bytes >> 19, bytes >> 10, bytes >> 3);
    if (chip->set.colours == 4)
        return bytes & 0xFFFFFF;
    return colour_of((bytes >> 18 & 63) * 65 / 16, (bytes >> 10 & 63) * 65 / 16,
                     (bytes >> 2 & 63) * 65 / 16);
}

static void write_ram(lcdp_sim *sim, uint8_t byte)
{
    st7624 *chip = sim->state;
    colour_ram *ram = &chip->ram;
    int padding = sim_has_wide_bus(sim) ? 8 : 0;
    uint32_t pixel;
    if (!colour_ram_gather(ram, byte, chip->set.colours == 1 ? 16 : 24 + padding, &pixel))
        return;
    lcdp_colour colour = chip->set.colours == 1 ? colour_from_565(pixel >> 11, pixel >> 5, pixel)
                                                : from_three_bytes(chip, pixel >> padding);
    colour_ram_store(sim, ram, chip->set.scan & 2 ? SIDE - 1 - ram->column.at : ram->column.at,
                     chip->set.scan & 1 ? SIDE - 1 - ram->row.at : ram->row.at, colour,
                     chip->set.bgr);
    if (chip->set.scan & 4)
        colour_ram_advance(&ram->row, &ram->column);
    else
        colour_ram_advance(&ram->column, &ram->row);
}

static void end_of_data(lcdp_sim *sim)
{
    colour_ram_end(sim, &((st7624 *)sim->state)->ram);
}

enum { NEEDS_WAKING, NEEDS_OSCILLATOR, NEEDS_FOLLOWER, NEEDS_REGULATOR, NEEDS_DUTY, NEEDS_DISPLAY };

static const sim_need needs[] = {
    [NEEDS_WAKING] = {FOR_LIGHT, 0x94, 0xFF, 0, "the chip is asleep", "SLPOUT (94h)",
                      "puts the chip to sleep again", NULL},
    [NEEDS_OSCILLATOR] = {FOR_LIGHT, 0xD1, 0xFF, 0, "the oscillator is off", "OSCON (D1h)",
                          "stops the oscillator again", NULL},
    [NEEDS_FOLLOWER] = {FOR_LIGHT, 0x20, 0xFF, 0, "the follower is off", "PWRCTL (20h)",
                        "turns the follower off again",
                        "is the last PWRCTL, and has no parameter with bit 1 set"},
    [NEEDS_REGULATOR] = {FOR_CONTRAST, 0x20, 0xFF, 0, "the regulator is off", "PWRCTL (20h)",
                         "turns the regulator off again",
                         "is the last PWRCTL, and has no parameter with bit 0 set"},
    [NEEDS_DUTY] = {FOR_CONTENT, 0xCA, 0xFF, 0, "not all lines are driven", "DISCTL (CAh)",
                    "shortens the duty again",
                    "is the last DISCTL, and does not give the glass's duty"},
    [NEEDS_DISPLAY] = {FOR_LIGHT, 0xAF, 0xFF, 0, "the display is off", "DISON (AFh)",
                       "turns the display off again", "has no effect before SLPOUT (94h)"}};

static void check_needs(const lcdp_sim *sim, bool *is_met)
{
    const st7624 *chip = sim->state;
    is_met[NEEDS_WAKING] = chip->set.awake;
    is_met[NEEDS_OSCILLATOR] = chip->set.oscillator;
    is_met[NEEDS_FOLLOWER] = chip->set.power & FOLLOWER;
    is_met[NEEDS_REGULATOR] = chip->set.power & REGULATOR;
    is_met[NEEDS_DUTY] = chip->set.duty >= sim->panel.offset_y + sim->panel.height;
    is_met[NEEDS_DISPLAY] = chip->set.on;
}

static int scrolled_block(const st7624 *chip, int block)
{
    int top = chip->set.scroll_top;
    if (!chip->set.scrolling || block < top)
        return block;
    if (block > chip->set.scroll_shown)
        return min_int(chip->set.scroll_bottom + block - chip->set.scroll_shown, LAST_BLOCK);
    return top + (chip->set.scroll_start + block - 2 * top) % (chip->set.scroll_bottom - top + 1);
}

static lcdp_colour dot(const lcdp_sim *sim, int segment, int common)
{
    const st7624 *chip = sim->state;
    unsigned against_glass = chip->set.com_scan ^ (unsigned)sim->panel.com_scan;
    int line = common;
    if (common < 52 && against_glass & 2)
        line = 51 - common;
    if (common >= 52 && against_glass & 1)
        line = 155 - common;
    int block = scrolled_block(chip, line / 4);
    if (line >= chip->set.duty ||
        (chip->set.partial && (block < chip->set.partial_start || block > chip->set.partial_end)))
        return LCDP_WHITE;
    return colour_ram_dot(sim, &chip->ram, segment, block * 4 + line % 4, chip->set.inverse);
}

static void finish(lcdp_sim *sim)
{
    if (sim->table)
        sim_warning(sim, "left-state", "the stream ends with Ext=1, where drawing does not work");
}

static uint32_t least_period(const lcdp_panel *panel)
{
    bool slow = panel_logic_mv(panel, 3300) < 3300;
    return colour_bus_period(panel, slow ? 110 : 100, slow ? 180 : 150);
}

static uint32_t longer_half(const lcdp_panel *panel)
{
    return panel_logic_mv(panel, 3300) < 3300 ? 80 : 70;
}

static int drive_mv(const lcdp_sim *sim)
{
    return v0_mv(sim->state);
}

static const char *const drawing_commands[] = {"EXT IN", "EXT OUT", "DITHON", "DITHOFF",
                                               "DATCTL", "CASET",   "PASET",  NULL};

const sim_model st7624_model = {.name = "ST7624",
                                .table_bit = "Ext",
                                .columns = SIDE,
                                .rows = SIDE,
                                .cell_width = 1,
                                .cell_height = 1,
                                .commands = commands,
                                .command_count = COUNT_OF(commands),
                                .state_size = sizeof(st7624),
                                .reset = reset,
                                .write = write_ram,
                                .needs = needs,
                                .need_count = COUNT_OF(needs),
                                .check_needs = check_needs,
                                .table_commands = {"EXT IN (30h)", "EXT OUT (31h)"},
                                .drive_commands = "VOLCTR (81h)",
                                .drive_mv = drive_mv,
                                .drawing_commands = drawing_commands,
                                .dot = dot,
                                .least_period = least_period,
                                .longer_half = longer_half,
                                .check_lit = check_lit,
                                .end_of_data = end_of_data,
                                .finish = finish};
