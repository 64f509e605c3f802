"""Observed traffic counts, from SUMO's edge data or from detector data, placed on a net."""

import math
import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hybrid.calibration.detectors import columns
from hybrid.calibration.detectors.loops import joined, read_definitions, read_loop_output
from hybrid.calibration.detectors.placing import nearest_edge
from hybrid.calibration.detectors.stations import DetectorData, ReadOptions
from hybrid.calibration.detectors.table import Table, read_table
from hybrid.calibration.detectors.tabular import read_stations, read_times
from hybrid.calibration.detectors.workbook import is_workbook, read_workbook
from hybrid.errors import HybridError, suggest
from hybrid.files import read_text
from hybrid.scenario.net import Network
from hybrid.scenario.options import SumoOptions, parse_time
from hybrid.scenario.xml_stream import Attributes, walk

# The attributes of an edge that add up to its count. The first set that it has is used.
COUNTED = (("count",), ("entered", "departed"), ("left", "arrived"))
MOST_NAMED = 5
ADVICE = (
    "write a plain header and plain values, such as 'edge,begin (s),end (s),count' and"
    " 'main_street,0,3600,1250'"
)


class Count(NamedTuple):
    begin: float
    end: float  # infinite for the whole of a run that has no end
    vehicles: float


class Site(NamedTuple):
    name: str
    edge: str
    counts: list[Count]


def read_counts(path: Path, network: Network, options: SumoOptions) -> list[Site]:
    """The sites that were observed during the run, with their counts cut to its time."""
    begin, end = options.number("begin"), options.number("end")
    end = end if end >= 0 else math.inf
    try:
        sites = _read_sites(path, network, options.paths("additional-files"), begin, end)
    except HybridError as error:
        # The detector readers advise options that only `calibrate` has.
        advice = r"(; (give|add|name it with|choose with)| \(see) --.*"
        raise HybridError(re.sub(advice, f"; {ADVICE}", str(error))) from error
    _check_edges(path, sites, network)
    counts = [count for site in sites for count in site.counts]
    if not counts:
        raise HybridError(f"{path}: the file holds no count")
    if any(math.isinf(count.end) for count in counts):
        raise HybridError(
            f"{path}: the counts have no end, and neither has the run; add a column or attribute"
            " 'end', or give --end"
        )
    cut = [site._replace(counts=_within(site.counts, begin, end)) for site in sites]
    if not any(site.counts for site in cut):
        first, last = min(c.begin for c in counts), max(c.end for c in counts)
        raise HybridError(
            f"{path}: the counts go from {first:g} to {last:g} s, and the run from {begin:g} to"
            f" {end:g} s; times of day count from midnight"
        )
    return [site for site in cut if site.counts]


def _within(counts: list[Count], begin: float, end: float) -> list[Count]:
    """A count that the run covers in part is taken in proportion."""
    return [
        Count(first, last, count.vehicles * (last - first) / (count.end - count.begin))
        for count in counts
        if (first := max(count.begin, begin)) < (last := min(count.end, end))
    ]


def _read_sites(
    path: Path, network: Network, additional: list[Path], begin: float, end: float
) -> list[Site]:
    if is_workbook(path):
        table = read_workbook(path, ReadOptions(), counts_only=True)
    elif not (text := read_text(path)).lstrip().startswith("<"):
        table = read_table(path, text, {}, counts_only=True)
    elif re.search(r"<interval\s[^>]*\bflow\s*=", text):
        return _sites_of(read_loop_output(path, read_definitions(additional)), network)
    else:
        return _read_edge_data(path, begin, end)
    return _sites_of(
        joined(_read_stations(table, begin, end), read_definitions(additional)), network
    )


