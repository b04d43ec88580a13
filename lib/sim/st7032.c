#include "sim/model.h"

#include "characters/rom.h"

#include <string.h>

#define EXECUTION_NS 26300
#define CLEAR_NS 1080000
#define USUAL_OSCILLATOR 4

typedef enum ram_kind { DDRAM, CGRAM, ICON_RAM } ram_kind;

typedef struct st7032 {
    uint8_t ddram[128];
    uint16_t cgram[64], icons[16];
    bool has_executed;
    unsigned long pattern_bytes; /* data since the last command that could be glyph rows */
    struct {
        ram_kind target;
        int address, shift, contrast, ratio, oscillator;
        bool four_bits, half_pending, two_lines, double_height;
        bool on, cursor, blink, backwards, shifting, icons_on, booster, follower, has_text;
        uint8_t high_half;
        uint64_t follower_since;
    } set;
} st7032;

static void reset(lcdp_sim *sim, bool by_power)
{
    st7032 *chip = sim->state;
    memset(&chip->set, 0, sizeof chip->set);
    memset(chip->ddram, ' ', sizeof chip->ddram);
    chip->set.contrast = 32;
    chip->set.ratio = 2;
    chip->set.oscillator = USUAL_OSCILLATOR;
    chip->has_executed = false;
    sim_busy(sim, MILLISECONDS(40), by_power ? "power-on" : "reset");
    /* How long the power was on before the stream began is not known. */
    if (by_power)
        sim->busy.severity = LCDP_WARNING;
}

static int supply_mv(const lcdp_sim *sim)
{
    return sim_supply_mv(sim, 3300);
}

/* The datasheet's times are for the usual oscillator, and scale as its frame rates do. */
static uint64_t at_this_oscillator(const lcdp_sim *sim, uint64_t usual_ns)
{
    static const unsigned hertz[] = {122, 131, 144, 161, 183, 221, 274, 347};
    return usual_ns * hertz[USUAL_OSCILLATOR] / hertz[((const st7032 *)sim->state)->set.oscillator];
}

static int v0_mv(const lcdp_sim *sim)
{
    static const double ratios[] = {1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75};
    const st7032 *chip = sim->state;
    return (int)(ratios[chip->set.ratio] * supply_mv(sim) * (chip->set.contrast + 36) / 100 + 0.5);
}

/* V0 saturates at Vout, so it can pass 7 V only on a Vout that does. */
static void check_drive(lcdp_sim *sim)
{
    const st7032 *chip = sim->state;
    if (chip->set.follower && sim->panel.external_vout)
        sim_check_overdrive(sim, "V0", v0_mv(sim), 7000);
    if (chip->set.booster)
        sim_check_overdrive(sim, "the booster's output", 2 * supply_mv(sim), 7000);
}

static void check_lit(lcdp_sim *sim)
{
    const st7032 *chip = sim->state;
    int vout = (chip->set.booster ? 2 : 1) * supply_mv(sim);
    if (!chip->set.follower)
        return;
    if (v0_mv(sim) < 2700)
        sim_error(sim, "voltage",
                  "V0 is %s V with the display on, and the ST7032 needs 2.7 V; raise follower "
                  "(6xh) or contrast",
                  volts(v0_mv(sim)).text);
    if (v0_mv(sim) <= vout || sim->panel.external_vout)
        return;
    if (!chip->set.booster && supply_mv(sim) <= 3500)
        sim_error(sim, "voltage",
                  "V0 is to be %s V, but with the booster off it stops at the supply's %s V and "
                  "the glass stays blank; turn booster on (54h), or give external_vout",
                  volts(v0_mv(sim)).text, volts(vout).text);
    else
        sim_warning(sim, "voltage",
                    "V0 is to be %s V, but it saturates at Vout, %s V, where contrast has no "
                    "effect; lower follower (6xh) or contrast",
                    volts(v0_mv(sim)).text, volts(vout).text);
}

static int line_length(const st7032 *chip)
{
    return chip->set.two_lines || chip->set.double_height ? 40 : 80;
}

static void step_address(st7032 *chip, int step)
{
    int *address = &chip->set.address;
    if (chip->set.target != DDRAM) {
        *address = (*address + step) & (chip->set.target == CGRAM ? 63 : 15);
    } else if (chip->set.two_lines) {
        int position = ((*address >> 6) * 40 + (*address & 63) + step + 80) % 80;
        *address = position / 40 * 64 + position % 40;
    } else {
        *address = (*address + step + line_length(chip)) % line_length(chip);
    }
}

