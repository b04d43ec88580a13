#include <lcdpack/st7032.h>

#include "chips/charset.h"
#include "chips/ratings.h"

enum {
    ST7032_CLEAR = 0x01,
    ST7032_ENTRY_MODE = 0x04,
    ST7032_INCREMENT = 0x02,
    ST7032_DISPLAY = 0x08,
    ST7032_D = 0x04,
    ST7032_FUNCTION_SET = 0x20,
    ST7032_DL = 0x10,
    ST7032_N = 0x08,
    ST7032_DH = 0x04,
    ST7032_IS = 0x01,
    ST7032_DDRAM_ADDRESS = 0x80,
    /* IS=0 */
    ST7032_SHIFT_DISPLAY = 0x18,
    ST7032_RIGHT = 0x04,
    ST7032_CGRAM_ADDRESS = 0x40,
    /* IS=1 */
    ST7032_OSCILLATOR = 0x10,
    ST7032_BS = 0x08,
    ST7032_ICON_ADDRESS = 0x40,
    ST7032_POWER = 0x50,
    ST7032_ION = 0x08,
    ST7032_BON = 0x04,
    ST7032_FOLLOWER = 0x60,
    ST7032_FON = 0x08,
    ST7032_CONTRAST = 0x70
};

enum {
    ST7032_PACE_US = 27,
    ST7032_USUAL_OSCILLATOR = 4,
    ST7032_CLEAR_US = 3000,
    ST7032_ICON_BYTES = 16,
    ST7032_SECOND_LINE = 0x40
};

const lcdp_chip lcdp_st7032 = {.width = 16, .height = 2};

/* V0 is the ratio x the supply x (contrast + 36) / 100. This is 2000 times that, undivided. */
static uint32_t st7032_scaled_v0(const lcdp_panel *panel, int contrast)
{
    static const uint8_t ratio_twentieths[8] LCDPI_TABLE = {20, 25, 30, 36, 40, 50, 60, 75};
    uint8_t ratio = LCDPI_TABLE_BYTE(&ratio_twentieths[panel->follower & 7]);
    return (uint32_t)(uint16_t)(ratio * (uint8_t)(contrast + 36)) * (uint16_t)panel->supply_mv;
}

int32_t lcdpi_st7032_v0_mv(const lcdp_panel *panel, int contrast)
{
    int32_t wanted = (int32_t)((st7032_scaled_v0(panel, contrast) + 1999) / 2000);
    /* V0 saturates at Vout. That is the supply, or twice that, unless the board has its own. */
    int32_t vout = (panel->booster ? 2 : 1) * (int32_t)panel->supply_mv;
    return wanted > vout && !panel->external_vout ? vout : wanted;
}

/* A byte takes ten cycles of the oscillator, which its lower codes slow down. */
static uint8_t st7032_pace_us(const lcdp_panel *panel)
{
    static const uint8_t slow_paces[ST7032_USUAL_OSCILLATOR] LCDPI_TABLE = {40, 37, 34, 30};
    return lcdpi_is_within(panel->oscillator, 0, ST7032_USUAL_OSCILLATOR - 1)
               ? LCDPI_TABLE_BYTE(&slow_paces[panel->oscillator])
               : ST7032_PACE_US;
}

static bool st7032_drive_allowed(const lcdp_panel *panel, int contrast)
{
    if (contrast & ~63 || panel->follower & ~7 || !lcdpi_is_within(panel->supply_mv, 2700, 5500))
        return false;
    if (panel->booster)
        return panel->supply_mv <= ST7032_BOOSTER_MOST_SUPPLY_MV;
    return !panel->external_vout || panel->external_bias ||
           st7032_scaled_v0(panel, contrast) <= ST7032_MOST_MV * UINT32_C(2000);
}

static LCDPI_INLINE lcdp_status st7032_command(lcdp_stream *out, int code)
{
    return lcdp_stream_command(out, (uint8_t)code);
}

static bool st7032_two_lines(const lcdp_panel *panel)
{
    return panel->height > 1 && !panel->double_height;
}

