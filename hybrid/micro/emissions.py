"""A vehicle type's emissions by speed and acceleration, tabulated by SUMO's own `emissionsMap`."""

import os
import xml.etree.ElementTree as ET
from contextlib import closing
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hybrid.cache import cached, digest, file_digest, source_digest
from hybrid.micro.sumo import Sumo
from hybrid.scenario.options import SumoOptions, run_tool, sumo_home, sumo_version
from hybrid.scratch import scratch_folder

POLLUTANTS = ("CO", "CO2", "HC", "PMx", "NOx", "fuel", "electricity")  # mg/s, and Wh/s for the last
SPEEDS = np.arange(0.0, 60.1, 1.0)  # m/s
ACCELERATIONS = np.arange(-40, 41) / 8  # m/s²
OPTIONS = ("emissions.volumetric-fuel", "phemlight-path", "phemlight-year", "phemlight-temperature")
CORRECTIONS = (".det", ".vma", ".tno")  # PHEMlight5's files for age, mileage and temperature
Table = NDArray[np.float64]  # by speed, acceleration and pollutant


def is_drive_train(emission_class: str) -> bool:
    """These models balance a vehicle's energy from step to step, and have no engine to shut off."""
    return emission_class.startswith(("Energy", "MMPEVEM"))


def _arguments(options: SumoOptions) -> list[str]:
    return [f"--{name}={options.text(name)}" for name in OPTIONS if name in options]


def _model_version(emission_class: str, options: SumoOptions) -> str:
    """Only PHEMlight reads files: those of the class, and its corrections, in three folders."""
    model, _, name = emission_class.partition("/")
    files = []
    if model.startswith("PHEMlight"):
        shipped = Path(os.environ.get("SUMO_HOME", sumo_home()), "data", "emissions", model)
        for folder in (options.text("phemlight-path"), os.environ.get("PHEMLIGHT_PATH"), shipped):
            files += [
                (file.name, file_digest(file))
                for file in sorted(Path(folder).glob("*") if folder else ())
                if file.name.lower().startswith(name.lower()) or file.suffix in CORRECTIONS
                if file.is_file()
            ]
    return digest(files, sumo_version(), source_digest("micro/emissions.py"))


def _filled(table: Table) -> Table:
    """A model has no value for what its motor cannot do. The nearest that it can stands in."""
    last = np.zeros(table.shape[1:])
    for row in table:
        known = np.isfinite(row).all(axis=1)
        for at, values in enumerate(row.T):
            values[:] = (
                np.interp(ACCELERATIONS, ACCELERATIONS[known], values[known])
                if known.any()
                else last[:, at]
            )
        last = row
    return table


def emission_table(definition: ET.Element, slope: float, options: SumoOptions) -> Table:
    """`definition` is a vType with its emission class, and `slope` is in degrees."""
    arguments = _arguments(options)
    for axis, values in (("v", SPEEDS), ("a", ACCELERATIONS), ("s", np.array([slope, slope + 1]))):
        last = slope if axis == "s" else values[-1]
        arguments += [
            f"--{axis}-min={values[0]}",
            f"--{axis}-max={last}",
            f"--{axis}-step={values[1] - values[0]}",
        ]
    mapped = ET.Element("vType", definition.attrib, id="mapped")
    mapped.extend(definition.iterfind("param"))
    text = f"<additional>{ET.tostring(mapped, 'unicode')}</additional>"

    def tabulate() -> Table:
        with scratch_folder() as folder:
            types, output = Path(folder, "type.xml"), Path(folder, "map.csv")
            types.write_text(text, encoding="utf-8")
            given = [
                "--additional-files",
                str(types),
                "--vtype",
                "mapped",
                "-e",
                mapped.attrib["emissionClass"],
            ]
            run_tool("emissionsMap", [*arguments, *given, "-X", "never", "-o", str(output)])
            values = np.loadtxt(output, delimiter=";", usecols=4)
        return _filled(values.reshape(len(SPEEDS), len(ACCELERATIONS), len(POLLUTANTS)))

    version = _model_version(mapped.attrib["emissionClass"], options)
    return cached(f"emissions-{digest(text, arguments, version)}", tabulate)


def with_dawdling(table: Table, spread: float, keeps_energy: bool) -> Table:
    """The mean over accelerations that scatter by up to `spread` around the one looked up.

    With `keeps_energy`, the speed at the end of the second scatters with them, so that dawdling
    gives back as much kinetic energy as it takes.
    """
    step = ACCELERATIONS[1] - ACCELERATIONS[0]
    reach = int(spread / step)
    offsets = np.arange(-reach, reach + 1)
    weights = 1 - step * abs(offsets) / max(spread, 1e-9)
    wide = np.pad(table, ((0, 0), (reach, reach), (0, 0)), "reflect", reflect_type="odd")
    smoothed = np.zeros_like(table)
    for offset, weight in zip(offsets, weights / weights.sum(), strict=True):
        shifted = wide[:, reach + offset :][:, : len(ACCELERATIONS)]
        if keeps_energy:
            shifted = shifted + 0.5 * step * offset * np.gradient(shifted, SPEEDS, axis=0)
        smoothed += weight * shifted
    smoothed[0] = table[0]  # nobody dawdles while standing
    return smoothed


def for_step(table: Table, step: float) -> Table:
    """A drive train's table takes an acceleration to last one second, and not `step`."""
    ahead = 0.5 * (1 - step) * ACCELERATIONS[:, None]
    shifted: Table = table + ahead * np.gradient(table, SPEEDS, axis=0)
    return shifted


def noise_table(emission_class: str, options: SumoOptions) -> NDArray[np.float64]:
    """In dB, by speed and acceleration. No tool lists it, so a SUMO of its own is asked."""

    def tabulate() -> NDArray[np.float64]:
        with scratch_folder() as folder:
            net = str(Path(folder, "net.xml"))
            run_tool("netgenerate", ["--grid", "--grid.number=2", "-o", net])
            arguments = ["-n", net, "--no-step-log", "-W", *_arguments(options)]
            with closing(Sumo(arguments, "traci", gui=False)) as sumo:
                return _ask_for_noise(sumo, emission_class)

    return cached(
        f"noise-{digest(emission_class, _model_version(emission_class, options))}", tabulate
    )


def _ask_for_noise(sumo: Sumo, emission_class: str) -> NDArray[np.float64]:
    vehicle, asked, rows = sumo.api.vehicle, ACCELERATIONS[::4].tolist(), []
    with sumo.reporting_errors():
        sumo.api.vehicletype.setEmissionClass("DEFAULT_VEHTYPE", emission_class)
        sumo.api.route.add("probe", ["A0A1"])
        vehicle.add("probe", "probe", "DEFAULT_VEHTYPE")
        sumo.api.simulationStep()
        for speed in SPEEDS.tolist():
            levels = []
            for acceleration in asked:
                vehicle.setPreviousSpeed("probe", speed, acceleration)
                levels.append(vehicle.getNoiseEmission("probe"))
            rows.append(np.interp(ACCELERATIONS, asked, levels))
    return np.array(rows)
