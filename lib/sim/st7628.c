#include "sim/colour_ram.h"

#include <string.h>

enum { COLUMNS = 98, ROWS = 70 };
enum { MY = 0x80, MX = 0x40, MV = 0x20, ML = 0x10, BGR = 0x08, SINV = 0x20, GLASS_AT_RESET = 0x49 };
enum { BITS_8 = 2, BITS_12_A, BITS_12_B, BITS_16, BITS_18, BITS_24 };

typedef struct st7628 {
    colour_ram ram;
    /* A software reset leaves these alone. */
    uint8_t lut[48];
    bool lut_loaded;
    unsigned access;
    int colour_mode;
    /* What Sleep Out, or Sleep In, has to keep 120 ms away from. */
    uint64_t sleep_changed_at;
    const char *sleep_changed_by;
    struct {
        int contrast, vop, offset, bias, boost, duty, first_common;
        uint8_t slopes[8];
        bool has_unused_window;
        int partial_start, partial_end, fixed_top, scrolled, scroll_start;
        unsigned glass;
        bool awake, on, inverse, idle, partial, scrolling, all_on, all_off;
    } set;
} st7628;

static void reset_registers(lcdp_sim *sim)
{
    st7628 *chip = sim->state;
    memset(&chip->set, 0, sizeof chip->set);
    chip->set.contrast = 0x3F;
    chip->set.vop = 0xD2;
    chip->set.bias = 10;
    chip->set.boost = 8;
    memcpy(chip->set.slopes, (const uint8_t[]){0x50, 0x00, 0x25, 0x61, 0x35, 0x64, 0xAA, 0xFF},
           sizeof chip->set.slopes);
    chip->set.duty = chip->set.scrolled = ROWS;
    chip->set.partial_end = ROWS - 1;
    chip->ram.column = (address_counter){0, (chip->access & MV ? ROWS : COLUMNS) - 1, 0};
    chip->ram.row = (address_counter){0, (chip->access & MV ? COLUMNS : ROWS) - 1, 0};
}

static void mark_sleep_change(lcdp_sim *sim, const char *by)
{
    st7628 *chip = sim->state;
    chip->sleep_changed_at = sim->now;
    chip->sleep_changed_by = by;
}

static void reset(lcdp_sim *sim, bool by_power)
{
    st7628 *chip = sim->state;
    for (int i = 0; i < 16; i++) {
        chip->lut[i] = chip->lut[32 + i] = (uint8_t)(i == 15 ? 31 : 2 * i);
        chip->lut[16 + i] = (uint8_t)(i == 15 ? 63 : 4 * i);
    }
    chip->lut_loaded = false;
    chip->access = 0;
    chip->colour_mode = BITS_16;
    reset_registers(sim);
    if (!by_power) {
        sim_busy(sim, MILLISECONDS(5), "reset");
        mark_sleep_change(sim, "reset, before Sleep Out");
    }
}

static int v0_mv(const st7628 *chip)
{
    return 3600 + 40 * (chip->set.vop + chip->set.offset + chip->set.contrast - 0x3F);
}

static void check_drive(lcdp_sim *sim)
{
    const st7628 *chip = sim->state;
    if (chip->set.awake)
        sim_check_overdrive(sim, "V0", v0_mv(chip), 17960);
}

static void software_reset(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)code;
    (void)none;
    const st7628 *chip = sim->state;
    if (chip->set.awake) {
        sim_need_wait(sim, LCDP_ERROR, chip->sleep_changed_at, MILLISECONDS(120),
                      "Sleep Out, before SWRESET");
        mark_sleep_change(sim, "SWRESET, before Sleep Out");
    }
    sim->was_reset = true;
    reset_registers(sim);
    sim_busy(sim, MILLISECONDS(5), "SWRESET");
}

