"""TraCI's data types as bytes. All numbers are big-endian."""

import struct
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from hybrid.micro.protocol import constants as tc

DEEPEST_COMPOUND = 8  # a signal program, the deepest, has four levels
LONGEST_DESCRIPTION = 248  # bytes; clients expect a status to fit the short form of a command


class Malformed(Exception):
    """Bytes that are no TraCI. Nothing that follows them can be trusted."""


class Value(NamedTuple):
    """`kind` is a letter of the `traci` package's formats, or n for any number."""

    kind: str
    content: Any


NUMBERS = {tc.TYPE_UBYTE: "B", tc.TYPE_BYTE: "b", tc.TYPE_INTEGER: "i", tc.TYPE_DOUBLE: "d"}
TUPLES = {
    tc.POSITION_2D: ("o", "dd"),
    tc.POSITION_3D: ("O", "ddd"),
    tc.POSITION_LON_LAT: ("g", "dd"),
    tc.POSITION_LON_LAT_ALT: ("G", "ddd"),
    tc.TYPE_COLOR: ("c", "BBBB"),
}


class Reader:
    def __init__(self, data: bytes) -> None:
        self._data, self._at, self.left = data, 0, len(data)

    def take(self, size: int) -> bytes:
        if not 0 <= size <= self.left:
            raise Malformed(f"a field of {size} bytes is announced where {self.left} are left")
        at, self._at, self.left = self._at, self._at + size, self.left - size
        return self._data[at : self._at]

    def numbers(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(f"!{layout}", self.take(struct.calcsize(f"!{layout}")))

    def byte(self) -> int:
        return self.take(1)[0]

    def count(self) -> int:
        number = int.from_bytes(self.take(4), signed=True)
        if not 0 <= number <= self.left:
            raise Malformed(f"a length of {number} is announced where {self.left} bytes are left")
        return number

    def string(self) -> str:
        try:
            return self.take(self.count()).decode()
        except UnicodeDecodeError:
            raise Malformed("a string is not UTF-8") from None

    def command(self) -> tuple[int, "Reader"]:
        """The next command's identifier and content."""
        length = self.byte()
        size = length - 1 if length else self.numbers("i")[0] - 5
        if size < 1:
            raise Malformed("a command is too short to hold its identifier")
        content = Reader(self.take(size))
        return content.byte(), content

    def value(self, depth: int = 0) -> Value:
        tag = self.byte()
        if tag in NUMBERS:
            return Value("n", self.numbers(NUMBERS[tag])[0])
        if tag in TUPLES:
            return Value(TUPLES[tag][0], self.numbers(TUPLES[tag][1]))
        if tag == tc.TYPE_STRING:
            return Value("s", self.string())
        if tag == tc.TYPE_STRINGLIST:
            return Value("l", [self.string() for _ in range(self.count())])
        if tag == tc.TYPE_DOUBLELIST:
            return Value("f", self.numbers(f"{self.count()}d"))
        if tag == tc.TYPE_POLYGON:
            return Value("p", [self.numbers("dd") for _ in range(self.byte() or self.count())])
        if tag == tc.POSITION_ROADMAP:
            return Value("r", (self.string(), *self.numbers("dB")))
        if tag != tc.TYPE_COMPOUND:
            raise Malformed(f"there is no data type 0x{tag:02x}")
        if depth == DEEPEST_COMPOUND:
            raise Malformed(f"compounds are nested more than {DEEPEST_COMPOUND} deep")
        return Value("t", [self.value(depth + 1) for _ in range(self.count())])

    def finish(self) -> None:
        if self.left:
            raise Malformed(f"{self.left} bytes follow the end of a command")


def text(string: str) -> bytes:
    """A string without its type."""
    encoded = string.encode(errors="surrogateescape")
    return struct.pack("!i", len(encoded)) + encoded


_FIXED = {letter: (tag, letter) for tag, letter in NUMBERS.items()}
_FIXED["t"] = tc.TYPE_COMPOUND, "i"  # only the number of members, which then follow
_FIXED_TUPLES = {letter: (tag, layout) for tag, (letter, layout) in TUPLES.items()}


def typed(kinds: str, values: Iterable[Any]) -> bytes:
    """Each value after its type. `kinds` are letters of the `traci` package's formats."""
    return b"".join(_typed(kind, value) for kind, value in zip(kinds, values, strict=True))


def _typed(kind: str, value: Any) -> bytes:
    if kind in _FIXED:
        tag, layout = _FIXED[kind]
        return struct.pack(f"!B{layout}", tag, value)
    if kind in _FIXED_TUPLES:
        tag, layout = _FIXED_TUPLES[kind]
        return struct.pack(f"!B{layout}", tag, *value)
    if kind == "s":
        return bytes([tc.TYPE_STRING]) + text(value)
    if kind == "l":
        return struct.pack("!Bi", tc.TYPE_STRINGLIST, len(value)) + b"".join(map(text, value))
    if kind == "f":
        return struct.pack(f"!Bi{len(value)}d", tc.TYPE_DOUBLELIST, len(value), *value)
    if kind == "r":
        return bytes([tc.POSITION_ROADMAP]) + text(value[0]) + struct.pack("!dB", *value[1:])
    return _polygon(value)


def _polygon(points: Sequence[Sequence[float]]) -> bytes:
    count = len(points)
    size = bytes([count]) if 0 < count < 256 else struct.pack("!Bi", 0, count)
    return bytes([tc.TYPE_POLYGON]) + size + b"".join(struct.pack("!dd", *p[:2]) for p in points)


def command(identifier: int, content: bytes) -> bytes:
    if len(content) + 2 > 255:
        return long_command(identifier, content)
    return bytes([len(content) + 2, identifier]) + content


def long_command(identifier: int, content: bytes) -> bytes:
    return struct.pack("!BiB", 0, len(content) + 6, identifier) + content


@lru_cache(maxsize=256)
def status(identifier: int, result: int = tc.RTYPE_OK, description: str = "") -> bytes:
    short = description.encode(errors="replace")[:LONGEST_DESCRIPTION].decode(errors="ignore")
    return command(identifier, bytes([result]) + text(short))