static void shift_display(st7032 *chip, int to_the_left)
{
    chip->set.shift = (chip->set.shift + to_the_left + 80) % 80;
}

static void clear_or_home(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7032 *chip = sim->state;
    if (code == 0x01) {
        memset(chip->ddram, ' ', sizeof chip->ddram);
        chip->set.backwards = chip->set.has_text = false;
    }
    chip->set.target = DDRAM;
    chip->set.address = chip->set.shift = 0;
    sim_busy(sim, at_this_oscillator(sim, CLEAR_NS),
             code == 0x01 ? "Clear Display" : "Return Home");
}

static void entry_mode(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7032 *chip = sim->state;
    chip->set.backwards = !(code & 2);
    chip->set.shifting = code & 1;
    sim_detail(sim, "%s, shift %s", code & 2 ? "increment" : "decrement", on_or_off(code & 1));
}

static void display(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7032 *chip = sim->state;
    if (code & 4 && !chip->set.on && chip->set.follower)
        sim_need_wait(sim, LCDP_WARNING, chip->set.follower_since, MILLISECONDS(200),
                      "the follower started");
    chip->set.on = code & 4;
    chip->set.cursor = code & 2;
    chip->set.blink = code & 1;
    sim_detail(sim, "display %s, cursor %s, blink %s", on_or_off(code & 4), on_or_off(code & 2),
               on_or_off(code & 1));
}

static void shift(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    int right = code & 4 ? 1 : -1;
    if (code & 8)
        shift_display(sim->state, -right);
    else
        step_address(sim->state, right);
    sim_detail(sim, "%s %s", code & 8 ? "display" : "cursor", code & 4 ? "right" : "left");
}

static void function_set(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7032 *chip = sim->state;
    chip->set.four_bits = !(code & 0x10);
    chip->set.two_lines = code & 8;
    chip->set.double_height = code & 4;
    sim->table = (int)(code & 1);
    sim_detail(sim, "%d-bit bus, %s%s, IS=%d", code & 0x10 ? 8 : 4, code & 8 ? "2 lines" : "1 line",
               code & 4 ? ", double height" : "", sim->table);
    if ((code & 0x0C) == 0x0C)
        sim_error(sim, "forbidden", "double height (DH=1) is forbidden with two lines (N=1)");
    /* On 4 bits, the nibbles 3 that bring a chip in any state into step can pair up like this. */
    bool is_resynchronising =
        sim->panel.bus == LCDP_BUS_6800_4 && ((code & 0x0F) == 3 || code == 0x32);
    sim->was_extended |= sim->table && !is_resynchronising;
    if (code & 2 && !is_resynchronising)
        sim_harm(sim, "otp", "bit 1 of Function Set (%02Xh) is for testing and must be 0", code);
    if (chip->set.four_bits && sim->panel.bus == LCDP_BUS_6800)
        sim_error(sim, "forbidden", "4-bit mode (DL=0) is set on an 8-bit bus");
}

static void set_address(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7032 *chip = sim->state;
    int address = (int)(code & (code & 0x80 ? 0x7F : 0x3F));
    chip->set.address = address;
    if (code & 0x80) {
        chip->set.target = DDRAM;
        int line = chip->set.two_lines ? address >> 6 : 0;
        sim_detail(sim, "line %d, column %d", line + 1, address - 64 * line);
        if (!chip->set.two_lines || address - 64 * line < line_length(chip)) {
            sim_check_address(sim, "column", address - 64 * line, line_length(chip) - 1);
            return;
        }
        chip->set.address = line ? 0 : 64;
        sim_warning(
            sim, "address",
            "%02Xh is past the end of line %d, which the datasheet leaves open; it is shown "
            "as on the HD44780, where it starts line %d: send %s",
            code, line + 1, 2 - line, line ? "80h" : "C0h");
    } else if (sim->table) {
        chip->set.target = ICON_RAM;
        sim_detail(sim, "%d", address);
    } else {
        chip->set.target = CGRAM;
        sim_detail(sim, "slot %d, row %d", address / 8, address % 8);
    }
}

static void oscillator(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    ((st7032 *)sim->state)->set.oscillator = (int)(code & 7);
    sim_detail(sim, "bias 1/%d, frequency code %u", code & 8 ? 4 : 5, code & 7);
}

