"""Text on an ST7032 in MicroPython. Made by "lcdpack runtime --python"; MIT licence.

    lcd = lcdpack_st7032.Lcd(lcdpack.I2CPanel(machine.I2C(0, freq=100000)), assets.start)
    lcd.print("23.5°C")
"""
import lcdpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterable, Optional, Union

_ROM = ("ROM")  # the character at each code

_CLEAR, _DISPLAY, _FUNCTION_SET, _CGRAM_ADDRESS, _DDRAM_ADDRESS = 0x01, 0x08, 0x20, 0x40, 0x80
_ICON_ADDRESS, _POWER, _FOLLOWER, _CONTRAST = 0x40, 0x50, 0x60, 0x70  # in the extended table
_EXTENDED, _TWO_LINES, _DISPLAY_ON, _ICONS_ON, _BOOSTER_ON = 0x01, 0x08, 0x04, 0x08, 0x04
_SECOND_LINE, _LINE_IN_RAM, _CLEAR_US = 0x40, 40, 3000
_RATIO_PERCENT = (100, 125, 150, 180, 200, 250, 300, 375)
_MOST_MV, _MOST_SUPPLY_MV = 7000, 5500


def _check(name: str, value: int, most: int) -> None:
    if not 0 <= value <= most:
        raise ValueError("%s is %d, and has to be from 0 to %d" % (name, value, most))


class Lcd:
    """`start` is the stream from `lcdpack init -o assets.py`. It is played, and tells the panel's settings."""

    def __init__(self, panel: "lcdpack._Panel", start: "lcdpack.Bytes") -> None:
        self._panel = panel
        self._column = self._line = 0
        self._own: "dict[str, int]" = {}
        self._function = 0
        drive = {}
        for code in lcdpack.commands_in(start):
            if code & 0xE0 == _FUNCTION_SET:
                self._function = code
            elif self._function & _EXTENDED:
                drive[code & 0xF0] = code & 0x0F
        if not all(kind in drive for kind in (_POWER, _FOLLOWER, _CONTRAST)):
            raise ValueError("this stream does not start an ST7032; make it with lcdpack init -p PANEL")
        self._power = drive[_POWER]
        self._most_contrast = 63
        if not self._power & _BOOSTER_ON:
            # The board may supply a Vout of its own, so only the formula keeps V0 within 7 V.
            safe = _MOST_MV * 100 * 100 // (_MOST_SUPPLY_MV * _RATIO_PERCENT[drive[_FOLLOWER] & 7]) - 36
            self._most_contrast = min(63, max(safe, (self._power & 3) << 4 | drive[_CONTRAST]))
        panel.play(start)

    def _send(self, *codes: int) -> None:
        self._panel.command(bytes(codes))

    def _return_to_text(self) -> None:
        self._send(self._function)
        self.move(self._column, self._line)

    def clear(self) -> None:
        self._send(_CLEAR)
        lcdpack.wait(_CLEAR_US)
        self._column = self._line = 0

    def move(self, column: int, line: int = 0) -> None:
        _check("the column", column, _LINE_IN_RAM - 1)
        _check("the line", line, 1 if self._function & _TWO_LINES else 0)
        self._column, self._line = column, line
        self._send(_DDRAM_ADDRESS | line * _SECOND_LINE + column)

    def cursor(self, underline: bool = True, blink: bool = False) -> None:
        self._send(_DISPLAY | _DISPLAY_ON | underline << 1 | blink)

    def _code_of(self, character: str) -> int:
        code = self._own.get(character, _ROM.find(character))
        if code < 0:
            raise ValueError("the ST7032 has no '%s'; give it a slot with glyph()" % character)
        return code

    def write(self, codes: "lcdpack.Bytes") -> None:
        """The chip's character codes, as far as the line's RAM goes."""
        shown = codes[:_LINE_IN_RAM - 1 - self._column]
        self._panel.data(shown)
        self._column += len(shown)

    def print(self, text: object) -> None:
        """A line's end goes to the start of the other line."""
        lines = [bytes(self._code_of(each) for each in line) for line in str(text).split("\n")]
        for number, codes in enumerate(lines):
            if number:
                self.move(0, 1 - self._line if self._function & _TWO_LINES else 0)
            self.write(codes)

    def glyph(self, slot: int, rows: "Union[lcdpack.Bytes, Iterable[int]]", character: "Optional[str]" = None) -> None:
        """Loads eight rows into a slot. print() then shows it for `character`, or for chr(slot)."""
        _check("the slot", slot, 7)
        pattern = bytes(rows)
        if len(pattern) != 8:
            raise ValueError("a glyph has 8 rows, and this one has %d" % len(pattern))
        self._own = {each: code for each, code in self._own.items() if code != slot}
        self._own[chr(slot)] = self._own[character or chr(slot)] = slot
        self._send(_CGRAM_ADDRESS | slot * 8)
        self._panel.data(pattern)
        self._return_to_text()

    def icon(self, address: int, bits: int) -> None:
        """Five segments at each address from 0 to 15. The first call turns icons on."""
        _check("the address", address, 15)
        self._send(self._function | _EXTENDED)
        if not self._power & _ICONS_ON:
            self._power |= _ICONS_ON
            self._send(_ICON_ADDRESS)
            self._panel.data(bytes(16))
        self._send(_POWER | self._power, _ICON_ADDRESS | address)
        self._panel.data(bytes([bits]))
        self._return_to_text()

    def contrast(self, value: int) -> None:
        _check("the contrast", value, self._most_contrast)
        self._power = self._power & ~3 | value >> 4
        # With the low bits cleared first, no value in between exceeds both the old and the new.
        self._send(self._function | _EXTENDED, _CONTRAST, _POWER | self._power, _CONTRAST | value & 0x0F)
        self._return_to_text()
