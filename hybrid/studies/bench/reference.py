"""The reference experiment: one element at one demand, in every solver."""

import pickle
import statistics
import sys
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np

from hybrid.continuum.models import DEFAULT_MODEL
from hybrid.continuum.standalone.roads import Road
from hybrid.continuum.standalone.solver import solve
from hybrid.run.request import Request
from hybrid.scenario.net import Network
from hybrid.scratch import scratch_folder
from hybrid.studies.bench import alone
from hybrid.studies.bench.pilot import STEP_LENGTH, MeasuredRoad, measured_roads
from hybrid.studies.bench.processes import SUMO_MODELS, Cost, run_hybrid, run_process, run_sumo
from hybrid.studies.elements import ELEMENTS
from hybrid.studies.measure import TRIPS, Sandbox, sandbox
from hybrid.studies.sumo_files import read_elements, tag, write_xml
from hybrid.studies.synthetic import write_element

CONTINUUM_MODELS = (DEFAULT_MODEL, "navier-stokes")
REPEATS = 5  # of a solve, which takes milliseconds
RECORD_INTERVAL = 600.0  # s
FILL = "fill.rou.xml"


def run_case(name: str, steps: int, duration: float, warm_up: bool) -> Iterator[dict[str, Any]]:
    """A row for each solver, with a new vehicle every `steps` of SUMO's steps."""
    period, measured = steps * STEP_LENGTH, measured_roads(name)
    roads = continuum_roads(name, measured, 1 / period)
    length = sum(road.length * road.share for road in measured.values())

    def row(solver: str, cost: Cost, left: float, pace: float) -> dict[str, Any]:
        traffic = {"throughput": 3600 * left / duration, "travel_time": length * pace}
        return {"element": name, "steps": steps, "solver": solver, **cost._asdict(), **traffic}

    with scratch_folder() as scratch:
        config = write_element(scratch, name, period, duration, STEP_LENGTH)
        with sandbox(["-c", str(config), "--end", str(duration), "--max-depart-delay", "1"]) as box:
            write_fill(box.folder / FILL, name, box.network, roads)
            changes = {
                "route-files": f"{FILL},{box.options.text('route-files')}",
                "tripinfo-output": TRIPS,
                "tripinfo-output.write-unfinished": "true",
            }
            for model in SUMO_MODELS:
                yield row(model, run_sumo(box, model, changes), *_read_trips(box.folder / TRIPS))
            for model in CONTINUUM_MODELS:
                yield row(model, *_run_continuum(box, roads, duration, model))
            request = Request([], ",".join(ELEMENTS[name].focus))
            if warm_up:
                box.warm_up(request)
            yield row("hybrid", run_hybrid(box, request, changes), *_read_trips(box.folder / TRIPS))


def continuum_roads(
    name: str, measured: Mapping[str, MeasuredRoad], demand: float
) -> dict[str, Road]:
    """Each road starts in the steady state that its diagram gives for this demand."""
    element = ELEMENTS[name]
    capacity = measured["entry"].saturated.flow * element.lanes
    turns = [pair for route in element.routes for pair in pairwise(route.split())]
    roads = {}
    for edge, (length, share, diagram, saturated) in measured.items():
        free = np.linspace(0, diagram.critical_density)
        flow = min(demand, capacity) * share / element.lanes
        density = float(np.interp(flow, diagram.flow(free), free))
        ends: dict[str, Any] = {}
        if edge == "entry":
            ends = {"inflow": demand, "inflow_waits": False, "outflow": capacity}
            density = saturated.density if demand > capacity else density
        shares = {to: measured[to].share / share for origin, to in turns if origin == edge}
        state = density * element.lanes
        roads[edge] = Road(
            length, diagram, lanes=element.lanes, turns=shares, density=state, **ends
        )
    return roads


def write_fill(path: Path, name: str, network: Network, roads: Mapping[str, Road]) -> None:
    """Vehicles that stand for the continuum's initial state, evenly spaced."""
    element, vehicles = ELEMENTS[name], []
    for edge, road in roads.items():
        density = np.asarray(road.density, float).mean()
        length = network.edges["length"][network.edge_index[edge]]
        count = round(density * length)
        routes = [route for route in element.routes if edge in route.split()]
        bounds = np.cumsum([element.routes[route] for route in routes])
        for number in range(count):
            route = routes[np.searchsorted(bounds / bounds[-1], (number + 0.5) / count)].split()
            state = {
                "departLane": number % road.lanes,
                "departPos": f"{length * (1 - (number + 0.5) / count):.2f}",
                "departSpeed": f"{road.diagram.speed(density / road.lanes):.2f}",
            }
            rest = tag("route", {"edges": " ".join(route[route.index(edge) :])})
            start = {"id": f"{edge}.{number}", "depart": 0, "insertionChecks": "none"}
            vehicles.append(tag("vehicle", start | state, rest))
    write_xml(path, "routes", vehicles)


def _run_continuum(
    box: Sandbox, roads: Mapping[str, Road], duration: float, model: str
) -> tuple[Cost, float, float]:
    problem: Any = {
        "roads": roads,
        "duration": duration,
        "model": model,
        "interval": RECORD_INTERVAL,
    }
    traffic = solve(**problem)  # loads the compiled code
    times = []
    for _ in range(REPEATS):
        started = perf_counter()
        solve(**problem)
        times.append(perf_counter() - started)
    (box.folder / "problem").write_bytes(pickle.dumps(problem))
    whole = run_process(box, [sys.executable, "-m", alone.__name__, "problem"])
    left = sum(traffic[edge].left[-1] for edge, road in roads.items() if not road.turns)
    seconds = sum(road.vehicle_seconds for road in traffic.values())
    metres = sum(road.vehicle_metres for road in traffic.values())
    return Cost(statistics.median(times), *whole), float(left), seconds / metres


def _read_trips(path: Path) -> tuple[float, float]:
    """The arrivals, and the seconds per metre of all driving."""
    keys = "arrival", "duration", "routeLength"
    trips = [[float(trip[key]) for key in keys] for trip in read_elements(path, "tripinfo")]
    arrivals, seconds, metres = np.transpose(trips)
    return float(np.sum(arrivals >= 0)), float(seconds.sum() / metres.sum())
