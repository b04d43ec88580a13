/* The limits of each chip's datasheet, from both sides, in a panel file and on the virtual panel.
 */
#include "support.h"

#include "formats/panel_file.h"
#include "sim/view.h"

/* Spaces in `settings` part its lines. */
static panel_spec *panel_with(scope *owner, const char *chip, const char *settings)
{
    char *text = (char *)scope_format(owner, "chip=%s %s", chip, settings);
    for (char *space; (space = strchr(text, ' '));)
        *space = '\n';
    listen();
    return panel_read(owner, "a.ini", span_of(text), NULL, true);
}

static bool has_finding(const lcdp_panel *panel, lcdp_severity severity)
{
    lcdp_sim *sim = lcdp_sim_new(panel);
    lcdp_sim_wait(sim, 50000);
    lcdp_sim_command(sim, 0);
    bool is_found = false;
    for (size_t i = 0; lcdp_sim_finding(sim, i); i++)
        is_found |= !strcmp(lcdp_sim_finding(sim, i)->rule, "bus-speed") &&
                    lcdp_sim_finding(sim, i)->severity == severity;
    lcdp_sim_free(sim);
    return is_found;
}

TEST(clocks)
{
    static const struct {
        const char *chip, *settings;
        uint32_t cycle_ns, half_ns;
    } cases[] = {{"st7576", "bus=spi logic_supply=3.3", 120, 0},
                 {"st7576", "bus=spi logic_supply=2.8", 200, 0},
                 {"st7576", "bus=spi logic_supply=2.799", 280, 0},
                 {"st7576", "bus=spi3 logic_supply=3.299", 180, 0},
                 {"st7576", "bus=6800 logic_supply=2.8", 340, 0},
                 {"st7576", "bus=8080 logic_supply=1.8", 550, 0},
                 {"st7576", "bus=i2c", 2500, 0},
                 {"st7598", "bus=spi3", 140, 0},
                 {"st7598", "bus=8080", 320, 0},
                 {"st7624", "bus=spi supply=3.3", 100, 70},
                 {"st7624", "bus=spi3 supply=3.299", 110, 80},
                 {"st7624", "bus=8080 supply=3.3", 150, 0},
                 {"st7624", "bus=6800-16 supply=3", 180, 0},
                 {"st7628", "bus=spi3", 120, 0},
                 {"st7628", "bus=8080", 250, 0},
                 {"st7032", "bus=spi booster=off supply=4.5", 200, 120},
                 {"st7032", "bus=spi booster=off supply=4.499", 200, 160},
                 {"st7032", "bus=6800 booster=off supply=4.5", 280, 0},
                 {"st7032", "bus=6800-4 booster=off supply=4.499", 400, 0}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        uint32_t most = 1000000000 / cases[i].cycle_ns;
        uint32_t even = cases[i].half_ns ? 500000000 / cases[i].half_ns : most;
        panel_spec *spec = panel_with(&owner, cases[i].chip,
                                      scope_format(&owner, "%s clock=%u", cases[i].settings, most));
        assert_case(cases[i].settings, heard(), "");
        assert_int_equal(fastest_even_clock(&spec->panel), even);
        for (uint32_t beyond = 0; beyond <= 1; beyond++) {
            spec->panel.clock_hz = most + beyond;
            assert_int_equal(has_finding(&spec->panel, LCDP_ERROR), beyond);
            spec->panel.clock_hz = even + beyond;
            assert_int_equal(has_finding(&spec->panel, LCDP_WARNING), beyond && cases[i].half_ns);
        }
        panel_with(&owner, cases[i].chip,
                   scope_format(&owner, "%s clock=%u", cases[i].settings, most + 1));
        assert_case_has(cases[i].settings, heard(), "allows at most");
        scope_close(&owner);
    }
}

