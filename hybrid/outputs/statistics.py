"""--statistic-output and the console's statistics, over whole trips."""

import math
from collections import Counter
from collections.abc import Iterator
from operator import add

from hybrid.errors import HybridError
from hybrid.outputs.messages import Messages
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.stitching import AT, RECORD_START, split_record
from hybrid.outputs.sumo_format import Style, attributes_of, start_tag, unescape, with_attributes
from hybrid.outputs.tripinfo import Tripinfo
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.tally import Tally
from hybrid.scenario.options import parse_time

MEANS = ("routeLength", "speed", "duration", "waitingTime", "timeLoss", "departDelay")
CARS, BICYCLES = "vehicleTripStatistics", "bikeTripStatistics"
HEADINGS = {
    CARS: "Statistics",
    BICYCLES: "Bike Statistics",
    "pedestrianStatistics": "Pedestrian Statistics",
    "rideStatistics": "Ride Statistics",
    "transportStatistics": "Transport Statistics",
}


class Statistics(Observer):
    """Finishes after tripinfo, whose whole records it reads on their way."""

    def __init__(
        self,
        run: RunRecord,
        file: OutputFile,
        tally: Tally,
        trips: Tripinfo | None,
        messages: Messages,
    ) -> None:
        self._messages = messages
        self._has_trips = self._awaits_trips = trips is not None
        if trips:
            trips.filters.append(self._read_trips)
        self._run, self._file, self._tally = run, file, tally
        self._options = run.scenario.options
        self._style = Style(self._options)
        self._trips: Counter[str] = Counter()
        self._sums = {tag: [0.0] * len(MEANS) for tag in (CARS, BICYCLES)}
        self._undeparted, self._undeparted_delay = 0, 0.0

    def closing(self) -> None:
        self._counts, types = self._tally.counts(), self._run.api.vehicletype
        self._bicycles = {t for t in types.getIDList() if types.getVehicleClass(t) == "bicycle"}

    def _read_trips(self, records: Iterator[str]) -> Iterator[str]:
        """The undeparted are among them for our sake, and go on only if the user wants them."""
        keeps_undeparted = self._options.flag("tripinfo-output.write-undeparted")
        for record in records:
            values = split_record(record)
            has_departed = len(values) <= AT["depart"] or values[AT["depart"]] != "-1"
            if record.startswith(RECORD_START) and has_departed:
                self._add_trip(values)
            elif record.startswith(RECORD_START):
                self._undeparted += 1
                self._undeparted_delay += parse_time(values[AT["departDelay"]])
            if has_departed or keeps_undeparted:
                yield record
        self._awaits_trips = False

    def _add_trip(self, values: list[str]) -> None:
        length, duration, *others = (parse_time(values[AT[k]]) for k in MEANS if k != "speed")
        is_bicycle = unescape(values[AT["vType"]]).partition("@")[0] in self._bicycles
        tag, speed = BICYCLES if is_bicycle else CARS, length / duration if duration else 0.0
        self._trips[tag] += 1
        self._sums[tag] = list(map(add, self._sums[tag], (length, speed, duration, *others)))

    def _trip_lines(self) -> Iterator[str]:
        real, time = self._style.real, self._style.time
        for tag, sums in self._sums.items():
            count = self._trips[tag]
            values = {"count": str(count)}
            values |= {k: real(total / max(count, 1)) for k, total in zip(MEANS, sums, strict=True)}
            travel_time = {"totalTravelTime": time(sums[MEANS.index("duration")])}
            if tag == CARS:
                waited = self._undeparted_delay / self._undeparted if self._undeparted else -1.0
                delay = self._undeparted_delay + math.fsum(s[-1] for s in self._sums.values())
                values |= {"departDelayWaiting": real(waited), **travel_time}
                yield start_tag(tag, values | {"totalDepartDelay": time(delay)}, 1)
            elif count:
                yield start_tag(tag, values | travel_time, 1)

    def _performance(self, theirs: dict[str, str]) -> dict[str, str]:
        """SUMO's clock covers our work too, but it has counted only its own vehicles."""
        counting, step = self._run.counting, self._run.timing.sumo_step
        updates = (counting.micro_seconds + counting.macro_seconds) / step
        seconds = parse_time(theirs["clockDuration"])
        return {"vehicleUpdatesPerSecond": self._style.real(updates / seconds)} if seconds else {}

    def _lines(self) -> Iterator[str]:
        for line in self._file.raw.lines():
            tag, theirs = line.split()[0][1:], attributes_of(line)
            if tag == "performance":
                yield with_attributes(line, self._performance(theirs))
            elif tag == "vehicles":
                yield with_attributes(line, self._counts._asdict())
            elif tag == "teleports":
                teleports = self._run.counting.teleports
                ours = {**teleports, "total": teleports.total()}
                yield with_attributes(line, {k: int(theirs[k]) + n for k, n in ours.items()})
            elif tag == CARS and self._has_trips:
                yield from self._trip_lines()
            elif tag != BICYCLES or not self._has_trips:
                yield line

    def finish(self, time: float) -> None:
        if self._awaits_trips:
            raise HybridError("the statistics are left out, as they need all trips")
        lines, options = list(self._lines()), self._options
        self._file.write(lines)
        elements = {line.split()[0][1:]: attributes_of(line) for line in lines}
        with_trips = options.flag("duration-log.statistics")
        if not options.flag("duration-log.disable"):
            self._messages.tell(_count_report(elements), with_trips or options.flag("verbose"))
        if with_trips:
            self._messages.tell(_trip_report(elements), on_console=True)


def _count_report(elements: dict[str, dict[str, str]]) -> Iterator[str]:
    performance, vehicles = elements["performance"], elements["vehicles"]
    yield "Performance:"
    yield f" Duration: {parse_time(performance['clockDuration']):.2f}s"
    yield f" Real time factor: {performance['realTimeFactor']}"
    yield f" UPS: {performance['vehicleUpdatesPerSecond']}"
    for heading, counts in (("Vehicles", vehicles), ("Persons", elements["persons"])):
        loaded, inserted = counts["loaded"], counts.get("inserted", counts["loaded"])
        if counts is vehicles or loaded != "0":
            yield f"{heading}:"
            yield f" Inserted: {inserted}" + f" (Loaded: {loaded})" * (loaded != inserted)
            yield f" Running: {counts['running']}"
        if counts is vehicles:
            yield f" Waiting: {counts['waiting']}"
            teleports, safety = dict(elements["teleports"]), elements["safety"]
            total, causes = teleports.pop("total"), {"Collisions": safety["collisions"]}
            causes |= {_capital(k).replace("gL", "g L"): n for k, n in teleports.items()}
            listed = ", ".join(f"{cause}: {n}" for cause, n in causes.items() if n != "0")
            incidents = {"teleports": f"{total} ({listed})" if total != "0" else total, **safety}
            yield from (f" {_capital(k)}: {n}" for k, n in incidents.items() if n != "0")


def _trip_report(elements: dict[str, dict[str, str]]) -> Iterator[str]:
    for tag, heading in HEADINGS.items():
        values = dict(elements.get(tag, {}))
        count = values.pop("count", None) or values.pop("number", "0")
        if count != "0" or tag == CARS:
            yield f"{heading} (avg of {count}):"
            for name, value in values.items():
                if not name.startswith("total") and float(value) >= 0:
                    yield f" {_capital(name)}: {value}"


def _capital(name: str) -> str:
    return name[0].upper() + name[1:]
