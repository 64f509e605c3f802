"""Reads a .net.xml file in one pass. sumolib's reader takes several times as long on a city."""

import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from hybrid.cache import cached, digest, file_digest, source_digest
from hybrid.errors import HybridError
from hybrid.scenario import coverage, net
from hybrid.scenario.xml_stream import Attributes, walk

MINOR_LINK_VISIBILITY = 4.5  # m, SUMO's default

_latest: dict[str, net.Network] = {}  # for the next episode of a script


def read_network(files: Path | list[Path], *additional: Path) -> net.Network:
    """Like SUMO, it makes one net of several files."""
    parts = [files] if isinstance(files, Path) else files
    path = ",".join(map(str, parts))

    def parse() -> net.Network:
        reader = _Reader()
        for part in parts:
            walk(part, reader.start)
        if not reader.edges:
            raise HybridError(f"{path}: not a SUMO net: it has no edges with lanes")
        try:
            return reader.network()
        except (KeyError, IndexError, ValueError) as error:
            raise HybridError(f"{path}: the net refers to {error}, which it lacks") from error

    version = source_digest(*coverage.SOURCES)
    if (name := f"net-{digest(*map(file_digest, parts), version)}") not in _latest:
        _latest.clear()
        _latest[name] = cached(name, parse)
    return replace(_latest[name], files=tuple(file.absolute() for file in (parts[0], *additional)))


@dataclass
class _Lane:
    id: str
    edge: str
    function: str
    length: float
    speed: float
    permissions: int
    shape: str
    may_change: tuple[int, ...]  # to the left and to the right


def _permissions(attributes: Attributes) -> int:
    if attributes.get("allow"):
        return net.class_mask(attributes["allow"].split())
    return net.ALL_CLASSES & ~net.class_mask(attributes.get("disallow", "").split())


def _passing_point(crossing: _Lane, source: _Lane, target: _Lane) -> float:
    """The metre of a crossing at which vehicles pass it, out of one lane or into the other."""

    def point(lane: _Lane, index: int) -> complex:
        return complex(*map(float, lane.shape.split()[index].split(",")[:2]))

    start, end = point(crossing, 0), point(crossing, -1)
    lanes = ((own - start) / (end - start or 1) for own in (point(source, -1), point(target, 0)))
    return min(lanes, key=lambda own: abs(own.imag)).real * crossing.length