static lcdp_status st7032_select_table(lcdp_stream *out, const lcdp_panel *panel, int table)
{
    return st7032_command(out, ST7032_FUNCTION_SET |
                                   (panel->bus == LCDP_BUS_6800_4 ? 0 : ST7032_DL) |
                                   (st7032_two_lines(panel) ? ST7032_N : 0) |
                                   (panel->double_height ? ST7032_DH : 0) | table);
}

static void st7032_set_power(lcdp_stream *out, const lcdp_panel *panel, int contrast, bool icons)
{
    st7032_command(out, ST7032_POWER | (icons ? ST7032_ION : 0) |
                            (panel->booster ? ST7032_BON : 0) | contrast >> 4);
}

/* Back from IS=1 and from ICON RAM to plain text. */
static lcdp_status st7032_leave_icons(lcdp_stream *out, const lcdp_panel *panel)
{
    st7032_select_table(out, panel, 0);
    return st7032_command(out, ST7032_DDRAM_ADDRESS | 0);
}

/* The halves 3, 3, 3, 2 reach 4-bit mode from any state, even from the middle of a byte. */
static void st7032_enter_4_bit_mode(lcdp_stream *out)
{
    lcdp_stream_pace(out, ST7032_CLEAR_US);
    st7032_command(out, 0x33);
    st7032_command(out, 0x32);
}

lcdp_status lcdp_st7032_start(lcdp_stream *out, const lcdp_panel *panel)
{
    if (!st7032_drive_allowed(panel, panel->contrast) || (panel->bias != 4 && panel->bias != 5) ||
        panel->oscillator & ~7)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    lcdpi_reset(out, panel, 40);
    if (panel->bus == LCDP_BUS_6800_4)
        st7032_enter_4_bit_mode(out);
    lcdp_st7032_mode(out, panel);
    st7032_select_table(out, panel, ST7032_IS);
    st7032_command(out, ST7032_OSCILLATOR | (panel->bias == 4 ? ST7032_BS : 0) | panel->oscillator);
    st7032_command(out, ST7032_CONTRAST | (panel->contrast & 0x0F));
    st7032_set_power(out, panel, panel->contrast, panel->icons);
    st7032_command(out,
                   ST7032_FOLLOWER | (panel->external_bias ? 0 : ST7032_FON) | panel->follower);
    lcdpi_delay_ms(out, 200);
    if (panel->icons) {
        const uint8_t off[ST7032_ICON_BYTES] = {0};
        st7032_command(out, ST7032_ICON_ADDRESS | 0);
        lcdp_stream_data(out, off, sizeof off);
    }
    st7032_select_table(out, panel, 0);
    lcdp_st7032_clear(out);
    return st7032_command(out, ST7032_ENTRY_MODE | ST7032_INCREMENT);
}

lcdp_status lcdp_st7032_power_down(lcdp_stream *out, const lcdp_panel *panel)
{
    lcdp_st7032_mode(out, panel);
    lcdp_st7032_display(out, false, 0);
    st7032_select_table(out, panel, ST7032_IS);
    st7032_command(out, ST7032_FOLLOWER);
    st7032_command(out, ST7032_POWER);
    return st7032_select_table(out, panel, 0);
}

lcdp_status lcdp_st7032_mode(lcdp_stream *out, const lcdp_panel *panel)
{
    lcdp_stream_pace(out, st7032_pace_us(panel));
    return st7032_select_table(out, panel, 0);
}

lcdp_status lcdp_st7032_display(lcdp_stream *out, bool on, unsigned cursor)
{
    return st7032_command(out, ST7032_DISPLAY | (on ? ST7032_D : 0) | (int)(cursor & 3));
}

lcdp_status lcdp_st7032_clear(lcdp_stream *out)
{
    st7032_command(out, ST7032_CLEAR);
    return lcdp_stream_delay(out, ST7032_CLEAR_US);
}

lcdp_status lcdp_st7032_move(lcdp_stream *out, const lcdp_panel *panel, int column, int line)
{
    bool two_lines = st7032_two_lines(panel);
    int columns = two_lines || panel->double_height ? 40 : 80;
    if (column < 0 || column >= columns || line < 0 || line > (two_lines ? 1 : 0))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    return st7032_command(out, ST7032_DDRAM_ADDRESS | (line * ST7032_SECOND_LINE + column));
}

