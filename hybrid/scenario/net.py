"""A SUMO net as immutable arrays. Junction-internal lanes are folded into their connections."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
from numpy.typing import NDArray

from hybrid.scenario.coverage import Finding

OFF_ROAD_CLASSES = (
    *("pedestrian", "wheelchair", "tram", "rail_urban", "rail", "rail_electric", "rail_fast"),
    *("subway", "cable_car", "ship", "aircraft", "drone", "container"),
)
ROAD_CLASSES = (
    *("private", "emergency", "authority", "army", "vip", "passenger", "hov", "taxi", "bus"),
    *("coach", "delivery", "truck", "trailer", "motorcycle", "moped", "bicycle", "scooter"),
    *("evehicle", "custom1", "custom2"),
)
CLASS_BITS = {name: 1 << bit for bit, name in enumerate(ROAD_CLASSES + OFF_ROAD_CLASSES)}
ALL_CLASSES = (1 << len(CLASS_BITS)) - 1
ROAD_BITS = (1 << len(ROAD_CLASSES)) - 1
OLD_CLASS_NAMES = {
    "public_emergency": "emergency",
    "public_authority": "authority",
    "public_army": "army",
    "public_transport": "bus",
    "transport": "truck",
    "lightrail": "tram",
    "cityrail": "rail_urban",
    "rail_slow": "rail",
}

EDGE = np.dtype(
    [
        ("from_junction", np.int32),
        ("to_junction", np.int32),
        ("first_lane", np.int32),
        ("lane_count", np.int32),
        ("length", np.float64),  # m
        ("speed", np.float64),  # m/s, of the fastest lane
        ("is_road", np.bool_),  # false for footpaths, tracks and waterways
        ("in_roundabout", np.bool_),
    ]
)
LANE = np.dtype(
    [
        ("edge", np.int32),
        ("first_point", np.int32),  # its shape, in `Network.points`
        ("point_count", np.int32),
        ("speed", np.float64),  # m/s
        ("permissions", np.int64),  # CLASS_BITS
        ("may_go_left", np.int64),  # likewise
        ("may_go_right", np.int64),
    ]
)
CONNECTION = np.dtype(  # sorted by from_lane
    [
        ("from_lane", np.int32),
        ("to_lane", np.int32),
        ("signal", np.int32),  # in `Network.signal_ids`, or -1
        ("signal_index", np.int32),
        ("first_foe", np.int32),  # in `Network.foes`
        ("foe_count", np.int32),
        ("via", np.int32),  # the first of its `Network.internal_edges`, or -1
        ("length", np.float64),  # m across the junction
        ("bay_length", np.float64),  # m up to a waiting place inside the junction, or 0
        ("speed", np.float64),  # m/s
        ("visibility", np.float64),  # m from which a driver who must yield sees the foes
        ("permissions", np.int64),
        ("state", np.uint8),  # SUMO's link state letter
        ("keep_clear", np.bool_),  # crosses other streams, so nobody queues on it
    ]
)
INTERNAL_EDGE = np.dtype(  # what SUMO's router knows of the way across a junction
    [
        ("following", np.int32),  # the internal edge after it, or -1
        ("length", np.float64),  # m
        ("speed", np.float64),  # m/s, of the first lane
        ("mean_speed", np.float64),  # of all lanes
        ("yields", np.bool_),  # it is entered without priority and without a signal
        ("turns_around", np.bool_),
    ]
)


def class_name(written: str) -> str:
    return OLD_CLASS_NAMES.get(written, written)


def class_mask(names: Iterable[str]) -> int:
    mask = 0
    for name in names:
        mask |= ALL_CLASSES if name == "all" else CLASS_BITS.get(class_name(name), 0)
    return mask


@dataclass(frozen=True)
class Network:
    fingerprint: str  # of the edges' ids, lengths and lane counts
    edge_ids: tuple[str, ...]
    street_names: tuple[str, ...]  # by edge; empty where the net gives none
    edges: NDArray[Any]
    lane_ids: tuple[str, ...]
    lanes: NDArray[Any]
    points: NDArray[np.float64]  # x and y in m
    heights: NDArray[np.float64]  # m, by point
    connections: NDArray[Any]
    foes: NDArray[np.int32]  # the connections that each connection yields to
    internal_ids: tuple[str, ...]
    internal_edges: NDArray[Any]
    junction_ids: tuple[str, ...]
    junction_points: NDArray[np.float64]
    signal_ids: tuple[str, ...]
    definitions: tuple[Element, ...]  # the signals that are not static, and the restricted types
    edge_types: dict[str, list[int]]  # the edges of each type
    # By pedestrian crossing: its length, and who yields to it, passing at which metre.
    crossings: dict[str, tuple[float, list[tuple[int, float]]]]
    minor_crossings: dict[str, list[int]]  # the edges to whose traffic people must yield there
    findings: dict[Finding, list[int]]  # with the edges concerned
    files: tuple[Path, ...] = ()  # its own, then the additional files that come with it

    @cached_property
    def edge_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.edge_ids)}

    @cached_property
    def lane_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.lane_ids)}

    @cached_property
    def lane_edges(self) -> list[int]:
        """By lane. A list gives single values several times faster than an array does."""
        return list(self.lanes["edge"].tolist())

    @cached_property
    def lane_lengths(self) -> list[float]:
        return list(self.edges["length"][self.lanes["edge"]].tolist())

    @cached_property
    def link_edges(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """By connection, the edges before and after it."""
        edge, links = self.lanes["edge"].astype(np.int64), self.connections
        return edge[links["from_lane"]], edge[links["to_lane"]]

    @cached_property
    def has_solid_lines(self) -> NDArray[np.bool_]:
        """By edge."""
        lanes = self.lanes
        is_solid = lanes["permissions"] & ~(lanes["may_go_left"] & lanes["may_go_right"]) != 0
        return np.bincount(lanes["edge"][is_solid], minlength=len(self.edges)) > 0

    def edge_of(self, lane: str) -> int:
        """-1 inside a junction, and off the road. There, SUMO may crash if asked for the edge."""
        return self.edge_index.get(lane.rpartition("_")[0], -1)

    def lanes_of(self, edge: int) -> range:
        first = int(self.edges["first_lane"][edge])
        return range(first, first + int(self.edges["lane_count"][edge]))
