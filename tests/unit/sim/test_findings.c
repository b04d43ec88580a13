/* What the virtual panels say of time, voltage and blank screens, and how they are drawn. */
#include "support.h"

#include "host/catalogue.h"
#include "sim/diagnosis.h"
#include "sim/view.h"
#include "core/core.h"
#include "sim/model.h"

/* Bytes take no time, unless the settings give a clock. */
static lcdp_sim *fresh(scope *owner, const char *chip, const char *settings)
{
    lcdp_panel panel = panel_named(chip, settings);
    panel.clock_hz = strstr(settings, "clock") ? panel.clock_hz : 0;
    return sim_in_scope(owner, &panel);
}

static const char *findings_of(const lcdp_sim *sim, const char *rule)
{
    listen();
    for (size_t i = 0; lcdp_sim_finding(sim, i); i++) {
        const lcdp_finding *found = lcdp_sim_finding(sim, i);
        if (!strcmp(found->rule, rule))
            hear("%s x%lu: %s\n", found->severity == LCDP_ERROR ? "error" : "warning",
                 (unsigned long)found->count, found->text);
    }
    return heard();
}

#define UP_7032 "40ms 39 27us "
#define LIT_7032(power) UP_7032 power " 200ms 0C 1ms 38"

/* A chip, its settings, a stream, a rule, and a part of its findings; "" for none. */
TEST(rules)
{
    /* NOLINTBEGIN(bugprone-suspicious-missing-comma): a stream is joined from its parts */
    static const char *const cases[][5] = {
        {"st7628", "", "reset 5ms 00", "wait", ""},
        {"st7628", "", "reset 4999us 00", "wait", "error x1: waited 4.99 ms after reset"},
        {"st7628", "bus=spi clock=1MHz", "reset 4992us 00", "wait", ""},
        {"st7628", "bus=spi clock=1MHz", "reset 4991us 00", "wait", "waited 4.99 ms"},
        {"st7628", "", "reset 120ms 11 120ms 10 120ms 11", "wait", ""},
        {"st7628", "", "11 1ms 00 9ms 10", "wait",
         "1 ms after Sleep Out; the ST7628 needs 5 ms\nerror x1: waited 10 ms after Sleep Out, "
         "before Sleep In"},
        {"st7628", "", "11 120ms 10 1ms 00", "wait", "after Sleep In;"},
        {"st7628", "", "reset 00 reset 00 5ms 01 00", "wait",
         "error x2: waited 0 us after reset; the ST7628 needs 5 ms\nerror x1: waited 0 us after "
         "SWRESET"},
        {"st7628", "", "01 120ms 11 5ms 29", "no-reset", ""},
        {"st7628", "", "11 5ms 29 100ms 00 100ms", "no-reset", "warning x1"},
        {"st7628", "", "11 5ms 29 100ms 100ms", "undefined-ram", "warning x1: 6860 of 6860"},
        {"st7628", "", "2A:05:04", "address", "column"},
        {"st7628", "", "2B:00:62", "address", "row"},
        {"st7628", "logic_supply=3 supply=3.3", "01 120ms 11 5ms 29", "voltage", ""},
        {"st7628", "supply=3.3", "01 120ms C0:2C:01 F4:FF:FF:FF:0F:00:00:00:00 11 5ms 29",
         "voltage",
         "V0 is 15.6 V, and the ST7628 raises it to 19.8 V in the cold, where 18 V is its limit; "
         "lower vop or contrast by 1.84 V"},
        {"st7628", "", "01 120ms C3:03 C0:05:00 11 5ms 29", "voltage",
         "drives only 8.1 to 17.96 V"},
        {"st7628", "", "01 120ms C3:07 11 5ms 29", "voltage", "drives only 4.5 to 10.5 V"},
        {"st7624", "", "15:00:68", "address", "column"},
        {"st7624", "", "20:0B 81:1A:05", "voltage",
         "V0 is 17.44 V, and the ST7624 raises it to 18.58 V"},
        {"st7624", "", "E1 E2 E3 E4 E5 E6 E7 E8 E1", "unknown-command",
         "x2: the ST7624 datasheet does not define command E1h\nwarning x1"},
        {"st7624", "", "E1 E2 E3 E4 E5 E6 E7 E8", "unknown-command",
         "x3: the ST7624 datasheet does not define command E6h"},
        {"st7624", "", "E1:00", "parameters", ""},
        {"st7624", "", "E1 reset:00", "parameters", "before any command"},
        {"st7598", "supply=4.5", "25:06 25:06", "power-order",
         "x1: with this order the board has to supply AVDD\n"},
        {"st7598", "external_v3=on", "81:FF:00 25:04", "voltage", ""},
        {"st7598", "", "69 4E:00:00:00:40:00:00:00:00 81:0F:00 25:04", "voltage",
         "with compensation, Vop for this bias is 12.92 V"},
        {"st7598", "", "B1:0B 1D:00", "address",
         "x1: page 11 (command B1h) is out of range; the last is 10\n"},
        {"st7598", "", "FF 91:20", "otp", "programs the PROM"},
        {"st7598", "", "FF reset 1ms", "left-state", ""},
        {"st7598", "", "reset 1ms AF", "display-off", "not all supplies"},
        {"st7576", "supply=3", "21 16 99 20 11", "voltage", ""},
        {"st7576", "supply=3", "21 16 9A 20 11", "voltage", "7.53 V at bias 1/5 makes VG 3.01 V"},
        {"st7576", "", "reset 1ms 20", "display-off", "the display is off"},
        {"st7576", "", "reset 20", "wait", "warning x1"},
        {"st7032", "", "39ms 38", "wait", "warning x1: waited 39 ms after power-on"},
        {"st7032", "", "40ms 01 1080us 38 27us 02 1079us 38", "wait",
         "error x1: waited 1.07 ms after Return Home"},
        {"st7032", "", "40ms 01 1ms 38", "wait", "after Clear Display"},
        {"st7032", "", UP_7032 "10 40us 01 1620us 38", "wait", ""},
        {"st7032", "", UP_7032 "10 40us 01 1619us 38", "wait", "needs 1.62 ms"},
        {"st7032", "", UP_7032 "10 27us 38", "bus-speed",
         "warning x1: a byte follows the last after 27 us; the ST7032 needs 39.5 us"},
        {"st7032", "", UP_7032 "10 40us reset 40ms 38 27us 38", "bus-speed", ""},
        {"st7032", "", "40ms 0C", "wait", ""},
        {"st7032", "", LIT_7032("54 27us 70 27us 68"), "voltage", "needs 2.7 V"},
        {"st7032", "supply=3.3", LIT_7032("57 27us 7F 27us 6F"), "voltage",
         "saturates at Vout, 6.6 V"},
        {"st7032", "booster=off supply=3.5", LIT_7032("53 27us 6D"), "voltage", "error x1"},
        {"st7032", "booster=off supply=3.501", LIT_7032("53 27us 6D"), "voltage", "warning x1"},
        {"st7032", "booster=off external_vout=on", LIT_7032("52 27us 6C"), "voltage", ""},
        {"st7032", "booster=off external_vout=on", UP_7032 "53 27us 6F", "voltage", "V0 is"},
        {"st7032", "booster=off supply=3.6", UP_7032 "54", "voltage",
         "the booster's output is 7.2 V"},
        {"st7032", "icons=on", UP_7032 "48:01:01:01:01:01:01:01:01 38", "wrong-table", "warning"},
        {"st7032", "icons=on", UP_7032 "50:01:01:01:01:01:01:01:01 38", "wrong-table", "error"},
        {"st7032", "icons=on", LIT_7032("5E 27us 6C"), "undefined-ram", "the icons"},
        {"st7032", "", LIT_7032("5E 27us 6C"), "undefined-ram", ""},
        {"st7032", "bus=6800-4", "40ms 33 1ms 32 1ms 28", "otp", ""},
        {"st7032", "bus=6800", "40ms 28", "forbidden", "4-bit mode"},
        {"st7628", "", "01 120ms C3:07 C0:16:00 11 5ms 29", "voltage", "drives only 4.5 to 10.5 V"},
        {"st7628", "", "2B:00:45 2C:00:00", "address", ""},
        {"st7628", "", "2B:00:61 2C:00:00", "address", "with MV=0 the last is 69"},
        {"st7598", "", "6D:15:0C", "address", ""},
        {"st7598", "", "6D:15:0D", "address", "88 lines from COM4"},
        {"st7598", "", "B1:0A 13:01:57 1D:00:00", "address", "past the last page"},
        {"st7598", "supply=3.3", "25:06", "power-order", "error"},

        {"st7032", "", "40ms 38 27us 38", "bus-speed", ""},
        {"st7032", "", "40ms 38 26us 38", "bus-speed", "error x1"},
        {"st7032", "", "40ms 38 reset 40ms 38", "bus-speed", ""},

        {"st7032", "icons=on", UP_7032 "48:01:01:01:01:01:01:01:01:01:01:01:01:01:01:01:01 38",
         "wrong-table", "error"},
        {"st7032", "supply=3.3", UP_7032 "54 27us 6C reset 40ms 39 27us 6C 200ms 0C 1ms 38",
         "voltage", "stops at the supply's 3.3 V"},
        {"st7576", "", "21 90 20 E6:01", "address", "error x1"}};
    /* NOLINTEND(bugprone-suspicious-missing-comma) */
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        lcdp_sim *sim = fresh(&owner, cases[i][0], cases[i][1]);
        say(lcdp_sim_stream(sim), cases[i][2]);
        lcdp_sim_finish(sim);
        (*cases[i][4] ? assert_case_has : assert_case)(cases[i][2], findings_of(sim, cases[i][3]),
                                                       cases[i][4]);
        scope_close(&owner);
    }
}

