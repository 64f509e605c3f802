"""Turns SUMO's edgeData and laneData lines into sums, and sums into such lines."""

import re
import xml.etree.ElementTree as ET
from collections.abc import Sequence
from enum import IntEnum
from itertools import groupby
from typing import ClassVar

import numpy as np

from hybrid.jit import Floats
from hybrid.outputs.sumo_format import Style, attributes_of, escape, unescape
from hybrid.scenario.options import TRUE_WORDS, parse_time
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.selection import EdgeMask

# SUMO applies these as it writes. We need its part unabridged, and apply them to the whole.
APPLIED_AFTER_MERGING = ("writeAttributes", "minSamples", "aggregate")


class Sum(IntEnum):
    """What is added up per lane. The counts carry their attribute's name."""

    SECONDS = 0  # with any part of the vehicle on the lane
    FRONT_SECONDS = 1
    METRES = 2
    FRONT_METRES = 3
    OCCUPIED = 4  # m·s
    WAITING = 5
    TIME_LOSS = 6
    departed = 7
    arrived = 8
    entered = 9
    left = 10
    laneChangedFrom = 11
    laneChangedTo = 12
    vaporized = 13
    teleported = 14


COUNTS = [total.name for total in Sum if total >= Sum.departed]
ATTRIBUTES = (
    *("sampledSeconds", "traveltime", "overlapTraveltime", "density", "overlapDensity"),
    *("laneDensity", "occupancy", "waitingTime", "timeLoss", "speed", "speedRelative"),
    *(*COUNTS, "flow", "distance"),
)
ALWAYS_WRITTEN = {"sampledSeconds", "distance", *COUNTS} - {"vaporized", "teleported"}


