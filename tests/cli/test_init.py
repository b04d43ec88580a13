import shlex

import pytest

from support import noise, printed_by_c, refused, replay, run, same, write


@pytest.mark.parametrize("panel, contrast, follower, booster", [
    ("aqm0802a", 32, 4, 1), ("aqm1602xa", 35, 4, 1), ("nhd-c0216ciz", 24, 5, 1),
    ("nhd-c0216cz", 32, 5, 1), ("mccog21605", 35, 4, 1), ("wo1602i", 4, 7, 1), ("wo1602i-5v", 9, 4, 0)])
def test_module_values(panel, contrast, follower, booster):
    sent = [line[4:6] for line in run(f"init -p {panel}").text.splitlines() if line.startswith("cmd")]
    assert f"14 7{contrast % 16:X} 5{4 * booster + contrast // 16} 6{8 + follower:X}" in " ".join(sent)


@pytest.mark.parametrize("options, words", [
    ("st7576 --set vop=9.6", "4 to 9.5 V"), ("st7576 --set vop=3.9", "4 to 9.5 V"),
    ("st7576 --set contrast=127", "9.5 V"), ("st7598 --set vop=20", "at bias 1/9"),
    ("st7598 --set vop=19 --set temperature=-50", "compensation"), ("st7624 --set vop=18", "below 18 V"),
    ("st7628 --set vop=17 --set contrast=127", "below 18 V"), ("nokia1600 --set vop=12", "table 2"),
    ("st7032 --set contrast=64", "0 to 63"), ("st7032 --set supply=5", "booster"),
    ("wo1602i-5v --set follower=7 --set external_vout=on", "7 V, so contrast can be 1 at most"),
    ("wo1602i-5v --set follower=7 --set external_vout=on --set supply=5.5", "7 V, so lower follower"),
    ("st7032 --set slots=7", "8, 6 or 0"),
    ("st7576 --set bias=1/12", "1/4 to 1/11"), ("st7576 --set vopp=9", "Did you mean vop"),
    ("st7576 --set vop=9,5", "decimal point"), ("st7598 --bus i2c", "spi, spi3"),
    ("st7628 --set offset_x=1", "0 to 0"), ("st7682", "Did you mean st7628"),
    ("st7628 --set logic_supply=3.3", "1.65 to 3 V"), ("st7598 --set n_line=10", "steps of 4"),
    ("st7624 --set frame_rate=30", "77 to 155"), ("st7628 --set booster_level=4", "0 to 3"),
    ("st7628 --set vop=17 --set vop_offset=1", "offset"), ("st7628 --set temperature=5", "-75 to 0"),
    ("nokia1600 --set frame_rate=77", "table 2"), ("st7598 --set first_com=4", "0 to 0"),
    ("st7624 --set 'pwm=1 2 5 7 A D F 11 13 16 18 19 1B 1C 1D 1E'", "level 0")])
def test_refused_settings(options, words):
    refused(f"init -p {options}", words)


def test_tables_reach_the_start_up():
    assert "data 55 55" in run("init -p st7598 --set temperature=-50 --set vop=15.5").text
    assert "cmd F9" in run("init -p st7628 --set 'pwm=0 2 4 6 8 A C E 10 12 14 16 18 1A 1C 1F'").text


def sent(options):
    lines = [line.split("#")[0].split() for line in run(f"init -p {options}").text.splitlines()]
    return "".join((":" if kind == "data" else " ") + ":".join(rest or [kind]) for kind, *rest in lines)


@pytest.mark.parametrize("panel, settings, expected", [
    ("st7624", "booster=off", " 20:03 "), ("st7624", "booster_level=4 frame_rate=100", " 32:03:03:01 "),
    ("st7624", "n_line=13 n_line_free=on", " CA:00:19:1C "),
    ("st7624", "reset_line=off", "1ms 30 AE A9 AA:00:19:19:03 AB:00 D1"),
    ("st7598", "external_avdd=on external_v3=on", "50ms 25:08 20ms 25:0E 40ms 25:0F 20ms"),
    ("st7598", "external_avdd=on", " 25:06 80ms 25:16 40ms 25:1E 20ms 25:1F"),
    ("st7598", "external_v3=on", " 25:20 20ms 50ms 25:28 20ms 25:2E"),
    ("st7598", "frame_rate=65", " 5F:AA:AA "), ("st7598", "duty=64 height=64 frame_rate=88", " 5F:AA:AA "),
    ("st7598", "n_line=12", " 36:02 E5 "), ("st7598", "duty=64 height=64 first_com=0", " 6D:0F:0C "),
    ("st7598", "duty=64 height=64 first_com=4 mirror_y=on", " 6D:0F:11 "),
    ("st7598", "reset_line=off", "5ms AE 25:00 A8"), ("st7576", "reset_line=off", "2ms 24 08 28 10 21"),
    ("st7628", "reset_line=off", "120ms 01 120ms D7"), ("st7628", "booster_level=3", " C5:22 "),
    ("st7628", "frame_rate=77", " F0:12:12:12:12 "), ("st7628", "n_line=8 n_line_free=on", " B5:87 "),
    ("st7628", "first_com=8", " B1:08 "), ("st7628", "vop_offset=-0.08", " C7:FE:01 C0:"),
    ("st7628", "vop_offset=0.08", " 25:3F C7:02:00"),
    ("st7628", "'temperature=0 -25 0 0 -25 -10 -5 -30 -25 -15 -20 -30 -50 -50 -75 -75'", " F4:50:00:25:61:35:64:AA:FF"),
    ("st7032", "follower=off", " 64 200ms"), ("st7032", "oscillator=0", " 40us 38"), ("st7032", "", " 01 3ms")])
