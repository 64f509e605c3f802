"""Scenarios made on demand: a signalised grid city of any size, and the standard elements.

Each function fills a folder with NAME.sumocfg, its net, its demand and focus.txt, and returns the
config's path. The same arguments give the same files.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from hybrid.errors import HybridError, suggest
from hybrid.files import replacing
from hybrid.scenario.xml_stream import Attributes, walk
from hybrid.scratch import scratch_folder
from hybrid.studies.elements import ELEMENTS, write_plain_xml
from hybrid.studies.sumo_files import (
    build_net,
    build_plain_net,
    make_folder,
    tag,
    write_scenario_files,
    write_xml,
)

BLOCK_LENGTH = 200  # m
TRIP_REACH = 15  # blocks along each axis; the cap keeps the centre of a large city from jamming
FOCUS_SHARE = 0.1
REROUTING = {"device.rerouting.probability": 0.7, "device.rerouting.period": 300}

Crossing = tuple[int, int]  # column, row
Street = tuple[Crossing, Crossing]  # one direction of one block


def write_element(
    folder: Path, name: str, period: float, duration: float = 3600.0, step_length: float = 1.0
) -> Path:
    """One of `ELEMENTS`, with a new vehicle every `period` seconds for `duration` seconds."""
    if name not in ELEMENTS:
        raise HybridError(f"There is no element {name!r}.{suggest(name, ELEMENTS)}")
    if not (period > 0 and duration > 0 and step_length > 0):
        raise HybridError("An element's period, duration and step length must be above 0.")
    element = ELEMENTS[name]
    make_folder(folder)
    with scratch_folder() as sources:
        write_plain_xml(sources, name)
        build_plain_net(sources, name, folder / f"{name}.net.xml")
    routes = [
        tag("route", {"id": f"to_{edges.split()[-1]}", "edges": edges, "probability": share})
        for edges, share in element.routes.items()
    ]
    timing = {"begin": 0, "end": duration, "period": period}
    insertion = {"departLane": "free", "departSpeed": "avg"}
    demand = [
        tag("routeDistribution", {"id": "routes"}, *routes),
        tag("flow", {"id": "car", "route": "routes", **timing, **insertion}),
    ]
    write_xml(folder / f"{name}.rou.xml", "routes", demand)
    return write_scenario_files(folder, name, element.focus, {"step-length": step_length})


def write_grid_city(
    folder: Path,
    size: int,
    trips: int,
    duration: float = 3600.0,
    seed: int = 1,
    rerouted: bool = False,
) -> Path:
    """`size` × `size` crossings with signals and left-turn lanes, and a central focus.

    The trips depart at random over `duration` seconds. 60 trips per crossing and hour load a large
    city without locking it; one of size 10 has shorter trips and takes 200. If they are
    `rerouted`, they come without routes, and most look for a better one now and then.
    """
    if size < 3 or trips < 1 or not duration > 0:
        raise HybridError("A grid city needs a size of 3 or more, a trip and a duration above 0.")
    make_folder(folder)
    net = folder / "city.net.xml"
    options = (
        f"--grid --grid.number {size} --grid.length {BLOCK_LENGTH} --default.lanenumber 2"
        " --default.speed 13.89 --turn-lanes 1 --turn-lanes.length 50"
        " --tls.guess --tls.guess.threshold 0"
    )
    build_net("netgenerate", options.split(), net)
    edges = _edges_by_street(net)
    rng = random.Random(seed)
    traffic: Counter[Street] = Counter()
    with replacing(folder / "city.rou.xml") as draft, draft.open("w", encoding="utf-8") as file:
        file.write("<routes>\n")
        for number, depart in enumerate(sorted(rng.uniform(0, duration) for _ in range(trips))):
            streets = list(pairwise(_random_path(rng, size)))
            traffic.update(streets)
            route = [edge for street in streets for edge in edges[street]]
            start = f'id="{number}" depart="{depart:.1f}" departLane="best" departSpeed="max"'
            if rerouted:
                file.write(f'<trip {start} from="{route[0]}" to="{route[-1]}"/>\n')
            else:
                file.write(f'<vehicle {start}><route edges="{" ".join(route)}"/></vehicle>\n')
        file.write("</routes>\n")
    central = _central_streets(list(edges), traffic, size)
    focus = (edge for street in central for edge in edges[street])
    return write_scenario_files(folder, "city", focus, REROUTING if rerouted else {})


def _edges_by_street(net: Path) -> dict[Street, list[str]]:
    """netgenerate cuts a street into two edges where its turn lane begins."""
    leaving: dict[str, list[tuple[str, str]]] = {}
    crossings: dict[str, Crossing] = {}

    def note(name: str, item: Attributes) -> None:
        if name == "edge" and "from" in item:
            leaving.setdefault(item["from"], []).append((item["id"], item["to"]))
        elif name == "junction" and item["type"] != "internal":
            column, row = (float(item[axis]) / BLOCK_LENGTH for axis in "xy")
            if math.dist((column, row), (round(column), round(row))) < 0.1:
                crossings[item["id"]] = round(column), round(row)

    walk(net, note)
    streets = {}
    for junction, start in crossings.items():
        for edge, end in leaving[junction]:
            chain = [edge]
            while end not in crossings:
                [(edge, end)] = leaving[end]
                chain.append(edge)
            streets[start, crossings[end]] = chain
    return streets


def _random_path(rng: random.Random, size: int) -> list[Crossing]:
    """A shortest path with at most two turns between two random crossings."""

    def within_reach(start: int) -> int:
        return rng.randint(max(0, start - TRIP_REACH), min(size - 1, start + TRIP_REACH))

    x0 = y0 = x1 = y1 = 0
    while abs(x1 - x0) + abs(y1 - y0) < 2:
        x0, y0 = rng.randrange(size), rng.randrange(size)
        x1, y1 = within_reach(x0), within_reach(y0)
    turn = rng.randint(min(x0, x1), max(x0, x1))
    path = [(x, y0) for x in _towards(x0, turn)]
    path += [(turn, y) for y in _towards(y0, y1)]
    path += [(x, y1) for x in _towards(turn, x1)]
    path.append((x1, y1))
    return path if rng.random() < 0.5 else [(y, x) for x, y in path]


def _towards(start: int, stop: int) -> range:
    return range(start, stop, 1 if stop > start else -1)


def _central_streets(
    streets: list[Street], traffic: Counter[Street], size: int
) -> Iterator[Street]:
    """Streets from the centre outwards, in square rings, until they carry `FOCUS_SHARE`."""

    def remoteness(street: Street) -> tuple[int, int, list[Crossing]]:
        offsets = [abs(a + b - (size - 1)) for a, b in zip(*street, strict=True)]
        return max(offsets), min(offsets), sorted(street)

    missing = FOCUS_SHARE * traffic.total()
    for street in sorted(streets, key=remoteness):
        if missing <= 0:
            return
        missing -= traffic[street]
        yield street
