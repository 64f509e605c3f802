"""The detector domains. They are measured on macro roads too."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from hybrid.jit import Record
from hybrid.micro.own_ids import OWN_TYPE
from hybrid.micro.protocol import TraCIException
from hybrid.outputs.detectors import meters, placing
from hybrid.outputs.detectors.area_kernels import SUMS
from hybrid.outputs.detectors.loops import Loop, LoopSums, Passing
from hybrid.traci._domain import Domain
from hybrid.traci._session import Session

MEASURING = ("getLast", "getInterval", "getJam", "getVehicleData", "getTimeSinceDetection")
JUNCTION = 30.0  # m, enough to reach the edges that meet at one
Row = tuple[str, float, float, float, str]  # id, length, entry time, leave time or -1, type


class Detectors(Domain):
    """One that cannot be measured in the continuum turns its road micro once it is read."""

    def _measurable(self, tag: str) -> tuple[list[ET.Element], meters.Intervals]:
        elements = self._record.scenario.elements(tag)
        found = [element for element in elements if not placing.obstacle(element, self._network)]
        return found, meters.Intervals(found, self._record.time)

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
            return [self._network.lane_edges[network.lane_index[lane]]]
        # SUMO does not tell which other lanes it lies on.
        end = np.array(api.lane.getShape(lane)[-1])
        return np.flatnonzero(self._session.proximity.edges_near(end, length + JUNCTION)).tolist()


@dataclass
class _Seen:
    """What the continuum's vehicles have done on a loop."""

    loop: Loop
    period: float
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
        elements, self._intervals = self._measurable(placing.LOOP)
        self._seen = {
            element.attrib["id"]: _Seen(placing.place_loop(self._record, element), period)
            for element, period in zip(elements, self._intervals.periods, strict=True)
        }
        self._in_order = list(self._seen.values())
        if loops := [seen.loop for seen in self._in_order]:
            self._stirred = meters.meter_loops(self._record, session.run.books, loops).stirred
            session.after_step.append(self._note)

    def getIDList(self) -> tuple[str, ...]:
        return tuple(name for name in self._sumo.getIDList() if not name.startswith(OWN_TYPE))

    def getIDCount(self) -> int:
        return len(self.getIDList())

    def _note(self) -> None:
        is_new, step = self._record.is_between_macro_steps, self._record.timing.step
        for loop in list(self._stirred):
            seen = self._seen[loop.id]
            seen.passings = [*(loop.just_left if is_new else ()), *loop.on_it.values()]
            for passing in seen.passings:
                seen.names[passing.macro_vehicle.id] = None
                if passing.left >= 0:
                    seen.last_left = max(seen.last_left, passing.left)
            if is_new:  # a slow passing may be booked at once, and is then shown over some steps
                seen.shown = min(seen.shown, loop.sums.occupied)
                seconds = min(loop.sums.occupied - seen.shown, step)
                seen.occupancy, seen.shown = 100 * seconds / step, seen.shown + seconds
                if not (seconds or seen.passings):
                    self._stirred.remove(loop)
        for _, numbers in self._intervals.ending(self._record.time):
            for seen in map(self._in_order.__getitem__, numbers):
                seen.shown -= seen.loop.sums.occupied
                seen.last_sums, seen.loop.sums = seen.loop.sums, LoopSums()
                seen.last_names, seen.names = seen.names, {}

    def _rows(self, seen: _Seen) -> list[tuple[Row, float]]:
        """Of everyone on the loop in the last step, with their speeds."""
        session, time = self._session, self._record.time
        lag, vehicles = time - self._record.now, session.domains["vehicle"]
        rows: dict[str, tuple[Row, float]] = {}
        for row in self._sumo.getVehicleData(seen.loop.id):
            speed = vehicles.getSpeed(row[0]) if row[3] < 0 else row[1] / max(row[3] - row[2], 1e-3)
            rows[row[0]] = row, max(speed, 0.0)
        for passing in seen.passings:
            name, vtype = passing.macro_vehicle.id, passing.macro_vehicle.vtype
            left = min(passing.left + lag, time) if passing.left >= 0 else -1.0
            is_there = left < 0 and name in session.journeys.by_id
            speed = (
                vehicles.getSpeed(name) if is_there else vtype.length / max(passing.seconds, 1e-3)
            )
            rows[name] = (name, vtype.length, passing.entered + lag, left, vtype.name), speed
        return list(rows.values())

    def _measure(self, method: str, name: str, sumos: Any) -> Any:
        if (seen := self._seen.get(name)) is None:
            return None
        if "Interval" in method:
            return self._over_interval(method, seen, sumos)
        if method == "getLastStepOccupancy":
            return min(sumos + seen.occupancy, 100.0)
        if method == "getTimeSinceDetection":
            since = 0.0 if seen.loop.on_it else self._record.now - seen.last_left
            return min(sumos, max(since, 0.0))
        if not seen.passings:
            return sumos
        rows, speeds = zip(*self._rows(seen), strict=True)
        return {
            "getVehicleData": rows,
            "getLastStepVehicleIDs": tuple(row[0] for row in rows),
            "getLastStepVehicleNumber": len(rows),
            "getLastStepMeanSpeed": sum(speeds) / len(rows),
            "getLastStepMeanLength": sum(row[1] for row in rows) / len(rows),
        }[method]

    def _over_interval(self, method: str, seen: _Seen, sumos: Any) -> Any:
        prefix, _, quantity = method.partition("Interval")
        is_last, begin = prefix == "getLast", self._intervals.begins[seen.period]
        names = seen.last_names if is_last else seen.names
        sums = seen.last_sums if is_last else seen.loop.sums
        if not names:
            return sumos
        if quantity == "Occupancy":
            seconds = seen.period if is_last else self._record.time - begin
            return min(max(sumos + 100 * sums.occupied / seconds, 0.0), 100.0)
        theirs = getattr(self._sumo, f"{prefix}IntervalVehicleIDs")(seen.loop.id)
        if quantity == "MeanSpeed":
            passed = len(theirs) + sums.passed
            return max(len(theirs) * sumos + sums.speed, 0.0) / passed if passed > 0 else -1.0
        everyone = tuple(dict.fromkeys(theirs) | names)
        return everyone if quantity == "VehicleIDs" else len(everyone)


