"""Formats many lines of one layout at once. Python's own formatting would take most of a run."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hybrid.jit import Floats, bind, kernel
from hybrid.macro.terms import Indices

Bytes = NDArray[np.uint8]
NUMBER = re.compile(r"%\.(\d+)f")
MOST_DIGITS = 15  # that a number may have, so that they are all exact
ZERO, POINT, MINUS = b"0.-"


@kernel
def _write(pieces: Bytes, ends: Indices, decimals: Indices, numbers: Floats, text: Bytes) -> int:
    """Each row becomes the pieces with its numbers in between. Returns the length of the text."""
    at = 0
    for row in range(len(numbers)):
        start = 0
        for column in range(len(ends)):
            for letter in range(start, ends[column]):
                text[at], at = pieces[letter], at + 1
            start = ends[column]
            if column == len(decimals):
                break
            value, places = numbers[row, column], decimals[column]
            digits = int(abs(value) * 10.0**places + 0.5)
            if value < 0 and digits:
                text[at], at = MINUS, at + 1
            count, rest = 0, digits
            while rest or count <= places:
                count, rest = count + 1, rest // 10
            at += count + (places > 0)
            for place in range(count):
                text[at - 1 - place - (0 < places <= place)] = ZERO + digits % 10
                digits //= 10
            if places:
                text[at - 1 - places] = POINT
    return at


class RowFormat:
    """The `template` has %s for a text and %.Nf for a number."""

    def __init__(self, template: str) -> None:
        parts = NUMBER.split(template)
        self._template, pieces = template, [piece.encode() for piece in parts[::2]]
        self._pieces = np.array(list(b"".join(pieces)), np.uint8)
        self._ends = np.cumsum([len(piece) for piece in pieces])
        self._decimals = np.array(parts[1::2], np.int64)
        self._limits = 10.0 ** (MOST_DIGITS - self._decimals)
        self._longest = len(self._pieces) + (MOST_DIGITS + 3) * len(self._decimals)
        layout = self._pieces, self._ends, self._decimals
        self._write = bind(_write, *layout, np.zeros((0, 0)), self._pieces)

    def lines(self, texts: Sequence[str], numbers: Floats) -> str:
        """`numbers` is by row and column. `texts` has those of the first row, then the next."""
        if (abs(numbers) < self._limits).all() and (self._limits > 1).all():
            text = np.empty(len(numbers) * self._longest, np.uint8)
            layout = self._pieces, self._ends, self._decimals
            length = self._write(*layout, np.ascontiguousarray(numbers, float), text)
            filled = text[:length].tobytes().decode()
        else:
            protected = self._template.replace("%%", "%%%%").replace("%s", "%%s")
            filled = "".join(protected % tuple(row) for row in numbers.tolist())
        return filled % tuple(texts)