static void sleep_mode(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7628 *chip = sim->state;
    bool awake = code & 1;
    if (awake == chip->set.awake)
        return;
    if (chip->sleep_changed_by)
        sim_need_wait(sim, LCDP_ERROR, chip->sleep_changed_at, MILLISECONDS(120),
                      chip->sleep_changed_by);
    chip->set.awake = awake;
    mark_sleep_change(sim, awake ? "Sleep Out, before Sleep In" : "Sleep In, before Sleep Out");
    sim_busy(sim, MILLISECONDS(5), awake ? "Sleep Out" : "Sleep In");
    check_drive(sim);
}

/* Pairs of commands that differ in their last bit. */
static void one_switch(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)none;
    st7628 *chip = sim->state;
    bool odd = code & 1;
    switch (code & 0xFE) {
    case 0x12:
        chip->set.partial = !odd;
        chip->set.scrolling = chip->set.all_on = chip->set.all_off = false;
        break;
    case 0x20:
        chip->set.inverse = odd;
        break;
    case 0x22:
        chip->set.all_on = odd;
        chip->set.all_off = !odd;
        break;
    case 0x28:
        chip->set.on = odd;
        break;
    default:
        chip->set.idle = odd;
    }
}

static void contrast(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7628 *chip = sim->state;
    chip->set.contrast = parameters[0] & 0x7F;
    sim_detail(sim, "%d, which moves V0 by %s V", chip->set.contrast,
               decimal_text(chip->set.contrast - 0x3F, 25).text);
    check_drive(sim);
}

/* MV, which may yet change, decides which axis has the 98. */
static void window(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    st7628 *chip = sim->state;
    bool columns = code == 0x2A;
    chip->set.has_unused_window =
        colour_ram_window(sim, columns ? &chip->ram.column : &chip->ram.row,
                          columns ? "column" : "row", parameters, COLUMNS - 1);
}

static void check_window(lcdp_sim *sim)
{
    st7628 *chip = sim->state;
    bool exchanged = chip->access & MV;
    int end = exchanged ? chip->ram.column.end : chip->ram.row.end;
    chip->set.has_unused_window = false;
    if (end >= ROWS && end < COLUMNS)
        sim_error(sim, "address", "the window ends at %s %d; with MV=%d the last is 69",
                  exchanged ? "column" : "row", end, exchanged);
}

static void begin_write(lcdp_sim *sim, unsigned code, const uint8_t *none)
{
    (void)code;
    (void)none;
    st7628 *chip = sim->state;
    check_window(sim);
    colour_ram_begin(&chip->ram);
    if (chip->colour_mode == BITS_8 && !chip->lut_loaded)
        sim_error(sim, "no-lut",
                  "256-colour data without a LUT: the reset LUT shows white as a dim yellow; send "
                  "RGBSET (2Dh) first");
}

static void load_lut(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7628 *chip = sim->state;
    memcpy(chip->lut, parameters, sizeof chip->lut);
    chip->lut_loaded = true;
    sim_detail(sim, "16 red, 16 green and 16 blue levels");
}

static void partial_area(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7628 *chip = sim->state;
    chip->set.partial_start = parameters[0] & 0x7F;
    chip->set.partial_end = parameters[1] & 0x7F;
    sim_detail(sim, "lines %d to %d", chip->set.partial_start, chip->set.partial_end);
    sim_check_address(sim, "line", max_int(chip->set.partial_start, chip->set.partial_end),
                      ROWS - 1);
}

static void scroll_area(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7628 *chip = sim->state;
    int total = parameters[0] + parameters[1] + parameters[2];
    sim_detail(sim, "%d fixed, %d scrolling, %d fixed", parameters[0], parameters[1],
               parameters[2]);
    if (total != ROWS) {
        sim_error(sim, "forbidden", "the scroll areas add up to %d lines; they must make 70",
                  total);
        return;
    }
    chip->set.fixed_top = parameters[0];
    chip->set.scrolled = parameters[1];
}