def _read_stations(table: Table, begin: float, end: float) -> DetectorData:
    options, rows = ReadOptions(speed_unit="m/s"), len(table.lines)
    if "time" not in table.cells:  # the counts are of the whole run
        table.cells["time"], table.headers = [repr(begin)] * rows, {**table.headers, "time": "s"}
        table.part_headers = [{**part, "time": "s"} for part in table.part_headers]
        table.cells.pop("end", None)
        options = replace(options, interval=end - begin)
        if math.isinf(end):
            raise HybridError(f"{table.path}: the table has no times, and the run has no --end")
    elif table.headers["time"].casefold() == "begin":  # SUMO's word, so SUMO's unit
        options = replace(options, time_unit="s")
    if "end" in table.cells:
        ends = replace(table, cells={**table.cells, "time": table.cells["end"]})
        lengths = read_times(ends, options, None) - read_times(table, options, None)
        if (odd := (lengths <= 0) | ~np.isclose(lengths, lengths[0])).any():
            raise HybridError(
                f"{table.path}: line {table.lines[odd.argmax()]}: each interval must end after it"
                " begins, and be as long as the others"
            )
        options = replace(options, interval=float(lengths[0]))
    if "flow" not in table.units and columns.flow_unit(table.headers["flow"]) is None:
        raise HybridError(
            f"{table.path}: the column {table.headers['flow']!r} names no unit; call it 'count'"
            " or 'flow (veh/h)'"
        )
    return read_stations(table, options)


def _sites_of(data: DetectorData, network: Network) -> list[Site]:
    sites = []
    for station in data.stations:
        edge = station.edge or nearest_edge(network, station)
        if edge is None and station.name not in network.edge_index:
            raise HybridError(
                f"{data.path}: station {station.name!r} lies on no edge; add a column 'edge', or"
                " define its loop in an additional file"
            )
        counts = [
            Count(time, time + data.interval, flow * data.interval)
            for time, flow in zip(station.time.tolist(), station.flow.tolist(), strict=True)
            if not math.isnan(flow)
        ]
        sites.append(Site(station.name, edge or station.name, counts))
    return sites


def _read_edge_data(path: Path, begin: float, end: float) -> list[Site]:
    """Lanes add up, and so do intervals of the same time, as for cars and for lorries."""
    vehicles: dict[str, dict[tuple[float, float], float]] = defaultdict(lambda: defaultdict(float))
    window, edge, has_own_count = (begin, end), "", False

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal window, edge, has_own_count
        if tag == "interval":
            first, last = attributes.get("begin", str(begin)), attributes.get("end", str(end))
            window = parse_time(first), parse_time(last)
            if not window[0] < window[1]:
                raise ValueError("the interval must end after it begins")
        elif tag in ("edgeRelation", "tazRelation"):
            raise ValueError(f"<{tag}> is no count of an edge; only <edge> and <lane> are read")
        elif tag == "edge" or (tag == "lane" and not has_own_count):
            names = next((names for names in COUNTED if names[0] in attributes), ())
            if tag == "edge":
                edge, has_own_count = attributes["id"], bool(names)
            own = vehicles[edge]
            for name in names:
                if not 0 <= (count := float(attributes.get(name, 0))) < math.inf:
                    raise ValueError(f"{name} must be 0 or more, not {attributes[name]!r}")
                own[window] += count

    walk(path, start)
    if lacking := [name for name, own in vehicles.items() if not own]:
        raise HybridError(f"{path}: the edge {lacking[0]!r} has no 'entered', 'left' or 'count'")
    return [
        Site(name, name, [Count(*window, count) for window, count in own.items()])
        for name, own in vehicles.items()
        if not name.startswith(":")  # inside a junction
    ]


def _check_edges(path: Path, sites: list[Site], network: Network) -> None:
    unknown = list(dict.fromkeys(s.edge for s in sites if s.edge not in network.edge_index))
    if unknown:
        more = f" and {len(unknown) - MOST_NAMED} more" * (len(unknown) > MOST_NAMED)
        raise HybridError(
            f"{path}: the net has no edge {', '.join(map(repr, unknown[:MOST_NAMED]))}{more}."
            f"{suggest(unknown[0], network.edge_ids)}"
        )
