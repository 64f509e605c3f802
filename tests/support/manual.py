"""The figures that the manual shows, for the tests that run its examples."""

import re
from pathlib import Path

import numpy as np


def text_of(page):
    return (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")


def figures(page, header):
    """By row, the numbers of the table whose first line has `header` in it."""
    table = re.search(rf"{re.escape(header)}.*\n((?:[^`\n].*\n)+)", text_of(page))[1]
    rows = (re.findall(r"\d+\.?\d*", row) for row in table.splitlines())
    return np.array([row for row in rows if row], float)