static void scroll_start(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    st7628 *chip = sim->state;
    int line = chip->set.scroll_start = parameters[0] & 0x7F;
    sim_detail(sim, "line %d", line);
    if (chip->set.partial)
        sim_error(sim, "forbidden", "scrolling starts in partial mode; send NORON (13h) first");
    chip->set.scrolling =
        line >= chip->set.fixed_top && line < chip->set.fixed_top + chip->set.scrolled;
    if (!chip->set.scrolling)
        sim_error(sim, "address", "line %d is outside the scroll area that SCRLAR has set", line);
}

static void tearing(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    sim_detail(sim, "%s", parameters[0] & 1 ? "frames and lines" : "frames");
}

static void memory_access(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    unsigned access = ((st7628 *)sim->state)->access = parameters[0] & 0xF8U;
    sim_detail(sim, "MY=%d MX=%d MV=%d ML=%d %s", !!(access & MY), !!(access & MX), !!(access & MV),
               !!(access & ML), access & BGR ? "BGR" : "RGB");
}

static void colour_mode(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    (void)code;
    static const char *const names[] = {"undefined",       "undefined",       "8 bits",
                                        "12 bits, type A", "12 bits, type B", "16 bits",
                                        "18 bits",         "24 bits"};
    int mode = parameters[0] & 7;
    sim_detail(sim, "%s", names[mode]);
    if (mode >= BITS_8)
        ((st7628 *)sim->state)->colour_mode = mode;
    else
        sim_error(sim, "forbidden", "pixel format %d is not defined; there are 2 to 7", mode);
}

static void drive_setting(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    st7628 *chip = sim->state;
    if (code == 0xC0)
        chip->set.vop = (parameters[1] & 1) * 256 + parameters[0];
    else if (code == 0xC7)
        chip->set.offset = parameters[0] - (parameters[1] & 1) * 256;
    else
        chip->set.offset += code == 0xC1 ? 1 : -1;
    sim_detail(sim, "V0 %s V", decimal_text(v0_mv(chip), 1000).text);
    check_drive(sim);
}

static void table_2(lcdp_sim *sim, unsigned code, const uint8_t *parameters)
{
    st7628 *chip = sim->state;
    if (code == 0xE2 || (code == 0xE0 && parameters[0] & 0x20))
        sim_harm(sim, "otp", "%02Xh programs the OTP, which cannot be undone", code);
    if (!sim->panel.extended) {
        sim_warning(sim, "wrong-table",
                    "%02Xh is in table 2, which this panel ignores (/EXT is high)", code);
        return;
    }
    switch (code) {
    case 0xB0:
        sim_detail(sim, "1/%d", parameters[0] + 1);
        if (sim_check_address(sim, "the duty's last line", parameters[0], ROWS - 1))
            chip->set.duty = parameters[0] + 1;
        if (parameters[0] < 4)
            sim_error(sim, "forbidden", "the duty is 1/%d; it needs more than 4 lines",
                      parameters[0] + 1);
        break;
    case 0xB1:
        sim_detail(sim, "COM%d", parameters[0] & 0x7F);
        if (sim_check_address(sim, "common", parameters[0] & 0x7F, ROWS - 1))
            chip->set.first_common = parameters[0] & 0x7F;
        break;
    case 0xB7:
        chip->set.glass = parameters[0] ^ (unsigned)GLASS_AT_RESET;
        break;
    case 0xC0:
    case 0xC1:
    case 0xC2:
    case 0xC7:
        drive_setting(sim, code, parameters);
        break;
    case 0xC3:
        chip->set.bias = 12 - (parameters[0] & 7);
        sim_detail(sim, "1/%d", chip->set.bias);
        break;
    case 0xC4:
        chip->set.boost = 1 + (parameters[0] & 7);
        sim_detail(sim, "x%d", chip->set.boost);
        break;
    case 0xC5:
        sim_detail(sim, "level %d", 1 + (parameters[0] & 3));
        break;
    case 0xD7:
        sim_detail(sim, "automatic OTP read %s", on_or_off(~(unsigned)parameters[0] & 0x10));
        break;
    case 0xE0:
        sim_detail(sim, "%s mode", parameters[0] & 0x20 ? "write" : "read");
        sim_settling(sim, MILLISECONDS(10), "EPCTIN");
        break;
    case 0xE3:
        sim_settling(sim, MILLISECONDS(20), "EPMRD");
        break;
    case 0xF4:
        memcpy(chip->set.slopes, parameters, sizeof chip->set.slopes);
        break;
    default:
        break;
    }
}

