"""SUMO's induction loops: their output, and their definitions in additional files."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hybrid.calibration.detectors.stations import DetectorData, Station, merge_lanes, usual_interval
from hybrid.errors import HybridError
from hybrid.scenario.options import parse_time
from hybrid.scenario.xml_stream import Attributes, walk

SIDE_BY_SIDE = 10.0  # m within which loops on one edge are one station


class Loop(NamedTuple):
    edge: str
    lane: str
    position: float  # m along the lane; from its end if negative


def _number(attributes: Attributes, name: str) -> float:
    try:
        value = parse_time(attributes[name])  # --human-readable-time writes clock times
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"{name} must be a number, not {attributes[name]!r}")
    return value


def read_definitions(paths: Sequence[Path]) -> dict[str, Loop]:
    loops = {}

    def start(tag: str, attributes: Attributes) -> None:
        if tag in ("inductionLoop", "e1Detector", "detectorDefinition"):
            lane, position = attributes["lane"], _number(attributes, "pos")
            loops[attributes["id"]] = Loop(lane.rpartition("_")[0], lane, position)

    for path in paths:
        walk(path, start)
    return loops


def read_loop_output(path: Path, definitions: Mapping[str, Loop]) -> DetectorData:
    records: dict[str, dict[float, tuple[float, float]]] = {}

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "interval" and "flow" in attributes:
            # Flow over the harmonic mean is the density; the arithmetic mean is too high.
            mean = "harmonicMeanSpeed" if "harmonicMeanSpeed" in attributes else "speed"
            begin, flow, speed = (_number(attributes, name) for name in ("begin", "flow", mean))
            reading = (flow / 3600 if flow >= 0 else np.nan, speed if speed >= 0 else np.nan)
            records.setdefault(attributes["id"], {})[begin] = reading

    walk(path, start)
    if not records:
        raise HybridError(f"{path}: not induction-loop output: no <interval> has a flow")
    loops = []
    for name, readings in sorted(records.items()):
        time = sorted(readings)
        flows, speeds = np.array([readings[begin] for begin in time]).T
        loops.append(Station(name, np.array(time), flows, speeds, lanes=1, loops=(name,)))
    interval = usual_interval([loop.time for loop in loops])
    if interval is None:
        raise HybridError(f"{path}: no loop has more than one interval; shorten their period")
    return DetectorData(path, _stations(loops, definitions), interval, 1 / 3600, 1.0)


def joined(data: DetectorData, definitions: Mapping[str, Loop]) -> DetectorData:
    """For a table whose stations are single loops, as dfrouter's are."""
    if not any(station.name in definitions for station in data.stations):
        return data
    loops = [
        station if station.name not in definitions else replace(station, loops=(station.name,))
        for station in data.stations
    ]
    return replace(data, stations=_stations(loops, definitions))


def _stations(loops: Sequence[Station], definitions: Mapping[str, Loop]) -> list[Station]:
    """Loops side by side become one station, named after the first."""
    stations = [loop for loop in loops if loop.name not in definitions]
    by_edge: dict[str, list[list[Station]]] = {}
    for loop in loops:
        if place := definitions.get(loop.name):
            groups = by_edge.setdefault(place.edge, [])
            for group in groups:
                others = [definitions[member.name] for member in group]
                near = abs(others[0].position - place.position) <= SIDE_BY_SIDE
                if near and all(other.lane != place.lane for other in others):
                    group.append(loop)
                    break
            else:
                groups.append([loop])
    for edge, groups in by_edge.items():
        for group in groups:
            names = tuple(loop.name for loop in group)
            stations.append(replace(merge_lanes(group), edge=edge, loops=names))
    return sorted(stations, key=lambda station: station.name)