TEST(settings)
{
    static const char *const cases[][4] = {
        {"st7576", "vop=4", "vop=3.9", "vop is 3.9 V; the ST7576 allows 4"},
        {"st7576", "vop=6.75 contrast=91", "vop=6.75 contrast=92",
         "3: error: with this contrast, vop is 9.51 V"},
        {"st7576", "vop=6.7 contrast=36", "vop=6.7 contrast=35",
         "with this contrast, vop is 3.99 V"},
        {"st7576", "address=0x3F", "address=0x40", "answers at 0x3C to 0x3F"},
        {"st7576", "height=48 offset_y=16", "height=48 offset_y=17", "offset_y is 17"},
        {"st7598", "mirror_y=on height=61 offset_y=27", "mirror_y=on height=61 offset_y=24",
         "3 to 27"},
        {"st7598", "height=61 offset_y=24", "height=61 offset_y=27", "0 to 24"},
        {"st7598", "vop=15", "vop=15 contrast=75", "one register"},
        {"st7598", "frame_rate=42", "frame_rate=41", "42 to 237"},
        {"st7598", "duty=64 height=64 frame_rate=320", "duty=64 height=64 frame_rate=321",
         "57 to 320"},
        {"st7624", "frame_rate=155", "frame_rate=156", "77 to 155"},
        {"st7624", "vop=16.4 contrast=39", "vop=16.4 contrast=40", "vop is 18 V"},
        {"st7628", "frame_rate=170", "frame_rate=171", "37 to 170"},
        {"st7628", "first_com=69", "first_com=70", "first_com is 70"},
        {"st7628", "duty=40 height=40 n_line=39", "duty=40 height=40 n_line=40", "n_line is 40"},
        {"st7628", "vop=17.56 vop_offset=0.4", "vop=17.56 vop_offset=0.44", "offset, V0 is 18 V"},
        {"st7628", "vop=4.2 contrast=53", "vop=4.2 contrast=52", "contrast, V0 is 3.76 V"},
        {"st7628", "pwm=0,1,2,3,4,5,6,7,8,9,A,B,C,D,E,1F", "pwm=0,1,2,3,4,5,6,7,8,9,A,B,C,D,E,20",
         "allows 00 to 1F"},
        {"st7628", "extended=off", "extended=off vop=12", "needs command table 2"},
        {"st7032", "booster=on supply=3.5", "booster=on supply=3.501", "would double"},
        {"st7032", "lines=2", "lines=3", "lines is 3"},
        {"st7032", "booster=off external_vout=on supply=5 follower=4 contrast=34",
         "booster=off external_vout=on supply=5 follower=4 contrast=35",
         "contrast can be 34 at most"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        panel_with(&owner, cases[i][0], cases[i][1]);
        assert_case(cases[i][1], heard(), "");
        panel_with(&owner, cases[i][0], cases[i][2]);
        assert_case_has(cases[i][2], heard(), cases[i][3]);
        scope_close(&owner);
    }
}

TEST(what_follows_from_settings)
{
    scope owner = heard_scope();
    const lcdp_panel *panel = &panel_with(&owner, "st7624", "vop=13.84 contrast=5")->panel;
    assert_true(panel->vop_mv == 3600 + 4 * 2560 + 5 * 40 && panel->contrast == 0);
    assert_int_equal(panel_with(&owner, "st7628", "frame_rate=39")->panel.frame_rate_code, 3);
    assert_int_equal(panel_with(&owner, "st7628", "frame_rate=41")->panel.frame_rate_code, 4);
    assert_int_equal(panel_with(&owner, "st7628", "frame_rate=76")->panel.frame_rate_code, 18);
    assert_true(panel_with(&owner, "st7628", "first_com=0")->panel.has_first_com);
    assert_false(panel_with(&owner, "st7628", "")->panel.has_first_com);
    assert_int_equal(default_clock(LCDP_BUS_SPI3), 2000000);
    assert_true(format_uses_lut(LCDP_RGB444B) && !strcmp(chip_for_format(LCDP_RGB666), "st7624"));

    const tone_curve *tone =
        panel_with(&owner, "st7628", "tone=0,100,100,255 tone_green=10,137")->tone;
    for (int value = 0; value < 256; value++) {
        double red = value < 85    ? value * 100 / 85.0
                     : value < 170 ? 100
                                   : 100 + (value - 170) * 155 / 85.0;
        assert_int_equal(tone->shown[0][value], (int)(red + 0.5));
        assert_int_equal(tone->shown[1][value], (int)(10.5 + value * 127 / 255.0));
    }
    scope_close(&owner);
}

/* The frame rates of the ST7598's table at a duty of 88, and of the ST7624's at 104, in tenths. */
TEST(frame_rates)
{
    scope owner = heard_scope();
    const panel_spec *spec = panel_with(&owner, "st7598", "");
    assert_int_equal(spec->chip->frame_rate(&spec->panel, 0), 16300000 / 15 / 5 / 92);
    assert_int_equal(spec->chip->frame_rate(&spec->panel, 16), 0);
    spec = panel_with(&owner, "st7624", "");
    assert_int_equal(spec->chip->frame_rate(&spec->panel, 3), 1000);
    scope_close(&owner);
}

RUN_TESTS(WITH(clocks), WITH(settings), WITH(what_follows_from_settings), WITH(frame_rates))
