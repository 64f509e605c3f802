"""Finding the table in a CSV file: its separator, its header and its columns."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from hybrid.calibration.detectors.cells import is_moment
from hybrid.calibration.detectors.columns import (
    SUMO_HEADERS,
    SUMO_UNITS,
    check_roles,
    find_count_roles,
    find_roles,
)
from hybrid.calibration.detectors.layouts import choose_layout, named_layout
from hybrid.errors import HybridError

SEPARATORS = ",;\t| "
TITLE_ROWS = 50  # how far down a header is looked for
SUMMARIES = ("total", "sum", "mean", "average")  # rows that people add below a table
NEEDED = ("time", "flow", "speed")

PEMS_HEADERS = {
    "time": "Timestamp",
    "station": "Station",
    "flow": "Total Flow (veh/5min)",
    "speed": "Avg Speed (mph)",
    "lanes": "Lanes",
}
PEMS_FIELDS, PEMS_LANE_FIELDS = 12, 5  # of the station, and then of each lane


@dataclass
class Table:
    path: Path
    separator: str
    headers: Mapping[str, str]  # by role
    is_pems: bool = False
    units: Mapping[str, str] = field(default_factory=dict)  # by role, where the layout implies them
    lanes: int | None = None  # if each has columns of its own
    part_headers: list[Mapping[str, str]] = field(default_factory=list)  # the first are `headers`
    lines: list[int] = field(default_factory=list)  # by row
    cells: dict[str, list[str]] = field(default_factory=dict)  # by role and row

    def header(self, role: str, row: int) -> str:
        parts = self.part_headers or [self.headers]
        return parts[row % len(parts)][role]

    def add(self, line: int, row: Mapping[str, str]) -> None:
        self.lines.append(line)
        for role, text in row.items():
            self.cells.setdefault(role, []).append(text)


class NoTable(HybridError):
    """No row is a header with the columns that are needed."""


def read_table(
    path: Path, text: str, chosen: Mapping[str, str], counts_only: bool = False
) -> Table:
    check_roles(chosen)
    needed = ("flow",) if counts_only else NEEDED
    closest: tuple[int, list[str], list[str]] = (0, [], list(needed))
    for separator in SEPARATORS:
        rows = _rows(path, text, separator)
        for line, row in islice(rows, TITLE_ROWS):
            if _is_pems(row):
                return _read_pems(Table(path, separator, PEMS_HEADERS, is_pems=True), text, line)
            roles = find_count_roles(row) if counts_only else find_roles(row, chosen)
            lacking = [role for role in dict.fromkeys([*needed, *chosen]) if role not in roles]
            if not lacking and not _is_pems_header(row) and (separator != " " or not closest[0]):
                table = Table(path, separator, {})
                return _read_rows(table, line, row, roles, rows, "flow" in chosen)
            if not closest[0] and len(roles) > 1 and separator != " ":
                closest = (line, row, lacking)
    line, row, lacking = closest
    if not line:
        wanted = "edge and count" if counts_only else "time, flow and speed"
        raise NoTable(
            f"{path}: not detector data: expected SUMO loop output, a PeMS station file, or a "
            f"table with a header that names {wanted} (see --columns)"
        )
    if not lacking:
        raise HybridError(f"{path}: there are no rows below the header")
    raise NoTable(
        f"{path}: line {line}: no column for {lacking[0]} among {', '.join(map(repr, row))}; "
        f"name it with --columns {','.join(f'{role}=HEADER' for role in lacking)}"
    )


def _rows(path: Path, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip().strip("\ufeff\u200b\x1a\0") for cell in row]
            if any(cells):
                yield reader.line_num, cells
    except csv.Error as error:
        raise HybridError(f"{path}: line {reader.line_num}: not CSV: {error}") from error


def _read_rows(
    table: Table,
    header_line: int,
    header: list[str],
    roles: dict[str, list[int]],
    rows: Iterator[tuple[int, list[str]]],
    flow_is_chosen: bool,
) -> Table:
    """Each part of a row becomes a row of its own."""
    path, is_sum = table.path, flow_is_chosen and len(roles["flow"]) > 1
    try:
        layout = (named_layout if is_sum else choose_layout)(header, roles)
    except ValueError as error:
        raise HybridError(f"{path}: line {header_line}: {error}") from error
    parts = [layout.shared | part for part in layout.parts]
    labels = list(header)
    width = max(max(part.values()) for part in parts) + 1
    for line, row in rows:
        if row == header or row[0].startswith("#") or row[0].casefold() in SUMMARIES:
            continue
        if not table.lines and not any(re.match(r"-?\d", cell) for cell in row):
            units = dict(enumerate(row))  # a row of units below the header
            labels = [f"{name} {units.get(at, '')}".strip() for at, name in enumerate(labels)]
            continue
        if any(row[len(header) :]) or len(row) < width:
            raise HybridError(
                f"{path}: line {line}: {len(row)} values under a header of {len(header)} columns"
            )
        for number, part in enumerate(parts):
            table.add(line, {"part": str(number)} | {role: row[at] for role, at in part.items()})
    if not table.lines:
        raise HybridError(f"{path}: there are no rows below the header")
    table.part_headers = [{role: labels[at] for role, at in part.items()} for part in parts]
    table.headers, table.lanes = table.part_headers[0], layout.lanes
    if header[parts[0]["flow"]].casefold() in SUMO_HEADERS:
        table.units = SUMO_UNITS
    return table


def _is_pems(row: list[str]) -> bool:
    return len(row) >= PEMS_FIELDS and is_moment(row[0]) and row[4].upper() in set("NSEW")


def _is_pems_header(row: list[str]) -> bool:
    """PeMS writes none, but people add the one from its documentation."""
    return [cell.casefold() for cell in row[:3]] == ["timestamp", "station", "district"]


def _read_pems(table: Table, text: str, first_line: int) -> Table:
    for line, row in _rows(table.path, text, table.separator):
        if line < first_line:
            continue
        if not _is_pems(row):
            raise HybridError(f"{table.path}: line {line}: not a row of a PeMS station file")
        imputed = row[8] != "" and not row[8].strip("0.,%")  # 0% observed
        lanes = sum(map(bool, row[PEMS_FIELDS + 1 :: PEMS_LANE_FIELDS]))
        flow, speed = ("", "") if imputed else (row[9], row[11])
        values = (row[0], row[1], flow, speed, str(lanes or ""))
        table.add(line, dict(zip(PEMS_HEADERS, values, strict=True)))
    return table