/* At 1 MHz. Two pixel bytes share a cycle of a 16-bit bus. */
TEST(time_on_the_bus)
{
    static const struct {
        const char *settings;
        uint64_t ns;
    } cases[] = {
        {"bus=spi", 40000}, {"bus=spi3", 45000}, {"bus=8080", 5000}, {"bus=8080-16", 4000}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        lcdp_sim *sim =
            fresh(&owner, "st7628", scope_format(&owner, "clock=1MHz %s", cases[i].settings));
        say(lcdp_sim_stream(sim), "3A:05 2C:00:00");
        assert_int_equal(sim_get_totals(sim).bus_ns, cases[i].ns);
        scope_close(&owner);
    }
}

TEST(a_pace_spaces_the_bytes_and_counts_as_waiting)
{
    scope owner = heard_scope();
    lcdp_sim *sim = fresh(&owner, "st7628", "");
    lcdp_stream *out = lcdp_sim_stream(sim);
    lcdp_stream_put(out, &(lcdp_item){LCDP_ITEM_PACE, NULL, 0, 5000});
    say(out, "01 00 00");
    lcdp_stream_frame(out, 7);
    assert_int_equal(sim_get_totals(sim).elapsed_ns, 10007000);
    assert_string_equal(findings_of(sim, "wait"), "");
    lcdp_stream_put(out, &(lcdp_item){LCDP_ITEM_PACE, NULL, 0, 4000});
    say(out, "01 00");
    assert_case_has("4 ms", findings_of(sim, "wait"), "waited 4 ms");
    sim_forget_history(sim);
    say(out, "00 00");
    assert_true(sim_get_totals(sim).elapsed_ns == 0 && !lcdp_sim_finding(sim, 0));
    scope_close(&owner);
}

