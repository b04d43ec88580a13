/* The ST7032's screen, and data in RAM. */
#include <lcdpack/screen.h>
#include <lcdpack/sim.h>

#include "assets.h"
#include "check.h"
#include "letters.h"

static const uint8_t heart[8] = {0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00};

static bool shows(const lcdp_sim *sim, int column, int line, const uint8_t *pattern)
{
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 5; x++)
            if ((lcdp_sim_pixel(sim, 5 * column + x, 8 * line + y) == LCDP_BLACK) !=
                (pattern[y] >> (4 - x) & 1))
                return false;
    return true;
}

static void screen_from(const uint8_t *charset, size_t size)
{
    lcdp_sim *sim = lcdp_sim_new(letters());
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_screen screen;
    OK(lcdp_st7032_start(out, letters()));
    OK(lcdp_st7032_display(out, true, 0));
    OK(lcdp_screen_open(&screen, letters(), charset, size));
    screen.text_in_flash = true;
    screen.own_slots = 1;
    screen.sign = '#';
    CHECK(lcdp_screen_columns(&screen, "aガ") == 3);
    CHECK(lcdp_screen_print(&screen, 1, 0, "a♥" SYMBOLS_HEART) == 4);
    CHECK(lcdp_screen_marquee(&screen, 0, 1, 3, "abc♥", 2) > 4);
    lcdp_screen_bar(&screen, 8, 1, 4, 7);
    lcdp_screen_put(&screen, 15, 0, 0);
    OK(lcdp_screen_flush(&screen, out));
    OK(lcdp_st7032_cgram_ram(out, letters(), 0, 1, heart));
    CHECK(shows(sim, 2, 0, heart) && shows(sim, 3, 0, heart) && shows(sim, 1, 1, heart));
    CHECK(shows(sim, 15, 0, heart));
    CHECK(lcdp_sim_pixel(sim, 46, 11) == LCDP_BLACK && lcdp_sim_pixel(sim, 47, 11) == LCDP_WHITE);

    lcdp_screen_clear(&screen);
    lcdp_screen_forget(&screen);
    CHECK(lcdp_screen_print_big(&screen, 0, "1") > 1);
    lcdp_screen_print(&screen, 8, 0, "漢");
    lcdp_screen_flush(&screen, out);
    CHECK(screen.signs == 1 && !screen.bare_letters && !shows(sim, 15, 0, heart));
    OK(out->status);
    lcdp_sim_free(sim);
}

static void data_in_ram(void)
{
    static const uint8_t first[16] = {0x10};
    static const uint8_t second[16] = {0x08};
    const lcdp_panel *panel = letters();
    lcdp_sim *sim = lcdp_sim_new(panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    CHECK(panel->external_bias);
    OK(lcdp_st7032_start(out, panel));
    OK(lcdp_st7032_display(out, true, 0));
    OK(lcdp_st7032_icons_ram(out, panel, first));
    CHECK(lcdp_sim_icon(sim, 1));
    OK(lcdp_st7032_load_icons_ram(out, panel, second));
    CHECK(lcdp_sim_icon(sim, 2));
    OK(lcdp_st7032_load_icons(out, panel, first));
    CHECK(!lcdp_sim_icon(sim, 2));

    lcdp_slot_cache cache = {.holds = {0}};
    uint8_t code;
    OK(lcdp_slot_acquire_ram(&cache, out, panel, heart, &code));
    lcdp_sim_i2c(sim, (const uint8_t[]){0x80, 0x85, 0x40, code}, 4);
    CHECK(shows(sim, 5, 0, heart));
    OK(lcdp_st7032_power_down(out, panel));
    CHECK(!shows(sim, 5, 0, heart));
    lcdp_sim_free(sim);
}

int main(void)
{
    static uint8_t stored[8192];
    screen_from(stored, load("charset.bin", stored, sizeof stored));
    screen_from(symbols, SYMBOLS_SIZE);
    data_in_ram();
    return 0;
}