static void drive_setting(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7032 *chip = sim->state;
    if (code >= 0x70) {
        chip->set.contrast = (chip->set.contrast & 0x30) | (int)(code & 0x0F);
        sim_detail(sim, "low bits %u", code & 0x0F);
    } else if (code >= 0x60) {
        if (code & 8 && !chip->set.follower)
            chip->set.follower_since = sim->now;
        chip->set.follower = code & 8;
        chip->set.ratio = (int)(code & 7);
        sim_detail(sim, "%s, ratio code %u, V0 %s V", on_or_off(code & 8), code & 7,
                   decimal_text(v0_mv(sim), 1000).text);
    } else {
        chip->set.icons_on = code & 8;
        chip->set.booster = code & 4;
        chip->set.contrast = (chip->set.contrast & 0x0F) | (int)(code & 3) << 4;
        sim_detail(sim, "icons %s, booster %s, contrast %d", on_or_off(code & 8),
                   on_or_off(code & 4), chip->set.contrast);
    }
    check_drive(sim);
}

static const sim_command commands[] = {
    {0x01, 0xFF, ANY_TABLE, 0, "Clear Display", clear_or_home},
    {0x02, 0xFE, ANY_TABLE, 0, "Return Home", clear_or_home},
    {0x04, 0xFC, ANY_TABLE, 0, "Entry Mode Set", entry_mode},
    {0x08, 0xF8, ANY_TABLE, 0, "Display ON/OFF", display},
    {0x20, 0xE0, ANY_TABLE, 0, "Function Set", function_set},
    {0x80, 0x80, ANY_TABLE, 0, "Set DDRAM Address", set_address},
    {0x10, 0xF0, 0, 0, "Cursor or Display Shift", shift},
    {0x40, 0xC0, 0, 0, "Set CGRAM Address", set_address},
    {0x10, 0xF0, 1, 0, "Internal OSC Frequency", oscillator},
    {0x40, 0xF0, 1, 0, "Set ICON Address", set_address},
    {0x50, 0xF0, 1, 0, "Power/ICON/Contrast", drive_setting},
    {0x60, 0xF0, 1, 0, "Follower Control", drive_setting},
    {0x70, 0xF0, 1, 0, "Contrast Set", drive_setting},
};

static void write_ram(lcdp_sim *sim, uint8_t byte)
{
    st7032 *chip = sim->state;
    int address = chip->set.address;
    int step = chip->set.backwards ? -1 : 1;
    chip->pattern_bytes += byte < 0x20;
    if (chip->set.target == DDRAM) {
        chip->ddram[address] = byte;
        chip->set.has_text |= byte != ' ';
        if (chip->set.shifting)
            shift_display(chip, step);
    } else if (chip->set.target == ICON_RAM) {
        chip->icons[address] = WRITTEN | byte;
    } else if (address / 8 < sim->panel.slots) {
        chip->cgram[address] = WRITTEN | byte;
    } else {
        sim_error(sim, "address", "CGRAM slot %d is written, but this panel has %d slots",
                  address / 8, sim->panel.slots);
    }
    if (chip->set.target != DDRAM && byte >= 0x20 && byte < 0x7F)
        sim_warning(sim, "address", "what looks like text goes to %s; set a DDRAM address first",
                    chip->set.target == CGRAM ? "CGRAM" : "ICON RAM");
    step_address(chip, step);
}

/* A CGRAM upload under IS=1 is made of valid commands, so only its shape gives it away: an address
 * on a slot's boundary, then whole patterns. */
static void end_of_data(lcdp_sim *sim)
{
    st7032 *chip = sim->state;
    unsigned long count = sim->data_count;
    bool patterns = count >= 7 && chip->pattern_bytes == count && (count == 7 || count % 8 == 0);
    chip->pattern_bytes = 0;
    if (!sim->table || !sim->command || (sim->code & 0xC7) != 0x40 || !patterns ||
        (sim->code == 0x40 && count == 16))
        return;
    bool could_be_icons = sim->code < 0x50 && sim->panel.icons && count <= 8;
    sim_report(sim, could_be_icons ? LCDP_WARNING : LCDP_ERROR, false, "wrong-table",
               "a CGRAM write under IS=1: there %02Xh is %s, and the glyph does not reach CGRAM; "
               "send Function Set with IS=0 first",
               sim->code, sim->command->name);
}

