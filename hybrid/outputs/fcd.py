"""--fcd-output, with the continuum's vehicles at their estimated positions."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hybrid.files import read_text
from hybrid.outputs.lane_shapes import LaneShapes
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import (
    Style,
    attributes_of,
    enclosed,
    escape,
    grouped,
    is_multiple,
)
from hybrid.record.events import Observer
from hybrid.record.run_record import RunRecord
from hybrid.record.snapshot import Positions, Snapshot
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.options import SumoOptions, parse_time

ESTIMATED = (
    *("x", "y", "z", "angle", "type", "speed", "speedRelative", "pos", "lane", "edge", "slope"),
)
VEHICLE_START = '        <vehicle id="'


def _words(options: SumoOptions, name: str) -> list[str]:
    return options.text(name).replace(",", " ").split()


def attributes_left_out(options: SumoOptions) -> list[str]:
    """The options that ask for what only SUMO's vehicles have."""
    names = [k for k in ("signals", "distance", "acceleration") if options.flag(f"fcd-output.{k}")]
    if options.number("fcd-output.max-leader-distance") > 0:
        names.append("max-leader-distance")
    if others := [
        k for k in _words(options, "fcd-output.attributes") if k not in (*ESTIMATED, "id")
    ]:
        names.append(f"attributes {' '.join(others)}")
    if any("." in key for key in _words(options, "fcd-output.params")):  # of a device or a model
        names.append("params")
    return [f"--fcd-output.{name}" for name in names]