class _Reader:
    def __init__(self) -> None:
        self.edge: Attributes = {}
        self.edges: dict[str, Attributes] = {}
        self.lanes: dict[str, _Lane] = {}
        self.edge_lanes: dict[str, list[_Lane]] = defaultdict(list)
        self.junctions: dict[str, Attributes] = {}
        self.requests: dict[str, list[Attributes]] = defaultdict(list)
        self.outgoing: dict[str, list[Attributes]] = defaultdict(list)  # by lane id
        self.definitions: list[ET.Element] = []
        self.findings: dict[coverage.Finding, list[str]] = defaultdict(list)
        self.last_edge = ""  # that an element was about
        self.is_defining = False
        self.junction = ""
        self.roundabouts: set[str] = set()  # their edges

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("edge", "connection"):
            self.last_edge = attributes["id" if tag == "edge" else "from"]
        for finding in coverage.findings_in(tag, attributes):
            self.findings[finding].append(self.last_edge)
        if tag in ("tlLogic", "type", "edge", "junction"):
            is_deciding = tag == "tlLogic" and attributes.get("type", "static") != "static"
            self.is_defining = is_deciding or tag == "type"
            self.definitions += [ET.Element(tag, attributes)] if self.is_defining else []
        elif self.is_defining:
            ET.SubElement(self.definitions[-1], tag, attributes)
        if tag == "edge":
            self.edge = attributes
        elif tag == "lane":
            self._add_lane(attributes)
        elif tag == "junction" and attributes.get("type") != "internal":
            self.junction = attributes["id"]
            self.junctions[self.junction] = attributes
        elif tag == "roundabout":
            self.roundabouts.update(attributes.get("edges", "").split())
        elif tag == "request":
            self.requests[self.junction].append(attributes)
        elif tag == "connection":
            self.outgoing[self._lane(attributes, "from").id].append(attributes)

    def _add_lane(self, attributes: Attributes) -> None:
        edge, function = self.edge["id"], self.edge.get("function", "normal")
        length, speed = float(attributes["length"]), float(attributes["speed"])
        permissions, shape = _permissions(attributes), attributes["shape"]
        allowed = (attributes.get(side) or "all" for side in ("changeLeft", "changeRight"))
        may_change = tuple(net.class_mask(names.split()) for names in allowed)
        lane = _Lane(
            attributes["id"], edge, function, length, speed, permissions, shape, may_change
        )
        self.lanes[lane.id] = lane
        self.edge_lanes[edge].append(lane)
        if function not in ("internal", "crossing", "walkingarea"):
            self.edges[edge] = self.edge

    def _lane(self, connection: Attributes, end: str) -> _Lane:
        lanes, index = self.edge_lanes[connection[end]], int(connection[f"{end}Lane"])
        if index >= len(lanes):
            raise ValueError(f"edge {connection[end]!r} has no lane {index}")
        return lanes[index]

    def _junction_links(self, junction: Attributes) -> list[Attributes]:
        """The junction's connections in the order of its right-of-way matrix."""
        links = []
        for lane in junction.get("incLanes", "").split():
            for link in self.outgoing[lane]:
                target = self._lane(link, "to").function
                leaves_walking_area = self.lanes[lane].function == "walkingarea"
                if target != "walkingarea" and (not leaves_walking_area or target == "crossing"):
                    links.append(link)
        return links

    def _right_of_way(self) -> dict[int, tuple[list[Attributes], bool]]:
        """By id() of a connection: whom it yields to, and whether it has any foe at all."""
        rules = {}
        for name, junction in self.junctions.items():
            links = self._junction_links(junction)
            for link, request in zip(links, self.requests[name], strict=False):
                bits = reversed(request["response"])
                foes = [foe for foe, bit in zip(links, bits, strict=False) if bit == "1"]
                rules[id(link)] = foes, "1" in request["foes"]
        return rules

    def _internal_lanes(self, link: Attributes) -> list[_Lane]:
        lanes = []
        while via := link.get("via"):
            lanes.append(self.lanes[via])
            link = self.outgoing[via][0] if self.outgoing[via] else {}
        return lanes

    def _internal_edges(self) -> tuple[dict[str, int], Any]:
        entered_by = {k["via"]: k for links in self.outgoing.values() for k in links if "via" in k}
        own = [lanes for lanes in self.edge_lanes.values() if lanes and lanes[0].id in entered_by]
        index, rows = {lanes[0].edge: number for number, lanes in enumerate(own)}, []
        for lanes in own:
            first, link = lanes[0], entered_by[lanes[0].id]
            onward = self._internal_lanes(link)[1:]
            following = index.get(onward[0].edge, -1) if onward else -1
            mean_speed = sum(lane.speed for lane in lanes) / len(lanes)
            yields = "tl" not in link and not link.get("state", "M").isupper()
            turns_around = link.get("dir") in ("t", "T")
            rows.append((following, first.length, first.speed, mean_speed, yields, turns_around))
        return index, np.array(rows, net.INTERNAL_EDGE)

    def _connections(self, lanes: list[_Lane]) -> dict[str, Any]:
        internal_index, internal_edges = self._internal_edges()
        lane_index = {lane.id: index for index, lane in enumerate(lanes)}
        links = [k for lane in lanes for k in self.outgoing[lane.id] if k["to"] in self.edges]
        link_index = {id(link): index for index, link in enumerate(links)}
        rules = self._right_of_way()
        signals: dict[str, int] = {}
        crossings: dict[str, tuple[float, list[tuple[int, float]]]] = {}
        rows, foes = [], list[int]()
        for index, link in enumerate(links):
            source, target = self._lane(link, "from"), self._lane(link, "to")
            inside = self._internal_lanes(link)
            yields_to, has_foes = rules.get(id(link), ([], False))
            own_foes = [link_index[id(foe)] for foe in yields_to if id(foe) in link_index]
            for foe in yields_to:
                if (zebra := self._lane(foe, "to")).function == "crossing":
                    path = index, _passing_point(zebra, source, target)
                    crossings.setdefault(zebra.edge, (zebra.length, []))[1].append(path)
            signalled = "tl" in link and int(link.get("linkIndex", -1)) >= 0
            rows.append(
                (
                    lane_index[source.id],
                    lane_index[target.id],
                    signals.setdefault(link["tl"], len(signals)) if signalled else -1,
                    int(link.get("linkIndex", -1)),
                    len(foes),
                    len(own_foes),
                    internal_index.get(inside[0].edge, -1) if inside else -1,
                    sum(lane.length for lane in inside),
                    inside[0].length if len(inside) > 1 else 0.0,
                    min((lane.speed for lane in inside), default=target.speed),
                    float(link.get("visibility", MINOR_LINK_VISIBILITY)),
                    inside[0].permissions if inside else net.ALL_CLASSES,
                    ord(link.get("state", "M")),
                    has_foes and link.get("keepClear") not in ("0", "false"),
                )
            )
            foes += own_foes
        return {
            "connections": np.array(rows, net.CONNECTION),
            "foes": np.array(foes, np.int32),
            "internal_ids": tuple(internal_index),
            "internal_edges": internal_edges,
            "signal_ids": tuple(signals),
            "crossings": crossings,
            "minor_crossings": dict(self._minor_crossings(rules)),
        }

    def _minor_crossings(
        self, rules: dict[int, tuple[list[Attributes], bool]]
    ) -> Iterator[tuple[str, list[int]]]:
        index = {name: number for number, name in enumerate(self.edges)}
        for link in chain.from_iterable(self.outgoing.values()):
            if self._lane(link, "to").function == "crossing" and link.get("state") == "m":
                foes = rules.get(id(link), ([], False))[0]
                yield (
                    link["to"],
                    sorted({index[foe["from"]] for foe in foes if foe["from"] in index}),
                )

    def network(self) -> net.Network:
        junction_index = {name: index for index, name in enumerate(self.junctions)}
        edge_rows, lane_rows, lanes, points = [], [], list[_Lane](), list[tuple[float, float]]()
        heights: list[float] = []
        edge_types: dict[str, list[int]] = {}
        edge_index = {name: index for index, name in enumerate(self.edges)}
        for index, (name, edge) in enumerate(self.edges.items()):
            own = self.edge_lanes[name]
            edge_types.setdefault(edge.get("type", ""), []).append(index)
            is_road = any(lane.permissions & net.ROAD_BITS for lane in own)
            is_closed = not any(lane.permissions for lane in own)
            ends = junction_index[edge["from"]], junction_index[edge["to"]]
            speed = max(lane.speed for lane in own)
            kinds = is_road or is_closed, name in self.roundabouts
            edge_rows.append((*ends, len(lanes), len(own), own[0].length, speed, *kinds))
            for lane in own:
                shape = [point.split(",") for point in lane.shape.split()]
                lane_rows.append(
                    (index, len(points), len(shape), lane.speed, lane.permissions, *lane.may_change)
                )
                points += [(float(point[0]), float(point[1])) for point in shape]
                heights += [float(point[2]) if len(point) > 2 else 0.0 for point in shape]
            lanes += own
        edges = np.array(edge_rows, net.EDGE)
        return net.Network(
            fingerprint=digest(list(self.edges), edges[["length", "lane_count"]].tolist()),
            edge_ids=tuple(self.edges),
            street_names=tuple(edge.get("name", "") for edge in self.edges.values()),
            edges=edges,
            lane_ids=tuple(lane.id for lane in lanes),
            lanes=np.array(lane_rows, net.LANE),
            points=np.array(points),
            heights=np.array(heights),
            junction_ids=tuple(self.junctions),
            junction_points=np.array([(j["x"], j["y"]) for j in self.junctions.values()], float),
            definitions=tuple(self.definitions),
            edge_types=edge_types,
            findings={
                finding: [edge_index[name] for name in names if name in edge_index]
                for finding, names in self.findings.items()
            },
            **self._connections(lanes),
        )
