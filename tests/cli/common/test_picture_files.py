import random
import re
import resource
import struct
import zlib

import pytest
from PIL import Image, ImageChops, ImageOps, ImageStat

from support import IS_SANITIZED, SAMPLE, constants, decoded, emit, load, noise, read, refused, run, same, write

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


GREYS = b"\0\0\0\0\x09\x09\x09\0"


def gif(*parts, size=(2, 2), version=b"89a"):
    return b"GIF" + version + struct.pack("<2H3B", *size, 0x81, 0,
                                          0) + b"\0\0\0\1\1\1\2\2\2\3\3\3" + b"".join(parts) + b";"


def gif_image(codes, box=(0, 0, 2, 2), flags=0, least=7):
    """With 7 bits a colour, a code is a byte until the table has grown by 126."""
    return struct.pack("<c4HB", b",", *box, flags) + bytes([least, len(codes), *codes, 0])


def gif_control(disposal=0, delay=0, transparent=None):
    return struct.pack("<3sBHBx", b"\x21\xF9\x04", disposal << 2 | (transparent is not None), delay, transparent or 0)


def greys_of(content):
    return list(decoded(write("a", content), "--look plain").convert("L").getdata())


@pytest.mark.parametrize("content, greys", [
    (bmp(1, -2, 8, 0, GREYS, bytes([1, 0, 0, 0, 0, 0, 0, 0])), [9, 0]),
    (bmp(1, -2, 24, 0, b"", b"\7\7\7\0\5\5\5\0"), [7, 5]),
    (bmp(33, 2, 1, 0, GREYS, bytes([0, 0, 0, 0, 128, 0, 0, 0]) + bytes(8)), [0] * 65 + [9]),
    (bmp(3, 2, 8, 1, GREYS, bytes([1, 1, 0, 2, 1, 1, 1, 0, 0, 1])), [255, 255, 0, 9, 255, 255]),
    (bmp(2, 2, 8, 1, GREYS, bytes([1, 0, 0, 0, 3, 1, 0, 0, 2, 1, 0, 1])), [9, 9, 0, 255]),
    (bmp(6, 1, 4, 2, GREYS, bytes([0, 5, 0x10, 0x11, 0x00, 0, 1, 0x10, 0, 1])), [9, 0, 9, 9, 0, 9]),
    (struct.pack("<2sI4xII4H", b"BM", 0, 26, 12, 1, 1, 1, 24) + b"\7\7\7\0", [7]),
    (gif(gif_control(transparent=1), gif_image([128, 0, 1, 2, 3])), [0, 255, 2, 3]),
    (gif(gif_image([128, 1, 2, 3, 0], (1, 0, 2, 2))), [255, 1, 255, 3]),
    (gif(gif_image([128, 1, 2, 3, 0], (0, 1, 2, 2))), [255, 255, 1, 2]),
    (gif(gif_image([128, 1, 1, 128, 2, 3, 130], (0, 0, 6, 1)), size=(6, 1)), [1, 1, 2, 3, 2, 3]),
    (gif(gif_image([1, 2, 130], (0, 0, 3, 1)), size=(3, 1)), [1, 2, 1]),
    (gif(gif_image([128, 0, 1, 2, 3], (0, 0, 1, 4), 0x40), size=(1, 4)), [0, 2, 1, 3]),
    (gif(gif_image([128, 1, 1, 1, 1]), gif_image([128, 2], (1, 1, 1, 1))), [1, 1, 1, 2]),
    (gif(gif_control(), gif_image([128, 1, 1, 1, 1]), gif_image([128, 2, 2, 2, 2])), [2, 2, 2, 2]),
    (b"P4 9 2\n\x80\x80\x00\x00", [0, *[255] * 7, 0, *[255] * 9]), (b"P6#c\r1 1 15 \5\5\5", [85]),
    (b"P5 1 2 256 \1\0\0\0", [255, 0]),
    (b"#define a_width 9\n#define a_height 1\nshort a_bits [] = {/* 1/2 */ 0x101 // 2\r};", [0, *[255] * 7, 0]),
    (b"#define width 1\n#define height 1\nchar " + b"a" * 999 + b"_bits[] = {1};", [0]),
    (struct.pack("<3B9x2H2B", 3, 0, 2, 1, 1, 15, 0) + b"abc\xFF\x7F", [255]),
    (struct.pack("<3B9x2H2B", 0, 0, 11, 128, 1, 8, 0) + b"\xFF\7", [7] * 128),
    (gif(gif_image([128, 1, 2, 3], (0, 1, 1, 3)), size=(1, 2)), [255, 1]),
    (bmp(1, 1, 8, 1, GREYS, bytes([1, 1, 0, 0, 1, 0, 0, 1])), [9]),
    (bmp(7, 1, 8, 1, GREYS, bytes([0, 4, 1, 0, 1, 1, 0, 3, 0, 1, 0, 0, 0, 1])), [9, 0, 9, 9, 0, 9, 0]),
    (bmp(5, 1, 4, 2, GREYS, bytes([0, 2, 1, 0, 0, 4, 0x10, 0x01, 0, 1])), [255, 9, 0, 0, 9]),
    (b"#define a_width 1\n#define a_height 1\nchar a_bits[] = {/* 2 * 4 */ 1};", [0]),
    (b"P5 2 1 65535 \0\0\xFF\xFF", [0, 255])])