static const sim_command commands[] = {
    {0x00, 0xFF, ANY_TABLE, 0, "NOP", NULL},
    {0x01, 0xFF, ANY_TABLE, 0, "SWRESET", software_reset},
    {0x04, 0xFF, ANY_TABLE, 0, "RDDID", NULL},
    {0x09, 0xFF, ANY_TABLE, 0, "RDDST", NULL},
    {0x0A, 0xFF, ANY_TABLE, 0, "RDDPM", NULL},
    {0x0B, 0xFF, ANY_TABLE, 0, "RDDMADCTR", NULL},
    {0x0C, 0xFF, ANY_TABLE, 0, "RDDCOLMOD", NULL},
    {0x0D, 0xFF, ANY_TABLE, 0, "RDDIM", NULL},
    {0x0E, 0xFF, ANY_TABLE, 0, "RDDSM", NULL},
    {0x0F, 0xFF, ANY_TABLE, 0, "RDDSDR", NULL},
    {0x10, 0xFF, ANY_TABLE, 0, "SLPIN", sleep_mode},
    {0x11, 0xFF, ANY_TABLE, 0, "SLPOUT", sleep_mode},
    {0x12, 0xFF, ANY_TABLE, 0, "PTLON", one_switch},
    {0x13, 0xFF, ANY_TABLE, 0, "NORON", one_switch},
    {0x20, 0xFF, ANY_TABLE, 0, "INVOFF", one_switch},
    {0x21, 0xFF, ANY_TABLE, 0, "INVON", one_switch},
    {0x22, 0xFF, ANY_TABLE, 0, "APOFF", one_switch},
    {0x23, 0xFF, ANY_TABLE, 0, "APON", one_switch},
    {0x25, 0xFF, ANY_TABLE, 1, "WRCNTR", contrast},
    {0x28, 0xFF, ANY_TABLE, 0, "DISPOFF", one_switch},
    {0x29, 0xFF, ANY_TABLE, 0, "DISPON", one_switch},
    {0x2A, 0xFF, ANY_TABLE, 2, "CASET", window},
    {0x2B, 0xFF, ANY_TABLE, 2, "RASET", window},
    {0x2C, 0xFF, ANY_TABLE, PIXEL_DATA, "RAMWR", begin_write},
    {0x2D, 0xFF, ANY_TABLE, 48, "RGBSET", load_lut},
    {0x2E, 0xFF, ANY_TABLE, 0, "RAMRD", NULL},
    {0x30, 0xFF, ANY_TABLE, 2, "PTLAR", partial_area},
    {0x33, 0xFF, ANY_TABLE, 3, "SCRLAR", scroll_area},
    {0x34, 0xFF, ANY_TABLE, 0, "TEOFF", NULL},
    {0x35, 0xFF, ANY_TABLE, 1, "TEON", tearing},
    {0x36, 0xFF, ANY_TABLE, 1, "MADCTR", memory_access},
    {0x37, 0xFF, ANY_TABLE, 1, "VSCSAD", scroll_start},
    {0x38, 0xFF, ANY_TABLE, 0, "IDMOFF", one_switch},
    {0x39, 0xFF, ANY_TABLE, 0, "IDMON", one_switch},
    {0x3A, 0xFF, ANY_TABLE, 1, "COLMOD", colour_mode},
    {0xDA, 0xFF, ANY_TABLE, 0, "RDID1", NULL},
    {0xDB, 0xFF, ANY_TABLE, 0, "RDID2", NULL},
    {0xDC, 0xFF, ANY_TABLE, 0, "RDID3", NULL},
    {0xB0, 0xFF, ANY_TABLE, 1, "DutySet", table_2},
    {0xB1, 0xFF, ANY_TABLE, 1, "FirstCom", table_2},
    {0xB3, 0xFF, ANY_TABLE, 1, "OscDiv", table_2},
    {0xB4, 0xFF, ANY_TABLE, 1, "PTLMOD", table_2},
    {0xB5, 0xFF, ANY_TABLE, 1, "NLInvSet", table_2},
    {0xB7, 0xFF, ANY_TABLE, 1, "ComScanDir", table_2},
    {0xB8, 0xFF, ANY_TABLE, 0, "RmwIn", table_2},
    {0xB9, 0xFF, ANY_TABLE, 0, "RmwOut", table_2},
    {0xC0, 0xFF, ANY_TABLE, 2, "VopSet", table_2},
    {0xC1, 0xFF, ANY_TABLE, 0, "VopOfsetInc", table_2},
    {0xC2, 0xFF, ANY_TABLE, 0, "VopOfsetDec", table_2},
    {0xC3, 0xFF, ANY_TABLE, 1, "BiasSel", table_2},
    {0xC4, 0xFF, ANY_TABLE, 1, "BstPmpXSel", table_2},
    {0xC5, 0xFF, ANY_TABLE, 1, "BstEffSel", table_2},
    {0xC7, 0xFF, ANY_TABLE, 2, "VopOffset", table_2},
    {0xCB, 0xFF, ANY_TABLE, 1, "VgSorcSel", table_2},
    {0xCC, 0xFF, ANY_TABLE, 1, "ID1Set", table_2},
    {0xCD, 0xFF, ANY_TABLE, 1, "ID2Set", table_2},
    {0xCE, 0xFF, ANY_TABLE, 1, "ID3Set", table_2},
    {0xD0, 0xFF, ANY_TABLE, 1, "ANASET", table_2},
    {0xD7, 0xFF, ANY_TABLE, 1, "AutoLoadSet", table_2},
    {0xDE, 0xFF, ANY_TABLE, 0, "RDTstStatus", table_2},
    {0xE0, 0xFF, ANY_TABLE, 1, "EPCTIN", table_2},
    {0xE1, 0xFF, ANY_TABLE, 0, "EPCTOUT", table_2},
    {0xE2, 0xFF, ANY_TABLE, 0, "EPMWR", table_2},
    {0xE3, 0xFF, ANY_TABLE, 0, "EPMRD", table_2},
    {0xE4, 0xFF, ANY_TABLE, 1, "OTPSEL", table_2},
    {0xE5, 0xFF, ANY_TABLE, 1, "ROMSET", table_2},
    {0xE6, 0xFF, ANY_TABLE, 1, "StusRDSEL", table_2},
    {0xF0, 0xFF, ANY_TABLE, 4, "FRMSEL", table_2},
    {0xF1, 0xFF, ANY_TABLE, 4, "FRM8SEL", table_2},
    {0xF2, 0xFF, ANY_TABLE, 3, "TMPRNG", table_2},
    {0xF3, 0xFF, ANY_TABLE, 1, "TMPHYS", table_2},
    {0xF4, 0xFF, ANY_TABLE, 8, "TEMPSEL", table_2},
    {0xF7, 0xFF, ANY_TABLE, 1, "THYS", table_2},
    {0xF9, 0xFF, ANY_TABLE, 16, "Frame Set", table_2},
};

