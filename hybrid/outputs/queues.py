"""--queue-output. A queue may reach across a boundary, so both levels are measured here."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.events import Observer, Place
from hybrid.coupling.roster import Traveller
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.snapshot import HALTING_SPEED, Snapshot
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, enclosed, is_multiple, start_tag

LANE_ATTRIBUTES = ("queueing_time", "queueing_length", "queueing_length_experimental")
EDGE_ATTRIBUTES = tuple(
    f"{statistic}QueueLengthIn{unit}"
    for unit in ("Vehicles", "Meters")
    for statistic in ("max", "median", "percentile")
)
UPSTREAM_SHARE = 0.25  # of a lane, in which SUMO takes no slow vehicle for queued
SlowVehicle = tuple[str, float, float, float, float]  # lane, position, length, speed, waiting time


class Queues(Observer):
    def __init__(self, coordinator: Coordinator, file: OutputFile, snapshot: Snapshot) -> None:
        self._coordinator, self._file, self._snapshot = coordinator, file, snapshot
        options = coordinator.scenario.options
        self._style, self._begin = Style(options), options.number("begin")
        self._period, self._aggregation, self._threshold, self._percentile = (
            options.number(f"queue-output.{name}")
            for name in ("period", "aggregation", "speed-threshold", "percentile")
        )
        self._skips_empty = options.flag("queue-output.skip-empty")
        self._length_of = cache(coordinator.api.lane.getLength)
        self._waited: dict[str, float] = {}  # by halting vehicles, up to their last macro step
        self._interval_begin = coordinator.time
        self._samples: dict[str, list[tuple[float, float]]] = defaultdict(list)  # by edge
        self._spool: Spool[str] = Spool(file.folder)

    def taken(self, traveller: Traveller, place: Place) -> None:
        if waited := self._coordinator.api.vehicle.getWaitingTime(traveller.id):
            self._waited[traveller.id] = self._waited.get(traveller.id, 0.0) + waited

    def _slow_in_continuum(self, waited: dict[str, float]) -> Iterator[SlowVehicle]:
        coordinator, macro = self._coordinator, self._snapshot.macro()
        slow = macro.speed <= max(self._threshold, HALTING_SPEED)
        lane_ids, departed = coordinator.scenario.network.lane_ids, set(coordinator.departed)
        for slot, lane, pos, speed in zip(*(a[slow].tolist() for a in macro), strict=True):
            traveller = coordinator.roster.by_slot[slot]
            name = traveller.id
            if speed <= HALTING_SPEED and name not in departed:
                waited[name] = self._waited.get(name, 0.0) + coordinator.timing.sumo_step
            yield lane_ids[lane], pos, traveller.kind.length, speed, waited.get(name, 0.0)

    def _slow_in_sumo(self) -> Iterator[SlowVehicle]:
        vehicle, fastest = self._coordinator.api.vehicle, max(self._threshold, HALTING_SPEED)
        for name in vehicle.getIDList():
            if (speed := vehicle.getSpeed(name)) <= fastest and (lane := vehicle.getLaneID(name)):
                waited = vehicle.getWaitingTime(name) + self._waited.get(name, 0.0)
                yield lane, vehicle.getLanePosition(name), vehicle.getLength(name), speed, waited

    def stepped(self) -> None:
        coordinator, waited = self._coordinator, dict[str, float]()
        slow, by_id = list(self._slow_in_continuum(waited)), coordinator.roster.by_id
        if earlier := self._waited.keys() - by_id.keys():  # handed over while they were waiting
            vehicle = coordinator.api.vehicle
            for name in earlier.intersection(vehicle.getIDList()):
                if vehicle.getSpeed(name) <= HALTING_SPEED:
                    waited[name] = self._waited[name]
        self._waited, now = waited, coordinator.now
        if not is_multiple(now - self._begin, self._period):
            return
        queues = self._measure([*slow, *self._slow_in_sumo()])
        if self._aggregation <= 0:
            self._write_step(now, queues)
            return
        if now > self._interval_begin + self._aggregation - 1e-6:
            self._write_interval(self._interval_begin + self._aggregation)
            passed = (now - self._begin + 1e-6) // self._aggregation
            self._interval_begin = self._begin + passed * self._aggregation
        for lane, (_, _, length, count) in queues.items():
            if count:
                self._samples[lane.rpartition("_")[0]].append((count, length))

    def _measure(self, slow: list[SlowVehicle]) -> dict[str, list[float]]:
        """By lane: LANE_ATTRIBUTES, and the number of queued vehicles."""
        queues: dict[str, list[float]] = defaultdict(lambda: [0.0] * 4)
        for lane, pos, length, speed, waited in slow:
            queue, lane_length = queues[lane], self._length_of(lane)
            reach = lane_length - pos + length
            if waited > 0:
                queue[:2] = max(queue[0], waited), max(queue[1], reach)
            if speed < self._threshold and pos > UPSTREAM_SHARE * lane_length:
                queue[2:] = max(queue[2], reach), queue[3] + 1
        return queues

    def _tag(self, tag: str, first: dict[str, str], values: Iterable[float], depth: int) -> str:
        names = LANE_ATTRIBUTES if tag == "lane" else EDGE_ATTRIBUTES
        reals = dict(zip(names, map(self._style.real, values), strict=True))
        return start_tag(tag, first | reals, depth)

    def _write_step(self, now: float, queues: dict[str, list[float]]) -> None:
        lanes = [
            self._tag("lane", {"id": lane}, queue[:3], 3)
            for lane, queue in sorted(queues.items())
            if max(queue[1:3]) > 1
        ]
        if lanes or not self._skips_empty:
            opening = start_tag("data", {"timestep": self._style.time(now)}, 1)
            self._spool.append("".join(enclosed(opening, enclosed("        <lanes>\n", lanes))))

    def _write_interval(self, end: float) -> None:
        edges = []
        for edge, samples in sorted(self._samples.items()):
            values = np.percentile(samples, (100, 50, self._percentile), axis=0).T.ravel()
            edges.append(self._tag("edge", {"id": edge, "samples": str(len(samples))}, values, 2))
        self._samples.clear()
        if edges or not self._skips_empty:
            span = {"begin": self._style.time(self._interval_begin), "end": self._style.time(end)}
            self._spool.append("".join(enclosed(start_tag("interval", span, 1), edges)))

    def finish(self, time: float) -> None:
        columns = {"data": ["timestep"], "lane": ["id", *LANE_ATTRIBUTES]}
        if self._aggregation > 0:
            self._write_interval(min(self._interval_begin + self._aggregation, time))
            columns = {"interval": ["begin", "end"], "edge": ["id", "samples", *EDGE_ATTRIBUTES]}
        self._file.write(self._spool, columns)