def test_the_rarer_parts_of_each_format(content, greys):
    assert greys_of(content) == greys


def test_gif_with_a_full_table_and_png_in_passes():
    picture = Image.frombytes("L", (128, 99), random.Random(1).randbytes(128 * 99))
    picture.save("a.gif")
    assert same(decoded("a.gif"), picture)
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 2, 2, 8, 0, 0, 0, 1))
    passes = png(2, 2, 8, 0, bytes([0, 1, 0, 2, 0, 3, 4]))
    assert greys_of(passes[:8] + header + passes[33:]) == [1, 2, 3, 4]


@pytest.mark.parametrize("parts, version, count", [
    ([gif_control(delay=1)], b"89a", 2), ([b"\x21\xFF\x0BNETSCAPE2.0\0"], b"89a", 2), ([], b"87a", 2),
    ([b"\x21\xFF\x0BANIMEXTS1.0\0"], b"89a", 2), ([b"\x21\xFF\x0BXMP DataXMP\0"], b"89a", 1)])
@pytest.mark.parametrize("box", [(0, 0, 2, 1), (0, 0, 1, 2)])
def test_what_makes_a_gifs_images_frames(parts, version, count, box):
    write("a", gif(*parts, gif_image([128, 1, 1, 1, 1]), gif_image([128, 2, 2], box), version=version))
    assert len(delays("a")) == count


def last_frame(path, pixels):
    text = emit("h", f"anim {path} -f rgb888 --frames --look plain").decode()
    return bytes.fromhex("".join(re.findall(r"0x(\w\w),", text)))[-3 * pixels:]


def test_a_gif_image_beyond_the_screen_is_disposed_of_within_it():
    write("a", gif(gif_control(1, 5), gif_image([128, 1, 1, 1, 1]), gif_control(2, 5), gif_image([128, 2, 2, 2],
                                                                                                 (1, 0, 3, 1)),
                   gif_control(2, 5), gif_image([128, 2], (7, 0, 1, 1)), gif_control(1, 5),
                   gif_image([128, 3], (0, 0, 1, 1))))
    assert last_frame("a", 4)[::3] == bytes([3, 255, 1, 1])


def riff(*chunks):
    body = b"WEBP" + b"".join(kind + struct.pack("<I", len(data)) + data + bytes(len(data) % 2) for kind,
                              data in chunks)
    return b"RIFF" + struct.pack("<I", len(body)) + body


def animated_png(*chunks, frames=1):
    still = png(1, 1, 8, 6, b"\0\0\0\0\xFF")
    return still[:33] + chunk(b"acTL", struct.pack(">II", frames, 0)) + b"".join(chunks) + still[33:]


WEBP_HEAD = (b"VP8X", bytes([2]) + bytes(9)), (b"ANIM", bytes(6))


