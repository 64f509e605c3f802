"""The four standard road elements on which the continuum is timed against SUMO.

They follow Kurochkin, Chernyshev, Kurochkin and Chuvatov, "Analysis of the development of hybrid
models of transport systems", Caspian Journal: Control and High Technologies, 2019, 4(48).
"""

from dataclasses import dataclass
from pathlib import Path

from hybrid.studies.sumo_files import tag, write_xml

SPEED_LIMIT = 16.67  # m/s


@dataclass(frozen=True)
class Element:
    lanes: int
    nodes: dict[str, tuple[int, int]]  # id -> x, y in m
    edges: dict[str, tuple[str, str]]  # id -> from node, to node
    routes: dict[str, float]  # edge ids joined by spaces -> share of the vehicles
    focus: tuple[str, ...]


def _straight(length: int) -> Element:
    # Three edges, so that a focus can have the continuum on both sides.
    return Element(
        lanes=2,
        nodes={"a": (0, 0), "b": (length * 2 // 5, 0), "c": (length * 3 // 5, 0), "d": (length, 0)},
        edges={"entry": ("a", "b"), "middle": ("b", "c"), "exit": ("c", "d")},
        routes={"entry middle exit": 1.0},
        focus=("middle",),
    )


ELEMENTS = {
    "straight-500": _straight(500),
    "straight-5000": _straight(5000),
    "t-junction": Element(
        lanes=1,
        nodes={"south": (0, -100), "fork": (0, 0), "west": (-100, 0), "east": (100, 0)},
        edges={"entry": ("south", "fork"), "left": ("fork", "west"), "right": ("fork", "east")},
        routes={"entry left": 0.5, "entry right": 0.5},
        focus=("left",),
    ),
    "off-ramp": Element(
        lanes=1,
        nodes={"west": (-100, 0), "fork": (0, 0), "east": (100, 0), "south": (0, -100)},
        edges={"entry": ("west", "fork"), "exit": ("fork", "east"), "ramp": ("fork", "south")},
        routes={"entry exit": 0.75, "entry ramp": 0.25},
        focus=("ramp",),
    ),
}


def write_plain_xml(folder: Path, name: str) -> None:
    """Write the element as NAME.nod.xml and NAME.edg.xml, which netconvert reads."""
    element = ELEMENTS[name]
    road = {"numLanes": element.lanes, "speed": SPEED_LIMIT}
    nodes = [tag("node", {"id": n, "x": x, "y": y}) for n, (x, y) in element.nodes.items()]
    edges = [
        tag("edge", {"id": edge, "from": start, "to": end, **road})
        for edge, (start, end) in element.edges.items()
    ]
    write_xml(folder / f"{name}.nod.xml", "nodes", nodes)
    write_xml(folder / f"{name}.edg.xml", "edges", edges)