/* On a 4-bit bus, a chip still in 8-bit mode takes each half for a whole byte. */
static void take_half(lcdp_sim *sim, bool is_data, unsigned half)
{
    st7032 *chip = sim->state;
    if (!chip->set.four_bits) {
        /* A stray strobe, as a microcontroller's pins become outputs, changes nothing that lasts.
         */
        if (is_data || (half != 0 && half != 15))
            sim_execute(sim, is_data, (uint8_t)(half << 4));
        return;
    }
    chip->set.half_pending = !chip->set.half_pending;
    if (chip->set.half_pending)
        chip->set.high_half = (uint8_t)(half << 4);
    else
        sim_execute(sim, is_data, (uint8_t)(chip->set.high_half | half));
}

static void check_gap(lcdp_sim *sim)
{
    st7032 *chip = sim->state;
    uint64_t gap = sim->now - sim->last_byte;
    uint64_t needed = at_this_oscillator(sim, EXECUTION_NS);
    /* The datasheet's time has a margin, so missing only what a slow oscillator adds is a risk. */
    if (chip->has_executed && !sim->is_ready && gap + sim->slack < needed)
        sim_report(
            sim, gap + sim->slack < EXECUTION_NS ? LCDP_ERROR : LCDP_WARNING, false, "bus-speed",
            "a byte follows the last after %s; the ST7032 needs %s: add \"pace %uus\"",
            duration_text(gap).text, duration_text(needed).text, (unsigned)(needed / 1000 + 1));
    chip->has_executed = true;
}

static void take_nibble(lcdp_sim *sim, bool is_data, unsigned nibble)
{
    if (!((const st7032 *)sim->state)->set.half_pending)
        check_gap(sim);
    take_half(sim, is_data, nibble);
}

static bool intercept(lcdp_sim *sim, bool is_data, uint8_t byte)
{
    check_gap(sim);
    if (sim->panel.bus != LCDP_BUS_6800_4)
        return false;
    take_half(sim, is_data, byte >> 4);
    take_half(sim, is_data, byte & 0x0F);
    return true;
}

/* Many drivers send Entry Mode right after Clear, which has already set it so. */
static bool changes_nothing(const lcdp_sim *sim, uint8_t command)
{
    const st7032 *chip = sim->state;
    return command == 0x06 && !chip->set.backwards && !chip->set.shifting;
}

static bool has_text(const lcdp_sim *sim)
{
    return ((const st7032 *)sim->state)->set.has_text;
}

enum { NEEDS_LINES, NEEDS_BOOSTER, NEEDS_FOLLOWER, NEEDS_DISPLAY, NEEDS_TEXT };

static const sim_need needs[] = {
    [NEEDS_LINES] = {FOR_CONTENT, 0x28, 0xE8, ANY_TABLE, "the second line is off",
                     "Function Set with N=1 (38h)", "turns the second line off again", NULL},
    [NEEDS_BOOSTER] = {FOR_CONTRAST, 0x54, 0xF4, 1, "the booster is off",
                       "Power/ICON/Contrast with Bon=1 (54h to 57h) under IS=1 (39h)",
                       "turns the booster off again", NULL},
    [NEEDS_FOLLOWER] = {FOR_LIGHT, 0x68, 0xF8, 1, "the follower is off",
                        "Follower Control with Fon=1 (68h to 6Fh) under IS=1 (39h)",
                        "turns the follower off again", NULL},
    [NEEDS_DISPLAY] = {FOR_LIGHT, 0x0C, 0xFC, ANY_TABLE, "the display is off", "Display ON (0Ch)",
                       "turns the display off again", NULL},
    [NEEDS_TEXT] = {FOR_CONTENT, 0, 0, ANY_TABLE, "there is no text", NULL, "clears the text again",
                    NULL}};

static void check_needs(const lcdp_sim *sim, bool *is_met)
{
    const st7032 *chip = sim->state;
    is_met[NEEDS_LINES] = chip->set.two_lines;
    is_met[NEEDS_BOOSTER] =
        chip->set.booster || sim->panel.external_vout || sim->panel.external_bias;
    is_met[NEEDS_FOLLOWER] = chip->set.follower || sim->panel.external_bias;
    is_met[NEEDS_DISPLAY] = chip->set.on;
    is_met[NEEDS_TEXT] = chip->set.has_text;
}