TEST(a_command_is_blamed_on_its_own_line)
{
    scope owner = heard_scope();
    lcdp_sim *sim = fresh(&owner, "st7628", "");
    static const char *const lines[] = {"2A", ":00", "00", "2A", ":00", ":FF"};
    EACH_CASE (i, lines) {
        lcdp_sim_set_line(sim, (int)i + 1);
        say(lcdp_sim_stream(sim), lines[i]);
    }
    assert_true(lcdp_sim_finding(sim, 0)->line == 1 && lcdp_sim_finding(sim, 1)->line == 6);
    scope_close(&owner);
}

TEST(glass_has_to_lie_within_the_chip)
{
    lcdp_panel panel = panel_named("st7576", "");
    panel.offset_y = 1;
    assert_null(lcdp_sim_new(&panel));
}

static const char *diagnosis_of(scope *owner, const char *chip, const char *settings,
                                const char *transcript, bool is_fragment)
{
    lcdp_panel panel = panel_named(chip, settings);
    lcdp_sim *sound = lit_sim(&panel);
    lcdp_sim *sim = lit_sim(&panel);
    sim_forget_history(sim);
    recording *stream = recording_new(owner);
    say(&stream->stream, transcript);
    sim_play(sim, stream);
    lcdp_sim_finish(sim);
    const evidence seen = {sim, stream, NULL, sound, 0, is_fragment};
    const char *foreign = why_not_this_chip(owner, &seen);
    const char *why = foreign ? foreign : why_invisible(owner, &seen);
    lcdp_sim_free(sim);
    lcdp_sim_free(sound);
    return why ? why : "";
}

