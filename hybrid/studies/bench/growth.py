"""How time and memory grow with the size and the demand of a generated city."""

from collections.abc import Iterator
from typing import Any

from hybrid.run.request import Request
from hybrid.scratch import scratch_folder
from hybrid.studies.bench.processes import SUMO_MODELS, Cost, run_hybrid, run_sumo
from hybrid.studies.measure import sandbox
from hybrid.studies.synthetic import write_grid_city

TRIPS_PER_CROSSING_AND_HOUR = 62
MOST_SUMO_TRIPS = 31_000  # which take plain SUMO some minutes


def run_city(
    size: int, demand: float, duration: float, rerouted: bool = False
) -> Iterator[dict[str, Any]]:
    """A row for each solver. The runs write no outputs, and last until the city is empty."""
    trips = round(demand * TRIPS_PER_CROSSING_AND_HOUR * size * size * duration / 3600)

    def row(solver: str, cost: Cost) -> dict[str, Any]:
        city = {"crossings": size * size, "demand": demand, "trips": trips}
        return {**city, "solver": solver, **cost._asdict()}

    with scratch_folder() as scratch:
        config = write_grid_city(scratch, size, trips, duration, rerouted=rerouted)
        with sandbox(["-c", str(config)]) as box:
            for model in SUMO_MODELS:
                if model != "sumo" or trips <= MOST_SUMO_TRIPS:
                    yield row(model, run_sumo(box, model, {}))
            focused = Request([], focus=str(config.with_name("focus.txt")))
            box.warm_up(focused)
            yield row("hybrid", run_hybrid(box, focused, {}))
            yield row("all macro", run_hybrid(box, Request([], macro="all"), {}))
