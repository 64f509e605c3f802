"""Measures the diagram of each road of an element, in SUMO runs that are not the experiment's.

One run saturates the element, and three load it with a share of the capacity found. They have
another seed and other demands than the experiment, and one diagram serves all its demands.
"""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from hybrid import cache
from hybrid.continuum.diagrams import ThreePhase
from hybrid.macro.terms import CAR_SPACING
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import run_tool, sumo_version
from hybrid.scratch import scratch_folder
from hybrid.studies.elements import ELEMENTS
from hybrid.studies.sumo_files import read_elements, tag, write_xml
from hybrid.studies.synthetic import write_element

STEP_LENGTH = 0.1  # s
SEED = 7
SATURATING_PERIOD = 0.3  # s
LOADS = (0.25, 0.55, 0.85)  # of the capacity
SLOWEST = 12.0  # m/s at which the first vehicles fill the element
WINDOW_METRE_SECONDS, SHORTEST_WINDOW = 6e5, 600.0  # a short element is watched for longer
HEADROOM = 1.05  # a queue discharges below the peak of the diagram


class State(NamedTuple):
    """Of one lane."""

    density: float
    flow: float


class MeasuredRoad(NamedTuple):
    length: float  # m, with the junction at its end
    share: float  # of the element's vehicles
    diagram: ThreePhase
    saturated: State


def measured_roads(name: str) -> dict[str, MeasuredRoad]:
    sources = (
        "studies/bench/pilot.py",
        "studies/elements.py",
        "studies/synthetic.py",
        "studies/sumo_files.py",
        "scenario/net*.py",
    )
    key = cache.digest(
        name, sumo_version(), CAR_SPACING, cache.source_digest(*sources, "continuum/diagrams/*.py")
    )
    return cache.cached(f"pilot-{key}", lambda: _measure(name))


def _measure(name: str) -> dict[str, MeasuredRoad]:
    element = ELEMENTS[name]
    with scratch_folder() as folder:
        saturated = _observe(folder, name, SATURATING_PERIOD)
        capacity = saturated["entry"].flow * element.lanes
        light = [_observe(folder, name, 1 / (load * capacity)) for load in LOADS]
        lengths = _lengths(folder, name)
    return {
        edge: MeasuredRoad(
            length,
            sum(share for route, share in element.routes.items() if edge in route.split()),
            _fit([states[edge] for states in light], saturated[edge], edge == "entry"),
            saturated[edge],
        )
        for edge, length in lengths.items()
    }


def _lengths(folder: Path, name: str) -> dict[str, float]:
    network = read_network(folder / f"{name}.net.xml")
    origins = network.lanes["edge"][network.connections["from_lane"]]
    lengths = {}
    for edge, index in network.edge_index.items():
        crossings = network.connections["length"][origins == index]
        across = crossings.mean() if len(crossings) else 0.0
        lengths[edge] = float(network.edges["length"][index] + across)
    return lengths


def _observe(folder: Path, name: str, period: float) -> dict[str, State]:
    element = ELEMENTS[name]
    extent = float(np.ptp(list(element.nodes.values()), axis=0).max())
    begin = round(60 + extent / SLOWEST)
    end = begin + round(max(WINDOW_METRE_SECONDS / extent, SHORTEST_WINDOW))
    config = write_element(folder, name, round(period, 3), end, STEP_LENGTH)
    probe = {"id": "pilot", "file": "edges.xml", "begin": begin, "withInternal": "true"}
    write_xml(folder / "pilot.add.xml", "additional", [tag("edgeData", probe)])
    options = ["--seed", str(SEED), "--end", str(end), "--max-depart-delay", "1"]
    run_tool("sumo", ["-c", str(config), "-a", str(folder / "pilot.add.xml"), *options])
    rows = {row["id"]: row for row in read_elements(folder / "edges.xml", "edge")}
    passed = {key: float(row["left"]) + float(row["arrived"]) for key, row in rows.items()}
    states = {}
    for edge, length in _lengths(folder, name).items():
        junction = f":{element.edges[edge][1]}_"
        own = [key for key in rows if key == edge or key.startswith(junction)]
        # Unlike `speed`, `traveltime` follows the front alone, so no stretch counts twice.
        seconds = sum(passed[key] * float(rows[key]["traveltime"]) for key in own)
        lane_seconds = (end - begin) * element.lanes
        states[edge] = State(seconds / length / lane_seconds, passed[edge] / lane_seconds)
    return states


def _fit(light: list[State], saturated: State, queues: bool) -> ThreePhase:
    """Speed falls in a straight line with density. The road that `queues` is then congested."""
    density, flow = np.transpose(light if queues else [*light, saturated])
    slope, free_speed = np.polyfit(density, flow / density, 1)
    if slope > 0:  # by chance
        slope, free_speed = 0.0, np.mean(flow / density)
    capacity = HEADROOM * saturated.flow
    critical = 2 * capacity / (free_speed + np.sqrt(max(free_speed**2 + 4 * slope * capacity, 0)))
    onset = saturated.density
    if onset <= critical:
        onset = critical + (1 - 1 / HEADROOM) * (1 / CAR_SPACING - critical)
    middle = (capacity + saturated.flow) / 2
    return ThreePhase(
        free_speed, critical, capacity, middle, onset, saturated.flow, 1 / CAR_SPACING
    )