@pytest.mark.parametrize("content, words", [
    (bmp(1, 0, 24, 0, b"", b""), "no pixels"), (b"P1 1000001 1 ", "1000000 a side"), (b"P1 1 1000001 ",
                                                                                      "1000000 a side"),
    (b"P4 1000000 200 ", "truncated"), (b"P4 200 1000000 ", "truncated"), (b"P4 66667 3000 ", "200 megapixels"),
    (b"P2 1 1 65536 0", "from 1 to 65535"), (b"P2 1 1 x", "where a number should"), (b"P5 1 1 255", "truncated"),
    (b"P1x", "PNG"), (b"P1 " + b"9" * 30 + b" 1 ", "a side"),
    (bmp(1, 1, 4, 1, GREYS, bytes(4)), "does not suit"), (bmp(1, 1, 8, 2, GREYS, bytes(4)), "does not suit"),
    (bmp(1, 1, 24, 0, b"", bytes(4)).replace(b"\x28", b"\x27"), "header is not valid"),
    (bmp(1, 1, 24, 0, b"", bytes(4)).replace(b"\x36", b"\x0D"), "header is not valid"),
    (bmp(1, 1, 24, 4, b"", bytes(4)), "JPEG"), (bmp(2, 2, 24, 0, b"", bytes(11)), "truncated"),
    (gif(), "holds no image"), (gif(gif_image([128, 129, 1, 1, 1])), "not valid"), (gif(gif_image([128, 130])),
                                                                                    "not valid"),
    (gif(gif_image([0], least=0)), "code size"), (gif(gif_image([0], least=12)), "code size"),
    (gif(gif_image([0], least=11)), "ends before"), (gif(gif_image([0], (0, 0, 9, 9), least=1)), "ends before"),
    (gif(gif_image([128, 1, 1, 1, 1]), gif_control())[:-1], "truncated"),
    (animated_png(chunk(b"fcTL", bytes(25))), "checksum or length"),
    (animated_png(chunk(b"fcTL", bytes(26))[:-1] + b"x"), "checksum or length"),
    (animated_png(chunk(b"fcTL", struct.pack(">5I6x", 0, 1, 1, 2 ** 32 - 1, 0))), "outside"),
    (png(1, 1, 8, 0, b"")[:33] + b"\x80\0\0\0tEXt", "too long"), (png(1, 1, 8, 0, b"")[:33] + b"\x7F\xFF\xFF\xFFtEXt",
                                                                  "truncated"),
    (png(1, 1, 8, 0, b"")[:33] + b"\4\0\0\0PLTE", "too long"),
    (riff(*WEBP_HEAD), "not all there"), (riff(*WEBP_HEAD, (b"ANMF", bytes(15))), "frame's header"),
    (riff(*WEBP_HEAD, (b"ANMF", bytes(16))), "data are not valid"),
    (riff(*WEBP_HEAD, (b"ANMF", bytes(16)), (b"ANMF", b"")).replace(b"ANMF\0", b"ANMF\1"), "not all there"),
    (XBM.encode() % b"0x100, 0", "too few bytes"), (struct.pack("<3B9x2H2B", 0, 0, 3, 1, 1, 7, 0) + b"x", "PNG"),
    (b"\xFE\xFF\0P", "UTF-16"), (b"\0\0\0\x18ftypmsf1", "HEIC"), (b"\x1A\x45\xDF\xA3", "video"), (b"MM\0*", "TIFF"),
    (b"\0\0\2\0", "cursor"), (b"STARTFONT", "font"), (b"a 0x", "C source")])
def test_each_kind_of_damage_is_named(content, words):
    refused(f"image {write('a', content)} -p st7576", words)


def test_what_follows_a_pnm_frame():
    for rest in (b"P7 1 1 1", b"\0"):
        refused(f"anim {write('a', b'P1 1 1 0 ' + rest)} -p st7576", "what follows" if rest != b"\0" else "truncated")


@pytest.mark.parametrize("kind, mode, options", [
    ("PNG", "P", {}), ("PNG", "RGB", {"save_all": True, "append_images": [PHOTO.resize((3, 2))]}), ("BMP", "1", {}),
    ("BMP", "RGB", {}), ("GIF", "P", {}), ("TGA", "RGB", {}), ("PPM", "RGB", {}), ("WEBP", "RGB", {"lossless": True})])
def test_a_file_that_is_cut_anywhere_gets_a_word(kind, mode, options):
    noise((3, 2)).quantize(2).convert(mode).save("a", kind, **options)
    whole = read("a").removesuffix(b"TRUEVISION-XFILE.\0").rstrip(b"\0" if kind == "TGA" else b"")
    sizes = range(1, min(len(whole), 150) - 3 * (kind == "BMP"))
    for size in sizes:
        write(f"cut{size}", whole[:size])
    write("lcdpack.ini", "panel = st7628\n" + "".join(f"[anim a{size}]\ninput = cut{size}\n" for size in sizes))
    errors = run("build", 1).errors
    assert [size for size in sizes if errors.count(f"cut{size}:") != 1] == []