static lcdp_colour through_lut(const st7628 *chip, uint32_t red, uint32_t green, uint32_t blue)
{
    return colour_from_565(chip->lut[red & 15], chip->lut[16 + (green & 15)],
                           chip->lut[32 + (blue & 15)]);
}

static lcdp_colour decode(const st7628 *chip, uint32_t pixel, bool wide)
{
    switch (chip->colour_mode) {
    case BITS_8:
        return through_lut(chip, pixel >> 5 & 7, pixel >> 2 & 7, pixel & 3);
    case BITS_12_A:
    case BITS_12_B:
        pixel >>= wide && chip->colour_mode == BITS_12_A ? 4 : 0;
        return through_lut(chip, pixel >> 8, pixel >> 4, pixel);
    case BITS_16:
        return colour_from_565(pixel >> 11, pixel >> 5, pixel);
    default:
        pixel >>= wide ? 8 : 0;
        return colour_from_565(pixel >> 19, pixel >> 10, pixel >> 3);
    }
}

static void write_ram(lcdp_sim *sim, uint8_t byte)
{
    static const int sizes[2][8] = {{0, 0, 8, 12, 16, 16, 24, 24}, {0, 0, 16, 16, 16, 16, 32, 32}};
    st7628 *chip = sim->state;
    colour_ram *ram = &chip->ram;
    bool wide = sim_has_wide_bus(sim);
    uint32_t pixel;
    if (!colour_ram_gather(ram, byte, sizes[wide][chip->colour_mode], &pixel))
        return;
    unsigned access = chip->access ^ (chip->set.glass & (MY | MX | BGR));
    int segment = access & MV ? ram->row.at : ram->column.at;
    int line = access & MV ? ram->column.at : ram->row.at;
    colour_ram_store(sim, ram, access & MX ? COLUMNS - 1 - segment : segment,
                     access & MY ? ROWS - 1 - line : line, decode(chip, pixel, wide), access & BGR);
    colour_ram_advance(&ram->column, &ram->row);
}

