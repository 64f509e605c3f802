"""One pilot run of plain SUMO, then rounds of the continuum against it."""

import math
from collections import Counter
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hybrid.calibration.parameters import NetStamp, Parameters, write_parameters
from hybrid.calibration.pilot import Fit, Movement, Observation, errors
from hybrid.errors import HybridError
from hybrid.run.request import Request
from hybrid.scenario.xml_stream import Attributes, walk
from hybrid.studies.measure import Sandbox

ROUTES = "our-routes.xml"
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


def _observe(box: Sandbox, request: Request | None) -> Observation:
    measured, index = box.measure(request, ROUTE_OUTPUT), box.network.edge_index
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
    fit, trial = Fit(box.network, pilot), box.folder / "our-parameters.json"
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
    tell(f"Keeping round {best_round}" if best_round else "Keeping the defaults")
    return best
