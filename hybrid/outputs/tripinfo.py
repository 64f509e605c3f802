"""One tripinfo record per vehicle, stitched from SUMO's legs and the continuum's."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from hybrid.coupling.events import Leg, Observer, Place
from hybrid.coupling.roster import Traveller
from hybrid.network.options import parse_time
from hybrid.network.scenario import Scenario
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, read_records, write_records

TIME_SUMS = ("waitingTime", "stopTime", "timeLoss")
SUMS = ("routeLength", *TIME_SUMS, "waitingCount", "rerouteNo")


class _MacroLeg(NamedTuple):
    vehicle: str
    ending: str
    end: tuple[float, int, float, float]
    departure: tuple[float, int, float, float] | None
    due: float | None
    sums: tuple[float, ...]  # in the order of SUMS
    type: str


@dataclass
class _Trip:
    """A trip that has more than one leg."""

    record: ET.Element | None = None  # SUMO's first, which becomes the whole trip's
    sums: list[float] = field(default_factory=lambda: [0.0] * len(SUMS))
    cuts: int = 0  # records of SUMO's still to come that end in a removal by us
    first: _MacroLeg | None = None  # if the trip began in the continuum
    last: _MacroLeg | None = None  # if it ended there


class Tripinfo(Observer):
    """SUMO writes its legs to `legs_file`, the continuum's wait in a spool, both in time order."""

    def __init__(self, scenario: Scenario, legs_file: Path, target: Path) -> None:
        self._legs_file, self._target, self._options = legs_file, target, scenario.options
        self._lane_ids, self._style = scenario.network.lane_ids, Style(scenario.options)
        self._undeparted = scenario.options.flag("tripinfo-output.write-undeparted")
        self._unfinished = scenario.options.flag("tripinfo-output.write-unfinished")
        self._unfinished |= self._undeparted
        self._sumo_step = scenario.options.number("step-length")
        self._spool: Spool[tuple[float, str | tuple[object, ...]]] = Spool(legs_file.parent)
        self._trips: dict[str, _Trip] = {}

    def taken(self, traveller: Traveller, place: Place) -> None:
        self._spool.append((place.time, traveller.id))

    visited = taken

    def leg_ended(self, leg: Leg) -> None:
        traveller, departure = leg.traveller, leg.traveller.departure
        sums = leg.distance, leg.waiting_time, 0.0, leg.time_loss, leg.halts, traveller.reroutes
        started = departure and tuple(departure), traveller.due
        fields = traveller.id, leg.ending, tuple(leg.end), *started, sums, traveller.kind.name
        self._spool.append((leg.end.time, fields))

    def finish(self, time: float) -> None:
        write_records(self._target, "tripinfos", "tripinfo_file", self.records(), self._options)

    def records(self) -> Iterator[ET.Element]:
        ours = iter(self._spool)
        upcoming = next(ours, None)
        for record in read_records(self._legs_file):
            if record.tag == "tripinfo":
                arrival = parse_time(record.attrib["arrival"])
                horizon = arrival + 2.0 + 2 * self._sumo_step if arrival >= 0 else math.inf
                while upcoming and upcoming[0] <= horizon:
                    yield from self._add_ours(upcoming[1])
                    upcoming = next(ours, None)
            if record.tag == "tripinfo" and record.attrib["id"] in self._trips:
                yield from self._add_sumos(record)
            else:
                yield record
        while upcoming:
            yield from self._add_ours(upcoming[1])
            upcoming = next(ours, None)

    def _add_ours(self, entry: str | tuple[object, ...]) -> Iterator[ET.Element]:
        if isinstance(entry, str):
            self._trips.setdefault(entry, _Trip()).cuts += 1
            return
        leg = _MacroLeg._make(entry)
        trip = self._trips[leg.vehicle]
        trip.sums = [total + part for total, part in zip(trip.sums, leg.sums, strict=True)]
        if leg.due is not None and trip.first is None:
            trip.first = leg
        if leg.ending != "handed over":
            trip.last = leg
            if not trip.cuts:
                yield from self._complete(leg.vehicle, None)

    def _add_sumos(self, record: ET.Element) -> Iterator[ET.Element]:
        name = record.attrib["id"]
        trip = self._trips[name]
        if trip.record is None:
            trip.record = record
        if record.attrib["depart"] != "-1":
            for index, key in enumerate(SUMS):
                trip.sums[index] += parse_time(record.attrib[key])
        if not trip.cuts:
            yield from self._complete(name, record)
            return
        trip.cuts -= 1
        if trip.last and not trip.cuts:
            yield from self._complete(name, None)

    def _complete(self, name: str, final: ET.Element | None) -> Iterator[ET.Element]:
        trip, style = self._trips.pop(name), self._style
        last, first, record = trip.last, trip.first, trip.record
        wanted = {
            "discarded": False,
            "unfinished": self._unfinished,
            "undeparted": self._undeparted,
        }
        if record is None or (last and not wanted.get(last.ending, True)):
            return
        values = record.attrib
        depart = parse_time(values["depart"])
        if final is not None:
            begun = parse_time(final.attrib["depart"])
            end = begun + parse_time(final.attrib["duration"])
            for key in ("arrival", "arrivalLane", "arrivalPos", "arrivalSpeed", "vType"):
                values[key] = final.attrib[key]
            values["vaporized"] = final.get("vaporized", "")
            if first and first.departure is None and first.due is not None:
                # It went back to SUMO's waiting list before it had departed.
                values |= {k: v for k, v in final.items() if k.startswith("depart")}
                delay = parse_time(final.attrib["departDelay"]) + first.end[0] - first.due
                depart, values["departDelay"] = begun, style.time(delay + self._sumo_step)
        elif last:
            end, values["vType"] = last.end[0], last.type
            on_road = last.ending in ("arrived", "removed")
            values |= self._place("arrival", last.end if on_road else None)
            values["vaporized"] = {"arrived": "", "removed": "traci"}.get(last.ending, "end")
        if first and first.due is not None and (first.departure or final is None):
            values |= self._place("depart", first.departure)
            depart = first.departure[0] if first.departure else end
            values["departDelay"] = style.time(depart - first.due)
        values["duration"] = style.time(end - depart)
        for key, total in zip(SUMS, trip.sums, strict=True):
            values[key] = style.time(total) if key in TIME_SUMS else str(round(total))
        values["routeLength"] = style.real(trip.sums[0])
        yield record

    def _place(self, word: str, place: tuple[float, int, float, float] | None) -> dict[str, str]:
        time, lane, pos, speed = place or (-1.0, -1, -1.0, -1.0)
        return {
            word: self._style.time(time) if place or word == "arrival" else "-1",
            f"{word}Lane": self._lane_ids[lane] if place else "",
            f"{word}Pos": self._style.real(pos),
            f"{word}Speed": self._style.real(speed),
        }