OF_READING = {
    "getLastStepVehicleNumber": "vehicles",
    "getLastStepMeanSpeed": "mean_speed",
    "getLastStepOccupancy": "occupancy",
    "getLastStepHaltingNumber": "halting",
    "getJamLengthVehicle": "jam_vehicles",
    "getJamLengthMeters": "jam_metres",
}
OF_SUMS: dict[str, Callable[[Record], Any]] = {
    "VehicleNumber": lambda sums: int(sums["seen"]),
    "MeanSpeed": lambda sums: float(sums["metres"] / sums["seconds"]) if sums["seconds"] else -1.0,
    "MeanTimeLoss": lambda sums: float(sums["time_loss"] / sums["seen"]) if sums["seen"] else -1.0,
    "Occupancy": lambda sums: float(sums["occupancy"] / max(sums["steps"], 1)),
    "MaxJamLengthInMeters": lambda sums: float(sums["most_jam_metres"]),
}


class LaneAreas(Detectors):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        elements, self._intervals = self._measurable(placing.AREA)
        self._numbers = {element.attrib["id"]: number for number, element in enumerate(elements)}
        self._last = np.zeros(len(elements), SUMS)
        if elements:
            self._meter = meters.meter_areas(self._record, session.run.books, elements)
            session.after_step.append(self._end_intervals)

    def _end_intervals(self) -> None:
        for _, numbers in self._intervals.ending(self._record.time):
            self._last[numbers] = self._meter.take_sums(np.array(numbers))

    def _measure(self, method: str, name: str, sumos: Any) -> Any:
        if (number := self._numbers.get(name)) is None:
            return None
        running, last = self._meter.sums[number], self._last[number]
        prefix, is_of_interval, quantity = method.partition("Interval")
        if is_of_interval:
            sums = last if prefix == "getLast" else running
            return OF_SUMS[quantity](sums) if sums["has_macro"] else sumos
        if not (running["has_macro"] or last["has_macro"]):
            return sumos
        if method in OF_READING:
            return self._meter.readings[OF_READING[method]].item(number)
        return tuple(sorted(self._meter.vehicles_on(number)))


class EntryExits(Detectors):
    """One that cannot be measured needs its way in the focus, as SUMO forgets who is taken out."""

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name)
        self._edges = cache(self._find_edges)
        elements, self._intervals = self._measurable(placing.ENTRY_EXIT)
        self._numbers = {element.attrib["id"]: number for number, element in enumerate(elements)}
        self._last: list[dict[str, float] | None] = [None] * len(elements)
        if elements:
            self._meter = meters.meter_entry_exits(self._record, session.run.books, elements)
            session.after_step.append(self._end_intervals)

    def _end_intervals(self) -> None:
        for begin, numbers in self._intervals.ending(self._record.time):
            for number in numbers:
                self._last[number] = self._meter.take_interval(self._meter.detectors[number], begin)

    def _measure(self, method: str, name: str, sumos: Any) -> Any:
        if (number := self._numbers.get(name)) is None:
            return None
        detector, last = self._meter.detectors[number], self._last[number]
        if quantity := method.partition("Interval")[2]:
            return last[quantity[0].lower() + quantity[1:]] if last else sumos
        if not detector.were_macro:
            return sumos
        stays = detector.inside.values()
        return {
            "getLastStepVehicleIDs": tuple(sorted(detector.inside)),
            "getLastStepVehicleNumber": len(stays),
            "getLastStepMeanSpeed": sum(stay.speed for stay in stays) / len(stays),
            "getLastStepHaltingNumber": sum(
                stay.slow_for > detector.halting_time for stay in stays
            ),
        }[method]

    def _find_edges(self, name: str) -> list[int]:
        api, index = self._session.api, self._network.edge_index
        entries, exits = (
            {api.lane.getEdgeID(lane) for lane in lanes}.intersection(index)
            for lanes in (self._sumo.getEntryLanes(name), self._sumo.getExitLanes(name))
        )
        ways = [api.simulation.findRoute(*ends).edges for ends in product(entries, exits)]
        return sorted(index[edge] for edge in entries.union(exits, *ways))

    def _edges_under(self, name: str) -> list[int]:
        edges = self._edges(name)
        if self._record.sections.macro[edges].any():
            listed = ",".join(self._network.edge_ids[edge] for edge in edges)
            raise TraCIException(
                f"The entry-exit detector '{name}' cannot measure macro roads: put the edges"
                f" {listed} in --focus."
            )
        return edges
