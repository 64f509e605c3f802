"""Reads back the edge data that a run has written for our own use."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from hybrid.outputs.sumo_format import unescape

NUMERIC_ATTRIBUTE = re.compile(r'\b(\w+)="(-?[\d.]+)"')


class EdgeTotal(NamedTuple):
    vehicles: float = 0.0  # that entered the edge or departed on it
    delay: float = 0.0  # s, their time loss


def read_rows(path: Path, *tags: str) -> Iterator[tuple[str, str, dict[str, str]]]:
    """Tag, id and numbers, by line: SUMO escapes no edge ids, so its XML may be malformed."""
    start = re.compile(rf'\s*<({"|".join(tags)}) (?:id="(.*?)" (?=\w+="))?')
    with path.open(encoding="utf-8", errors="replace") as file:
        for line in file:
            if found := start.match(line):
                yield found[1], found[2], dict(NUMERIC_ATTRIBUTE.findall(line, found.end()))


def read_edge_totals(path: Path) -> list[dict[str, EdgeTotal]]:
    """By interval and edge id."""
    intervals: list[dict[str, EdgeTotal]] = []
    for tag, name, row in read_rows(path, "interval", "edge"):
        if tag == "interval":
            intervals.append({})
        else:
            vehicles = float(row.get("entered", 0)) + float(row.get("departed", 0))
            intervals[-1][unescape(name)] = EdgeTotal(vehicles, float(row.get("timeLoss", 0)))
    return intervals
