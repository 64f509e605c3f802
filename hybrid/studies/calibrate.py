"""One pilot run of plain SUMO, then rounds of the continuum against it."""

import math
from collections import Counter
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import numpy as np

from hybrid.calibration.parameters import (
    EdgeParameters,
    MovementParameters,
    NetStamp,
    Parameters,
    write_parameters,
)
from hybrid.calibration.pilot import Fit, Movement, Observation, errors
from hybrid.errors import HybridError
from hybrid.run.request import Request
from hybrid.scenario.xml_stream import Attributes, walk
from hybrid.studies.measure import Sandbox

T = TypeVar("T", EdgeParameters, MovementParameters)
ROUTES, TRIAL = "our-routes.xml", "our-parameters.json"
ROUTE_OUTPUT = {
    "vehroute-output": ROUTES,
    "vehroute-output.exit-times": "true",
    "vehroute-output.last-route": "true",
    "vehroute-output.write-unfinished": "true",
    "vehroute-output.internal": "false",
    "vehroute-output.dua": "false",
}
SETBACK = 1.4  # times the best misfit, from which to go back and take smaller steps
PATIENCE = 5  # rounds without a better fit, after which to stop
CHECK_SEEDS = (1, 2)  # after the pilot's
STRENGTHS = {"the defaults": 0.0, "half of the fit": 0.5, "the whole fit": 1.0}
LEAST_GAIN = 0.01  # in misfit, that the whole fit must bring


def _observe(box: Sandbox, request: Request | None, later_seed: int = 0) -> Observation:
    seed = {"seed": str(int(box.options.number("seed")) + later_seed)}
    measured, index = box.measure(request, ROUTE_OUTPUT | seed), box.network.edge_index
    turns: Counter[Movement] = Counter()
    seconds: Counter[Movement] = Counter()

    def count(tag: str, route: Attributes) -> None:
        if tag == "route" and "exitTimes" in route:
            edges = [index[name] for name in route["edges"].split()]
            exits = [round(float(time)) for time in route["exitTimes"].split()]
            for movement, (entered, left) in zip(
                pairwise(edges), pairwise([exits[0], *exits]), strict=False
            ):
                if left >= 0:
                    turns[movement] += 1
                    seconds[movement] += left - entered

    walk(box.folder / ROUTES, count)
    periods = np.diff([*measured.begins, measured.end])
    return Observation(measured.trip_time, periods, measured.left, measured.seconds, turns, seconds)


def calibrate(
    box: Sandbox, request: Request, rounds: int, tell: Callable[[str], None]
) -> Parameters:
    tell("Running the pilot in plain SUMO")
    pilot = _observe(box, None)
    if not pilot.seconds.sum():
        raise HybridError("no vehicle drove in the pilot run, so there is nothing to fit")
    fit, trial = Fit(box.network, pilot), box.folder / TRIAL
    best = Parameters(NetStamp(box.net_file.name, box.network.fingerprint))
    least, best_round, boldness = math.inf, 0, 1.0
    for number in range(rounds + 1):
        edges, movements = fit.parameters()
        parameters = replace(best, edges=edges, movements=movements)
        write_parameters(trial, parameters)
        run = _observe(box, replace(request, params=trial, demand="sumo"))  # the pilot's vehicles
        trips, edge_time = errors(run, pilot)
        label = f"Round {number}" if number else "Defaults"
        tell(f"{label}: trip time {trips:+.1%}, time per edge {edge_time:.1%} off the pilot")
        if (misfit := abs(trips) + edge_time) < least:
            best, least, best_round, fallback = parameters, misfit, number, (copy(fit), run)
        elif misfit > SETBACK * least:  # as when a step tips the net into gridlock
            fit, run, boldness = copy(fallback[0]), fallback[1], boldness / 2
        if number - best_round >= PATIENCE:
            break
        fit.improve(run, boldness)
    tell(f"Round {best_round} is the closest" if best_round else "Keeping the defaults")
    return _confirmed(box, request, best, tell) if best_round else best


def _weakened(parameters: Parameters, power: float) -> Parameters:
    def weaker(own: T) -> T:
        factors = {name: value for name, value in vars(own).items() if name.endswith("_factor")}
        return replace(own, **{name: round(value**power, 3) for name, value in factors.items()})

    return replace(
        parameters,
        edges={name: weaker(own) for name, own in parameters.edges.items() if power},
        movements={pair: weaker(own) for pair, own in parameters.movements.items() if power},
    )


def _confirmed(
    box: Sandbox, request: Request, fitted: Parameters, tell: Callable[[str], None]
) -> Parameters:
    """The fit at the strength that does best with other seeds, as it may have fitted chance."""
    tell("Running plain SUMO with other seeds, to check the fit")
    checks, trial = {n: _observe(box, None, n) for n in CHECK_SEEDS}, box.folder / TRIAL
    misfits = {}
    for label, power in STRENGTHS.items():
        write_parameters(trial, _weakened(fitted, power))
        runs = (
            errors(_observe(box, replace(request, params=trial), n), c) for n, c in checks.items()
        )
        trips, edge_time = np.mean(list(runs), axis=0)
        tell(f"With {label}: trip time {trips:+.1%}, time per edge {edge_time:.1%} off")
        misfits[label] = abs(trips) + edge_time + LEAST_GAIN * power
    kept = min(misfits, key=misfits.__getitem__)
    tell(f"Keeping {kept}")
    return _weakened(fitted, STRENGTHS[kept])
