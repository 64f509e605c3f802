"""One vehroute record per vehicle, stitched from SUMO's legs and the continuum's."""

import math
import sqlite3
import xml.etree.ElementTree as ET
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from hybrid.errors import HybridError
from hybrid.jit import Records
from hybrid.macro import terms
from hybrid.outputs.new_records import vehroute_record
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, attributes_of, element_text, grouped, unescape
from hybrid.record.events import Leg, Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.options import parse_time

DEFAULT_TYPE = "DEFAULT_VEHTYPE"


class _Cut(NamedTuple):
    """A record of SUMO's ends in a removal by us."""

    is_visit: bool


class _Exit(NamedTuple):
    """From the edge of a hand-over. SUMO would give the time of the hand-over instead."""

    time: float


class _MacroLeg(NamedTuple):
    ending: str
    time: float
    route: Sequence[str]  # from where the leg of SUMO's before it began
    first: int  # the edges of `route` on which it began
    last: int  # and ended
    distance: float  # with that of SUMO's leg
    vtype: str
    has_driven: bool
    departure: Place | None
    replaced: list[tuple[float, int, Sequence[str]]]  # when, on which edge, and the old route
    exits: list[tuple[int, float]]  # edge and time


_Event = _Cut | _Exit | _MacroLeg | ET.Element  # the last stands in for a record of SUMO's


@dataclass(slots=True)
class _Trip:
    cuts: deque[_Cut] = field(default_factory=deque)  # whose records are still to come
    records: list[ET.Element] = field(default_factory=list)
    legs: list[_MacroLeg] = field(default_factory=list)  # each follows the record of its number
    first_exits: dict[int, float] = field(default_factory=dict)  # by record

    @property
    def ended_in_continuum(self) -> bool:
        return bool(self.legs) and self.legs[-1].ending != "handed over" and not self.cuts


