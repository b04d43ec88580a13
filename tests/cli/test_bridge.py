import struct

import pytest

from support import packet, printed_by_c, read, refused, run, write


@pytest.mark.parametrize("panel, words", [
    ("aqm1602xa", ["A4", "above 3.3 V", "Uno: a LEVEL SHIFTER", "3.3 V board: direct"]),
    ("wo1602i-5v", ["Uno: direct"]),
    ("st7628", ["/CS and A0 or RS", "DC_PIN = 9", "ESP8266 (GPIO)", "3.3 V board: a LEVEL SHIFTER"])])
def test_the_sketch_gives_wiring_and_levels(panel, words):
    run("bridge usb -p st7598")
    run(f"bridge usb/ -p {panel}")
    assert [word for word in words if word not in read("usb/usb.ino").decode()] == []


def test_what_is_refused():
    write("mine/mine.ino", "void setup() {}")
    refused("bridge mine -p st7576", "another sketch")
    refused("bridge a -p st7598 --bus 8080", "spi, spi3 or i2c")
    refused("send --test-pattern -p st7576 --bus serial:nowhere", "no port nowhere")
    refused("send --test-pattern -p st7576 --bus serial:mine/mine.ino", "not a serial port")
    refused("send --test-pattern -p st7576 --bus serial:a --dc GPIO1", "--dc", status=2)
    assert read("mine/mine.ino") == b"void setup() {}"


def test_serial_alone_lists_ports():
    done = run("send --bus serial:")
    assert done.text.startswith("serial:") or "no serial port" in done.errors


def test_the_protocol_is_as_documented():
    first = packet(bytes.fromhex("00 012A 420061 8205 00 F800 C3 E8030000"))
    sent = b"".join([packet(b"\0\1\x2A"), packet(struct.pack("<2BH2BI", 0x80, 1, 7628, 0, 0, 1000000)),
                     first.replace(b"\x61", b"\x60"), first, first, packet(b"\2\1\x2B"), packet(b"\1\x45\1")])
    write("bridge.h", """
        static void reply(void *context, const uint8_t *bytes, size_t count)
        { (void)context; while (count--) { printf("%02x", *bytes++); } }
        static lcdp_status show(void *context, const lcdp_item *item)
        { printf(" %d:%u:", item->kind, item->microseconds);
          reply(context, item->bytes, item->count); printf(" "); return LCDP_OK; }
        """)
    run("runtime .")
    printed = printed_by_c(["lcdpack_rt.h", "bridge.h"], f"""
        static const uint8_t sent[] = {{{str(list(sent))[1:-1]}}}; lcdp_stream out = {{show, NULL, LCDP_OK}};
        lcdp_bridge bridge = {{.out = &out, .chip = 7628, .reply = reply}}; lcdp_bridge_start(&bridge);
        for (size_t i = 0; i < sizeof sent; i++) {{ lcdp_bridge_receive(&bridge, sent[i]); }}""", "lcdpack_rt.c")

    def greeting(state):
        return b"\0" + packet(struct.pack("<2BH2B", 0x80, 1, 7628, 0, state))
    assert printed.split() == [(greeting(0) + packet(b"\1\0") + greeting(1) + packet(b"\0\1")).hex(),
                               "0:0:2a", "1:0:0061", "1:0:f800f800f8", "3:1000:",
                               (packet(b"\1\1") * 3 + packet(b"\2\3")).hex()]


@pytest.mark.parametrize("options, parts", [
    ("-p st7576 --bus spi", ["on 4-line SPI", "LcdPackSpi", "SELECT_PIN, DC_PIN,", "3.3 V board: direct"]),
    ("-p st7576 --bus spi3", ["on 9-bit SPI", "SELECT_PIN, LCDPACK_NO_PIN,"]),
    ("-p aqm1602xa-5v", ["on I2C", "Wire SDA and SCL as", "LcdPackWire", "panel's levels are higher"])])
def test_the_sketch_is_for_its_bus(options, parts):
    run(f"bridge mine// {options}")
    assert [part for part in parts if part not in read("mine/mine.ino").decode()] == []


def test_another_sketch_is_not_overwritten():
    write("mine/mine.ino", "// A bridge")
    refused("bridge mine -p st7576", "another sketch")
