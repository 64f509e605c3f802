"""Predicting a detector station from its neighbours."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hybrid.calibration.detectors.fitting import JAM_SPACING, fit_station, undercounts
from hybrid.calibration.detectors.stations import DetectorData, Station
from hybrid.continuum.diagrams import Diagram
from hybrid.continuum.diagrams.base import Floats
from hybrid.continuum.settings import ModelSettings
from hybrid.continuum.standalone.roads import Road, SideRoad, Traffic
from hybrid.continuum.standalone.solver import solve
from hybrid.errors import HybridError

RECORDS_PER_INTERVAL = 20
MOST_INTERVALS = 1_000_000
SHORTEST_ROAD, LONGEST_ROAD = 10.0, 500_000.0  # m


@dataclass(frozen=True)
class ReplayOptions:
    model: str = "lwr"
    diagram: str = "three-phase"
    lanes: int | None = None
    jam_spacing: float = JAM_SPACING
    cell_length: float = 50.0
    settings: ModelSettings | None = None
    side_roads: Sequence[tuple[float, float]] = ()  # m from the first station, and veh/s


class Readings(NamedTuple):
    flow: Floats
    speed: Floats


@dataclass(frozen=True)
class Prediction:
    """At the second station, for every interval from the first station's first to its last."""

    time: Floats  # s
    flow: Floats  # veh/s
    speed: Floats  # m/s
    diagram: Diagram
    lanes: int

    def errors(self, station: Station, start: float) -> tuple[float, float]:
        """The RMSE of flow and of speed against a station from `start` on; NaN without data."""
        _, own, other = np.intersect1d(
            self.time.round(3), station.time.round(3), return_indices=True
        )
        later = self.time[own] >= start
        flow = (self.flow[own] - station.flow[other])[later]
        speed = (self.speed[own] - station.speed[other])[later & (station.flow[other] > 0)]
        return _rms(flow), _rms(speed)


def _rms(values: Floats) -> float:
    known = values[~np.isnan(values)]
    return float(np.sqrt(np.mean(known**2))) if len(known) else float("nan")


def replay(
    data: DetectorData,
    stations: Sequence[Station],
    fit_until: float,
    options: ReplayOptions,
) -> Prediction:
    """Drive the road from the first station, and the third if there is one; predict the second."""
    upstream, target, *beyond = stations
    target = target.before(fit_until)  # nothing below can see its later data
    distances = _distances(data, stations)
    diagram, lanes = _fit(data, target, fit_until, options)
    count = round((upstream.time[-1] - upstream.time[0]) / data.interval) + 1
    if count > MOST_INTERVALS:
        raise HybridError(f"{data.path}: the times span {count} intervals; is one mistyped?")
    time = upstream.time[0] + data.interval * np.arange(count)

    ahead = sum(flow for position, flow in options.side_roads if position >= distances[1])
    behind = sum(flow for _, flow in options.side_roads) - ahead
    start = _readings(data, upstream, target, -behind, time)
    end = _readings(data, beyond[0], target, ahead, time) if beyond else None
    if np.mean(start.flow > 1.1 * lanes * diagram.capacity) > 0.05:
        warnings.warn("the fitted data lacks the busy times, so capacity is too low", stacklevel=2)
    low = undercounts([station.before(fit_until) for station in data.stations])
    for name in (station.name for station in stations if station.name in low):
        warnings.warn(f"station {name!r} {low[name]}", stacklevel=2)
    road = Road(
        distances[-1],
        diagram,
        lanes=lanes,
        side_roads=[SideRoad(*side_road) for side_road in options.side_roads],
        density=min(start.flow[0] / start.speed[0], lanes * diagram.jam_density),
    )
    road = _driven(road, time - time[0], start, end)
    traffic = solve(
        road,
        count * data.interval,
        model=options.model,
        cell_length=options.cell_length,
        interval=data.interval / RECORDS_PER_INTERVAL,
        settings=options.settings,
    )
    return Prediction(time, *_measure(traffic, distances[1], count), diagram, lanes)