lcdp_status lcdp_st7032_shift(lcdp_stream *out, int columns)
{
    for (; columns > 0; columns--)
        st7032_command(out, ST7032_SHIFT_DISPLAY | ST7032_RIGHT);
    for (; columns < 0; columns++)
        st7032_command(out, ST7032_SHIFT_DISPLAY);
    return out->status;
}

lcdp_status lcdp_st7032_contrast(lcdp_stream *out, const lcdp_panel *panel, int contrast)
{
    if (!st7032_drive_allowed(panel, contrast))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    st7032_select_table(out, panel, ST7032_IS);
    /* With the low bits cleared first, no value in between exceeds both the old and the new. */
    st7032_command(out, ST7032_CONTRAST | 0);
    st7032_set_power(out, panel, contrast, panel->icons);
    st7032_command(out, ST7032_CONTRAST | (contrast & 0x0F));
    return st7032_select_table(out, panel, 0);
}

typedef lcdp_status st7032_sender(lcdp_stream *out, const uint8_t *bytes, size_t count);

static lcdp_status st7032_write_cgram(lcdp_stream *out, const lcdp_panel *panel, int first_slot,
                                      int count, const uint8_t *patterns, st7032_sender *send)
{
    if (first_slot < 0 || count < 0 || panel->slots > 8 || count > panel->slots - first_slot)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    if (!count)
        return out->status;
    st7032_command(out, ST7032_CGRAM_ADDRESS | first_slot * 8);
    send(out, patterns, (size_t)count * 8);
    return st7032_command(out, ST7032_DDRAM_ADDRESS | 0);
}

lcdp_status lcdp_st7032_cgram(lcdp_stream *out, const lcdp_panel *panel, int first_slot, int count,
                              const uint8_t *asset)
{
    return st7032_write_cgram(out, panel, first_slot, count, asset, lcdp_stream_asset);
}

lcdp_status lcdp_st7032_cgram_ram(lcdp_stream *out, const lcdp_panel *panel, int first_slot,
                                  int count, const uint8_t *patterns)
{
    return st7032_write_cgram(out, panel, first_slot, count, patterns, lcdp_stream_data);
}

lcdp_status lcdpi_st7032_cgram_rows(lcdp_stream *out, int first_row, const uint8_t *rows,
                                    size_t count)
{
    st7032_command(out, ST7032_CGRAM_ADDRESS | first_row);
    return lcdp_stream_data(out, rows, count);
}

static void st7032_write_icons(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *bytes)
{
    st7032_select_table(out, panel, ST7032_IS);
    st7032_command(out, ST7032_ICON_ADDRESS | 0);
    lcdp_stream_data(out, bytes, ST7032_ICON_BYTES);
}

lcdp_status lcdp_st7032_icons_ram(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *bytes)
{
    if (!st7032_drive_allowed(panel, panel->contrast))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    st7032_write_icons(out, panel, bytes);
    st7032_set_power(out, panel, panel->contrast, true);
    return st7032_leave_icons(out, panel);
}

lcdp_status lcdp_st7032_icons(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *asset)
{
    uint8_t bytes[ST7032_ICON_BYTES];
    lcdpi_asset_copy(bytes, asset, sizeof bytes);
    return lcdp_st7032_icons_ram(out, panel, bytes);
}

lcdp_status lcdp_st7032_load_icons_ram(lcdp_stream *out, const lcdp_panel *panel,
                                       const uint8_t *bytes)
{
    st7032_write_icons(out, panel, bytes);
    return st7032_leave_icons(out, panel);
}

lcdp_status lcdp_st7032_load_icons(lcdp_stream *out, const lcdp_panel *panel, const uint8_t *asset)
{
    uint8_t bytes[ST7032_ICON_BYTES];
    lcdpi_asset_copy(bytes, asset, sizeof bytes);
    return lcdp_st7032_load_icons_ram(out, panel, bytes);
}

lcdp_status lcdp_st7032_icon(lcdp_stream *out, const lcdp_panel *panel, int address, uint8_t bits)
{
    if (address < 0 || address >= ST7032_ICON_BYTES)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    st7032_select_table(out, panel, ST7032_IS);
    st7032_command(out, ST7032_ICON_ADDRESS | address);
    lcdp_stream_data(out, &bits, 1);
    return st7032_leave_icons(out, panel);
}