class Vehroute(Observer):
    def __init__(self, run: RunRecord, file: OutputFile) -> None:
        self._run, self._file = run, file
        self._network, options = run.scenario.network, run.scenario.options
        self._style = Style(options)
        self._step = run.timing.sumo_step
        self._asked = {
            name.partition(".")[2]
            for name in options.values
            if name.startswith("vehroute-output.") and options.flag(name)
        }
        # By serial, for those in the continuum.
        self._distance: dict[int, float] = {}
        self._replaced: dict[int, list[tuple[float, int, Sequence[str]]]] = defaultdict(list)
        self._exits: dict[int, list[tuple[int, float]]] = defaultdict(list)
        self._pending: list[tuple[float, str, _Event]] = []  # for their passages
        self._spool: Spool[tuple[float, str, _Event]] = Spool(file.folder)
        self._ended: list[int] = []
        self._leaving: dict[str, set[str]] = defaultdict(set)  # by edge, who was handed over on it

    def _note(self, time: float, macro_vehicle: MacroVehicle, event: _Event) -> None:
        if "vehroute" not in macro_vehicle.lacks:
            self._pending.append((time, macro_vehicle.id, event))

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        if "route-length" in self._asked:
            driven = self._run.api.vehicle.getDistance(macro_vehicle.id)
            self._distance[macro_vehicle.serial] = max(driven, 0.0)
        for edge, names in self._leaving.items():
            if macro_vehicle.id in names and edge != macro_vehicle.route[macro_vehicle.first_leg]:
                self._pending.append((place.time, macro_vehicle.id, _Exit(place.time)))
            names.discard(macro_vehicle.id)
        self._note(place.time, macro_vehicle, _Cut(is_visit=False))

    def created(self, macro_vehicle: MacroVehicle) -> None:
        record = vehroute_record(macro_vehicle, self._style, self._asked)
        self._note(self._run.now, macro_vehicle, record)

    def visited(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self._note(place.time, macro_vehicle, _Cut(is_visit=True))

    def rerouted(self, macro_vehicle: MacroVehicle, route_leg: int) -> None:
        if "last-route" not in self._asked:
            old = self._run.now, route_leg, macro_vehicle.route
            self._replaced[macro_vehicle.serial].append(old)

    def leg_ended(self, leg: Leg) -> None:
        macro_vehicle, serial = leg.macro_vehicle, leg.macro_vehicle.serial
        has_driven = macro_vehicle.due is None or macro_vehicle.departure is not None
        ours = _MacroLeg(
            *(
                leg.ending,
                leg.end.time,
                macro_vehicle.route,
                macro_vehicle.first_leg,
                leg.route_leg,
            ),
            leg.distance + self._distance.pop(serial, 0.0),
            *(macro_vehicle.vtype.name, has_driven, macro_vehicle.departure),
            *(self._replaced.pop(serial, []), self._exits[serial]),
        )
        self._note(leg.end.time, macro_vehicle, ours)
        self._ended.append(serial)
        is_back = leg.ending == "handed over" and leg.end.lane >= 0
        if is_back and "exit-times" in self._asked and "vehroute" not in macro_vehicle.lacks:
            self._leaving[macro_vehicle.route[leg.route_leg]].add(macro_vehicle.id)

    def stepped(self) -> None:
        run = self._run
        for edge, names in list(self._leaving.items()):
            for name in sorted(names.difference(run.api.edge.getLastStepVehicleIDs(edge))):
                self._pending.append((run.now, name, _Exit(run.now)))
                names.remove(name)
            if not names:
                del self._leaving[edge]

    def passages(self, passages: Records) -> None:
        if "exit-times" in self._asked:
            left = passages[np.isin(passages["closing"], (terms.LEFT, terms.TELEPORTED))]
            edges = self._network.lanes["edge"][left["lane"]]
            # SUMO notices an exit at the end of its step.
            since = left["end"] - self._run.now
            times = self._run.now + np.ceil(since / self._step - 1e-6) * self._step
            rows = zip(left["serial"].tolist(), edges.tolist(), times.tolist(), strict=True)
            for serial, edge, time in rows:
                self._exits[serial].append((edge, time))
        self._flush()

    def _flush(self) -> None:
        for event in self._pending:
            self._spool.append(event)
        for serial in self._ended:
            del self._exits[serial]
        self._pending, self._ended = [], []

    def finish(self, time: float) -> None:
        self._flush()
        whole = self._records()
        if "skip-ptlines" in self._asked:
            whole = (text for text in whole if ' line="' not in text.partition("\n")[0])
        if "sorted" in self._asked:
            whole = self._by_departure(whole)
        self._file.write(f"{text}\n" for text in whole)

    def _by_departure(self, texts: Iterator[str]) -> Iterator[str]:
        def keyed(text: str) -> tuple[float, str, str]:
            tag = attributes_of(text.partition("\n")[0])
            depart = tag.get("depart", "")
            return parse_time(depart) if depart[:1].isdigit() else math.inf, tag["id"], text

        folder = self._file.folder
        try:
            with closing(sqlite3.connect(folder / "vehroute.db")) as store:
                store.execute("CREATE TABLE records (depart, id, text)")
                store.executemany("INSERT INTO records VALUES (?, ?, ?)", map(keyed, texts))
                for (text,) in store.execute("SELECT text FROM records ORDER BY depart, id"):
                    yield text
        except sqlite3.Error as error:
            raise HybridError(f"{folder}: cannot sort the vehroute output: {error}") from error

    def _records(self) -> Iterator[str]:
        ours, trips = iter(self._spool), defaultdict[str, _Trip](_Trip)
        upcoming = next(ours, None)
        leeway = 2.0 + 2 * self._step  # by which a macro step's events may be out of order
        for lines in chain(grouped(self._file.raw.lines()), [[""]]):
            text, tag = "".join(lines), attributes_of(lines[0])
            if text and not text.startswith("    <vehicle "):
                yield text
                continue
            horizon = parse_time(tag["arrival"]) + leeway if "arrival" in tag else math.inf
            while upcoming and upcoming[0] < horizon:
                _, name, event = upcoming
                trip, upcoming = trips[name], next(ours, None)
                if isinstance(event, _Cut):
                    trip.cuts.append(event)
                elif isinstance(event, _Exit):
                    trip.first_exits[len(trip.legs)] = event.time
                elif isinstance(event, ET.Element):
                    trip.records.append(event)
                else:
                    trip.legs.append(event)
                if trip.ended_in_continuum:
                    yield from self._stitched(trips.pop(name))
            if (name := unescape(tag.get("id", ""))) in trips:
                trip = trips[name]
                cut = trip.cuts.popleft() if trip.cuts else None
                if not (cut and cut.is_visit):
                    trip.records.append(ET.fromstring(text))
                if not cut or trip.ended_in_continuum:
                    yield from self._stitched(trips.pop(name))
            elif text:
                yield text

    def _stitched(self, trip: _Trip) -> Iterator[str]:
        first, last = trip.records[0], trip.legs[-1]
        final = trip.records[-1] if len(trip.records) > len(trip.legs) else None
        if last.ending in ("discarded", "undeparted") or (
            last.ending == "unfinished" and "write-unfinished" not in self._asked
        ):
            return
        whole = ET.Element("vehicle", first.attrib)
        self._set_departure(whole, trip)
        vtype = last.vtype if final is None else final.get("type", DEFAULT_TYPE)
        if vtype != whole.get("type", DEFAULT_TYPE):
            whole.set("type", vtype)
        distance = sum(leg.distance for leg in trip.legs)
        arrival = None if last.ending == "unfinished" else self._style.time(last.time)
        if final is not None:
            distance, arrival = distance + float(final.get("routeLength", 0)), final.get("arrival")
        del whole.attrib["arrival"]
        if arrival:
            whole.set("arrival", arrival)
        if whole.attrib.pop("routeLength", None):
            whole.set("routeLength", self._style.real(distance))
        routes = self._routes(trip)
        (ET.SubElement(whole, "routeDistribution") if len(routes) > 1 else whole).extend(routes)
        whole.extend(stop for record in trip.records for stop in record.iterfind("stop"))
        whole.extend(first.iterfind("param"))
        yield element_text(whole)

    def _set_departure(self, whole: ET.Element, trip: _Trip) -> None:
        """Each time the continuum was to insert the vehicle, SUMO's record is premature."""
        values: dict[str, str] = {}
        for leg, later in zip(trip.legs, chain(trip.records[1:], [whole]), strict=False):
            if leg.departure:
                time, lane, pos, speed = leg.departure
                values = {
                    "depart": self._style.time(time),
                    "departLane": self._network.lane_ids[lane].rpartition("_")[2],
                    "departPos": self._style.real(pos),
                    "departSpeed": self._style.real(speed),
                }
            if leg.has_driven:
                break
            values = {k: value for k, value in later.items() if k.startswith("depart")}
        if "intended-depart" in self._asked:
            values.pop("depart", None)
        whole.attrib |= {key: value for key, value in values.items() if key in whole.attrib}

    def _routes(self, trip: _Trip) -> list[ET.Element]:
        """Those that were replaced and then the one driven, each from the trip's first edge."""
        routes: list[ET.Element] = []
        passed: list[str] = []
        exits: list[str] = []
        for number, record in enumerate(trip.records):
            leg = trip.legs[number] if number < len(trip.legs) else None
            *replaced, current = record.iter("route")
            for route in replaced:
                if number and route.get("replacedAtTime") == record.get("depart"):
                    continue  # the hand-over's doing
                if passed:
                    index = len(passed) + int(route.get("replacedOnIndex", 0))
                    edges = [*passed, *route.attrib["edges"].split()]
                    route = self._old_route(route.attrib["replacedAtTime"], index, edges, route)
                routes.append(route)
            own_exits = current.get("exitTimes", "").split()
            if number and trip.legs[number - 1].has_driven:
                time = trip.first_exits.get(number)
                own_exits[:1] = ["-1" if time is None else self._style.time(time)]
            if leg is None:
                edges, exits = [*passed, *current.attrib["edges"].split()], exits + own_exits
                break
            for replaced_at, index, old in leg.replaced:
                when = self._style.time(replaced_at)
                routes.append(self._old_route(when, len(passed) + index, [*passed, *old], None))
            edges = [*passed, *leg.route]
            passed += leg.route[: leg.last]
            exits += own_exits[: leg.first] + self._exit_times(leg)
        driven = ET.Element("route", edges=" ".join(edges))
        if "exit-times" in self._asked:
            driven.set("exitTimes", " ".join(exits + ["-1"] * (len(edges) - len(exits))))
        return [*routes, driven]

    def _old_route(
        self, time: str, index: int, edges: list[str], sumos: ET.Element | None
    ) -> ET.Element:
        reason = "sumo-hybrid" if sumos is None else sumos.get("reason", "")
        place = {"replacedOnEdge": edges[index], "replacedOnIndex": str(index), "reason": reason}
        rest = {"replacedAtTime": time, "probability": "0", "edges": " ".join(edges)}
        return ET.Element("route", place | rest)

    def _exit_times(self, leg: _MacroLeg) -> list[str]:
        """An edge that a teleport skipped is left at the time of that teleport."""
        exits, times, time = deque(leg.exits), [], leg.time
        for edge in leg.route[leg.first : leg.last]:
            if exits and self._network.edge_ids[exits[0][0]] == edge:
                time = exits.popleft()[1]
            times.append(time)
        if leg.ending in ("arrived", "removed"):
            times.append(leg.time)
        return list(map(self._style.time, times))
