"""Stations from a table with one row per station, or per lane, and interval."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid.calibration.detectors import cells, columns
from hybrid.calibration.detectors.stations import (
    DetectorData,
    ReadOptions,
    Station,
    merge_lanes,
    plain_name,
    usual_interval,
)
from hybrid.calibration.detectors.table import Table
from hybrid.continuum.diagrams.base import Floats
from hybrid.errors import HybridError

NUMERIC = ("flow", "speed", "position", "lanes", "x", "y")
UNITS = {
    "flow": (columns.flow_unit, "veh/h, veh/5min or count; veh/h/lane for a mean per lane"),
    "speed": (columns.speed_unit, "km/h, mph or m/s"),
    "time": (columns.time_unit, "s, min or h"),
}
Rows = NDArray[np.intp]


def read_stations(table: Table, options: ReadOptions) -> DetectorData:
    numeric = [role for role in NUMERIC if role in table.cells]
    decimal = options.decimal or cells.decimal_mark(t for r in numeric for t in table.cells[r])
    decimal = decimal or ("point" if table.separator == "," else None)
    values = {role: _parse(table, role, lambda t: cells.number(t, decimal)) for role in numeric}
    values["time"] = read_times(table, options, decimal)
    for role in ("flow", "speed"):
        values[role][values[role] < 0] = np.nan  # loggers write -1 for "no reading"

    groups = _group(table, values)
    times = [values["time"][np.concatenate(group)] for group in groups.values()]
    interval = options.interval or usual_interval(times)
    if interval is None:
        raise HybridError(f"{table.path}: no station has records at two different times")
    flow_unit = _unit(table, "flow", options.flow_unit) or 1 / interval
    speed_unit = _unit(table, "speed", options.speed_unit)
    values["flow"] *= flow_unit
    values["speed"] *= speed_unit
    if "position" in values:
        values["position"] *= columns.length_unit(table.headers["position"]) or np.nan

    is_per_lane = _is_per_lane(table, options)
    stations = []
    for name, parts in groups.items():
        series = [_series(table, name, values, rows) for rows in parts]
        rows = np.concatenate(parts)
        station = merge_lanes(series) if len(series) > 1 else series[0]
        station = _with_site(replace(station, lanes=_lanes(table, rows)), table, values, rows)
        stations.append(_over_all_lanes(station, table, options) if is_per_lane else station)
    stations.sort(key=lambda station: (station.position or 0.0, station.name))
    return DetectorData(table.path, stations, interval, flow_unit, speed_unit, is_per_lane)


def _lanes(table: Table, rows: Rows) -> int | None:
    """Those that have rows or columns of their own."""
    if "lane" not in table.cells:
        return table.lanes
    count = len({table.cells["lane"][row].casefold() for row in rows})
    return count if count > 1 else None


def _is_per_lane(table: Table, options: ReadOptions) -> bool:
    """A unit that is given says "per lane" or "all lanes" to overrule the header."""
    if "lane" in table.cells or columns.lane_number(table.headers["flow"]) is not None:
        return False  # each value is one lane's own
    unit = options.flow_unit or ""
    if "all lanes" in unit.casefold():
        return False
    return columns.is_per_lane(unit) or columns.is_per_lane(table.headers["flow"])


def _over_all_lanes(station: Station, table: Table, options: ReadOptions) -> Station:
    if (lanes := station.lanes or options.lanes) is None:
        raise HybridError(
            f"{table.path}: the flow in {table.headers['flow']!r} is per lane, but station"
            f" {station.name!r} has no number of lanes; add --lanes N or a column 'lanes'"
        )
    return replace(station, flow=station.flow * lanes, lanes=lanes)


def _parse(
    table: Table, role: str, read: Callable[[str], Any], texts: Sequence[str] | None = None
) -> Floats:
    known: dict[str, Any] = {}
    texts = texts or table.cells[role]
    for row, (line, text) in enumerate(zip(table.lines, texts, strict=True)):
        if text not in known:
            try:
                known[text] = read(text)
            except ValueError as error:
                place = f"{table.path}: line {line}, column {table.header(role, row)!r}"
                raise HybridError(f"{place}: {error}") from error
    return np.array([known[text] for text in texts])


def _unit(table: Table, role: str, option: str | None) -> float:
    read, examples = UNITS[role]
    unit = read(option or table.headers[role])
    if unit is None and not option and role in table.units:
        unit = read(table.units[role])
    others = [part[role] for part in table.part_headers if read(part[role]) not in (None, unit)]
    if others and not option:
        raise HybridError(
            f"{table.path}: the columns {table.headers[role]!r} and {others[0]!r} differ in their"
            f" unit, so they cannot be joined"
        )
    if unit is None and option:
        raise HybridError(f"--{role}-unit: unknown unit {option!r}; expected {examples}")
    if unit is None:
        raise HybridError(
            f"{table.path}: the column {table.headers[role]!r} names no known unit; "
            f"give --{role}-unit ({examples})"
        )
    return unit


def read_times(table: Table, options: ReadOptions, decimal: str | None) -> Floats:
    """Seconds as given, or since midnight of the first date."""
    texts, dates = table.cells["time"], table.cells.get("date", [])
    if not cells.is_moment(texts[0]):
        time = _parse(table, "time", lambda text: _present(cells.number(text, decimal)))
        time *= _unit(table, "time", options.time_unit)
        if not dates:
            return time
        texts = dates
    else:
        time = np.zeros(len(texts))
        if dates and len(texts[0]) < len("1/1/24 00:00"):
            texts = [f"{date} {clock}" for date, clock in zip(dates, texts, strict=True)]
    order = options.date_order or cells.date_order(texts) or ("mdy" if table.is_pems else None)
    written, offset = _parse(table, "time", lambda text: cells.moment(text, order), texts).T
    first = np.argmin(written - offset)
    midnight = written[first] // cells.DAY * cells.DAY - offset[first]
    return np.asarray(time + written - offset - midnight)


def _present(value: float) -> float:
    if math.isnan(value):
        raise ValueError("the value is missing")
    return value


def _group(table: Table, values: dict[str, Floats]) -> dict[str, list[Rows]]:
    """The rows of each station, by lane and part."""
    role = next((role for role in ("station", "position", "edge") if role in table.cells), None)
    if role is None:
        names = ["station"] * len(table.lines)
    elif role == "position":
        names = ["" if math.isnan(value) else f"{value:.10g}" for value in values[role]]
    else:
        names = table.cells[role]
    if "" in names:
        raise HybridError(f"{table.path}: line {table.lines[names.index('')]}: no {role} is given")
    plain = {name: plain_name(name) for name in set(names)}
    spellings = {plain[name]: name for name in sorted(plain, reverse=True)}
    groups: dict[str, dict[str, list[int]]] = {}
    lanes, parts = (table.cells.get(role, [""] * len(names)) for role in ("lane", "part"))
    for row, (name, lane, part) in enumerate(zip(names, lanes, parts, strict=True)):
        own = groups.setdefault(spellings[plain[name]], {})
        own.setdefault(f"{lane.casefold()} {part}", []).append(row)
    return {name: [np.array(rows) for rows in lanes.values()] for name, lanes in groups.items()}


def _series(table: Table, name: str, values: dict[str, Floats], rows: Rows) -> Station:
    """A row that is repeated counts once; two that disagree are an error."""
    time, firsts, group = np.unique(values["time"][rows], return_index=True, return_inverse=True)
    kept = rows[firsts]
    for role in ("flow", "speed"):
        same = np.isclose(values[role][rows], values[role][kept[group]], equal_nan=True)
        if not same.all():
            first, second = (
                table.lines[kept[group[same.argmin()]]],
                table.lines[rows[same.argmin()]],
            )
            raise HybridError(
                f"{table.path}: lines {first} and {second} give station {name!r} a different "
                f"{role} for the same time"
            )
    return Station(name, time, values["flow"][kept], values["speed"][kept])


def _with_site(station: Station, table: Table, values: dict[str, Floats], rows: Rows) -> Station:
    site = {
        role: float(np.nanmedian(values[role][rows]))
        for role in NUMERIC[2:]
        if role in values and not np.isnan(values[role][rows]).all()
    }
    edges = sorted(
        {table.cells["edge"][row] for row in rows} - {""} if "edge" in table.cells else ()
    )
    if len(edges) > 1:
        raise HybridError(f"{table.path}: station {station.name!r} has several edges: {edges}")
    return replace(
        station,
        lanes=station.lanes or (round(site["lanes"]) if site.get("lanes", 0) >= 1 else None),
        position=site.get("position"),
        edge=edges[0] if edges else None,
        point=(site["x"], site["y"]) if {"x", "y"} <= site.keys() else None,
    )
