"""The detector domains. Loops and lane-area detectors are measured on macro roads too."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from hybrid.micro.protocol import TraCIException
from hybrid.outputs.detectors import placing
from hybrid.outputs.detectors.areas import Area, AreaMeter, AreaReading, AreaSums
from hybrid.outputs.detectors.loops import Loop, LoopMeter, LoopSums, Passing
from hybrid.scenario.options import parse_time
from hybrid.traci._domain import Domain
from hybrid.traci._session import Session

MEASURING = ("getLast", "getInterval", "getJam", "getVehicleData", "getTimeSinceDetection")
JUNCTION = 30.0  # m, enough to reach the edges that meet at one
Row = tuple[str, float, float, float, str]  # id, length, entry time, leave time or -1, type


@dataclass
class Interval:
    """The aggregation period of a detector."""

    begin: float
    period: float

    def ends(self, time: float) -> bool:
        if is_over := time > self.begin + self.period - 1e-6:
            self.begin += self.period
        return is_over


class Detectors(Domain):
    """One that cannot be measured in the continuum turns its road micro once it is read."""

    def _measurable(self, tag: str) -> list[tuple[ET.Element, Interval]]:
        found = []
        for element in self._coordinator.scenario.elements(tag):
            if not placing.obstacle(element, self._network):
                period = parse_time(element.get("period", element.get("freq", "0")))
                interval = Interval(self._coordinator.time, period if period > 0 else math.inf)
                found.append((element, interval))
        return found

    def _measure(self, method: str, name: str, sumos: Any) -> Any:
        """`sumos` is SUMO's answer. None if this detector has no meter."""
        raise NotImplementedError

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def read(name: str) -> Any:
            answer = self._measure(method, name, sumos(name))
            if answer is None:
                self._session.detail.need(self._edges_under(name), math.inf)
            return sumos(name) if answer is None else answer

        return read if method.startswith(MEASURING) else sumos

    def _edges_under(self, name: str) -> list[int]:
        network, api = self._network, self._session.api
        lane = self._sumo.getLaneID(name)
        length = self._sumo.getLength(name) if self._name == "lanearea" else 0.0
        if lane in network.lane_index and self._sumo.getPosition(name) + length <= (
            api.lane.getLength(lane) + 0.1
        ):
            return [self._session.view.lane_edge[network.lane_index[lane]]]
        # SUMO does not tell which other lanes it lies on.
        end = np.array(api.lane.getShape(lane)[-1])
        return np.flatnonzero(self._session.proximity.edges_near(end, length + JUNCTION)).tolist()


@dataclass
class _LoopRecord:
    """What the continuum's vehicles have done on a loop."""

    loop: Loop
    interval: Interval
    names: dict[str, None] = field(default_factory=dict)  # in this interval
    last_names: dict[str, None] = field(default_factory=dict)
    last_sums: LoopSums = field(default_factory=LoopSums)
    passings: list[Passing] = field(default_factory=list)  # in the last step
    last_left: float = -math.inf
    occupancy: float = 0.0  # %
    shown: float = 0.0  # s of `loop.sums.occupied` that steps have reported


class InductionLoops(Detectors):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        coordinator = self._coordinator
        self._records = {
            element.attrib["id"]: _LoopRecord(placing.place_loop(coordinator, element), interval)
            for element, interval in self._measurable(placing.LOOP)
        }
        if loops := [record.loop for record in self._records.values()]:
            coordinator.observe(LoopMeter(coordinator, session.run.books.tracks, loops))
            session.after_step.append(self._note)

    def _note(self) -> None:
        coordinator = self._coordinator
        is_new, step = coordinator.is_between_macro_steps, coordinator.timing.step
        for record in self._records.values():
            loop = record.loop
            record.passings = [*(loop.just_left if is_new else ()), *loop.on_it.values()]
            for passing in record.passings:
                record.names[passing.macro_vehicle.id] = None
                if passing.left >= 0:
                    record.last_left = max(record.last_left, passing.left)
            if is_new:  # a slow passing may be booked at once, and is then shown over some steps
                record.shown = min(record.shown, loop.sums.occupied)
                seconds = min(loop.sums.occupied - record.shown, step)
                record.occupancy, record.shown = 100 * seconds / step, record.shown + seconds
            if record.interval.ends(coordinator.time):
                record.shown -= loop.sums.occupied
                record.last_sums, loop.sums = loop.sums, LoopSums()
                record.last_names, record.names = record.names, {}

    def _rows(self, record: _LoopRecord) -> list[tuple[Row, float]]:
        """Of everyone on the loop in the last step, with their speeds."""
        session, time = self._session, self._coordinator.time
        lag, vehicles = time - self._coordinator.now, session.domains["vehicle"]
        rows: dict[str, tuple[Row, float]] = {}
        for row in self._sumo.getVehicleData(record.loop.id):
            speed = vehicles.getSpeed(row[0]) if row[3] < 0 else row[1] / max(row[3] - row[2], 1e-3)
            rows[row[0]] = row, max(speed, 0.0)
        for passing in record.passings:
            name, vtype = passing.macro_vehicle.id, passing.macro_vehicle.vtype
            left = min(passing.left + lag, time) if passing.left >= 0 else -1.0
            is_there = left < 0 and name in session.journeys.by_id
            speed = (
                vehicles.getSpeed(name) if is_there else vtype.length / max(passing.seconds, 1e-3)
            )
            rows[name] = (name, vtype.length, passing.entered + lag, left, vtype.name), speed
        return list(rows.values())

    def _measure(self, method: str, name: str, sumos: Any) -> Any:
        if (record := self._records.get(name)) is None:
            return None
        if "Interval" in method:
            return self._over_interval(method, record, sumos)
        if method == "getLastStepOccupancy":
            return min(sumos + record.occupancy, 100.0)
        if method == "getTimeSinceDetection":
            since = 0.0 if record.loop.on_it else self._coordinator.now - record.last_left
            return min(sumos, max(since, 0.0))
        if not record.passings:
            return sumos
        rows, speeds = zip(*self._rows(record), strict=True)
        return {
            "getVehicleData": rows,
            "getLastStepVehicleIDs": tuple(row[0] for row in rows),
            "getLastStepVehicleNumber": len(rows),
            "getLastStepMeanSpeed": sum(speeds) / len(rows),
            "getLastStepMeanLength": sum(row[1] for row in rows) / len(rows),
        }[method]

    def _over_interval(self, method: str, record: _LoopRecord, sumos: Any) -> Any:
        prefix, _, quantity = method.partition("Interval")
        is_last, interval = prefix == "getLast", record.interval
        names = record.last_names if is_last else record.names
        sums = record.last_sums if is_last else record.loop.sums
        if not names:
            return sumos
        if quantity == "Occupancy":
            seconds = interval.period if is_last else self._coordinator.time - interval.begin
            return min(max(sumos + 100 * sums.occupied / seconds, 0.0), 100.0)
        theirs = getattr(self._sumo, f"{prefix}IntervalVehicleIDs")(record.loop.id)
        if quantity == "MeanSpeed":
            passed = len(theirs) + sums.passed
            return max(len(theirs) * sumos + sums.speed, 0.0) / passed if passed > 0 else -1.0
        everyone = tuple(dict.fromkeys(theirs) | names)
        return everyone if quantity == "VehicleIDs" else len(everyone)


