"""One tripinfo record per vehicle, stitched from SUMO's legs and the continuum's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, takewhile
from operator import add
from pathlib import Path
from typing import Any

from hybrid.micro.emissions import POLLUTANTS
from hybrid.outputs.raw_output import Opener, RawOutput
from hybrid.outputs.spool import read_spool
from hybrid.outputs.sumo_format import Style, escape, unescape
from hybrid.scenario.options import SumoOptions, parse_time

RECORD_START = "    <tripinfo "
ATTRIBUTES = (
    *("id", "depart", "departLane", "departPos", "departSpeed", "departDelay", "arrival"),
    *("arrivalLane", "arrivalPos", "arrivalSpeed", "duration", "routeLength", "waitingTime"),
    *("waitingCount", "stopTime", "timeLoss", "rerouteNo", "devices", "vType", "speedFactor"),
    "vaporized",
)
# SUMO writes them in this order, so a line split at its quotes has their values at these places.
AT = {name: 2 * number + 1 for number, name in enumerate(ATTRIBUTES)}
ID, DEPART, DELAY, ARRIVAL = AT["id"], AT["depart"], AT["departDelay"], AT["arrival"]
DURATION, TYPE, VAPORIZED = AT["duration"], AT["vType"], AT["vaporized"]
SUMS = slice(AT["routeLength"], AT["rerouteNo"] + 1, 2)
Spot = tuple[float, int, float, float]  # a `Place`, as a plain tuple for the spool
# How, where, as which type, with which speed factor, and whether on the last edge.
End = tuple[str, Spot, str, float, bool]
# A time, and a whole record or the arguments of `Stitcher._add_ours`. The last is infinity and the
# end of the run.
Event = tuple[Any, ...]


def split_record(line: str) -> list[str]:
    """Joined with quotes, the parts give the line again."""
    parts = line.split('"')
    if len(parts) > VAPORIZED + 2:
        # The lateral positions of the sublane model ride along with the name that follows them.
        for at in (AT["departPos"] + 1, AT["arrivalPos"] + 1):
            if parts[at].endswith("PosLat="):
                parts[at : at + 3] = ['"'.join(parts[at : at + 3])]
    return parts


def _elements(lines: Iterator[str]) -> Iterator[str]:
    """Each with the lines of its children."""
    for line in lines:
        if line[-3:] == '">\n':
            inside = "".join(takewhile(lambda x: not x.startswith("    </"), lines))
            line = f"{line}{inside}    </{line.split(maxsplit=1)[0][1:]}>\n"
        yield line


def wanted_endings(options: SumoOptions) -> dict[str, bool]:
    """Whether a trip that ends so gets a record. Any other ending always does."""
    undeparted = options.flag("tripinfo-output.write-undeparted")
    unfinished = undeparted or options.flag("tripinfo-output.write-unfinished")
    return {"discarded": False, "unfinished": unfinished, "undeparted": undeparted}


def vaporized(ending: str, on_last_edge: bool) -> str:
    """The attribute of that name, for a trip that ends in the continuum."""
    return {"arrived": "", "removed": "traci"}.get(ending, "" if on_last_edge else "end")


def _emissions_in(record: list[str]) -> slice:
    """Where the totals of the emissions device are, in the order of `POLLUTANTS`, if anywhere."""
    for at in range(VAPORIZED + 1, len(record), 2):
        if record[at].endswith("<emissions CO_abs="):
            return slice(at + 1, at + 1 + 2 * len(POLLUTANTS), 2)
    return slice(0)


@dataclass(slots=True)
class _Trip:
    """A trip that has more than one leg."""

    # SUMO's records still to come that end in a removal by us: whether it drove in each.
    cuts: list[bool] = field(default_factory=list)
    record: list[str] | None = None  # SUMO's first in which it drove; it becomes the whole trip's
    has_driven: bool = False
    sums: tuple[float, ...] = ()  # in the order of SUMS
    emitted: Sequence[float] = ()  # in the order of POLLUTANTS
    start: tuple[float, Spot | None, float] | None = None  # due, departure, end of that macro leg
    end: End | None = None  # if it ended in the continuum

    def emit(self, amounts: Sequence[float]) -> None:
        if amounts:
            self.emitted = tuple(map(add, self.emitted, amounts)) if self.emitted else amounts

    def add(self, sums: tuple[float, ...]) -> None:
        self.sums = tuple(map(add, self.sums, sums)) if self.sums else sums


class Stitcher:
    """SUMO's legs are in its raw output and the continuum's in a spool, both in time order."""

    def __init__(
        self, raw: RawOutput, events: Path, lane_ids: Sequence[str], options: SumoOptions
    ) -> None:
        self._raw, self._events = raw, events
        self._lane_ids, self._style = lane_ids, Style(options)
        self._wanted = wanted_endings(options)
        self._sumo_step = options.number("step-length")
        self._number = parse_time if options.flag("human-readable-time") else float
        self._end = math.inf
        self._trips: dict[str, _Trip] = {}

    def records(self, opener: Opener) -> Iterator[str]:
        ours = read_spool(opener(self._events))
        upcoming = next(ours)
        # A macro step's events reach the spool up to a step out of order.
        leeway = 2.0 + 2 * self._sumo_step
        for line in chain(_elements(self._raw.lines(opener)), [""]):
            if line and not line.startswith(RECORD_START):
                yield line
                continue
            record = split_record(line)
            arrival = self._number(record[ARRIVAL]) if line else -1.0
            horizon = arrival + leeway if arrival >= 0 else math.inf
            while upcoming[0] < horizon:
                if whole := upcoming[1] if len(upcoming) == 2 else self._add_ours(*upcoming[1:]):
                    yield whole
                upcoming = next(ours)
            if upcoming[0] == math.inf:
                self._end = upcoming[1]
            name = unescape(record[ID]) if line else ""
            if whole := self._add_sumos(name, record) if name in self._trips else line:
                yield whole

    def records_of_step(self, events: list[Event], lines: Iterator[str]) -> Iterator[str]:
        """In place of `records`, for what both levels have added since the last call."""
        for event in events:
            yield event[1] if len(event) == 2 else self._add_ours(*event[1:])
        for line in _elements(lines):
            record = split_record(line)
            name = unescape(record[ID]) if line.startswith(RECORD_START) else ""
            yield self._add_sumos(name, record) if name in self._trips else line

    def _add_ours(
        self,
        name: str,
        drove: bool,
        sums: tuple[float, ...] = (),
        start: tuple[float, Spot | None, float] | None = None,
        end: End | None = None,
        emitted: Sequence[float] = (),
    ) -> str:
        trip = self._trips.get(name) or self._trips.setdefault(name, _Trip())
        if not sums:
            trip.cuts.append(drove)
            return ""
        trip.add(sums)
        trip.emit(emitted)
        if start:  # a second time if a switch sent it back to SUMO's waiting list
            trip.start = (trip.start or start)[0], *start[1:]
        trip.end = end
        return self._complete(name, None) if end and not trip.cuts else ""

    def _add_sumos(self, name: str, record: list[str]) -> str:
        trip = self._trips[name]
        if len(record) > VAPORIZED + 2:
            trip.emit([float(value) for value in record[_emissions_in(record)]])
        if not trip.has_driven:
            trip.record, trip.has_driven = record, not trip.cuts or trip.cuts[0]
        if record[DEPART] != "-1":
            trip.add(tuple(map(self._number, record[SUMS])))
        if not trip.cuts:
            return self._complete(name, record)
        del trip.cuts[0]
        return self._complete(name, None) if trip.end and not trip.cuts else ""

    def _complete(self, name: str, final: list[str] | None) -> str:
        trip, time, number = self._trips.pop(name), self._style.time, self._number
        record = trip.record
        if record is None or (trip.end and not self._wanted.get(trip.end[0], True)):
            return ""
        depart = end = number(record[DEPART])
        if final:
            end = number(final[DEPART]) + number(final[DURATION])
            record[ARRIVAL:DURATION] = final[ARRIVAL:DURATION]
            record[TYPE:] = final[TYPE:]
        elif trip.end:
            ending, place, vtype, factor, on_last_edge = trip.end
            end, record[TYPE] = place[0], escape(vtype)
            record[AT["speedFactor"]] = self._style.real(factor)
            self._set_place(record, ARRIVAL, place if ending in ("arrived", "removed") else None)
            record[VAPORIZED] = vaporized(ending, on_last_edge)
        if trip.start:
            due, departure, _ = trip.start
            if departure or not trip.has_driven:
                self._set_place(record, DEPART, departure)
                depart = departure[0] if departure else end
            elif record[DEPART] == "-1":  # still on SUMO's waiting list
                depart = end = self._end
            delay = depart - due
            record[DELAY] = time(delay + 1e-7)  # SUMO rounds a half up
        record[DURATION] = time(end - depart)
        distance, waiting, halts, stopped, lost, reroutes = trip.sums
        times = time(waiting), str(int(halts)), time(stopped), time(lost)
        record[SUMS] = self._style.real(distance), *times, str(int(reroutes))
        if written := record[at := _emissions_in(record)]:
            digits = len(written[0].partition(".")[2])
            record[at] = (f"{amount:.{digits}f}" for amount in trip.emitted)
        return '"'.join(record)

    def _set_place(self, record: list[str], first: int, place: Spot | None) -> None:
        time, lane, pos, speed = place or (-1.0, -1, -1.0, -1.0)
        record[first : first + 8 : 2] = (
            self._style.time(time) if place or first == ARRIVAL else "-1",
            escape(self._lane_ids[lane]) if place else "",
            self._style.real(pos),
            self._style.real(speed),
        )
