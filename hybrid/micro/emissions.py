"""A vehicle type's emissions by speed and acceleration, tabulated by SUMO's own `emissionsMap`."""

import xml.etree.ElementTree as ET
from contextlib import closing
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hybrid.cache import cached, digest, source_digest
from hybrid.micro.sumo import Sumo
from hybrid.scenario.options import SumoOptions, run_tool
from hybrid.scratch import scratch_folder

POLLUTANTS = ("CO", "CO2", "HC", "PMx", "NOx", "fuel", "electricity")  # mg/s, and Wh/s for the last
SPEEDS = np.arange(0.0, 60.1, 1.0)  # m/s
ACCELERATIONS = np.arange(-40, 41) / 8  # m/s²
OPTIONS = ("emissions.volumetric-fuel", "phemlight-path", "phemlight-year", "phemlight-temperature")
Table = NDArray[np.float64]  # by speed, acceleration and pollutant


def emission_table(definition: ET.Element, slope: float, options: SumoOptions) -> Table:
    """`definition` is a vType with its emission class, and `slope` is in degrees."""
    arguments = [f"--{name}={options.text(name)}" for name in OPTIONS if name in options]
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
        return values.reshape(len(SPEEDS), len(ACCELERATIONS), len(POLLUTANTS))

    return cached(
        f"emissions-{digest(text, arguments, source_digest('micro/emissions.py'))}", tabulate
    )


def with_dawdling(table: Table, spread: float) -> Table:
    """The mean over accelerations that scatter by up to `spread` around the one looked up."""
    distance = abs(ACCELERATIONS[:, None] - ACCELERATIONS)
    weights = np.maximum(1 - distance / max(spread, 1e-9), 0)
    smoothed: Table = weights / weights.sum(axis=1, keepdims=True) @ table
    smoothed[0] = table[0]  # nobody dawdles while standing
    return smoothed


def noise_table(emission_class: str) -> NDArray[np.float64]:
    """In dB, by speed and acceleration. No tool lists it, so a SUMO of its own is asked."""

    def tabulate() -> NDArray[np.float64]:
        with scratch_folder() as folder:
            net = str(Path(folder, "net.xml"))
            run_tool("netgenerate", ["--grid", "--grid.number=2", "-o", net])
            with closing(Sumo(["-n", net, "--no-step-log", "-W"], "traci", gui=False)) as sumo:
                return _ask_for_noise(sumo, emission_class)

    return cached(f"noise-{digest(emission_class, source_digest('micro/emissions.py'))}", tabulate)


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