OF_READING: dict[str, Callable[[AreaReading], Any]] = {
    "getLastStepVehicleIDs": lambda reading: tuple(sorted(reading.vehicles)),
    "getLastStepVehicleNumber": lambda reading: len(reading.vehicles),
    "getLastStepMeanSpeed": lambda reading: reading.mean_speed,
    "getLastStepOccupancy": lambda reading: reading.occupancy,
    "getLastStepHaltingNumber": lambda reading: reading.halting,
    "getJamLengthVehicle": lambda reading: sum(count for count, _ in reading.jams),
    "getJamLengthMeters": lambda reading: float(sum(metres for _, metres in reading.jams)),
}
OF_SUMS: dict[str, Callable[[AreaSums], Any]] = {
    "VehicleNumber": lambda sums: sums.seen,
    "MeanSpeed": lambda sums: sums.metres / sums.seconds if sums.seconds else -1.0,
    "MeanTimeLoss": lambda sums: sums.time_loss / sums.seen if sums.seen else -1.0,
    "Occupancy": lambda sums: sums.occupancy.mean,
    "MaxJamLengthInMeters": lambda sums: sums.longest_jam_metres.most,
}


class LaneAreas(Detectors):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        coordinator = self._coordinator
        self._areas: dict[str, tuple[Area, Interval]] = {
            element.attrib["id"]: (placing.place_area(coordinator, element), interval)
            for element, interval in self._measurable(placing.AREA)
        }
        self._last = {name: AreaSums() for name in self._areas}
        if areas := [area for area, _ in self._areas.values()]:
            coordinator.observe(AreaMeter(coordinator, session.run.books.tracks, areas))
            session.after_step.append(self._end_intervals)

    def _end_intervals(self) -> None:
        for name, (area, interval) in self._areas.items():
            if interval.ends(self._coordinator.time):
                self._last[name] = area.take_sums()

    def _measure(self, method: str, name: str, sumos: Any) -> Any:
        if name not in self._areas:
            return None
        area, last = self._areas[name][0], self._last[name]
        if method in OF_READING:
            is_ours = area.sums.has_macro or last.has_macro
            return OF_READING[method](area.reading) if is_ours else sumos
        prefix, _, quantity = method.partition("Interval")
        sums = last if prefix == "getLast" else area.sums
        return OF_SUMS[quantity](sums) if sums.has_macro else sumos


class EntryExits(Domain):
    """SUMO loses count of a vehicle that is taken out between the entry and the exit."""

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self._edges = cache(self._find_edges)

    def _find_edges(self, name: str) -> list[int]:
        api, index = self._session.api, self._network.edge_index
        entries, exits = (
            {api.lane.getEdgeID(lane) for lane in lanes}.intersection(index)
            for lanes in (self._sumo.getEntryLanes(name), self._sumo.getExitLanes(name))
        )
        ways = [api.simulation.findRoute(*ends).edges for ends in product(entries, exits)]
        return sorted(index[edge] for edge in entries.union(exits, *ways))

    def _forward(self, method: str, sumos: Callable[..., Any]) -> Callable[..., Any]:
        def read(name: str) -> Any:
            edges = self._edges(name)
            if self._coordinator.sections.macro[edges].any():
                listed = ",".join(self._network.edge_ids[edge] for edge in edges)
                raise TraCIException(
                    f"The entry-exit detector '{name}' cannot measure macro roads: put the edges"
                    f" {listed} in --focus."
                )
            self._session.detail.need(edges, math.inf)
            return sumos(name)

        return read if method.startswith(MEASURING) else sumos