def _distances(data: DetectorData, stations: Sequence[Station]) -> Floats:
    """Metres from the first station. Traffic may run toward falling positions."""
    positions = np.array([station.position for station in stations], np.float64)
    if np.isnan(positions).any():
        name = stations[int(np.isnan(positions).argmax())].name
        raise HybridError(f"{data.path}: station {name!r} has no position; give --positions")
    gaps = np.diff(positions)
    if not ((gaps > 0).all() or (gaps < 0).all()):
        raise HybridError("--stations: give different stations, in the order that traffic passes")
    length = abs(positions[-1] - positions[0])
    if not SHORTEST_ROAD <= length <= LONGEST_ROAD:
        raise HybridError(f"{data.path}: the stations span {length:g} m; is the unit right?")
    return np.asarray(np.abs(positions - positions[0]))


def _fit(
    data: DetectorData, station: Station, fit_until: float, options: ReplayOptions
) -> tuple[Diagram, int]:
    fit = fit_station(station, options.diagram, options.lanes, options.jam_spacing)
    if fit.diagram is None or fit.lanes is None:
        raise HybridError(
            f"{data.path}: cannot fit station {station.name!r} before minute {fit_until / 60:g}: "
            + "; ".join(fit.faults)
        )
    return fit.diagram, fit.lanes


def _readings(
    data: DetectorData, station: Station, target: Station, side_flow: float, time: Floats
) -> Readings:
    """A station's readings at these times, with gaps filled in.

    Neighbouring detectors miscount by a few percent, so the flow is scaled to the mean that the
    target and the side roads imply.
    """
    own, targets = station.shared_means(target)
    if not (own > 0 and len(station.moving()[0])):
        raise HybridError(
            f"{data.path}: stations {station.name!r} and {target.name!r} have no readings "
            f"in common to fit on"
        )
    if targets + side_flow <= 0:
        raise HybridError(f"--side-road: that leaves no traffic for station {station.name!r}")
    counted, timed = ~np.isnan(station.flow), (station.speed > 0) & (station.flow > 0)
    flow = np.interp(time, station.time[counted], station.flow[counted])
    speed = np.interp(time, station.time[timed], station.speed[timed])
    return Readings(flow * (targets + side_flow) / own, speed)


def _driven(road: Road, time: Floats, start: Readings, end: Readings | None) -> Road:
    """The road with its boundaries: each end takes the data of the waves that enter there."""

    def schedule(values: Floats) -> dict[float, float]:
        return dict(zip(time, values, strict=True))

    flow, speed, diagram = start.flow, start.speed, road.diagram
    critical = road.lanes * diagram.critical_density
    if end is None:
        # A zero gradient would keep a queue for ever. So the end is open while the first station
        # sees none, which in free flow is the same thing.
        slow = zip(time, flow / speed > critical, strict=True)
        road = replace(road, outflow={t: "transparent" if queue else np.inf for t, queue in slow})
    else:
        held = end.flow / end.speed > critical
        road = replace(road, outflow=schedule(np.where(held, end.flow, np.inf)))
        # A queue over the whole road holds more vehicles than the first station counts passing.
        queued = held & (flow / speed > critical)
        filled = np.minimum(flow / speed / road.lanes, diagram.jam_density)
        released = speed - diagram.speed(filled) + diagram.speed(diagram.critical_density)
        speed = np.where(queued, np.maximum(released, speed), speed)
        flow = np.where(queued, critical * speed, flow)
    # If the inflow waited, every miscount would stay in the queue for good.
    return replace(road, inflow=schedule(flow), inflow_speed=schedule(speed), inflow_waits=False)


def _measure(traffic: Traffic, position: float, intervals: int) -> tuple[Floats, Floats]:
    """What a detector would report: the mean flow, and the mean flow over the mean density."""
    cells = np.arange(len(traffic.position))
    weights = np.maximum(0.0, 1 - np.abs(cells - np.interp(position, traffic.position, cells)))

    def means(values: Floats) -> Floats:
        series = values @ weights
        return np.asarray(((series[1:] + series[:-1]) / 2).reshape(intervals, -1).mean(axis=1))

    flow, density = means(traffic.flow), means(traffic.density)
    return flow, np.divide(flow, density, out=means(traffic.speed), where=density > 1e-9)
