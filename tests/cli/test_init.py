import pytest

from support import refused, run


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
    ("st7032 --set follower=7", "at most 7 V"), ("st7032 --set slots=7", "8, 6 or 0"),
    ("st7576 --set bias=1/12", "1/4 to 1/11"), ("st7576 --set vopp=9", "Did you mean vop"),
    ("st7576 --set vop=9,5", "decimal point"), ("st7598 --bus i2c", "spi, spi3"),
    ("st7628 --set offset_x=1", "0 to 0"), ("st7682", "Did you mean st7628"),
    ("st7624 --set 'pwm=1 2 5 7 A D F 11 13 16 18 19 1B 1C 1D 1E'", "level 0")])
def test_refused_settings(options, words):
    refused(f"init -p {options}", words)


def test_tables_reach_the_start_up():
    assert "data 55 55" in run("init -p st7598 --set temperature=-50 --set vop=15.5").text
    assert "cmd F9" in run("init -p st7628 --set 'pwm=0 2 4 6 8 A C E 10 12 14 16 18 1A 1C 1F'").text