static void end_of_data(lcdp_sim *sim)
{
    colour_ram_end(sim, &((st7628 *)sim->state)->ram);
}

enum { NEEDS_WAKING, NEEDS_RAM_SHOWN, NEEDS_DISPLAY };

static const sim_need needs[] = {
    [NEEDS_WAKING] = {FOR_LIGHT, 0x11, 0xFF, ANY_TABLE, "the chip is asleep", "SLPOUT (11h)",
                      "puts the chip to sleep again", NULL},
    [NEEDS_RAM_SHOWN] = {FOR_CONTENT, 0, 0, ANY_TABLE, "all pixels are on", NULL,
                         "makes all pixels white, until NORON (13h)", NULL},
    [NEEDS_DISPLAY] = {FOR_LIGHT, 0x29, 0xFF, ANY_TABLE, "the display is off", "DISPON (29h)",
                       "turns the display off again", NULL}};

static void check_needs(const lcdp_sim *sim, bool *is_met)
{
    const st7628 *chip = sim->state;
    is_met[NEEDS_WAKING] = chip->set.awake;
    is_met[NEEDS_RAM_SHOWN] = !chip->set.all_on;
    is_met[NEEDS_DISPLAY] = chip->set.on;
}

static bool in_partial_area(const st7628 *chip, int line)
{
    bool after_start = line >= chip->set.partial_start;
    bool before_end = line <= chip->set.partial_end;
    return chip->set.partial_start <= chip->set.partial_end ? after_start && before_end
                                                            : after_start || before_end;
}

