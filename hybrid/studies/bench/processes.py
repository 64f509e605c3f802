"""The programs that a benchmark times, each as a process of its own."""

import sys
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hybrid.run.request import Request
from hybrid.studies.measure import Sandbox
from hybrid.studies.sumo_files import read_elements

STATISTICS = "our-statistics.xml"
SUMO_MODELS: dict[str, dict[str, str]] = {
    "sumo": {},
    "meso": dict.fromkeys(
        ("mesosim", "meso-junction-control", "meso-lane-queue", "no-internal-links"), "true"
    ),
    "meso-ltm": dict.fromkeys(("meso-ltm", "meso-junction-control"), "true"),
}


class Cost(NamedTuple):
    solver_seconds: float  # without starting and loading
    process_seconds: float  # from start to exit
    peak_megabytes: float


def run_process(box: Sandbox, command: Sequence[str]) -> tuple[float, float]:
    """Its wall time and its peak memory in MB."""
    _, printed = box.execute([sys.executable, "-P", "-m", f"{__package__}.stopwatch", *command])
    seconds, megabytes = map(float, printed.split())
    return seconds, megabytes


def run_sumo(box: Sandbox, model: str, changes: Mapping[str, str]) -> Cost:
    clock = {"statistic-output": STATISTICS, "precision": "3"}
    whole = run_process(box, box.command(None, {**SUMO_MODELS[model], **clock, **changes}))
    [performance] = read_elements(box.folder / STATISTICS, "performance")
    return Cost(max(float(performance["clockDuration"]), 0.001), *whole)  # it counts in ms


def run_hybrid(box: Sandbox, request: Request, changes: Mapping[str, str]) -> Cost:
    whole = run_process(box, box.command(request, changes))
    wall = box.summary()["wall_seconds"]
    return Cost(wall["micro"] + wall["macro"] + wall["coupling"], *whole)
