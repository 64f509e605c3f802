"""--emission-output, whole across both levels."""

from collections.abc import Sequence

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.micro.emissions import POLLUTANTS
from hybrid.micro.own_ids import OWN_ROUTE
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.spool import Spool
from hybrid.outputs.sumo_format import Style, attributes_of, escape, with_attributes
from hybrid.outputs.vehicle_steps import TEXT, VehicleSteps, id_of, words
from hybrid.record.books import Books
from hybrid.record.driving import WAITED
from hybrid.record.events import Leg
from hybrid.record.run_record import RunRecord
from hybrid.record.vehicles import MacroVehicle

ATTRIBUTES = (
    *("eclass", "CO2", "CO", "HC", "NOx", "PMx", "fuel", "electricity", "noise", "route", "type"),
    *("waiting", "lane", "pos", "speed", "angle", "x", "y", "z"),
)


class Emissions(VehicleSteps):
    device, texts = "emissions", ("id", "eclass", "route", "type")

    def __init__(self, run: RunRecord, file: OutputFile, books: Books) -> None:
        options = run.scenario.options
        self._engines, self._journeys = books.engines, books.journeys.by_id
        wanted = set(words(options, "emission-output.attributes"))
        self._is_abridged = bool(wanted) and "all" not in wanted
        if not self._is_abridged:
            wanted = set(ATTRIBUTES)
        if not run.scenario.network.heights.any():
            wanted.discard("z")
        formats = dict.fromkeys(ATTRIBUTES, Style(options).real_format)
        formats |= dict.fromkeys((*self.texts[1:], "lane"), TEXT)
        formats |= dict.fromkeys(
            POLLUTANTS, f"%.{int(options.number('emission-output.precision'))}f"
        )
        if is_geo := options.flag("emission-output.geo"):
            formats |= dict.fromkeys("xy", f"%.{int(options.number('precision.geo'))}f")
        super().__init__(
            run, file, books.snapshot, {k: f for k, f in formats.items() if k in wanted}
        )
        self._is_geo = is_geo
        self._scale = run.timing.sumo_step if options.flag("emission-output.step-scaled") else 1.0
        self._classes: dict[int, str] = {}  # by type
        # When a vehicle went back to SUMO, its id, and its route's; empty once it has arrived.
        self._routes: Spool[tuple[float, str, str]] = Spool(file.folder)
        self._returned: set[str] = set()

    def _texts_of(self, macro_vehicle: MacroVehicle) -> Sequence[str]:
        name, vtype = macro_vehicle.id, macro_vehicle.vtype
        if vtype.index not in self._classes:
            self._classes[vtype.index] = self._run.api.vehicletype.getEmissionClass(vtype.name)
        texts = name, self._classes[vtype.index], self._journeys[name].route_id, vtype.name
        return [escape(text) for text in texts]

    def _readings(self, slots: Indices) -> dict[str, Floats]:
        *amounts, noise = self._engines.rates[slots].T
        readings = {name: self._scale * own for name, own in zip(POLLUTANTS, amounts, strict=True)}
        return readings | {"noise": noise, "waiting": self._engines.driving.state[slots, WAITED]}

    def leg_ended(self, leg: Leg) -> None:
        super().leg_ended(leg)
        if leg.ending == "handed over":
            self._returned.add(name := leg.macro_vehicle.id)
            self._routes.append(
                (self._run.now, escape(name), escape(self._journeys[name].route_id))
            )

    def stepped(self) -> None:
        super().stepped()
        for name in self._returned.intersection(self._run.arrived):
            self._returned.remove(name)
            self._routes.append((self._run.now, escape(name), ""))

    def finish(self, time: float) -> None:
        self._changes, self._route_ids = iter(self._routes), dict[str, str]()
        self._upcoming = next(self._changes, None)
        super().finish(time)

    def _abridged(self, line: str) -> str:
        kept = [f' {k}="{v}"' for k, v in attributes_of(line).items() if k in self._columns]
        return f"        <vehicle{''.join(kept)}/>\n"

    def _mended(self, lines: list[str], time: float) -> list[str]:
        """SUMO knows a vehicle that has come back by a route of our making."""
        if self._is_abridged:
            lines = [self._abridged(line) for line in lines]
        known, ours = self._route_ids, f' route="{OWN_ROUTE}'
        while self._upcoming and self._upcoming[0] < time - 1e-4:
            (_, name, route), self._upcoming = self._upcoming, next(self._changes, None)
            known[name] = route
            if not route:
                del known[name]
        return [
            with_attributes(line, {"route": known[id_of(line)]}) if ours in line else line
            for line in lines
        ]
