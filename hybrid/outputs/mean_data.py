"""edgeData and laneData, whole across both levels.

SUMO measures its part and the passages give ours. Both are sums over time, so they add up.
"""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterator, Mapping
from enum import IntEnum
from pathlib import Path

import numpy as np

from hybrid.coupling.events import Leg, Observer, Place
from hybrid.coupling.kinds import Kind
from hybrid.coupling.roster import Traveller
from hybrid.macro.jit import Floats, Records
from hybrid.macro.traffic import records
from hybrid.network.options import TRUE_WORDS, parse_time
from hybrid.network.scenario import Scenario
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style

# SUMO applies these as it writes. We need its part unabridged, and apply them to the whole.
APPLIED_AFTER_MERGING = ("writeAttributes", "minSamples", "aggregate")
MOVING_OFF = 2.3  # m/s, the mean speed over its own length of a vehicle that starts from rest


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


class MeanData(Observer):
    """One <edgeData> or <laneData> definition."""

    def __init__(
        self, scenario: Scenario, definition: ET.Element, kinds: list[Kind], scratch: Path
    ) -> None:
        self._network, self._style = scenario.network, Style(scenario.options)
        self._settings, self._kinds = definition.attrib, kinds
        self.by_lane = definition.tag == "laneData"
        self._types = scenario.types_named(definition.get("vTypes", ""))
        self._sumo_step = scenario.options.number("step-length")
        self._begin = parse_time(definition.get("begin", scenario.options.text("begin")))
        period = parse_time(definition.get("period", definition.get("freq", "-1")))
        end = parse_time(definition.get("end", "-1"))
        self._period, self._end = period if period > 0 else math.inf, end if end > 0 else math.inf
        self.due = self._begin
        self._opened = -math.inf  # when the running interval began
        self._listed = np.ones(len(self._network.edges), bool)
        if names := definition.get("edges", "").split():
            self._listed = np.isin(self._network.edge_ids, names)
        self._sums, self._next_sums = self._blank(), self._blank()
        self._spool: Spool[tuple[float, np.ndarray, Floats]] = Spool(scratch, batch=1)
        self._lengths: list[float] = self._network.edges["length"].tolist()
        self._lane_counts: list[int] = self._network.edges["lane_count"].tolist()
        self._limits: list[float] = self._network.edges["speed"].tolist()
        self._least_seconds = float(definition.get("minSamples", 0))
        self._longest = float(definition.get("maxTraveltime", 100000))
        if self._begin <= scenario.options.number("begin"):
            self.sample(scenario.options.number("begin"))

    def _blank(self) -> Floats:
        return np.zeros((len(Sum), len(self._network.lanes)))

    def _undo(self, traveller: Traveller, lane: int, time: float, *counts: Sum) -> None:
        """Cancel what SUMO counts for a hand-over."""
        if not self._types or traveller.kind.name in self._types:
            sums = self._sums if time < self.due - 1e-6 else self._next_sums
            for count in counts:
                sums[count, lane] -= 1

    def taken(self, traveller: Traveller, place: Place) -> None:
        self._undo(traveller, place.lane, place.time + self._sumo_step, Sum.left, Sum.vaporized)
        if traveller.due is not None:
            self._undo(traveller, place.lane, place.time, Sum.departed)

    def visited(self, traveller: Traveller, place: Place) -> None:
        time = place.time + self._sumo_step
        self._undo(traveller, place.lane, time, Sum.departed, Sum.left, Sum.vaporized)

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending == "handed over" and leg.end.lane >= 0:
            self._undo(leg.traveller, leg.end.lane, leg.end.time + self._sumo_step, Sum.departed)

    def passages(self, passages: Records) -> None:
        if self._types:
            wanted = np.array([kind.name in self._types for kind in self._kinds])
            passages = passages[wanted[passages["kind"]]]
        lane, opening, closing = (passages[key].copy() for key in ("lane", "opening", "closing"))
        length = np.array([kind.length for kind in self._kinds])[passages["kind"]]
        seconds = passages["end"] - passages["begin"]
        metres = passages["to_pos"] - passages["from_pos"]
        tail = length * (closing == records.LEFT)
        tail_seconds = tail / np.maximum(passages["end_speed"], MOVING_OFF)
        for total, values in (
            (Sum.SECONDS, seconds + tail_seconds),
            (Sum.FRONT_SECONDS, seconds),
            (Sum.METRES, metres + tail),
            (Sum.FRONT_METRES, metres),
            (Sum.OCCUPIED, seconds * length),
            (Sum.WAITING, passages["waiting_time"]),
            (Sum.TIME_LOSS, passages["time_loss"]),
            (Sum.departed, opening == records.DEPARTED),
            (Sum.entered, opening == records.ENTERED),
            (Sum.arrived, closing == records.ARRIVED),
            (Sum.left, (closing == records.LEFT) | (closing == records.TELEPORTED)),
            (Sum.teleported, closing == records.TELEPORTED),
        ):
            self._sums[total] += np.bincount(lane, values, self._sums.shape[1])

    def sample(self, time: float) -> None:
        if self._opened > -math.inf:
            sums = self._sums * self._listed[self._network.lanes["edge"]]
            if not self.by_lane:
                sums = np.add.reduceat(sums, self._network.edges["first_lane"], axis=1)
            touched = np.flatnonzero(sums.any(axis=0))
            self._spool.append((self._opened, touched, sums[:, touched].T))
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

    def merge(self, interval: ET.Element) -> ET.Element:
        """Add our part to one of SUMO's intervals, which must come in order."""
        begin, end = (parse_time(interval.attrib[key]) for key in ("begin", "end"))
        ours: dict[int, list[float]] = {}
        while self._upcoming and self._upcoming[0] < end - 1e-6:
            ours |= zip(self._upcoming[1].tolist(), self._upcoming[2].tolist(), strict=True)
            self._upcoming = next(self._ours, None)
        if self._settings.get("aggregate", "").lower() in TRUE_WORDS:
            interval[:] = [self._aggregate(interval, ours, end - begin)]
        else:
            interval[:] = list(self._edges(interval, ours, end - begin))
        if wanted := set(self._settings.get("writeAttributes", "").split()):
            for record in interval.iterfind(".//*"):
                record.attrib = {k: v for k, v in record.items() if k in wanted or k == "id"}
        return interval

    def _edges(
        self, interval: ET.Element, ours: dict[int, list[float]], period: float
    ) -> Iterator[ET.Element]:
        network = self._network
        theirs = {record.attrib["id"]: record for record in interval}
        yield from (record for name, record in theirs.items() if name not in network.edge_index)
        for edge, name in enumerate(network.edge_ids):
            record = theirs.get(name)
            if self.by_lane:
                known = {} if record is None else {lane.attrib["id"]: lane for lane in record}
                lanes = [
                    self._record("lane", own, known.get(own), ours.get(lane), edge, 1, period)
                    for lane in network.lanes_of(edge)
                    for own in [network.lane_ids[lane]]
                ]
                record = ET.Element("edge", id=name)
                record.extend(lane for lane in lanes if lane is not None)
                record = record if len(record) else None
            elif edge in ours or self._least_seconds:
                lane_count = self._lane_counts[edge]
                record = self._record(
                    "edge", name, record, ours.get(edge), edge, lane_count, period
                )
            if record is not None:
                yield record

    def _record(
        self,
        tag: str,
        name: str,
        theirs: ET.Element | None,
        sums: list[float] | None,
        edge: int,
        lanes: int,
        period: float,
    ) -> ET.Element | None:
        if sums is None and (theirs is None or not self._least_seconds):
            return theirs
        length, sums = self._lengths[edge], sums or [0.0] * len(Sum)
        if theirs is not None:
            _add_sumos(sums, theirs.attrib, length, lanes, period)
        if not any(sums) and self._settings.get("excludeEmpty", "").lower() in TRUE_WORDS:
            return None
        values = self._attributes(sums, length, lanes, self._limits[edge], period)
        return ET.Element(tag, {"id": name} | values)

    def _aggregate(
        self, interval: ET.Element, ours: dict[int, list[float]], period: float
    ) -> ET.Element:
        network = self._network
        sums = np.sum([[0.0] * len(Sum), *ours.values()], axis=0).tolist()
        for record in interval:
            if (edge := network.edge_index.get(record.attrib["id"])) is not None:
                lanes = 1 if self.by_lane else self._lane_counts[edge]
                for part in record if self.by_lane else [record]:
                    _add_sumos(sums, part.attrib, self._lengths[edge], lanes, period)
        edges = network.edges[self._listed]
        length = float(edges["length"].sum())
        mean_lanes = float((edges["length"] * edges["lane_count"]).sum()) / length
        values = self._attributes(sums, length, mean_lanes, float(edges["speed"].mean()), period)
        return ET.Element("edge", {"id": "AGGREGATED", "numEdges": str(len(edges))} | values)

    def _attributes(
        self, sums: list[float], length: float, lanes: float, limit: float, period: float
    ) -> dict[str, str]:
        seconds, front_seconds, metres, front_metres, occupied, waiting, time_loss, *counts = sums
        real, sampled = self._style.real, seconds > self._least_seconds
        values = {"sampledSeconds": real(seconds)}
        if sampled:
            speed, per_km = metres / seconds, 1000 / (period * length)
            overlap = length + occupied / max(front_seconds, 1e-9)
            if front_metres > 1e-3:
                values["traveltime"] = real(
                    min(length * front_seconds / front_metres, self._longest)
                )
            values["overlapTraveltime"] = real(min(overlap / max(speed, 1e-9), self._longest))
            values["density"] = real(front_seconds * per_km)
            values["overlapDensity"] = real(seconds * per_km)
            values["laneDensity"] = real(front_seconds * per_km / lanes)
            values["occupancy"] = real(occupied * per_km / lanes / 10)
            values["waitingTime"], values["timeLoss"] = real(waiting), real(time_loss)
            values["speed"], values["speedRelative"] = real(speed), real(speed / limit)
        for name, count in zip(COUNTS, counts, strict=True):
            if count > 0 or name not in ("vaporized", "teleported"):
                values[name] = str(int(count)) if count > 0 else "0"
        if sampled:
            values["flow"] = real(3600 * front_metres / (length * period))
        values["distance"] = real(front_metres)
        return values


def _add_sumos(
    sums: list[float], values: Mapping[str, str], length: float, lanes: int, period: float
) -> None:
    """Recover the sums behind the means that SUMO wrote."""
    for index, name in enumerate(COUNTS, start=Sum.departed):
        sums[index] += int(values.get(name, 0))
    if seconds := float(values.get("sampledSeconds", 0)):
        metres = float(values.get("distance", 0))
        by_density = float(values.get("density", 0)) * period * length / 1000
        by_travel_time = float(values.get("traveltime", 0)) * metres / length
        sums[Sum.SECONDS] += seconds
        sums[Sum.FRONT_SECONDS] += by_travel_time if metres > length else by_density
        sums[Sum.METRES] += float(values.get("speed", 0)) * seconds
        sums[Sum.FRONT_METRES] += metres
        sums[Sum.OCCUPIED] += float(values.get("occupancy", 0)) * period * length * lanes / 100
        sums[Sum.WAITING] += parse_time(values.get("waitingTime", "0"))
        sums[Sum.TIME_LOSS] += parse_time(values.get("timeLoss", "0"))
