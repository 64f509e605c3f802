"""Selects edges by the polygons and traffic zones (TAZ) of SUMO's additional files."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hybrid.errors import HybridError, suggest
from hybrid.scenario.areas import Area, Map, polygon
from hybrid.scenario.net import Network
from hybrid.scenario.options import TRUE_WORDS
from hybrid.scenario.projection import check_on_globe
from hybrid.scenario.selection_text import SHAPE_TAGS, NamedShapes
from hybrid.scenario.xml_stream import Attributes, walk


@dataclass
class Shape:
    tag: str
    id: str
    file: Path
    outline: str
    on_globe: bool
    edges: list[str] = field(default_factory=list)

    @property
    def place(self) -> str:
        return f"{self.file}, {self.tag} {self.id!r}"

    def area(self) -> Area:
        try:
            points = np.array([point.split(",")[:2] for point in self.outline.split()], float)
        except ValueError:
            points = np.empty((0, 2))
        if len(points) < 3 or points.shape[1] != 2 or not np.isfinite(points).all():
            raise HybridError(f'{self.place}: expected shape="X,Y X,Y X,Y", or more points')
        if self.on_globe:
            check_on_globe(points, self.place)
        return polygon(points)


def select_file(network: Network, path: Path) -> NDArray[np.bool_]:
    if not (shapes := _read(path)):
        raise HybridError(f"{path}: the file holds no poly and no taz")
    return _edges_of(network, shapes, str(path))


def select_named(network: Network, named: NamedShapes, place: str) -> NDArray[np.bool_]:
    files = [Path(named.file)] if named.file else network.files[1:]
    known = {shape.id: shape for file in files for shape in _read(file) if shape.tag == named.tag}
    names = [name.strip() for name in named.ids.split(",")]
    for name in names:
        if name not in known:
            owner = f"{named.file} has" if named.file else "the additional files have"
            advice = "" if named.file else f" Name its file as {named.tag}:{named.ids}@FILE."
            hint = suggest(name, known) or advice
            raise HybridError(f"{place}: {owner} no {named.tag} {name!r}.{hint}")
    return _edges_of(network, [known[name] for name in names], place)


def _read(path: Path, including: frozenset[Path] = frozenset()) -> list[Shape]:
    shapes: list[Shape] = []

    def start(tag: str, attributes: Attributes) -> None:
        if tag in SHAPE_TAGS:
            on_globe = attributes.get("geo", "").lower() in TRUE_WORDS
            edges = attributes.get("edges", "").split()
            outline = attributes.get("shape", "")
            shapes.append(Shape(tag, attributes["id"], path, outline, on_globe, edges))
        elif tag in ("tazSource", "tazSink") and shapes:
            shapes[-1].edges.append(attributes["id"])
        elif tag == "include":
            included = (path.parent / attributes["href"]).resolve()
            if included not in including:
                shapes.extend(_read(included, including | {included}))

    walk(path, start)
    return shapes


def _edges_of(network: Network, shapes: Sequence[Shape], place: str) -> NDArray[np.bool_]:
    """A zone that lists edges means those, whatever outline it is drawn with."""
    lanes, drawn = Map(network, place), [shape for shape in shapes if not shape.edges]
    geographic = [shape.area() for shape in drawn if shape.on_globe]
    chosen = lanes.touching(geographic, on_globe=True)
    chosen |= lanes.touching([shape.area() for shape in drawn if not shape.on_globe], False)
    for shape in shapes:
        for name in shape.edges:
            if name in network.edge_index:
                chosen[network.edge_index[name]] = True
            elif not name.startswith(":"):
                hint = suggest(name, network.edge_ids)
                raise HybridError(f"{shape.place}: the net has no edge {name!r}.{hint}")
    return lanes.at_least_one(chosen, bool(geographic))
