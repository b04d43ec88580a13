import re
import resource
import struct
import zlib

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat

from support import IS_SANITIZED, SAMPLE, decoded, emit, load, noise, read, refused, run, same, write

PHOTO = load(SAMPLE).resize((37, 23))
KINDS = [("PNG", "1 L P RGB RGBA", {}), ("BMP", "1 L P RGB", {}), ("PPM", "1 L RGB", {}), ("XBM", "1", {}),
         ("GIF", "P", {"interlace": True}), ("TGA", "L P RGB RGBA", {}),
         ("TGA", "L RGB", {"compression": "tga_rle", "orientation": 1}), ("WEBP", "RGB RGBA", {"lossless": True})]


def capped():
    """A sanitizer reserves terabytes of address space, so it runs without the cap."""
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))


def distance(first, second):
    return max(ImageStat.Stat(ImageChops.difference(first, second.convert("RGB"))).mean)


def chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def png(width, height, depth, colour_type, data):
    header = struct.pack(">IIBBBBB", width, height, depth, colour_type, 0, 0, 0)
    return b"\x89PNG\r\n\x1A\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b"")


def bmp(width, height, depth, compression, palette, data):
    return struct.pack("<2sI4xIIiiHHI12xI4x", b"BM", 0, 54 + len(palette), 40, width, height, 1, depth,
                       compression, len(palette) // 4) + palette + data


@pytest.mark.parametrize("kind, mode, options", [(k, m, o) for k, modes, o in KINDS for m in modes.split()])
def test_by_content_and_never_half(kind, mode, options):
    PHOTO.convert(mode).save("a.jpg", kind, **options)
    # Pillow takes a set bit of XBM for white; X11, whose format it is, draws it dark.
    assert same(decoded("a.jpg", "--invert" if kind == "XBM" else ""), load("a.jpg"))
    whole = read("a.jpg")
    assert emit("bin", "image - -p st7628", input=whole) == emit("bin", "image a.jpg -p st7628")
    for size in (len(whole) // 2, len(whole) - (30 if kind in ("TGA", "PNG") else 5)):
        refused(f"image {write('b.png', whole[:size])} -p st7628", "b.png", "truncated")


@pytest.mark.parametrize("mode, options", [("RGB", {}), ("RGB", {"progressive": True}), ("L", {}), ("CMYK", {})])
def test_jpeg(mode, options):
    load(SAMPLE).convert(mode).save("a.jpg", **options)
    assert distance(decoded("a.jpg"), load("a.jpg")) < 0.5
    refused(f"image {write('b.jpg', read('a.jpg')[:-300])} -p st7628", "truncated")


@pytest.mark.parametrize("ending", ["jpg", "png", "webp"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientations(orientation, ending):
    exif = Image.Exif()
    exif[0x112] = orientation
    PHOTO.save(f"a.{ending}", exif=exif)
    upright = ImageOps.exif_transpose(Image.open(f"a.{ending}"))
    assert distance(decoded(f"a.{ending}", "--crop 2,3,9x7"), upright.crop((2, 3, 11, 10))) < 0.5


@pytest.mark.parametrize("content, greys", [
    (png(3, 1, 16, 0, b"\0\x00\xFF\x80\x80\xFF\x00"), [1, 128, 254]),
    (b"P5 3 1 65535 \x00\xFF\x80\x80\xFF\x00", [1, 128, 254]), (b"P2\r\n# c\r\n3 1\n1000\n0 500 1000", [0, 128, 255]),
    (b"P1 3 1 101", [0, 255, 0]), (b"P3 1 1 3 1 1 1", [85]), (b"\xEF\xBB\xBFP1 1 1 0", [255]),
    (bmp(6, 1, 8, 1, b"\0\0\0\0\x09\x09\x09\0", bytes([3, 1, 0, 3, 0, 1, 0, 0, 0, 1])), [9, 9, 9, 0, 9, 0]),
    (bmp(3, 1, 4, 2, b"\0\0\0\0\x09\x09\x09\0", bytes([3, 0x10, 0, 1])), [9, 0, 9]),
    (bmp(1, 1, 24, 0, bytes(8), b"\7\7\7\0"), [7])])
def test_samples(content, greys):
    assert list(decoded(write("a", content)).getdata()) == [(grey,) * 3 for grey in greys]


@pytest.mark.parametrize("disposal, left", [(1, (0, 0, 255)), (2, (255, 255, 255)), (3, (255, 0, 0))])
def test_gif_disposal(disposal, left):
    def dot(x, index, method):
        return (struct.pack("<3sBH2x", b"\x21\xF9\x04", method << 2, 5) + struct.pack("<c4Hx", b",", x, 0, 1, 1)
                + bytes([2, 2, 0x44 | index << 3, 1, 0]))
    write("a.gif", b"GIF89a\2\0\1\0\x80\0\0\xFF\0\0\0\0\xFF" + dot(0, 0, 1) + dot(0, 1, disposal) + dot(1, 1, 1) + b";")
    run("anim a.gif -p st7628 -o %d.png")
    assert [load(f"{i}.png").getpixel((0, 0)) for i in range(3)] == [(255, 0, 0), (0, 0, 255), left]


@pytest.mark.parametrize("content, words", [
    (b"#define a_width 8\n#define a_height 1\nchar a_data[] = {0xC0};", ["XBM", "unpack"]), (b"\x1F\x8B", ["gzip"]),
    (b"\0\0\0\x18ftypheic", ["HEIC", "heif-convert"]), (b"II*\0", ["TIFF", "convert"]),
    (b"<!DOCTYPE html><svg>", ["HTML", "curl"]), (b"version https://git-lfs.github.com/", ["git lfs pull"]),
    (b"", ["empty"]), (b"OTTO", ["--font"]), ("P1 1 1 0".encode("utf-16"), ["UTF-16"])])
def test_foreign_files_are_named(content, words):
    write("a.png", content)
    refused("image a.png -p st7628", *words)
    refused("send a.png -p st7628 --bus sim", *words)


@pytest.mark.parametrize("content", [
    png(60000, 60000, 8, 2, b""), b"P6 60000 60000 255 ", b"GIF89a\x60\xEA\x60\xEA\0\0\0;",
    bmp(60000, 60000, 24, 0, b"", b""), struct.pack("<3B9xHHBB", 0, 0, 2, 60000, 60000, 24, 0),
    b"#define a_width 60000\n#define a_height 60000\nchar a_bits[] = {",
    b"\xFF\xD8\xFF\xC0\0\x0B\x08\xEA\x60\xEA\x60\1\1\x11\0\xFF\xDA\0\x08\1\1\0\0\x3F\0"])
def test_too_large_is_refused_from_the_header(content):
    refused(f"image {write('a', content)} -p st7628", "60000 x 60000", "200 megapixels", preexec_fn=capped)


def test_100_megapixels_in_little_memory():
    write("a.png", png(10000, 10000, 1, 0, (b"\0" + b"\xFF" * 625 + bytes(625)) * 10000))
    assert emit("bin", "image a.png -p st7576 --size 2x2", preexec_fn=capped) == b"\0\3"


def test_10000_frames_are_not_held():
    noise((160, 120), mono=True).save("a.gif", duration=10)
    dot = b"\x21\xF9\x04\x04\1\0\0\0" + struct.pack("<c4Hx", b",", 0, 0, 1, 1) + b"\2\2\x44\1\0"
    write("a.gif", read("a.gif")[:-1] + dot * 9999 + b";")
    assert emit("cmds", "anim a.gif -p st7576 --crop 0,0,8x8", preexec_fn=capped).count(b"frame") == 10000
    write("a.gif", read("a.gif")[:-1] + dot * 90001 + b";")
    refused("anim a.gif -p st7576", "100001 frames", "limit is 100000", preexec_fn=capped)


def test_100000_glyphs():
    write("a.glyphs", "".join(f"glyph g{n} U+{0x10000 + n:X}\n" + "#....\n" * 7 for n in range(100000)))
    assert emit("bin", "glyphs a.glyphs") == (b"\x10" * 7 + b"\0") * 100000
    run("font a.glyphs --range all -o a.bin")
    run(f"text {chr(0x10000 + 99999)} -p st7576 --font a.bin --strict")


@pytest.mark.parametrize("line, megabytes", [("build big", 16), ("init -p big", 16), ("glyphs big", 256),
                                             ("font 5x8 --chars-from big", 64), ("sim big -p st7576", 256)])
def test_text_files_above_their_limit(line, megabytes):
    with open("big", "wb") as file:
        file.truncate((megabytes << 20) + 1)
    refused(line, f"{(megabytes << 20) + 1} bytes", f"{megabytes} MB", preexec_fn=capped)


@pytest.mark.parametrize("kind, options, cut", [
    ("PNG", {}, 12), ("PNG", {}, 5), ("JPEG", {}, 2), ("JPEG", {"progressive": True}, 2),
    ("GIF", {}, 1), ("GIF", {}, 2),
    ("XBM", {}, 3)])
def test_only_the_end_marker_is_missing(kind, options, cut):
    PHOTO.convert("1" if kind == "XBM" else "RGB").save("a", kind, **options)
    write("b", read("a")[:-cut])
    assert same(decoded("b"), decoded("a"))
    assert run("image b -p st7628 -o b.h").errors.count("end marker") == 1
    assert run("anim b -p st7628 --lut fit -f rgb332 -o b.h").errors.count("end marker") == 1


def test_whole_rows_and_scans_that_are_missing():
    PHOTO.save("a.jpg", progressive=True)
    refused(f"image {write('b', read('a.jpg').rpartition(bytes([0xFF, 0xDA]))[0])} -p st7628", "truncated")
    palette = b"\0\0\0\0\x09\x09\x09\0"
    assert "end marker" in run(f"image {write('b', bmp(2, 1, 8, 1, palette, bytes([2, 1])))} -p st7628").errors
    refused(f"image {write('b', bmp(2, 2, 8, 1, palette, bytes([2, 1, 0, 0])))} -p st7628", "truncated")


@pytest.mark.parametrize("header, compression, depth, masks, pixels, second", [
    (52, 3, 16, (0xF800, 0x7E0, 0x1F), "00F81F00", (0, 0, 255)),
    (56, 3, 16, (0xF800, 0x7E0, 0x1F, 0), "00F81F00", (0, 0, 255)),
    (56, 3, 16, (0xF00, 0xF0, 0xF, 0xF000), "00FF0F00", (255, 255, 255)),
    (56, 3, 32, (0xFF000000, 0xFF0000, 0xFF00, 0xFF), "FF0000FF00FF0000", (255, 255, 255)),
    (40, 6, 32, (0xFF, 0xFF00, 0xFF0000, 0xFF000000), "FF0000FF0000FF00", (255, 255, 255)),
    (56, 0, 24, (0, 0, 0, 0), "0000FFFF00000000", (0, 0, 255))])
def test_bmp_bit_fields(header, compression, depth, masks, pixels, second):
    fields = struct.pack(f"<{len(masks)}I", *masks)
    write("a.bmp", struct.pack("<2sI4xIIiiHHI20x", b"BM", 0, 54 + len(fields), header, 2, 1, 1, depth, compression)
          + fields + bytes.fromhex(pixels))
    assert list(decoded("a.bmp").getdata()) == [(255, 0, 0), second]


def delays(path):
    return re.findall(r"^frame (\S+)", emit("cmds", f"anim {path} -p st7628").decode(), re.M)


@pytest.mark.parametrize("kind, options", [
    ("GIF", {}), ("GIF", {"loop": 0}), ("PNG", {}), ("WEBP", {"lossless": True})])
def test_every_frame_is_kept(kind, options):
    frames = [noise((9, 7), seed=seed) for seed in range(4)]
    frames[0].save("a", kind, save_all=True, append_images=frames[1:], duration=[1000, 0, 10, 20], **options)
    assert delays("a") == ["1000ms", "100ms", "100ms", "20ms"]
    run("anim a -p st7628 -o %d.png")
    assert all(same(load(f"{n}.png").crop((0, 0, 9, 7)), frames[n]) for n in range(4))
    assert "several frames" in run("image a -p st7628").errors and same(decoded("a"), frames[0])
    refused(f"anim {write('b', read('a')[:-40])} -p st7628", "truncated")


@pytest.mark.parametrize("blend", [0, 1])
@pytest.mark.parametrize("disposal, left", [(0, (0, 255, 0)), (1, (255, 255, 255)), (2, (255, 0, 0))])
def test_apng_disposal_and_blending(disposal, left, blend):
    def frame(number, x, pixels, dispose, how):
        control = chunk(b"fcTL", struct.pack(">5I2H2B", number, len(pixels) // 8, 1, x, 0, 1, 10, dispose, how))
        return control + chunk(b"fdAT", struct.pack(">I", number + 1) + zlib.compress(bytes.fromhex("00" + pixels)))
    still = png(3, 1, 8, 6, b"\0" + b"\x09\x09\x09\xFF" * 3)
    write("a.png", still[:33] + chunk(b"acTL", struct.pack(">II", 3, 0)) + still[33:-12]
          + frame(0, 0, "FF0000FF" * 3, 0, 0)
          + frame(2, 0, "00FF00FF00000000", disposal, blend) + frame(4, 2, "0000FFFF", 0, 0) + still[-12:])
    run("anim a.png -p st7628 -o %d.png")
    assert load("1.png").getpixel((1, 0)) == ((255, 0, 0) if blend else (255, 255, 255))
    assert [load("2.png").getpixel((x, 0)) for x in (0, 2)] == [left, (0, 0, 255)]
    assert decoded("a.png").getpixel((0, 0)) == (9, 9, 9), "the still is no frame"


def test_a_tga_from_right_to_left():
    write("a.tga", struct.pack("<3B9x2H2B", 0, 0, 2, 2, 1, 24, 0x30) + bytes.fromhex("0000FF FF0000"))
    assert list(decoded("a.tga").getdata()) == [(0, 0, 255), (255, 0, 0)]


def test_a_jpeg_with_a_long_comment():
    PHOTO.save("a.jpg")
    write("b.jpg", read("a.jpg")[:2] + (b"\xFF\xFE\xFF\xFF" + bytes(65533)) * 3 + read("a.jpg")[2:])
    assert same(decoded("b.jpg"), decoded("a.jpg"))


XBM = "#define a_width 2\n#define a_height 2\nstatic char a_bits[] = {%s};"


def test_comments_in_an_xbm_are_no_pixels():
    picture = decoded(write("a.xbm", XBM % "0x01, /* 0x03, */ // 0x03\n 0x02"))
    assert list(picture.convert("L").getdata()) == [0, 255, 255, 0]


@pytest.mark.parametrize("content, words", [
    (XBM % "0x01", "too few bytes"), (XBM % "0x01, 0x02, 0x03", "more bytes"), ("P2 1 1 0 0", "from 1 to 65535"),
    ("P2 1 1 9 10", "above the stated"), ("P2 1 1 9 x", "where a number should")])
def test_damaged_text_pictures(content, words):
    refused(f"image {write('a', content)} -f mono", words)


@pytest.mark.parametrize("orientation", [2, 5, 7])
def test_a_picture_is_set_upright_before_it_is_turned(orientation):
    exif = Image.Exif()
    exif[274] = orientation
    noise((9, 5)).save("a.png", exif=exif)
    expected = ImageOps.exif_transpose(Image.open("a.png")).transpose(Image.Transpose.ROTATE_270)
    assert same(decoded("a.png", "--rotate 90"), expected)


@pytest.mark.parametrize("start, words", [
    (b"\0\0\1\0\1\0\x10\x10" + bytes(60), "convert ico:a.x "), (b"\x80\0\0\0\xE0\xA5" + bytes(60), "aseprite -b a.x "),
    (b"8BPS\0\1" + bytes(60), "psd:a.x[0]"),
    (b'/* GIMP RGB C-Source image dump */\nstatic const struct {', "lcdpack unpack a.x -o")])
def test_other_kinds_get_their_command(start, words):
    refused(f"image {write('a.x', start)} -f mono", words)


def test_an_os2_bmp_has_three_bytes_a_palette_entry():
    head = struct.pack("<2sIII", b"BM", 36, 0, 32) + struct.pack("<IHHHH", 12, 2, 1, 1, 1)
    write("a.bmp", head + bytes([1, 2, 3, 4, 5, 6, 0x40, 0, 0, 0]))
    assert same(decoded("a.bmp"), load("a.bmp"))
