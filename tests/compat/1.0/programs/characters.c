/* The ST7032, and a driver of one's own on the virtual panel. */
#include <lcdpack/sim.h>
#include <lcdpack/st7032.h>

#include "assets.h"
#include "check.h"

static const lcdp_panel panel = {.chip = &lcdp_st7032,
                                 .width = 16,
                                 .height = 2,
                                 .bus = LCDP_BUS_I2C,
                                 .supply_mv = 3300,
                                 .bias = 5,
                                 .contrast = 35,
                                 .follower = 4,
                                 .oscillator = 4,
                                 .slots = 8,
                                 .booster = true,
                                 .double_height = false,
                                 .icons = true,
                                 .icons_reversed = false,
                                 .cgram_mirrored = true};

static bool shows(const lcdp_sim *sim, int column, int line, const uint8_t *pattern)
{
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 5; x++)
            if ((lcdp_sim_pixel(sim, 5 * column + x, 8 * line + y) == LCDP_BLACK) !=
                (pattern[y] >> (4 - x) & 1))
                return false;
    return true;
}

static void encoders(void)
{
    lcdp_sim *sim = lcdp_sim_new(&panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    OK(lcdp_st7032_start(out, &panel));
    OK(lcdp_st7032_display(out, true, LCDP_CURSOR_LINE | LCDP_CURSOR_BLINK));
    OK(lcdp_st7032_display(out, true, 0));
    OK(lcdp_st7032_mode(out, &panel));
    OK(lcdp_st7032_contrast(out, &panel, 30));
    OK(lcdp_st7032_cgram(out, &panel, HELLO_FIRST_SLOT, HELLO_SLOTS, hello_patterns));
    OK(lcdp_st7032_move(out, &panel, 2, 1));
    OK(lcdp_stream_asset(out, hello_line1, HELLO_LINE1_LENGTH));
    CHECK(shows(sim, 9, 1, symbols));
    OK(lcdp_st7032_shift(out, -2));
    CHECK(shows(sim, 7, 1, symbols));
    OK(lcdp_st7032_clear(out));

    OK(lcdp_st7032_icons(out, &panel, status));
    OK(lcdp_st7032_icon(out, &panel, STATUS_PHONE_ADDRESS, STATUS_PHONE_MASK));
    CHECK(lcdp_sim_icon(sim, 1) && lcdp_sim_icon(sim, 11) && !lcdp_sim_icon(sim, 21));

    lcdp_slot_cache cache = {.holds = {0}};
    uint8_t code;
    const uint8_t *battery = symbols + (size_t)8 * SYMBOLS_LOW_BATTERY;
    OK(lcdp_slot_acquire(&cache, out, &panel, battery, &code));
    OK(lcdp_stream_data(out, &code, 1));
    CHECK(shows(sim, 0, 0, battery));
    lcdp_slot_release(&cache, code);
    lcdp_slot_release_all(&cache);
    lcdp_sim_finish(sim);
    CHECK(!lcdp_sim_finding(sim, 0));
    lcdp_sim_free(sim);
}

static void own_driver(void)
{
    static const uint8_t start_up[] = {0x38, 0x39, 0x14, 0x73, 0x56, 0x6C, 0x38, 0x01, 0x0C};
    lcdp_sim *sim = lcdp_sim_new(&panel);
    int width;
    int height;
    lcdp_sim_size(sim, &width, &height);
    CHECK(width == 80 && height == 16);
    lcdp_sim_reset(sim);
    for (size_t i = 0; i < sizeof start_up; i++) {
        lcdp_sim_wait(sim, 200000);
        lcdp_sim_command(sim, start_up[i]);
    }
    CHECK(!lcdp_sim_finding(sim, 0));
    lcdp_sim_wait(sim, 100);
    lcdp_sim_command(sim, 0x01);
    lcdp_sim_set_line(sim, 42);
    lcdp_sim_data(sim, 3);
    const lcdp_finding *found = lcdp_sim_finding(sim, 0);
    CHECK(found && found->severity == LCDP_ERROR && !strcmp(found->rule, "wait"));
    CHECK(found->line == 42 && found->count == 1 && !found->harmful && *found->text);
    CHECK(lcdp_sim_pixel(sim, 0, 0) == LCDP_SIM_UNDEFINED);
    lcdp_sim_free(sim);
}

int main(void)
{
    encoders();
    own_driver();
    return 0;
}
