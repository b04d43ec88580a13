"""Plays lcdpack's command streams on MicroPython. Made by "lcdpack runtime --python"; MIT licence.

    panel = lcdpack.I2CPanel(machine.I2C(0, freq=100000))
    panel.play(assets.splash)
"""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator, Optional, Union

    Bytes = Union[bytes, bytearray, memoryview]
    Pin = Callable[[int], object]

_COMMAND, _DATA, _RESET, _DELAY, _PACE, _FRAME, _DATA_RUN, _COMMAND_RUN = range(8)
_VERSION = 1
_HEADER_SIZE = 8
_RESET_PULSE_US = 200
_CHUNK = 96  # whole patterns of any period, and whole groups of 9-bit words


def wait(microseconds: int) -> None:
    # sleep_us() is meant for short times: it lets nothing else run.
    if microseconds >= 1000:
        time.sleep_ms(microseconds // 1000)  # type: ignore[attr-defined]
    time.sleep_us(microseconds % 1000)  # type: ignore[attr-defined]


def _items_of(stream: "Bytes") -> memoryview:
    if bytes(stream[:3]) != b"LCS" or len(stream) < _HEADER_SIZE:
        raise ValueError("this is no command stream; make it with --stream")
    if stream[3] != _VERSION:
        raise ValueError("this stream is from a later lcdpack; run lcdpack runtime --python again")
    size = int.from_bytes(bytes(stream[4:_HEADER_SIZE]), "little")
    if not _HEADER_SIZE <= size <= len(stream):
        raise ValueError("this stream is cut short")
    return memoryview(stream)[_HEADER_SIZE:size]


def _read_item(items: memoryview, at: int) -> "tuple[int, int, memoryview, int]":
    """Its kind, its bytes or microseconds, the pattern that those bytes repeat, and where the next item is."""
    kind, number, has_more = items[at] >> 5, items[at] & 0x0F, items[at] & 0x10
    at += 1
    while has_more and at < len(items):
        number, has_more = number << 7 | items[at] & 0x7F, items[at] & 0x80
        at += 1
    period = number if kind <= _DATA else 0
    if kind >= _DATA_RUN:
        kind, number, period = _DATA if kind == _DATA_RUN else _COMMAND, number >> 2, (number & 3) + 1
    if has_more or at + period > len(items):
        raise ValueError("this stream is damaged")
    return kind, number, items[at:at + period], at + period


def commands_in(stream: "Bytes") -> "Iterator[int]":
    """Its command bytes. Of a run, only the pattern is given."""
    items, at = _items_of(stream), 0
    while at < len(items):
        kind, _, pattern, at = _read_item(items, at)
        if kind == _COMMAND:
            yield from pattern


class _Panel:
    def __init__(self, reset: "Optional[Pin]") -> None:
        self._reset = reset
        self._pace_us = 0

    def _transfer(self, is_data: bool, part: "Bytes") -> None:
        raise NotImplementedError

    def _send(self, is_data: bool, content: "Bytes") -> None:
        view = memoryview(content)
        step = 1 if self._pace_us else _CHUNK
        for at in range(0, len(view), step):
            self._transfer(is_data, view[at:at + step])
            wait(self._pace_us)

    def command(self, content: "Bytes") -> None:
        """Sends bytes with A0 or RS low."""
        self._send(False, content)

    def data(self, content: "Bytes") -> None:
        """Sends bytes with A0 or RS high: pixels, parameters or character codes."""
        self._send(True, content)

    def _carry_out(self, kind: int, number: int, pattern: memoryview) -> None:
        if kind <= _DATA:
            chunk = pattern if len(pattern) >= number else bytes(pattern) * (_CHUNK // len(pattern))
            while number:
                self._send(kind == _DATA, chunk[:number])
                number -= min(number, len(chunk))
        elif kind == _PACE:
            self._pace_us = number
        elif kind != _RESET:
            wait(number)
        elif self._reset is not None:
            self._reset(0)
            wait(_RESET_PULSE_US)
            self._reset(1)

    def play(self, stream: "Bytes", rounds: int = 1) -> None:
        """Plays to the end, waits included. Further rounds start after the first frame, as `anim --loop` expects."""
        items = _items_of(stream)
        start = 0
        for _ in range(rounds):
            at = start
            while at < len(items):
                kind, number, pattern, at = _read_item(items, at)
                self._carry_out(kind, number, pattern)
                if kind == _FRAME and not start:
                    start = at


class I2CPanel(_Panel):
    """`i2c` is a machine.I2C of at most 400 kHz, and `reset` an output Pin that is high."""

    def __init__(self, i2c: "Any", address: int = 0x3E, reset: "Optional[Pin]" = None) -> None:
        super().__init__(reset)
        self._i2c = i2c
        self._address = address

    def _transfer(self, is_data: bool, part: "Bytes") -> None:
        self._i2c.writeto(self._address, (b"\x40" if is_data else b"\x00") + bytes(part))


def _in_nine_bits(is_data: bool, part: "Bytes") -> bytearray:
    """The chip drops the last byte's padding when select rises."""
    packed = bytearray((9 * len(part) + 7) // 8)
    for index, byte in enumerate(part):
        word = (is_data << 8 | byte) << 7 - index % 8
        packed[index + index // 8] |= word >> 8
        packed[index + index // 8 + 1] = word & 0xFF
    return packed


class SPIPanel(_Panel):
    """`spi` is a machine.SPI in mode 0, and the pins are outputs that are high. With no `dc` it is 9-bit SPI."""

    def __init__(self, spi: "Any", select: "Pin", dc: "Optional[Pin]", reset: "Optional[Pin]" = None) -> None:
        super().__init__(reset)
        self._spi = spi
        self._select = select
        self._dc = dc

    def _transfer(self, is_data: bool, part: "Bytes") -> None:
        if self._dc is None:
            part = _in_nine_bits(is_data, part)
        else:
            self._dc(is_data)
        self._select(0)
        self._spi.write(part)
        self._select(1)