class MeanDataText:
    """A row is a lane for laneData and an edge for edgeData."""

    attributes: ClassVar[Sequence[str]] = ATTRIBUTES
    sum_count: ClassVar[int] = len(Sum)

    def __init__(self, scenario: Scenario, definition: ET.Element, listed: EdgeMask) -> None:
        network, self._real = scenario.network, Style(scenario.options).real_format
        self._by_lane = definition.tag == "laneData"
        self._edge_ids = network.edge_ids
        self._ids = network.lane_ids if self._by_lane else network.edge_ids
        self._row_of = network.lane_index if self._by_lane else network.edge_index
        self._edge = network.lanes["edge"] if self._by_lane else np.arange(len(network.edges))
        self._listed = listed[self._edge]
        self._length = network.edges["length"][self._edge]
        self._lanes = np.where(self._by_lane, 1, network.edges["lane_count"][self._edge])
        self._limit = (network.lanes if self._by_lane else network.edges)["speed"]
        self._least_seconds = float(definition.get("minSamples", 0))
        self._longest = float(definition.get("maxTraveltime", 100000))
        self._wanted = set(definition.get("writeAttributes", "").split())
        self._aggregate = definition.get("aggregate", "").lower() in TRUE_WORDS
        self._exclude_empty = definition.get("excludeEmpty", "").lower() in TRUE_WORDS
        self._defaults = definition.get("excludeEmpty") == "defaults"

    @property
    def columns(self) -> dict[str, list[str]]:
        """Those of a table, by tag, whether or not any row fills them."""
        names = [name for name in self.attributes if name in self._wanted or not self._wanted]
        if self._by_lane and not self._aggregate:
            return {"interval": ["begin", "end", "id"], "edge": ["id"], "lane": ["id", *names]}
        return {"interval": ["begin", "end", "id"], "edge": ["id", *names]}

    def merged(self, lines: list[str], sums: Floats, period: float) -> list[str]:
        """`sums` is our part, by Sum and row."""
        rewritten = np.where(self._aggregate or self._least_seconds, 1, sums.any(axis=0)).tolist()
        internal: list[str] = []
        texts, theirs, parsed = {}, {}, dict[str, list[float]]()
        for line in lines:
            _, name, rest = line.split('"', 2) if '"' in line else ("", "", "")
            row = self._row_of.get(unescape(name)) if "sampledSeconds" in rest else None
            if row is not None and rewritten[row]:
                theirs[row] = parsed.get(rest) or self._sums_in(line, row, period)
                if not theirs[row][Sum.SECONDS]:  # most macro edges share a few such lines
                    parsed[rest] = theirs[row]
            elif row is not None:
                texts[row] = self._abridged(line)
            elif name.startswith(":") or (not name and internal and "<lane" in internal[-1]):
                internal.append(self._abridged(line))
        if theirs:
            sums[:, list(theirs)] += np.array(list(theirs.values())).T
        if self._aggregate:
            return [self._total(sums, period)]
        present = np.asarray(sums.any(axis=0))
        present[list(theirs)] |= not self._exclude_empty
        rows = np.flatnonzero(present)
        starts = [f'<edge id="{escape(self._ids[row])}"' for row in rows.tolist()]
        geometry = self._length[rows], self._lanes[rows], self._limit[rows]
        texts |= zip(
            rows.tolist(), self._lines(starts, sums[:, rows], geometry, period), strict=True
        )
        if not self._by_lane:
            return internal + [texts[row] for row in sorted(texts)]
        for edge, own in groupby(sorted(texts), self._edge.__getitem__):
            internal.append(f'        <edge id="{escape(self._edge_ids[edge])}">\n')
            internal += [texts[row].replace("<edge ", "    <lane ", 1) for row in own]
            internal.append("        </edge>\n")
        return internal

    def _abridged(self, line: str) -> str:
        if not self._wanted or "sampledSeconds" not in line:
            return line
        kept = [f' {k}="{v}"' for k, v in attributes_of(line).items() if k in {"id", *self._wanted}]
        return f"{line[: line.index(' id=')]}{''.join(kept)}/>\n"

    def _sums_in(self, line: str, row: int, period: float) -> list[float]:
        """The sums behind the means that SUMO wrote."""
        get = attributes_of(line).get
        counts = [float(get(name, 0)) for name in COUNTS]
        if not (seconds := float(get("sampledSeconds", 0))):
            return [0.0] * Sum.departed + counts
        length, metres = float(self._length[row]), float(get("distance", 0))
        # Of the two means that give the front's seconds, the larger has lost less to rounding.
        by_density = float(get("density", 0)) * period * length / 1000
        by_travel_time = parse_time(get("traveltime", "0")) * metres / length
        return [
            seconds,
            by_travel_time if metres > length else by_density,
            float(get("speed", 0)) * seconds,
            metres,
            float(get("occupancy", 0)) * period * length * float(self._lanes[row]) / 100,
            parse_time(get("waitingTime", "0")),
            parse_time(get("timeLoss", "0")),
            *counts,
        ]

    def _total(self, sums: Floats, period: float) -> str:
        listed = self._listed
        edges, first = np.unique(self._edge[listed], return_index=True)
        length = self._length[listed][first].sum(keepdims=True)
        lanes = self._lanes[listed].sum(keepdims=True)  # SUMO divides by those of all edges
        geometry = length, lanes, self._limit[listed][first].mean(keepdims=True)
        start = '<edge id="AGGREGATED"'
        (line,) = self._lines([start], sums.sum(axis=1, keepdims=True), geometry, period)
        before = re.compile(r'"AGGREGATED"( sampledSeconds="[^"]*")?')
        return before.sub(rf'\g<0> numEdges="{len(edges)}"', line)

    def _columns(
        self, sums: Floats, geometry: tuple[Floats, Floats, Floats], period: float
    ) -> dict[str, Floats]:
        """By attribute; NaN where SUMO leaves it out."""
        length, lanes, limit = geometry
        seconds, front_seconds, metres, front_metres, occupied, waiting, time_loss = sums[:7]
        counts = dict(zip(COUNTS, np.maximum(sums[Sum.departed :], 0), strict=True))
        per_km = 1000 / (period * length)
        with np.errstate(divide="ignore", invalid="ignore"):
            speed = metres / seconds
            overlap = length + occupied / np.maximum(front_seconds, 1e-9)
            travel_time = np.minimum(length * front_seconds / front_metres, self._longest)
            columns = {
                "sampledSeconds": seconds,
                "traveltime": np.where(front_metres > 1e-3, travel_time, np.nan),
                "overlapTraveltime": np.minimum(overlap / speed, self._longest),
                "density": front_seconds * per_km,
                "overlapDensity": seconds * per_km,
                "laneDensity": front_seconds * per_km / lanes,
                "occupancy": occupied * per_km / lanes / 10,
                "waitingTime": waiting,
                "timeLoss": time_loss,
                "speed": speed,
                "speedRelative": speed / limit,
                **counts,
                "flow": 3600 * front_metres / (length * period),
                "distance": front_metres,
            }
        for name in columns.keys() - ALWAYS_WRITTEN:
            written = columns[name] > 0 if name in COUNTS else seconds > self._least_seconds
            if name == "overlapDensity":
                written = seconds > 0
            columns[name] = np.where(written, columns[name], np.nan)
        if self._defaults:
            free = {
                "traveltime": length / limit,
                "speed": limit,
                "speedRelative": np.ones(len(limit)),
            }
            for name, default in free.items():
                columns[name] = np.where(seconds > self._least_seconds, columns[name], default)
        return {k: column for k, column in columns.items() if k in self._wanted or not self._wanted}

    def _format_of(self, attribute: str) -> str:
        return "%d" if attribute in COUNTS else self._real

    def _lines(
        self,
        starts: list[str],
        sums: Floats,
        geometry: tuple[Floats, Floats, Floats],
        period: float,
    ) -> list[str]:
        columns = self._columns(sums, geometry, period)
        values = np.array(list(columns.values())).reshape(len(columns), len(starts)).T
        written = ~np.isnan(values)
        patterns = written @ (1 << np.arange(len(columns)))
        lines = [""] * len(starts)
        for pattern in np.unique(patterns):
            rows = np.flatnonzero(patterns == pattern)
            own = written[rows[0]]
            names = [name for name, present in zip(columns, own, strict=True) if present]
            fields = "".join(f' {name}="{self._format_of(name)}"' for name in names)
            template = f"        %s{fields}/>\n"
            for row, numbers in zip(rows.tolist(), values[rows][:, own].tolist(), strict=True):
                lines[row] = template % (starts[row], *numbers)
        return lines
