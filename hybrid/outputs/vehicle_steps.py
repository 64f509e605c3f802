"""The outputs with a line for each vehicle in each step, at its estimated position."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.rows import RowFormat
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import attributes_of, enclosed, escape, grouped, is_multiple
from hybrid.record.driving import grown
from hybrid.record.events import Leg, Observer
from hybrid.record.lane_shapes import LaneShapes
from hybrid.record.run_record import RunRecord
from hybrid.record.snapshot import Positions, Snapshot
from hybrid.record.vehicles import MacroVehicle, Place
from hybrid.scenario.options import SumoOptions, parse_time

VEHICLE_START = '        <vehicle id="'
TEXT = "%s"
REST = ""  # the name of a last text, which has attributes of its own
# With the last place at which the vehicle was shown.
SHOWN = np.dtype([("is_equipped", bool), ("edge", int), ("pos", float)])


def words(options: SumoOptions, name: str) -> list[str]:
    return options.text(name).replace(",", " ").split()


class VehicleSteps(Observer):
    device: ClassVar[str]  # whose vehicles are listed
    texts: ClassVar[Sequence[str]]  # the attributes that `_texts_of` gives, the id first

    def __init__(
        self, run: RunRecord, file: OutputFile, snapshot: Snapshot, formats: Mapping[str, str]
    ) -> None:
        """`formats` has the attributes to write after the id, each with TEXT or a %.Nf."""
        self._run, self._file, self._snapshot = run, file, snapshot
        network, options = run.scenario.network, run.scenario.options
        self._shapes, self._lane_edge = LaneShapes(network), network.lanes["edge"]
        self._period = options.number(f"device.{self.device}.period")
        self._begin = options.number(f"device.{self.device}.begin")
        if self._begin < 0:
            self._begin = options.number("begin")
        self._listed = np.ones(len(network.lanes), bool)
        self._is_geo = self._skips_empty = False
        self._lane_ids = np.array([escape(name) for name in network.lane_ids], object)
        self._columns = ["id", *(name for name in formats if name != REST)]
        self._text_names = ["id", *(name for name, form in formats.items() if form == TEXT)]
        self._number_names = [name for name, form in formats.items() if form != TEXT]
        fields = [form if name == REST else f' {name}="{form}"' for name, form in formats.items()]
        self._format = RowFormat(f'{VEHICLE_START}%s"{"".join(fields)}/>\n')
        # By slot.
        self._shown, self._texts = np.zeros(0, SHOWN), np.zeros((0, len(self.texts)), object)
        self._leaving: dict[str, Floats] = {}  # the `_readings` of those just handed over
        self._spool: Spool[tuple[float, str, set[str]]] = Spool(file.folder, batch=8)

    def _texts_of(self, macro_vehicle: MacroVehicle) -> Sequence[str]:
        raise NotImplementedError

    def _readings(self, slots: Indices) -> dict[str, Floats]:
        """By attribute, the numbers that do not follow from a vehicle's place."""
        return {}

    def _mended(self, lines: list[str], time: float) -> list[str]:
        """SUMO's lines of a step, as they should be."""
        return lines

    def taken(self, macro_vehicle: MacroVehicle, place: Place) -> None:
        self.created(macro_vehicle)

    def created(self, macro_vehicle: MacroVehicle) -> None:
        if macro_vehicle.slot >= len(self._shown):
            self._shown, self._texts = grown(self._shown, self._run), grown(self._texts, self._run)
        is_equipped = self.device not in macro_vehicle.lacks
        self._shown[macro_vehicle.slot] = is_equipped, -1, 0.0

    def leg_ended(self, leg: Leg) -> None:
        if leg.ending == "handed over":  # another may get its slot within this step
            readings = self._readings(np.array([leg.macro_vehicle.slot]))
            self._leaving[leg.macro_vehicle.id] = np.ravel(list(readings.values()))

    def stepped(self) -> None:
        now = self._run.now
        if now > self._begin - 1e-6 and is_multiple(now - self._begin, self._period):
            premature = {escape(one.id) for one, _ in self._snapshot.premature}
            self._spool.append((now, self._lines_of(self._snapshot.missing()), premature))
        self._leaving.clear()

    def _advance(self, slots: Indices, edges: Indices, pos: Floats) -> Floats:
        """A new estimate may lie behind the last one that was shown, but nobody reverses."""
        is_on_the_same = self._shown["edge"][slots] == edges
        for slot in slots[~is_on_the_same].tolist():  # its type or route may have changed too
            self._texts[slot] = self._texts_of(self._run.registry.by_slot[slot])
        pos = np.maximum(pos, self._shown["pos"][slots] * is_on_the_same)
        self._shown["edge"][slots], self._shown["pos"][slots] = edges, pos
        return np.asarray(pos)

    def _lines_of(self, missing: Positions) -> str:
        run, returned = self._run, [one for one, _ in self._snapshot.returned]
        count = len(missing.slot) - len(returned)
        if not len(missing.slot):
            return ""
        slots, lane, pos = missing.slot[:count], missing.lane, missing.pos.copy()
        pos[:count] = self._advance(slots, self._lane_edge[lane[:count]], pos[:count])
        texts, lengths, readings = (
            self._texts[slots],
            run.macro.lengths(slots),
            self._readings(slots),
        )
        is_equipped = self._shown["is_equipped"][slots]
        if returned:
            texts = np.vstack([texts, np.array([self._texts_of(one) for one in returned], object)])
            lengths = np.append(lengths, [one.vtype.length for one in returned])
            is_equipped = np.append(is_equipped, [self.device not in one.lacks for one in returned])
            theirs = np.array([self._leaving[one.id] for one in returned]).T
            readings = {
                k: np.append(readings[k], more) for k, more in zip(readings, theirs, strict=True)
            }
        columns: dict[str, Any] = {
            **dict(zip(self.texts, texts.T, strict=True)),
            **self._shapes.poses(lane, pos, lengths)._asdict(),
            "lane": self._lane_ids[lane],
            "pos": pos,
            "speed": missing.speed,
            "speedRelative": missing.speed / np.maximum(run.macro.limits()[lane], 1e-9),
            **readings,
        }
        if self._is_geo:
            points = map(
                run.api.simulation.convertGeo, columns["x"].tolist(), columns["y"].tolist()
            )
            columns["x"], columns["y"] = np.array(list(points)).T
        rows = np.flatnonzero(is_equipped & self._listed[lane])
        rows = rows[np.argsort(columns["id"][rows])]
        numbers = np.reshape([columns[name] for name in self._number_names], (-1, len(lane))).T
        written = np.array([columns[name] for name in self._text_names]).T
        return self._format.lines(written[rows].ravel().tolist(), numbers[rows])

    def finish(self, time: float) -> None:
        self._file.write(self._merged(), {"timestep": ["time"], "vehicle": self._columns})

    def _merged(self) -> Iterator[str]:
        ours = iter(self._spool)
        upcoming = next(ours, None)
        for opening, *inside in grouped(self._file.raw.lines()):
            time, inside = parse_time(attributes_of(opening)["time"]), inside[:-1]
            while upcoming and upcoming[0] < time - 1e-4:
                upcoming = next(ours, None)
            _, text, premature = (
                upcoming if upcoming and upcoming[0] < time + 1e-4 else (0, "", set())
            )
            inside = self._mended([line for line in inside if id_of(line) not in premature], time)
            if text and inside and all(line.startswith(VEHICLE_START) for line in inside):
                inside = sorted([f"{line}\n" for line in text[:-1].split("\n")] + inside)
            elif text:
                inside.insert(0, text)
            if inside or not self._skips_empty:
                yield from enclosed(opening, inside)


def id_of(line: str) -> str:
    start = len(VEHICLE_START)
    return line[start : line.index('"', start)] if line.startswith(VEHICLE_START) else ""
