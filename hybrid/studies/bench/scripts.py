"""How long typical TraCI scripts take on a generated city, on libsumo and on `hybrid.traci`."""

import sys
from collections.abc import Iterator, Sequence
from typing import Any

from hybrid.scratch import scratch_folder
from hybrid.studies.bench import loops
from hybrid.studies.bench.growth import TRIPS_PER_CROSSING_AND_HOUR
from hybrid.studies.bench.processes import run_process
from hybrid.studies.measure import WARM_UP_SECONDS, sandbox
from hybrid.studies.synthetic import write_grid_city


def run_scripts(size: int, duration: float, names: Sequence[str]) -> Iterator[dict[str, Any]]:
    """A row for each of these loops and each solver."""
    trips = round(TRIPS_PER_CROSSING_AND_HOUR * size * size * duration / 3600)
    with scratch_folder() as scratch:
        config = write_grid_city(scratch, size, trips, duration)
        solvers = {
            "sumo": ("libsumo",),
            "hybrid": ("hybrid.traci", "--focus", str(config.with_name("focus.txt"))),
            "all macro": ("hybrid.traci", "--macro", "all"),
        }
        with sandbox(["-c", str(config)]) as box:

            def run(loop: str, solver: str, seconds: float) -> float:
                module, *levels = solvers[solver]
                script = sys.executable, "-P", "-m", loops.__name__, loop, module, str(seconds)
                return run_process(box, [*script, *box.command(None, {})[1:], *levels])[0]

            run("vehicles", "hybrid", min(WARM_UP_SECONDS, duration))
            for loop in names:
                for solver in solvers:
                    case = {"loop": loop, "crossings": size * size, "trips": trips}
                    yield {**case, "solver": solver, "process_seconds": run(loop, solver, duration)}