class Fcd(Observer):
    def __init__(self, run: RunRecord, file: OutputFile, snapshot: Snapshot) -> None:
        self._run, self._file, self._snapshot = run, file, snapshot
        self._network = network = run.scenario.network
        self._options = options = run.scenario.options
        self._shapes = LaneShapes(network)
        self._period = options.number("device.fcd.period")
        self._begin = options.number("device.fcd.begin")
        if self._begin < 0:
            self._begin = options.number("begin")
        self._listed = np.ones(len(network.lanes), bool)
        for path in options.paths("fcd-output.filter-edges.input-file"):
            edges = np.isin(network.edge_ids, read_text(path).replace("edge:", "").split())
            self._listed = edges[network.lanes["edge"]]
        self._lane_ids = np.array([escape(name) for name in network.lane_ids], object)
        self._parameters = _words(options, "fcd-output.params")
        self._type_parameters = {
            kind.get("id"): {p.get("key"): p.get("value", "") for p in kind.iterfind("param")}
            for kind in run.scenario.elements("vType")
        }
        self._shown = np.zeros(0, [("serial", int), ("edge", int), ("pos", float)])  # by slot
        self._choose_attributes()
        self._spool: Spool[tuple[float, list[str], set[str]]] = Spool(file.folder, batch=8)

    def _choose_attributes(self) -> None:
        options = self._options
        wanted = set(_words(options, "fcd-output.attributes"))
        if not wanted or "all" in wanted:
            wanted = set(ESTIMATED) - (set() if wanted else {"speedRelative"})
        if options.flag("fcd-output.speed-relative"):
            wanted.add("speedRelative")
        if not self._network.heights.any():
            wanted.discard("z")
        self._columns = [name for name in ESTIMATED if name in wanted]
        self._attributes = [name for name in self._columns if name != "edge"]  # only for persons
        formats = dict.fromkeys(self._attributes, Style(options).real_format)
        formats |= dict.fromkeys(("type", "lane"), "%s")
        if options.flag("fcd-output.geo"):
            formats |= dict.fromkeys("xy", f"%.{int(options.number('precision.geo'))}f")
        fields = "".join(f' {name}="{formats[name]}"' for name in self._attributes)
        self._template = f'{VEHICLE_START}%s"{fields}%s/>\n'

    def stepped(self) -> None:
        now, snapshot = self._run.now, self._snapshot
        if now > self._begin - 1e-6 and is_multiple(now - self._begin, self._period):
            missing, by_slot = (
                self._never_reversing(snapshot.missing()),
                self._run.registry.by_slot,
            )
            macro_vehicles = [by_slot[slot] for slot in missing.slot.tolist() if slot >= 0]
            macro_vehicles += [macro_vehicle for macro_vehicle, _ in snapshot.returned]
            premature = {escape(macro_vehicle.id) for macro_vehicle, _ in snapshot.premature}
            self._spool.append((now, self._format(macro_vehicles, missing), premature))

    def _never_reversing(self, positions: Positions) -> Positions:
        """A new estimate may lie behind the last one that was shown."""
        macro, is_macro = self._run.macro, positions.slot >= 0
        if len(self._shown) < macro.slot_count:
            self._shown = np.resize(self._shown, macro.slot_count)
        slot, edge = positions.slot[is_macro], self._network.lanes["edge"][positions.lane[is_macro]]
        shown, serial, pos = self._shown[slot], macro.serials(slot), positions.pos.copy()
        same = (shown["serial"] == serial) & (shown["edge"] == edge)
        pos[is_macro] = np.maximum(pos[is_macro], shown["pos"] * same)
        for name, values in (("serial", serial), ("edge", edge), ("pos", pos[is_macro])):
            self._shown[name][slot] = values
        return positions._replace(pos=pos)

    def _format(self, macro_vehicles: Sequence[MacroVehicle], positions: Positions) -> list[str]:
        is_equipped = np.array(
            ["fcd" not in macro_vehicle.lacks for macro_vehicle in macro_vehicles], bool
        )
        shown = self._listed[positions.lane] & is_equipped
        macro_vehicles = [macro_vehicles[at] for at in np.flatnonzero(shown).tolist()]
        if not macro_vehicles:
            return []
        _, lane, pos, speed = Positions._make(column[shown] for column in positions)
        poses = self._shapes.poses(lane, pos, np.array([t.vtype.length for t in macro_vehicles]))
        limit = np.maximum(self._run.macro.limits()[lane], 1e-9)
        arrays = poses._asdict() | {"speed": speed, "speedRelative": speed / limit, "pos": pos}
        columns: dict[str, Any] = {name: array.tolist() for name, array in arrays.items()}
        columns |= {
            "lane": self._lane_ids[lane],
            "type": [escape(t.vtype.name) for t in macro_vehicles],
        }
        if self._options.flag("fcd-output.geo"):
            convert = self._run.api.simulation.convertGeo
            columns["x"], columns["y"] = zip(*map(convert, columns["x"], columns["y"]), strict=True)
        rows = zip(
            [escape(macro_vehicle.id) for macro_vehicle in macro_vehicles],
            *(columns[name] for name in self._attributes),
            map(self._parameter_text, macro_vehicles)
            if self._parameters
            else [""] * len(macro_vehicles),
            strict=True,
        )
        return [self._template % row for row in rows]

    def _parameter_text(self, macro_vehicle: MacroVehicle) -> str:
        known = self._type_parameters.get(macro_vehicle.vtype.name, {}) | macro_vehicle.parameters
        return "".join(f' {key}="{escape(known[key])}"' for key in self._parameters if key in known)

    def finish(self, time: float) -> None:
        self._file.write(self._lines(), {"timestep": ["time"], "vehicle": ["id", *self._columns]})

    def _lines(self) -> Iterator[str]:
        ours, skips_empty = iter(self._spool), self._options.flag("fcd-output.skip-empty")
        upcoming = next(ours, None)
        for opening, *inside in grouped(self._file.raw.lines()):
            time, inside = parse_time(attributes_of(opening)["time"]), inside[:-1]
            while upcoming and upcoming[0] < time - 1e-4:
                upcoming = next(ours, None)
            if upcoming and upcoming[0] < time + 1e-4:
                _, lines, premature = upcoming
                if premature:
                    starts = tuple(f'{VEHICLE_START}{name}"' for name in premature)
                    inside = [line for line in inside if not line.startswith(starts)]
                only_vehicles = all(line.startswith(VEHICLE_START) for line in inside)
                inside = sorted(lines + inside) if only_vehicles else sorted(lines) + inside
            if inside or not skips_empty:
                yield from enclosed(opening, inside)