#define SIXTEEN ":01:01:01:01:01:01:01:01:01:01:01:01:01:01:01:01"
#define SOUND_7628 " 00 04 09 0A 0B 0C 0D 0E 0F 13 20 29 2E 34 38 "

TEST(reasons)
{
    static const char *const cases[][4] = {
        {"st7628", "", "02 03 05 06" SOUND_7628 "DA", "4 of its 20 different commands"},
        {"st7628", "", "02 03 05 06" SOUND_7628 "DA DB", "nothing but blank dots"},
        {"st7628", "", "02 03 00", "2 of its 3"},
        {"st7628", "", "02 03 00 04", "nothing but blank dots"},
        {"st7628", "", "2A:00:61" SIXTEEN, "16 bytes of data go nowhere"},
        {"st7628", "", "00:01:01:01:01:01:01:01:01:01:01:01:01", "nothing but blank dots"},
        {"st7628", "", "00:01:01:01:01:01:01:01:01:01:01:01:01:01", "13 bytes of data go nowhere"},
        {"st7628", "", "23", "makes all pixels white"},
        {"st7628", "", "28 10", "(1) "},
        {"st7628", "", "28 10", ". Mend them in that order"},
        {"st7628", "vop=12", "2C:00:00 C0:87:00", ""},
        {"st7628", "vop=12", "2C:00:00 C0:86:00",
         "nearly invisible, most likely because the drive is 8.96 V"},
        {"st7624", "", "AE CA:00:18:00 AF", "duty"},
        {"st7624", "", "5C:00:00 20:0A", "turns the regulator off again"},
        {"st7598", "", "A9", "standby"},
        {"st7576", "", ":01 21 80 20 10", "turns the charge pump off again"},
        {"st7576", "", "28:01 38:01 10:01 00", "3 of its 4"},
        {"st7576", "", "28 00:01 38:01 10:01", "3 of its 4"},
        {"st7576", "", "80 81 82 83", "make no sense"},
        {"st7576", "", "80 5ms 81 5ms 82 5ms 83", "nothing but blank dots"},
        {"st7032", "", "90:41", "the text is outside"},
        {"st7032", "", "80:41 01", "clears the text again"},
        {"st7032", "", "C0:41 30", "turns the second line off again"},
        {"st7032", "", "80:41 39 52 38", "turns the booster off again"},
        {"st7032", "booster=off external_vout=on", "80:41", ""},
        {"st7032", "", "80:41 39 54 70 68 38", "the drive is"},
        {"st7032", "booster=off supply=5 follower=off", "80:41", ""},
        {"st7032", "", "80:20", "nothing but blank dots"},
        {"st7624", "", "AE CA:00:19:00 AF", "nothing but blank dots"},
        {"st7628", "", "2C:FF:FF 00" SIXTEEN, "16 bytes of data go nowhere"},
        {"st7628", "", "28", "the screen is blank, most likely because"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        const char *why = diagnosis_of(&owner, cases[i][0], cases[i][1], cases[i][2], false);
        (*cases[i][3] ? assert_case_has : assert_case)(cases[i][2], why, cases[i][3]);
        scope_close(&owner);
    }
    static const char *const fragments[][3] = {{"bus=spi", "02 00 04", "1 of its 3"},
                                               {"bus=spi", "02 00 04 09", "neither a start-up nor"},
                                               {"bus=spi3", "2C" SIXTEEN, "no D/C line"},
                                               {"bus=spi3", "2C" SIXTEEN ":01:01", ""}};
    EACH_CASE (i, fragments) {
        scope owner = heard_scope();
        const char *why = diagnosis_of(&owner, "st7628", fragments[i][0], fragments[i][1], true);
        (*fragments[i][2] ? assert_case_has : assert_case)(fragments[i][1], why, fragments[i][2]);
        scope_close(&owner);
    }
}

TEST(what_counts_as_a_start_up)
{
    static const char *const cases[][3] = {
        {"st7032", "38 0C", "yes"},    {"st7032", "38 06", "yes"},
        {"st7032", "39 70 38", "no"},  {"st7032", ":41 38 0C", "no"},
        {"st7628", "11 29 13", "yes"}, {"st7628", "11 29 3A:05 2C", "no"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        lcdp_sim *sim = fresh(&owner, cases[i][0], "");
        say(lcdp_sim_stream(sim), cases[i][1]);
        assert_case(cases[i][1], sim_saw_start_up(sim) ? "yes" : "no", cases[i][2]);
        scope_close(&owner);
    }
}

static bitmap view_of(scope *owner, const char *chip, const char *settings, const char *transcript,
                      view_style style)
{
    lcdp_panel panel = panel_named(chip, settings);
    lcdp_sim *sim = lit_sim(&panel);
    bitmap picture;
    say(lcdp_sim_stream(sim), transcript);
    assert_true(sim_view(owner, sim, style, &picture));
    lcdp_sim_free(sim);
    return picture;
}

/* A gap is an eighth of a dot, and between colour dots it has seven eighths of their light. */
TEST(dots_on_the_glass)
{
    scope owner = heard_scope();
    bitmap picture =
        view_of(&owner, "st7628", "", "2A:00:01 2B:00:01 2C:FF:FF", (view_style){.zoom = 16});
    assert_true(bitmap_colour(&picture, 13, 13) == LCDP_WHITE &&
                bitmap_colour(&picture, 14, 14) == 0xE0E0E0);
    picture = view_of(&owner, "st7628", "", "", (view_style){.zoom = 2});
    assert_true(bitmap_colour(&picture, 0, 0) == LCDP_WHITE &&
                bitmap_colour(&picture, 1, 1) == 0xF7F7F7);

    picture =
        view_of(&owner, "st7032", "", "40:10:00:00:00:00:00:00:00 C1:00", (view_style){.zoom = 8});
    assert_true(picture.width == 8 * (2 + 16 * 6 - 1) && picture.height == 8 * (2 + 17));
    lcdp_colour glass = bitmap_colour(&picture, 0, 0);
    lcdp_colour dark = bitmap_colour(&picture, 8 * 7, 8 * 10);
    assert_true(lcdpi_is_dark(dark) && !lcdpi_is_dark(glass) && glass != LCDP_WHITE);
    assert_int_equal(bitmap_colour(&picture, 8 * 7 + 7, 8 * 10), glass);
    assert_int_not_equal(bitmap_colour(&picture, 8, 8), glass);
    assert_int_equal(bitmap_colour(&picture, 8 * 6, 8), glass);

    bitmap alone;
    assert_true(view_as_glass(&owner, &(bitmap){2, 1, 1, (uint8_t[]){0, 255}}, true, 8, &alone));
    assert_true(alone.width == 16 && alone.height == 8 && bitmap_colour(&alone, 0, 0) == dark &&
                bitmap_colour(&alone, 7, 7) == glass);

    picture = view_of(&owner, "st7032", "icons=on", "39 4F:01 38",
                      (view_style){.zoom = 1, .cell_gaps = true});
    assert_true(picture.width == 95 && picture.height == 19 &&
                bitmap_colour(&picture, 94, 18) == LCDP_BLACK);
    assert_int_equal(view_of(&owner, "st7576", "", "09", (view_style){0}).height, 65);
    assert_int_equal(view_of(&owner, "st7576", "icons=on", "09", (view_style){0}).height, 66);
    scope_close(&owner);
}

TEST(only_a_pause_that_can_be_seen_shows_undefined_ram)
{
    for (uint32_t pause = VISIBLE_PAUSE_US - 1; pause <= VISIBLE_PAUSE_US; pause++) {
        scope owner = heard_scope();
        lcdp_sim *sim = fresh(&owner, "st7628", "");
        say(lcdp_sim_stream(sim), scope_format(&owner, "11 5ms 29 %uus 28", pause));
        assert_int_equal(*findings_of(sim, "undefined-ram") != 0, pause == VISIBLE_PAUSE_US);
        scope_close(&owner);
    }
}

TEST(turned_glass_has_no_dots_beyond_its_edges)
{
    for (int rotation = 0; rotation < 360; rotation += 90) {
        lcdp_panel panel = panel_named("st7576", "width=9 height=8");
        panel.rotation = rotation;
        lcdp_sim *sim = lit_sim(&panel);
        say(lcdp_sim_stream(sim), "40 80:FF:FF:FF:FF:FF:FF:FF:FF:FF:FF");
        int dark = 0;
        for (int at = 0; at < 12 * 12; at++)
            dark += lcdp_sim_pixel(sim, at % 12 - 1, at / 12 - 1) == LCDP_BLACK;
        assert_int_equal(dark, 9 * 8);
        lcdp_sim_free(sim);
    }
}

/* Each is a bit of ROM or of CGRAM, by the chip's wiring. */
TEST(codes_8_to_16)
{
    static const char *const cases[][3] = {{"slots=8 cgram_mirrored=on", "0F", "own"},
                                           {"slots=8 cgram_mirrored=off", "0F", "ROM"},
                                           {"slots=8 cgram_mirrored=on", "17", "ROM"},
                                           {"slots=8", "07", "own"},
                                           {"slots=6", "07", "ROM"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        bitmap picture = view_of(
            &owner, "st7032", cases[i][0],
            scope_format(&owner, "78:1F:1F:1F:1F:1F:1F:1F:1F 80:%s", cases[i][1]), (view_style){0});
        assert_case(cases[i][0],
                    bitmap_colour(&picture, 0, 7) == LCDP_BLACK &&
                            bitmap_colour(&picture, 2, 7) == LCDP_BLACK
                        ? "own"
                        : "ROM",
                    cases[i][2]);
        scope_close(&owner);
    }
}

RUN_TESTS(WITH(rules), WITH(time_on_the_bus), WITH(a_pace_spaces_the_bytes_and_counts_as_waiting),
          WITH(a_command_is_blamed_on_its_own_line), WITH(glass_has_to_lie_within_the_chip),
          WITH(reasons), WITH(what_counts_as_a_start_up), WITH(dots_on_the_glass),
          WITH(only_a_pause_that_can_be_seen_shows_undefined_ram),
          WITH(turned_glass_has_no_dots_beyond_its_edges), WITH(codes_8_to_16))
