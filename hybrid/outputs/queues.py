"""--queue-output. A queue may reach across a boundary, so both levels are measured here."""

from collections import defaultdict

import numpy as np

from hybrid.jit import Records
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, enclosed, escape, is_multiple, start_tag
from hybrid.record.books import Books
from hybrid.record.driving import WAITED
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import HALTING_SPEED

LANE_ATTRIBUTES = ("queueing_time", "queueing_length", "queueing_length_experimental")
EDGE_ATTRIBUTES = tuple(
    f"{statistic}QueueLengthIn{unit}"
    for unit in ("Vehicles", "Meters")
    for statistic in ("max", "median", "percentile")
)
UPSTREAM_SHARE = 0.25  # of a lane, in which SUMO takes no slow vehicle for queued
Queue = tuple[str, float, float, float, float]  # lane, LANE_ATTRIBUTES, and vehicles in it
SLOW = np.dtype([("lane", int), *((name, float) for name in ("pos", "length", "speed", "waited"))])


class Queues(Observer):
    def __init__(self, run: RunRecord, file: OutputFile, books: Books) -> None:
        self._run, self._file, self._snapshot = run, file, books.snapshot
        self._driving, self._waiting = books.driving, books.waiting
        options, network = run.scenario.options, run.scenario.network
        self._style, self._begin = Style(options), options.number("begin")
        self._period, self._aggregation, self._threshold, self._percentile = (
            options.number(f"queue-output.{name}")
            for name in ("period", "aggregation", "speed-threshold", "percentile")
        )
        self._skips_empty = options.flag("queue-output.skip-empty")
        fields = "".join(f' {name}="{self._style.real_format}"' for name in LANE_ATTRIBUTES)
        self._lane_template = f'            <lane id="%s"{fields}/>\n'
        # The lanes inside junctions are added as SUMO's vehicles are seen on them.
        self._lane_ids, self._lane_index = list(network.lane_ids), dict(network.lane_index)
        self._lengths = network.edges["length"][network.lanes["edge"]]
        self._interval_begin = run.time
        self._samples: dict[str, list[tuple[float, float]]] = defaultdict(list)  # by edge
        self._spool: Spool[str] = Spool(file.folder, batch=16)

    def _slow_in_continuum(self) -> Records:
        slot, lane, pos, speed = self._snapshot.macro()
        waited = self._driving.state[slot, WAITED] * (speed <= HALTING_SPEED)
        columns = [lane, pos, self._run.macro.lengths(slot), speed, waited]
        everybody = np.rec.fromarrays(columns, dtype=SLOW)
        return np.asarray(everybody[speed <= max(self._threshold, HALTING_SPEED)])

    def _slow_in_sumo(self) -> Records:
        vehicle, fastest = self._run.api.vehicle, max(self._threshold, HALTING_SPEED)
        rows = []
        for name in vehicle.getIDList():
            if (speed := vehicle.getSpeed(name)) <= fastest and (lane := vehicle.getLaneID(name)):
                waited = self._waiting.waiting_time(name)
                pos, length = vehicle.getLanePosition(name), vehicle.getLength(name)
                rows.append((self._index_of(lane), pos, length, speed, waited))
        return np.array(rows, SLOW)

    def _index_of(self, lane: str) -> int:
        if lane not in self._lane_index:
            self._lane_index[lane] = len(self._lane_ids)
            self._lane_ids.append(lane)
            self._lengths = np.append(self._lengths, self._run.api.lane.getLength(lane))
        return self._lane_index[lane]

    def stepped(self) -> None:
        now = self._run.now
        if not is_multiple(now - self._begin, self._period):
            return
        queues = self._measure(np.concatenate([self._slow_in_continuum(), self._slow_in_sumo()]))
        if self._aggregation <= 0:
            self._write_step(now, queues)
            return
        if now > self._interval_begin + self._aggregation - 1e-6:
            self._write_interval(self._interval_begin + self._aggregation)
            passed = (now - self._begin + 1e-6) // self._aggregation
            self._interval_begin = self._begin + passed * self._aggregation
        for lane, _, _, length, count in queues:
            if count:
                self._samples[lane.rpartition("_")[0]].append((count, length))

    def _measure(self, slow: Records) -> list[Queue]:
        lanes, row = np.unique(slow["lane"], return_inverse=True)
        lane_length = self._lengths[slow["lane"]]
        reach = lane_length - slow["pos"] + slow["length"]
        queued = (slow["speed"] < self._threshold) & (slow["pos"] > UPSTREAM_SHARE * lane_length)
        largest = np.zeros((len(LANE_ATTRIBUTES), len(lanes)))
        candidates = slow["waited"], reach * (slow["waited"] > 0), reach * queued
        for column, values in zip(largest, candidates, strict=True):
            np.maximum.at(column, row, values)
        names, counts = map(self._lane_ids.__getitem__, lanes.tolist()), np.bincount(row, queued)
        return sorted(zip(names, *largest.tolist(), counts.tolist(), strict=True))

    def _write_step(self, now: float, queues: list[Queue]) -> None:
        lanes = [
            self._lane_template % (escape(lane), waited, length, slow_length)
            for lane, waited, length, slow_length, _ in queues
            if length > 1 or slow_length > 1
        ]
        if lanes or not self._skips_empty:
            opening = start_tag("data", {"timestep": self._style.time(now)}, 1)
            self._spool.append("".join(enclosed(opening, enclosed("        <lanes>\n", lanes))))

    def _write_interval(self, end: float) -> None:
        edges = []
        for edge, samples in sorted(self._samples.items()):
            values = np.percentile(samples, (100, 50, self._percentile), axis=0).T.ravel()
            reals = dict(zip(EDGE_ATTRIBUTES, map(self._style.real, values), strict=True))
            edges.append(start_tag("edge", {"id": edge, "samples": str(len(samples)), **reals}, 2))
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
