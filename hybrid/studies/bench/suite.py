"""Which cases a benchmark runs."""

import os
import platform
from collections.abc import Callable, Collection
from importlib.metadata import version
from typing import Any, NamedTuple

from hybrid.outputs.report.saved import Document, new_document
from hybrid.studies.bench.growth import run_city
from hybrid.studies.bench.loops import LOOPS
from hybrid.studies.bench.reference import run_case
from hybrid.studies.bench.scripts import run_scripts
from hybrid.studies.elements import ELEMENTS
from hybrid.system import load_average


class Suite(NamedTuple):
    duration: float  # s, of the reference experiment
    steps: tuple[int, ...]  # between two new vehicles
    city_duration: float  # s over which trips depart
    cities: tuple[tuple[int, float], ...]  # crossings along a side, and demand
    rerouted_city: int  # crossings along a side, of that of the scripts too
    loops: tuple[str, ...] = ()  # of the scripts


FULL = Suite(
    duration=14_400,
    steps=(100, 40, 20, 10, 2),
    city_duration=3600,
    cities=((11, 1), (22, 0.5), (22, 1), (22, 1.5), (44, 1), (70, 1)),
    rerouted_city=22,
    loops=tuple(LOOPS),
)
QUICK = Suite(
    duration=600,
    steps=(100, 2),
    city_duration=900,
    cities=((5, 1), (5, 2), (10, 1)),
    rerouted_city=8,
    loops=tuple(LOOPS),
)


def run_suite(suite: Suite, parts: Collection[str], announce: Callable[[str], None]) -> Document:
    machine = {
        "system": platform.platform(),
        "cores": os.cpu_count(),
        "load_at_start": round(load_average(), 2),
        "python": platform.python_version(),
        "sumo": version("eclipse-sumo"),
    }
    reference: list[dict[str, Any]] = []
    growth: list[dict[str, Any]] = []
    for name in ELEMENTS if "reference" in parts else ():
        for steps in suite.steps:
            announce(f"Running {name} with a new vehicle every {steps} steps")
            reference += run_case(name, steps, suite.duration, warm_up=not reference)
    for size, demand in suite.cities if "growth" in parts else ():
        announce(f"Running a city of {size * size} crossings at demand {demand:g}")
        growth += run_city(size, demand, suite.city_duration)
    routing: list[dict[str, Any]] = []
    if "routing" in parts:
        announce(f"Running a city of {suite.rerouted_city**2} crossings with trips and rerouting")
        routing += run_city(suite.rerouted_city, 1, suite.city_duration, rerouted=True)
    scripts: list[dict[str, Any]] = []
    if "scripts" in parts and suite.loops:
        announce(f"Running scripts on a city of {suite.rerouted_city**2} crossings")
        scripts += run_scripts(suite.rerouted_city, suite.city_duration, suite.loops)
    durations = {"reference": suite.duration, "growth": suite.city_duration}
    return new_document(
        "bench",
        machine=machine,
        durations=durations,
        reference=reference,
        growth=growth,
        routing=routing,
        scripts=scripts,
    )