static lcdp_colour character_dot(const lcdp_sim *sim, int code, int row, int column)
{
    const st7032 *chip = sim->state;
    if (code < 16 && sim->panel.slots == 8 && sim->panel.cgram_mirrored)
        code &= 7;
    if (code < min_int(sim->panel.slots, 8))
        return mono_dot(chip->cgram[code * 8 + row], 4 - column, false);
    return mono_dot(WRITTEN | rom_characters[code].rows[row], 4 - column, false);
}

static lcdp_colour dot(const lcdp_sim *sim, int segment, int common)
{
    const st7032 *chip = sim->state;
    bool doubled = chip->set.double_height && !chip->set.two_lines;
    int line = doubled ? 0 : common / 8;
    int row = doubled ? common / 2 : common % 8;
    if (line && !chip->set.two_lines)
        return LCDP_WHITE;
    int address = line * 64 + (segment / 5 + chip->set.shift) % line_length(chip);
    /* Blinking is shown in its dark phase. */
    if (chip->set.target == DDRAM && address == chip->set.address &&
        (chip->set.blink || (chip->set.cursor && row == 7)))
        return LCDP_BLACK;
    return character_dot(sim, chip->ddram[address], row, segment % 5);
}

static lcdp_colour icon(const lcdp_sim *sim, int index)
{
    const st7032 *chip = sim->state;
    if (sim->panel.icons_reversed)
        index = 79 - index;
    return chip->set.icons_on ? mono_dot(chip->icons[index / 5], 4 - index % 5, false) : LCDP_WHITE;
}

static void finish(lcdp_sim *sim)
{
    const st7032 *chip = sim->state;
    if (sim->table)
        sim_warning(sim, "left-state",
                    "the stream ends with IS=1, where a CGRAM address would set icons or contrast");
    if (chip->set.target != DDRAM)
        sim_warning(sim, "left-state",
                    "the stream ends without a DDRAM address, so text would go to %s",
                    chip->set.target == CGRAM ? "CGRAM" : "ICON RAM");
}

static uint32_t least_period(const lcdp_panel *panel)
{
    if (panel->bus == LCDP_BUS_6800 || panel->bus == LCDP_BUS_6800_4)
        return panel->supply_mv >= 4500 ? 280 : 400;
    if (panel->bus == LCDP_BUS_I2C)
        return 2500;
    return panel->bus == LCDP_BUS_SPI ? 200 : 0;
}

static uint32_t longer_half(const lcdp_panel *panel)
{
    return panel->supply_mv >= 4500 ? 120 : 160;
}

static int drive_mv(const lcdp_sim *sim)
{
    const st7032 *chip = sim->state;
    int vout = sim->panel.external_vout ? INT32_MAX : (chip->set.booster ? 2 : 1) * supply_mv(sim);
    return chip->set.follower ? min_int(v0_mv(sim), vout) : 0;
}

/* A change of contrast has a Function Set too. */
static bool is_started(const lcdp_sim *sim)
{
    return sim_saw_early(sim, "Function Set") &&
           (sim_saw_early(sim, "Clear Display") || sim_saw_early(sim, "Entry Mode Set") ||
            sim_saw_early(sim, "Display ON/OFF"));
}

const sim_model st7032_model = {
    .name = "ST7032",
    .table_bit = "IS",
    .columns = 16,
    .rows = 2,
    .cell_width = 5,
    .cell_height = 8,
    .icon_segments = 80,
    .mono = true,
    .resets_itself = true,
    .bare_data = true,
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .state_size = sizeof(st7032),
    .reset = reset,
    .write = write_ram,
    .needs = needs,
    .need_count = COUNT_OF(needs),
    .check_needs = check_needs,
    .table_commands = {"38h", "39h"},
    .never_extended =
        "the start-up never enters the extended table (39h), as if it were for an HD44780",
    .drive_commands = "Power/ICON/Contrast (5xh), Follower Control (6xh) and Contrast Set (7xh)",
    .drive_mv = drive_mv,
    .is_started = is_started,
    .take_nibble = take_nibble,
    .dot = dot,
    .least_period = least_period,
    .longer_half = longer_half,
    .check_lit = check_lit,
    .icon = icon,
    .has_text = has_text,
    .intercept = intercept,
    .changes_nothing = changes_nothing,
    .end_of_data = end_of_data,
    .finish = finish};