static lcdp_colour dot(const lcdp_sim *sim, int segment, int common)
{
    const st7628 *chip = sim->state;
    int row = (common + sim->panel.first_com + ROWS - chip->set.first_common) % ROWS;
    if (row >= chip->set.duty || chip->set.all_on)
        return LCDP_WHITE;
    if (chip->set.all_off)
        return LCDP_BLACK;

    /* With ML set, the partial and scroll areas count from the bottom. */
    bool upwards = (chip->access ^ chip->set.glass) & ML;
    int line = upwards ? ROWS - 1 - row : row;
    if (chip->set.partial && !in_partial_area(chip, line))
        return LCDP_WHITE;
    int top = chip->set.fixed_top;
    if (chip->set.scrolling && line >= top && line < top + chip->set.scrolled)
        line = top + (line - top + max_int(chip->set.scroll_start - top, 0)) % chip->set.scrolled;

    lcdp_colour colour = colour_ram_dot(sim, &chip->ram, segment, upwards ? ROWS - 1 - line : line,
                                        chip->set.inverse != !!(chip->set.glass & SINV));
    if (chip->set.idle && colour != LCDP_SIM_UNDEFINED)
        return (colour >> 7 & 0x010101) * 0xFF;
    return colour;
}

/* Eight steps of 8 degrees lie below 24 C, each with a slope in units of 5 mV. */
static int cold_rise_mv(const st7628 *chip)
{
    int rise = 0;
    for (int step = 0; step < 8; step++)
        rise += 8 * 5 * (chip->set.slopes[step / 2] >> step % 2 * 4 & 15);
    return rise;
}

/* Vm is V0 over the bias, and at most 0.7 V below the supply. Vg is twice that, and at least 1.8 V.
 */
static void check_lit(lcdp_sim *sim)
{
    const st7628 *chip = sim->state;
    int v0 = v0_mv(chip);
    int supply = sim_supply_mv(sim, 2800);
    int least = 900 * chip->set.bias;
    int most = (supply - 700) * chip->set.bias;
    sim_check_underdrive(sim, "V0", v0, 3800);
    sim_check_cold(sim, v0, v0 + cold_rise_mv(chip), 17960);
    if (v0 >= 3800 && (v0 < least || v0 > most))
        sim_error(sim, "voltage",
                  "V0 is %s V; at bias 1/%d on a supply of %s V the ST7628 drives only %s to %s V: "
                  "change bias or vop",
                  volts(v0).text, chip->set.bias, volts(supply).text, volts(least).text,
                  volts(min_int(most, 17960)).text);
    if (v0 > chip->set.boost * supply)
        sim_error(sim, "voltage",
                  "the booster is at x%d (C4h), which makes %s V of a supply of %s V, and V0 is to "
                  "be %s V",
                  chip->set.boost, volts(chip->set.boost * supply).text, volts(supply).text,
                  volts(v0).text);
    if (panel_logic_mv(&sim->panel, 2800) > 3000)
        sim_warning(sim, "voltage",
                    "the ST7628's logic stands at most 3 V, and only its analogue rail %s V; feed "
                    "VDD apart, shift the levels, and give logic_supply",
                    volts(supply).text);
}

static void finish(lcdp_sim *sim)
{
    if (((st7628 *)sim->state)->set.has_unused_window)
        check_window(sim);
}

static uint32_t least_period(const lcdp_panel *panel)
{
    return colour_bus_period(panel, 120, 250);
}

static int drive_mv(const lcdp_sim *sim)
{
    return v0_mv(sim->state);
}

static const char *const drawing_commands[] = {"COLMOD", "MADCTR", "RGBSET",
                                               "CASET",  "RASET",  NULL};

const sim_model st7628_model = {.name = "ST7628",
                                .table_bit = "/EXT",
                                .columns = COLUMNS,
                                .rows = ROWS,
                                .cell_width = 1,
                                .cell_height = 1,
                                .commands = commands,
                                .command_count = COUNT_OF(commands),
                                .state_size = sizeof(st7628),
                                .reset = reset,
                                .write = write_ram,
                                .needs = needs,
                                .need_count = COUNT_OF(needs),
                                .check_needs = check_needs,
                                .drive_commands = "VopSet (C0h) and WRCNTR (25h)",
                                .drive_mv = drive_mv,
                                .drawing_commands = drawing_commands,
                                .dot = dot,
                                .least_period = least_period,
                                .end_of_data = end_of_data,
                                .check_lit = check_lit,
                                .finish = finish};
