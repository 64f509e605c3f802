"""CSV in which users' text stays text when a spreadsheet opens it."""

import csv
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from hybrid.files import replacing

FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
# Nothing here can call a function or a link: that takes a bracket, a bar, a quote or the like.
_REVERSE_IDS = re.compile(r"-[\w#.:-]*( [\w#.:-]+)*")


def safe_cell(value: object) -> str:
    """Text that could be taken for a formula gets a leading apostrophe. None is an empty cell."""
    text = "" if value is None else str(value)
    risky = text.startswith(("\t", "\r", "\n")) or text.lstrip().startswith(FORMULA_STARTS)
    return f"'{text}" if risky and not _NUMBER.fullmatch(text) else text


def sumo_cell(value: object) -> str:
    """For SUMO's tables, which must join with SUMO's own: `-123#0` stays, alone or in a route."""
    return value if isinstance(value, str) and _REVERSE_IDS.fullmatch(value) else safe_cell(value)


def write_csv(
    path: Path,
    header: Iterable[str],
    rows: Iterable[Iterable[object]],
    cell: Callable[[object], str] = safe_cell,
) -> None:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(safe_cell, header))
        writer.writerows(map(cell, row) for row in rows)
