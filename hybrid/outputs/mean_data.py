"""edgeData and laneData, whole across both levels.

SUMO measures its part and the passages give ours. Both are sums over time, so they add up.
"""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import ClassVar

import numpy as np

from hybrid.jit import Floats, Records
from hybrid.macro import terms
from hybrid.micro.own_ids import PROXY
from hybrid.outputs.mean_data_text import MeanDataText, Sum
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import attributes_of, enclosed, escape, grouped
from hybrid.record.events import Leg, Observer
from hybrid.record.vehicles import MacroVehicle, Place, VehicleType
from hybrid.scenario.options import parse_time
from hybrid.scenario.scenario import Scenario

DEPARTED, VAPORIZED = int(Sum.departed), int(Sum.vaporized)  # a vaporized vehicle has `left` too
MOST_UNDONE = 4096


class MeanData(Observer):
    """One <edgeData> or <laneData> definition."""

    text: ClassVar[type[MeanDataText]] = MeanDataText

    def __init__(
        self,
        scenario: Scenario,
        definition: ET.Element,
        vtypes: Sequence[VehicleType],
        scratch: Path,
    ) -> None:
        self._network, self._vtypes = scenario.network, vtypes
        self.by_lane = definition.tag == "laneData"
        self._types = scenario.types_named(definition.get("vTypes", ""))
        self._sumo_step = scenario.options.number("step-length")
        self._start = scenario.options.number("begin")
        self._begin = parse_time(definition.get("begin", scenario.options.text("begin")))
        period = parse_time(definition.get("period", definition.get("freq", "-1")))
        end = parse_time(definition.get("end", "-1"))
        self._period, self._end = period if period > 0 else math.inf, end if end > 0 else math.inf
        if period > 0 and end > 0:  # SUMO completes the last period
            self._end = self._begin + period * math.ceil((end - self._begin) / period - 1e-9)
        self.due = self._begin
        self._opened = -math.inf  # when the running interval began
        self._listed = np.ones(len(self._network.edges), bool)
        if names := definition.get("edges", "").split():
            self._listed = np.isin(self._network.edge_ids, names)
        self._sums, self._next_sums = self._blank(), self._blank()
        self._lane_count = len(self._network.lanes)
        self._undone: tuple[list[int], list[int]] = [], []  # flat places in those two
        self._spool: Spool[tuple[float, np.ndarray, Floats]] = Spool(scratch, batch=1)
        self._text = self.text(scenario, definition, self._listed)
        self.columns = self._text.columns
        if self._begin <= self._start:
            self.sample(self._start)

    def _blank(self) -> Floats:
        return np.zeros((self.text.sum_count, len(self._network.lanes)))

    def _undo(self, type_name: str, lane: int, time: float, counts: int) -> None:
        """Cancel what SUMO counts for a hand-over."""
        if not self._types or type_name in self._types:
            self._undone[time >= self.due - 1e-6].append(counts * self._lane_count + lane)
            if len(self._undone[0]) > MOST_UNDONE:
                self._settle()

    def _settle(self) -> None:
        for sums, undone in zip((self._sums, self._next_sums), self._undone, strict=True):
            counts, lanes = np.divmod(np.array(undone, np.int64), self._lane_count)
            np.subtract.at(sums, (counts, lanes), 1)
            np.subtract.at(sums[Sum.left], lanes[counts == VAPORIZED], 1)
            undone.clear()

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._undo(macro_vehicle.vtype.name, place.lane, place.time + self._sumo_step, VAPORIZED)
        if macro_vehicle.due is not None:
            self._undo(macro_vehicle.vtype.name, place.lane, place.time, DEPARTED)

    def _undo_visit(self, type_name: str, lane: int, time: float) -> None:
        for counts in (DEPARTED, VAPORIZED):
            self._undo(type_name, lane, time + self._sumo_step, counts)

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._undo_visit(macro_vehicle.vtype.name, place.lane, place.time)

    def proxy_visited(self, lane: int, time: float) -> None:
        self._undo_visit(PROXY, lane, time)

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending == "handed over" and leg.end.lane >= 0:
            time = leg.end.time + self._sumo_step
            self._undo(leg.macro_vehicle.vtype.name, leg.end.lane, time, DEPARTED)

    def passages(self, passages: Records) -> None:
        self._add(passages, self._sums)

    def _add(self, passages: Records, sums: Floats) -> None:
        if not len(passages):
            return
        if self._types:
            wanted = np.array([vtype.name in self._types for vtype in self._vtypes])
            passages = passages[wanted[passages["vtype"]]]
        lane, opening, closing = (passages[key].copy() for key in ("lane", "opening", "closing"))
        length = np.array([vtype.length for vtype in self._vtypes])[passages["vtype"]]
        in_junction = passages["in_junction"]  # which SUMO counts on no edge
        seconds = passages["end"] - passages["begin"] - in_junction
        metres = passages["to_pos"] - passages["from_pos"]
        tail = length * (closing == terms.LEFT)
        tail_seconds = tail / np.maximum(passages["end_speed"], terms.MOVING_OFF)
        # SUMO samples the whole of the step in which a vehicle arrives.
        arrivals = np.flatnonzero(closing == terms.ARRIVED)
        tail_seconds[arrivals] = (self._start - passages["end"][arrivals] + 1e-6) % self._sumo_step
        tail[arrivals] = tail_seconds[arrivals] * passages["end_speed"][arrivals]
        for total, values in (
            (Sum.SECONDS, seconds + tail_seconds),
            (Sum.FRONT_SECONDS, seconds),
            (Sum.METRES, metres + tail),
            (Sum.FRONT_METRES, metres),
            (Sum.OCCUPIED, seconds * length),
            (Sum.WAITING, np.maximum(passages["waiting_time"] - in_junction, 0)),
            (Sum.TIME_LOSS, np.maximum(passages["time_loss"] - in_junction, 0)),
            (Sum.departed, opening == terms.DEPARTED),
            (Sum.entered, opening == terms.ENTERED),
            (Sum.arrived, closing == terms.ARRIVED),
            (Sum.left, (closing == terms.LEFT) | (closing == terms.TELEPORTED)),
            (Sum.teleported, closing == terms.TELEPORTED),
        ):
            # One by one, so that rounding does not depend on the batches that other outputs cause.
            np.add.at(sums[total], lane, np.asarray(values, np.float64))

    def sample(self, time: float, under_way: Records = ()) -> None:
        self._settle()
        begun = self._blank()
        self._add(under_way, begun)
        self._sums += begun
        self._next_sums -= begun
        amounts = self._sums[: Sum.departed]
        amounts[amounts < 1e-9] = 0.0  # an estimate may have been ahead of the vehicle
        if self._opened > -math.inf:
            sums = self._sums * self._listed[self._network.lanes["edge"]]
            if not self.by_lane:
                sums = np.add.reduceat(sums, self._network.edges["first_lane"], axis=1)
            touched = np.flatnonzero(sums.any(axis=0))
            self._spool.append((self._opened, touched, sums[:, touched]))
        self._sums, self._next_sums = self._next_sums, self._blank()
        self._opened = time if time < self._end else -math.inf
        passed = math.floor((time - self._begin) / self._period + 1e-9)
        self.due = min(self._begin + (passed + 1) * self._period, self._end)
        if time >= self._end:
            self.due = math.inf

    def finish(self, time: float) -> None:
        self.sample(time)
        self._ours = iter(self._spool)
        self._upcoming = next(self._ours, None)

    def merge(self, lines: list[str], begin: float, end: float) -> list[str]:
        """Add our part to one of SUMO's intervals, which must come in order."""
        rows = self._network.lanes if self.by_lane else self._network.edges
        sums = np.zeros((self.text.sum_count, len(rows)))
        while self._upcoming and self._upcoming[0] < end - 1e-6:
            sums[:, self._upcoming[1]] += self._upcoming[2]
            self._upcoming = next(self._ours, None)
        return self._text.merged(lines, sums, end - begin)


def _whole_tags(lines: Iterator[str]) -> Iterator[str]:
    """SUMO spreads a tag with emissions over several lines."""
    for line in lines:
        while not (line.endswith(">\n") or line.isspace()):
            line = f"{line.rstrip()} {next(lines).lstrip()}"
        yield line


class MeanDataFile(Observer):
    """Several definitions may share one file. Those that are not among `parts` stay as they are."""

    def __init__(self, file: OutputFile, parts: dict[str, MeanData]) -> None:
        self._file, self._parts = file, parts

    def finish(self, time: float) -> None:
        self._file.write(self._lines(), next(iter(self._parts.values())).columns)

    def _lines(self) -> Iterator[str]:
        for opening, *inside in grouped(_whole_tags(self._file.raw.lines())):
            start, _, name = opening.rstrip("/>\n").removesuffix('"').partition(' id="')
            interval, inside = attributes_of(start), inside[:-1]
            if part := self._parts.get(name):  # SUMO does not escape it
                begin, end = (parse_time(interval[key]) for key in ("begin", "end"))
                inside = part.merge(inside, begin, end)
            yield from enclosed(f'{start} id="{escape(name)}">', inside)
