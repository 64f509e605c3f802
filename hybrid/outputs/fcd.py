"""--fcd-output, with the continuum's vehicles at their estimated positions."""

from collections.abc import Sequence

import numpy as np

from hybrid.files import read_text
from hybrid.outputs.output_file import OutputFile
from hybrid.outputs.sumo_format import Style, escape
from hybrid.outputs.vehicle_steps import REST, TEXT, VehicleSteps, words
from hybrid.record.run_record import RunRecord
from hybrid.record.snapshot import Snapshot
from hybrid.record.vehicles import MacroVehicle
from hybrid.scenario.options import SumoOptions

ESTIMATED = (
    *("x", "y", "z", "angle", "type", "speed", "speedRelative", "pos", "lane", "edge", "slope"),
)


def attributes_left_out(options: SumoOptions) -> list[str]:
    """The options that ask for what only SUMO's vehicles have."""
    names = [k for k in ("signals", "distance", "acceleration") if options.flag(f"fcd-output.{k}")]
    if options.number("fcd-output.max-leader-distance") > 0:
        names.append("max-leader-distance")
    if others := [
        k for k in words(options, "fcd-output.attributes") if k not in (*ESTIMATED, "id")
    ]:
        names.append(f"attributes {' '.join(others)}")
    if any("." in key for key in words(options, "fcd-output.params")):  # of a device or a model
        names.append("params")
    return [f"--fcd-output.{name}" for name in names]


class Fcd(VehicleSteps):
    device, texts = "fcd", ("id", "type", REST)

    def __init__(self, run: RunRecord, file: OutputFile, snapshot: Snapshot) -> None:
        network, options = run.scenario.network, run.scenario.options
        wanted = set(words(options, "fcd-output.attributes"))
        if not wanted or "all" in wanted:
            wanted = set(ESTIMATED) - (set() if wanted else {"speedRelative"})
        if options.flag("fcd-output.speed-relative"):
            wanted.add("speedRelative")
        if not network.heights.any():
            wanted.discard("z")
        formats = dict.fromkeys(ESTIMATED, Style(options).real_format)
        formats |= dict.fromkeys(("type", "lane"), TEXT)
        if is_geo := options.flag("fcd-output.geo"):
            formats |= dict.fromkeys("xy", f"%.{int(options.number('precision.geo'))}f")
        formats = {k: form for k, form in formats.items() if k in wanted - {"edge"}}  # for persons
        super().__init__(run, file, snapshot, formats | {REST: TEXT})
        self._columns = ["id", *(name for name in ESTIMATED if name in wanted)]
        self._is_geo, self._skips_empty = is_geo, options.flag("fcd-output.skip-empty")
        for path in options.paths("fcd-output.filter-edges.input-file"):
            edges = np.isin(network.edge_ids, read_text(path).replace("edge:", "").split())
            self._listed = edges[network.lanes["edge"]]
        self._parameters = words(options, "fcd-output.params")
        self._type_parameters = {
            vtype.get("id"): {p.get("key"): p.get("value", "") for p in vtype.iterfind("param")}
            for vtype in run.scenario.elements("vType")
        }

    def _texts_of(self, macro_vehicle: MacroVehicle) -> Sequence[str]:
        vtype, rest = macro_vehicle.vtype.name, ""
        if self._parameters:
            known = self._type_parameters.get(vtype, {}) | macro_vehicle.parameters
            rest = "".join(f' {k}="{escape(known[k])}"' for k in self._parameters if k in known)
        return escape(macro_vehicle.id), escape(vtype), rest