def test_module_settings(panel, settings, expected):
    options = " ".join([panel, *(f"--set '{setting}'" for setting in shlex.split(settings))])
    assert expected in sent(options)
    assert run(f"panels {options} -o a.ini -o a.h --name glass").errors == "" and sent("a.ini") == sent(options)
    picture = noise((32, 16), mono=True)
    picture.save("a.png")
    run(f"{'text A' if panel == 'st7032' else 'image a.png'} -p a.ini --init -o a.cmds")
    shown = replay("a.cmds", "-p a.ini")
    assert panel == "st7032" or same(shown.crop((0, 0, 32, 16)), picture)


def test_the_panel_in_c_has_every_setting():
    run("panels st7628 --set first_com=0 --set frame_rate=77 --set temperature=-5 --set vop_offset=-0.04 "
        "--set 'pwm=0 2 4 6 8 A C E 10 12 14 16 18 1A 1C 1F' --name glass -o a.h")
    run("runtime .")
    assert printed_by_c(["lcdpack_rt.h", "a.h"], 'const lcdp_panel *p = glass(); printf("%d %d %d %d %d", '
                        "p->has_first_com, p->frame_rate_code, p->slopes_mv[15], p->pwm[15], p->vop_offset_mv);",
                        "lcdpack_rt.c") == "1 19 -5 31 -40"


@pytest.mark.parametrize("options, words", [
    ("st7628 --set bias=1/5 --set vop=17.96", "4.5 to 10.5 V"), ("st7624 --set vop=17.96", "in the cold"),
    ("st7576 --set bias=1/5", "VG"), ("st7032 --set booster=off", "turn booster on"),
    ("aqm1602xa-5v --set follower=4 --set contrast=35", "saturates"),
    ("st7032 --set follower=7", "saturates"), ("st7032 --set follower=0", "2.7 V"),
    ("st7624 --set clock=10MHz", "7.142 MHz"), ("nokia1600 --set supply=3.3", "logic_supply")])
def test_doubtful_settings_warn_and_still_generate(options, words):
    done = run(f"init -p {options}")
    assert "warning" in done.errors and words in done.errors and "cmd" in done.text


def test_built_in_panels_raise_nothing():
    for line in run("panels").text.splitlines():
        name = line.split()[0]
        assert run(f"init -p {name} --set description=x -o a.cmds").errors == ""
        replay("a.cmds", f"-p {name}")
    assert run("init -p st7628 --set supply=3.3 --set logic_supply=1.8").errors == ""


@pytest.mark.parametrize("panel, expected", [
    ("st7576", " 08 24"), ("st7598", " AE 25:00 EA:0F 50ms EA:00 AA"), ("st7624", " AE 20:03 04:3F 500ms 95 D2"),
    ("st7628", " 28 10 120ms"), ("st7032", " 27us 38 08 39 60 50 38")])
def test_power_down(panel, expected):
    assert sent(f"{panel} --power-down") == expected
    write("a.cmds", "frame 1ms\n" + run(f"init -p {panel} --power-down").text)
    replay("a.cmds", f"-p {panel} --init")


@pytest.mark.parametrize("text, words", [
    ("width = 5", '"chip =" one of st7576, st7598, st7624, st7628, st7032'), ("base = none", "no built-in panel"),
    ("base = st7576\nchip = st7598", "the base has an st7576"), ("chip = st7576\n[more]", "no section [more]"),
    ("chip = st7576\nwidth = wide", "a whole number"), ("chip = st7576\ninvert = maybe", "on or off"),
    ("chip = st7576\nclock = 5", "from 1kHz"), ("chip = st7576\nduty = 8", 'no setting "duty"'),
    ("chip = st7032\n[icons]\na = 81", "80 icon segments"), ("chip = st7032\n[icons]\na = 1\nA = 2", "twice"),
    ("chip = st7032\nslots = 7", "8, 6 or 0"), ("chip = st7032\naddress = 0x3F", "answers at 0x3E ("),
    ("chip = st7576\naddress = 0x3B", "0x3C to 0x3F"), ("chip = st7598\nvop = 15\ncontrast = 9", "one register"),
    ("chip = st7628\npwm = 1 2", "it takes 16"), ("chip = st7628\npwm = x", "hex bytes"),
    ("chip = st7628\ntone = 9 3", "rising"), ("chip = st7624\nclock = 11MHz", "at most 7.142 MHz")])
def test_a_bad_panel_file_names_its_fault(text, words):
    refused(f"init -p {write('a.ini', text)}", "a.ini", words)


def test_a_mirrored_st7598_glass_starts_on_a_page_from_its_other_end():
    glass = "init -p st7598 --set height=60 --set mirror_y=on"
    run(f"{glass} --set offset_y=4")
    refused(f"{glass} --set offset_y=8", "offset_y", "4")


def test_a_clock_does_not_carry_over_to_another_bus():
    write("a.ini", "base = st7576\nclock = 4MHz\n")
    assert "100 kHz" in run("panels a.ini --set bus=i2c").text.replace("100kHz", "100 kHz")


def test_a_slope_between_two_steps_is_refused():
    run("init -p st7598 --set temperature=10")
    refused("init -p st7598 --set temperature=11", "multiples of")
