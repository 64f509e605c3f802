"""Turns what the user typed after --focus or --macro into a set of edges."""

import math
import os
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hybrid.errors import HybridError, suggest
from hybrid.files import read_text
from hybrid.scenario.net import Network
from hybrid.scenario.selection_text import named_shapes
from hybrid.scenario.xml_stream import is_xml

EdgeMask = NDArray[np.bool_]

# netedit saves these beside edges when they are selected too; they name no road.
OTHER_OBJECTS = frozenset({"junction", "connection", "crossing", "walkingarea", "poi", "poly"})
LARGEST_RADIUS = 100_000  # m; up to here the ground counts as flat


def select(network: Network, selection: str) -> EdgeMask:
    if selection in ("all", "none"):
        return np.full(len(network.edges), selection == "all")
    if selection.startswith("box:"):
        return _in_box(network, selection)
    if selection.startswith("around:"):
        return _around(network, selection)
    if selection not in network.edge_index:
        if selection.startswith(("geobox:", "geocircle:")):
            return _on_globe(network, selection)
        if named := named_shapes(selection):
            from hybrid.scenario.shapes import select_named

            return select_named(network, named, f"selection {selection!r}")
        if os.path.exists(selection):
            return _in_file(network, Path(selection))
    chosen = np.zeros(len(network.edges), bool)
    for name in selection.split(","):
        if name.strip() not in network.edge_index:
            what = "no edge" if "," in selection else "no file and no edge"
            hint = suggest(name, network.edge_ids)
            raise HybridError(f"selection {selection!r}: there is {what} {name.strip()!r}.{hint}")
        chosen[network.edge_index[name.strip()]] = True
    return chosen


def _in_file(network: Network, path: Path) -> EdgeMask:
    if is_xml(path):
        from hybrid.scenario.shapes import select_file

        return select_file(network, path)
    text = read_text(path)
    if re.match(r'\s*\{\s*["}]', text):  # an edge's id may start with a brace too
        from hybrid.scenario.areas import Map
        from hybrid.scenario.geojson import read_areas

        lanes = Map(network, str(path))
        return lanes.at_least_one(lanes.touching(read_areas(path, text), True), True)
    return _mask(network, np.array(_listed_in_file(network, path, text), np.int32))


def _listed_in_file(network: Network, path: Path, text: str) -> list[int]:
    edges = []
    for number, line in enumerate(text.split("\n"), start=1):
        for word in [] if line.lstrip().startswith("#") else line.replace(",", " ").split():
            kind, _, name = word.strip('";').partition(":")
            kind = kind.lower()
            if word in network.edge_index:
                edges.append(network.edge_index[word])
            elif kind == "edge" and name in network.edge_index:
                edges.append(network.edge_index[name])
            elif kind == "lane" and name in network.lane_index:
                edges.append(int(network.lanes["edge"][network.lane_index[name]]))
            elif kind not in OTHER_OBJECTS and not name.startswith(":"):
                hint = suggest(name or word, network.edge_ids)
                raise HybridError(
                    f"{path}, line {number}: the net has no edge {name or word!r}.{hint}"
                )
    if not edges:
        raise HybridError(f"{path}: the file names no edge; write 'none' to select nothing")
    return edges


def _numbers(words: list[str], count: int, selection: str, form: str) -> list[float]:
    try:
        numbers = [float(word) for word in words]
    except ValueError:
        numbers = []
    if len(numbers) != count or not all(map(math.isfinite, numbers)):
        raise HybridError(f"selection {selection!r}: expected {form}")
    return numbers


def _segments(
    network: Network,
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.int32]]:
    """Start, direction and edge of every straight piece of every lane."""
    lane = np.repeat(np.arange(len(network.lanes)), network.lanes["point_count"])
    inside = lane[:-1] == lane[1:]
    steps = np.diff(network.points, axis=0)
    return network.points[:-1][inside], steps[inside], network.lanes["edge"][lane[:-1][inside]]


def _mask(network: Network, edges: NDArray[np.int32]) -> EdgeMask:
    return np.bincount(edges, minlength=len(network.edges)) > 0


def _in_box(network: Network, selection: str) -> EdgeMask:
    words = selection.removeprefix("box:").split(",")
    corners = np.reshape(_numbers(words, 4, selection, "box:X1,Y1,X2,Y2 in metres"), (2, 2))
    start, direction, edge = _segments(network)
    # Each axis admits a range of a piece's parameter; the piece touches the box where they overlap.
    bounds = (corners[:, None] - start) / np.where(direction == 0, 1e-12, direction)
    enters, leaves = bounds.min(axis=0).max(axis=1), bounds.max(axis=0).min(axis=1)
    chosen = _mask(network, edge[np.maximum(enters, 0) <= np.minimum(leaves, 1)])
    if not chosen.any():
        extent = ",".join(f"{v:.0f}" for v in (*network.points.min(0), *network.points.max(0)))
        raise HybridError(f"selection {selection!r} holds no edge; the net spans box:{extent}")
    return chosen


def _on_globe(network: Network, selection: str) -> EdgeMask:
    from hybrid.scenario import areas, projection

    kind, _, listed = selection.partition(":")
    place, words = f"selection {selection!r}", listed.split(",")
    if kind == "geobox":
        corners = np.reshape(_numbers(words, 4, selection, "geobox:LON1,LAT1,LON2,LAT2"), (2, 2))
        projection.check_on_globe(corners, place)
        area = areas.box(corners)
    else:
        longitude, latitude, radius = _numbers(words, 3, selection, "geocircle:LON,LAT,METRES")
        projection.check_on_globe(np.array([[longitude, latitude]]), place)
        if not 0 < radius <= LARGEST_RADIUS:
            raise HybridError(f"{place}: the radius must be above 0 and at most 100 km")
        area = areas.circle(longitude, latitude, radius)
    lanes = areas.Map(network, place)
    return lanes.at_least_one(lanes.touching([area], on_globe=True), on_globe=True)


def _around(network: Network, selection: str) -> EdgeMask:
    name, _, metres = selection.removeprefix("around:").rpartition(":")
    (radius,) = _numbers([metres], 1, selection, "around:JUNCTION:METRES")
    if radius < 0:
        raise HybridError(f"selection {selection!r}: the distance is negative")
    if name not in network.junction_ids:
        hint = suggest(name, network.junction_ids)
        raise HybridError(f"selection {selection!r}: the net has no junction {name!r}.{hint}")
    junction = network.junction_ids.index(name)
    touching: EdgeMask = (network.edges["from_junction"] == junction) | (
        network.edges["to_junction"] == junction
    )
    return touching | Proximity(network).edges_near(network.junction_points[junction], radius)


class Proximity:
    """Finds the edges near a point."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._start, self._direction, self._edge = _segments(network)
        self._length_squared = np.maximum((self._direction**2).sum(axis=1), 1e-12)

    def edges_near(self, point: NDArray[np.float64], radius: float) -> EdgeMask:
        offset = point - self._start
        along = np.clip((offset * self._direction).sum(axis=1) / self._length_squared, 0, 1)
        distance_squared = ((offset - along[:, None] * self._direction) ** 2).sum(axis=1)
        return _mask(self._network, self._edge[distance_squared <= radius**2])
