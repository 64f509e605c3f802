"""Writes what the meters have measured into SUMO's detector files."""

import xml.etree.ElementTree as ET
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from hybrid.errors import Failures
from hybrid.jit import Records
from hybrid.outputs.detectors import meters, placing
from hybrid.outputs.detectors.loops import LoopSums
from hybrid.outputs.detectors.placing import AREA, ENTRY_EXIT, LOOP
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.rows import RowFormat
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, attributes_of, unescape, with_attributes
from hybrid.record.books import Books
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.scenario.options import parse_time

# By the attribute that follows the id in its lines, a detector's tag.
TELLTALES = {"nVehContrib": LOOP, "sampledSeconds": AREA, "meanTravelTime": ENTRY_EXIT}
Key = tuple[str, str]  # tag and id


class DetectorFiles(Observer):
    """Other detectors that share a file with those `defined` stay as they are."""

    def __init__(
        self, run: RunRecord, books: Books, defined: Mapping[OutputFile, Sequence[ET.Element]]
    ) -> None:
        self._run, self._real = run, Style(run.scenario.options).real
        self._spools = {file: Spool[tuple[float, Key, Any]](file.folder) for file in defined}
        self._spool_of = {
            (one.tag, one.attrib["id"]): self._spools[file]
            for file in defined
            for one in defined[file]
        }
        by_tag = {
            tag: [e for own in defined.values() for e in own if e.tag == tag]
            for tag in TELLTALES.values()
        }
        self._intervals = {tag: meters.Intervals(own, run.time) for tag, own in by_tag.items()}
        self._area_format: RowFormat | None = None
        self._loops = [placing.place_loop(run, element) for element in by_tag[LOOP]]
        if self._loops:
            meters.meter_loops(run, books, self._loops)
        if by_tag[AREA]:
            self._areas = meters.meter_areas(run, books, by_tag[AREA])
        if by_tag[ENTRY_EXIT]:
            self._entry_exits = meters.meter_entry_exits(run, books, by_tag[ENTRY_EXIT])

    def stepped(self) -> None:
        self._end_intervals(at_close=False)

    def closing(self) -> None:
        self._end_intervals(at_close=True)

    def _end_intervals(self, at_close: bool) -> None:
        time = self._run.time
        for tag, intervals in self._intervals.items():
            for begin, numbers in intervals.ending(time, at_close):
                for name, ours in self._take(tag, numbers, begin):
                    self._spool_of[tag, name].append((time, (tag, name), ours))

    def _take(self, tag: str, numbers: list[int], begin: float) -> Iterator[tuple[str, Any]]:
        """Of the detectors whose figures differ from SUMO's."""
        if tag == LOOP:
            for loop in map(self._loops.__getitem__, numbers):
                if loop.sums != LoopSums():
                    yield loop.id, loop.sums
                    loop.sums = LoopSums()
        elif tag == AREA:
            sums = self._areas.take_sums(np.array(numbers))
            for number, text, is_ours in zip(
                numbers, self._area_texts(sums), sums["has_macro"].tolist(), strict=True
            ):
                if is_ours:
                    yield self._areas.areas[number].id, text
        else:
            for one in map(self._entry_exits.detectors.__getitem__, numbers):
                if values := self._entry_exits.take_interval(one, begin):
                    yield one.id, values

    def finish(self, time: float) -> None:
        failures = Failures()
        for file in self._spools:
            with failures.noted():
                file.write(self._lines(file))
        failures.report()

    def _lines(self, file: OutputFile) -> Iterator[str]:
        ours, ended = iter(self._spools[file]), dict[Key, Any]()
        upcoming = next(ours, None)
        for line in file.raw.lines():
            if not line.lstrip().startswith("<interval begin=") or line.count('"') < 6:
                yield line
                continue
            _, begin, _, end, _, name, rest = line.split('"', 6)
            while upcoming and upcoming[0] < parse_time(end) + 1e-4:
                ended[upcoming[1]], upcoming = upcoming[2], next(ours, None)
            tag = TELLTALES.get(rest[1 : rest.find("=")], "")
            if (own := ended.pop((tag, unescape(name)), None)) is None:
                yield line
            elif tag == AREA:
                yield line[: -len(rest)] + own
            elif tag == LOOP:
                seconds = parse_time(end) - parse_time(begin)
                yield with_attributes(line, self._loop(attributes_of(line), own, seconds))
            else:
                texts = {k: v if isinstance(v, int) else self._real(v) for k, v in own.items()}
                yield with_attributes(line, texts)

    def _loop(self, theirs: dict[str, str], ours: LoopSums, seconds: float) -> dict[str, object]:
        in_sumo = int(theirs["nVehContrib"])
        passed = max(in_sumo + ours.passed, 0)
        speed, length = (in_sumo * float(theirs[key]) for key in ("speed", "length"))
        slowness = ours.slowness + in_sumo / max(float(theirs["harmonicMeanSpeed"]), 1e-3)
        reals = {
            "flow": 3600 * passed / seconds,
            "occupancy": min(
                max(float(theirs["occupancy"]) + 100 * ours.occupied / seconds, 0), 100
            ),
            "speed": (speed + ours.speed) / passed if passed else -1,
            "harmonicMeanSpeed": passed / max(slowness, 1e-3) if passed else -1,
            "length": (length + ours.length) / passed if passed else -1,
        }
        counts = {"nVehContrib": passed}
        counts["nVehEntered"] = max(int(theirs["nVehEntered"]) + ours.entered, 0)
        return {**counts, **{name: self._real(value) for name, value in reals.items()}}

    def _area_texts(self, sums: Records) -> list[str]:
        """The attributes that follow each one's id. We measure them all."""
        seconds, seen = sums["seconds"], sums["seen"]
        steps, halts = np.maximum(sums["steps"], 1), np.maximum(sums["halts"], 1)
        speed = np.maximum(sums["metres"], 0) / np.where(seconds, seconds, 1)
        time_loss = np.maximum(sums["time_loss"], 0) / np.maximum(seen, 1)
        columns = {
            "sampledSeconds": seconds,
            "nVehEntered": sums["entered"],
            "nVehLeft": sums["left"],
            "nVehSeen": seen,
            "meanSpeed": np.where(seconds, speed, -1),
            "meanTimeLoss": np.where(seen, time_loss, -1),
            "meanOccupancy": sums["occupancy"] / steps,
            "maxOccupancy": sums["most_occupancy"],
            "meanMaxJamLengthInVehicles": sums["longest_jam_vehicles"] / steps,
            "meanMaxJamLengthInMeters": sums["longest_jam_metres"] / steps,
            "maxJamLengthInVehicles": sums["most_jam_vehicles"],
            "maxJamLengthInMeters": sums["most_jam_metres"],
            "jamLengthInVehiclesSum": sums["jammed_vehicles"],
            "jamLengthInMetersSum": sums["jammed_metres"],
            "meanHaltingDuration": sums["halted"] / halts,
            "maxHaltingDuration": sums["most_halted"],
            "haltingDurationSum": sums["halted"],
            "meanIntervalHaltingDuration": sums["halted_in_interval"] / halts,
            "maxIntervalHaltingDuration": sums["most_halted_in_interval"],
            "intervalHaltingDurationSum": sums["halted_in_interval"],
            "startedHalts": sums["started_halts"],
            "meanVehicleNumber": sums["vehicles"] / steps,
            "maxVehicleNumber": sums["most_vehicles"],
        }
        if self._area_format is None:
            real = Style(self._run.scenario.options).real_format
            forms = {k: real if own.dtype == float else "%.0f" for k, own in columns.items()}
            self._area_format = RowFormat(
                "".join(f' {k}="{form}"' for k, form in forms.items()) + "/>\n"
            )
        return self._area_format.lines((), np.column_stack(list(columns.values()))).splitlines(True)
