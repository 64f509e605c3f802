"""Detector data in SI units, whatever file it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from hybrid.continuum.diagrams.base import Floats
from hybrid.errors import HybridError, suggest


@dataclass(frozen=True)
class ReadOptions:
    """What a file may leave unsaid."""

    flow_unit: str | None = None
    speed_unit: str | None = None
    time_unit: str | None = None
    decimal: str | None = None  # "point" or "comma"
    date_order: str | None = None  # "dmy" or "mdy"
    columns: Mapping[str, str] = field(default_factory=dict)  # role -> header
    lanes: int | None = None  # by which to multiply a flow per lane
    sheet: str | None = None  # of a workbook
    interval: float | None = None  # s, if it is not the time from one record to the next


@dataclass(frozen=True)
class Station:
    name: str
    time: Floats  # s at which each interval begins, rising
    flow: Floats  # veh/s over all lanes; NaN where missing
    speed: Floats  # m/s; NaN where missing
    lanes: int | None = None
    position: float | None = None  # m along the road
    edge: str | None = None
    point: tuple[float, float] | None = None  # x and y in the net
    loops: tuple[str, ...] = ()  # the SUMO loops that make it up

    def before(self, end: float) -> "Station":
        kept = self.time < end
        return replace(self, time=self.time[kept], flow=self.flow[kept], speed=self.speed[kept])

    def moving(self) -> tuple[Floats, Floats]:
        """Density and flow of the intervals in which both can be known."""
        usable = (self.flow > 0) & (self.speed > 0)
        return self.flow[usable] / self.speed[usable], self.flow[usable]

    def shared_means(self, other: "Station") -> tuple[float, float]:
        """The mean flows of both stations over the intervals that both have; 0 if none."""
        _, here, there = np.intersect1d(self.time, other.time, return_indices=True)
        both = ~np.isnan(self.flow[here] + other.flow[there])
        count = max(1, int(both.sum()))
        return self.flow[here][both].sum() / count, other.flow[there][both].sum() / count


@dataclass(frozen=True)
class DetectorData:
    path: Path
    stations: Sequence[Station]
    interval: float  # s
    flow_unit: float  # the file's, in veh/s
    speed_unit: float  # the file's, in m/s
    is_per_lane: bool = False  # the file gives flows as means over the lanes

    def flow_unit_at(self, station: Station) -> float:
        """The flow of the whole station for which the file would write 1."""
        return self.flow_unit * ((station.lanes or 1) if self.is_per_lane else 1)

    def station(self, name: str) -> Station:
        """By its name or one of its loops; failing that, in any letter case or number format."""
        for spelling in (str, plain_name):
            for station in self.stations:
                if spelling(name) in map(spelling, (station.name, *station.loops)):
                    return station
        names = [station.name for station in self.stations]
        hint = suggest(name, names) or f" Its stations begin with {', '.join(names[:5])}."
        raise HybridError(f"{self.path}: there is no station {name!r}.{hint}")


def plain_name(name: str) -> str:
    """What stays of a name when a spreadsheet has changed its case or saved it as a number."""
    whole, mark, fraction = name.strip().replace(",", ".").partition(".")
    if mark and whole.isdigit() and fraction.isdigit():
        return f"{whole}.{fraction}".rstrip("0").rstrip(".")
    return name.strip().casefold()


def usual_interval(times: Sequence[Floats]) -> float | None:
    """The commonest time between one record and the next."""
    gaps = np.round(np.concatenate([np.diff(np.unique(time)) for time in times]), 3)
    lengths, counts = np.unique(gaps[gaps > 0], return_counts=True)
    return float(lengths[counts.argmax()]) if len(lengths) else None


def merge_lanes(lanes: Sequence[Station]) -> Station:
    """One station from one for each lane. An interval that a lane lacks is missing."""
    time = np.unique(np.concatenate([lane.time for lane in lanes]))
    flows, speeds = np.full((2, len(lanes), len(time)), np.nan)
    for row, lane in enumerate(lanes):
        places = np.searchsorted(time, lane.time)
        flows[row, places], speeds[row, places] = lane.flow, lane.speed
    flow = flows.sum(axis=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        speed = flow / np.where(flows == 0, 0.0, flows / speeds).sum(axis=0)
    return replace(lanes[0], time=time, flow=flow, speed=speed, lanes=len(lanes))
