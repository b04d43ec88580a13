import pytest

from support import HEART, art, load, noise, refused, run, same, write


@pytest.mark.parametrize("side", range(1, 18))
def test_every_small_size_unpacks(side):
    for size in {(side, 13), (17, side), (side, side)}:
        noise(size, mono=True).save("a.png")
        run("image a.png -p st7576 -o a.h")
        run("unpack a.h -o b.png")
        assert same(load("b.png"), load("a.png"))


@pytest.mark.parametrize("options", [
    "-f rgb332", "-f rgb444", "-f rgb444b --bgr", "-f rgb565 --swap-bytes", "-f rgb666 --bus 8080-16",
    "-f rgb888", "-f mono-lsb"])
def test_unpacking_ours_and_raw_bytes(options):
    picture = noise((131, 9), mono="mono" in options)
    picture.save("a.png")
    run(f"image a.png -p st7628 --fit none {options} -o a.c -o a.bin")
    run("unpack a.c -o b.png")
    run(f"unpack a.bin --size 131x9 {options} -o c.png")
    assert same(load("b.png"), picture) and same(load("c.png"), picture)


def test_unpacking_another_tools_array():
    write("a.ino", "#include <x.h>\n// {9}\nconst unsigned char icon [] PROGMEM = { /* 7, */\n"
                   "0x00, 80, 0b11111000, B11111000, 0160, 32u, // 5\n 0, 0X0, };")
    run("unpack a.ino --size 5x8 -f mono-msb -o a.png")
    assert art(load("a.png")) == HEART
    refused("unpack a.ino --size 9x8 -f mono-msb", "8 bytes", "takes 16")
    write("b.h", "const uint16_t a[] = {0xF800, 0x001F};")
    run("unpack b.h --size 2x1 -f rgb565 -o b.png")
    assert list(load("b.png").getdata()) == [(255, 0, 0), (0, 0, 255)]


@pytest.mark.parametrize("text, words", [
    ("char a[] = {1, 2", "closing brace"), ("char a[] = {1,\n300};", "a.h:2"),
    ("char a[] = {1, X, 3};", '"X"'), ("char a[] = {1}, b[] = {2};", "a, b")])
def test_arrays_that_would_be_misread(text, words):
    write("a.h", text)
    refused("unpack a.h --size 1x8", words)