def test_layers_are_blended_as_pillow_does():
    chance = random.Random(1)
    under, over = (Image.frombytes("RGBA", (64, 32), chance.randbytes(64 * 32 * 4)) for _ in range(2))

    def frame(number, picture):
        rows = b"".join(b"\0" + picture.crop((0, y, 64, y + 1)).tobytes() for y in range(32))
        return (chunk(b"fcTL", struct.pack(">5I2H2B", number, 64, 32, 0, 0, 1, 10, 0, number > 0))
                + chunk(b"fdAT", struct.pack(">I", number + 1) + zlib.compress(rows)))
    still = png(64, 32, 8, 6, bytes(257 * 32))
    write("a.png", still[:33] + chunk(b"acTL", struct.pack(">II", 2, 0)) + still[33:-12]
          + frame(0, under) + frame(2, over) + still[-12:])
    Image.alpha_composite(under, over).save("b.png")
    ours, pillows = (last_frame(name, 64 * 32) for name in ("a.png", "b.png"))
    assert sum(a != b for a, b in zip(ours, pillows)) < len(ours) / 100


@pytest.mark.parametrize("tiff, is_turned", [
    (b"II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0\6\0", True), (b"II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0\6", False),
    (b"MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\x09\0\0", False), (b"MM\0*\0\0\xFF\x08", False)])
def test_exif_in_either_byte_order_or_damaged(tiff, is_turned):
    PHOTO.save("a.jpg", exif=b"Exif\0\0" + tiff)
    PHOTO.save("a.webp")
    head = bytes([8, 0, 0, 0]) + struct.pack("<I", 36)[:3] + struct.pack("<I", 22)[:3]
    write("b.webp", riff((b"VP8X", head), (b"VP8 ", read("a.webp")[20:]), (b"odd ", b"x"),
                         (b"EXIF", b"Exif\0\0" + tiff)))
    assert decoded("a.jpg").size == decoded("b.webp").size == ((23, 37) if is_turned else (37, 23))


def test_a_jpeg_that_is_damaged_within():
    load(SAMPLE).save("a.jpg")
    whole = read("a.jpg")
    refused(f"image {write('b.jpg', whole[:2000] + bytes([255, 0]) * 20 + whole[2040:])} -p st7628", "JPEG is damaged")
    refused(f"image {write('b.jpg', whole.replace(bytes([255, 0xC0]), bytes([255, 0xC7]), 1))} -p st7628", "b.jpg")


@pytest.mark.parametrize("box, count", [((0, 0, 2, 2), 2), ((0, 0, 1, 2), 1), ((0, 0, 2, 1), 1)])
def test_a_gifs_unmarked_images_are_frames_if_they_fill_it(box, count):
    write("a", gif(gif_image([128, 1, 1, 1, 1]), gif_image([128, 2, 2, 2, 2][:1 + box[2] * box[3]], box)))
    assert len(delays("a")) == count
    run("sprites a -p st7628 --sprite 1x1 -o a.h")
    assert constants("a.h")["SPRITES_COUNT"] == 4


def test_the_last_frame_of_a_gif_keeps_its_delay():
    write("a", gif(gif_control(), gif_image([128, 1, 1, 1, 1]), gif_control(delay=7), gif_image([128, 2, 2, 2, 2])))
    assert delays("a") == ["100ms", "70ms"]


def test_short_markers_in_a_jpeg_are_passed_over():
    load(SAMPLE).resize((400, 400)).save("a.jpg", quality=100)
    write("b.jpg", read("a.jpg")[:2] + b"\xFF\xFE\0\3x\xFF\xFE\0\x22" + bytes(32) + read("a.jpg")[2:])
    assert same(decoded("b.jpg"), decoded("a.jpg"))


def test_an_odd_webp_that_lacks_its_padding():
    PHOTO.save("a.webp", lossless=True)
    exif = b"II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0\6\0\0"
    head = bytes([8, 0, 0, 0]) + struct.pack("<I", 36)[:3] + struct.pack("<I", 22)[:3]
    body = riff((b"VP8X", head), (b"VP8L", read("a.webp")[20:]), (b"EXIF", exif))[8:-1]
    assert decoded(write("b.webp", b"RIFF" + struct.pack("<I", len(body)) + body)).size == (23, 37)
