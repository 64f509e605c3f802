"""Where on the map a position on a lane lies."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats, bind, kernel
from hybrid.macro.terms import Indices
from hybrid.scenario.net import Network


class Poses(NamedTuple):
    x: Floats
    y: Floats
    z: Floats
    angle: Floats  # degrees clockwise from north
    slope: Floats  # degrees


@kernel
def _interpolate(
    axis: Floats, coordinates: Floats, first: Indices, along: Floats, out: Floats
) -> None:
    """The points that lie `along` the axis, each somewhere after its `first` point."""
    for row in range(len(first)):
        at = first[row]
        while at + 2 < len(axis) and axis[at + 1] < along[row]:
            at += 1
        share = min(max((along[row] - axis[at]) / (axis[at + 1] - axis[at]), 0.0), 1.0)
        for dimension in range(3):
            start = coordinates[at, dimension]
            out[dimension, row] = start + share * (coordinates[at + 1, dimension] - start)


class LaneShapes:
    """All shapes are laid end to end on one axis, so one interpolation serves every lane."""

    def __init__(self, network: Network) -> None:
        self._links = network.connections
        self._coordinates = np.column_stack([network.points, network.heights])
        steps = np.linalg.norm(np.diff(self._coordinates, axis=0), axis=1)
        self._axis = np.append(0.0, np.cumsum(np.maximum(steps, 1e-6)))
        first = self._first = network.lanes["first_point"].astype(np.int64)
        self._start = self._axis[first]
        drawn = self._axis[first + network.lanes["point_count"] - 1] - self._start
        self._length = network.edges["length"][network.lanes["edge"]]
        self._stretch = drawn / np.maximum(self._length, 1e-9)  # a lane may state another length
        self._interpolate = bind(
            _interpolate, self._axis, self._coordinates, first, drawn, self._coordinates
        )

    @cached_property
    def link_ends(self) -> Floats:
        """Where connections start and where they end, by coordinate and connection."""
        before, after = self._links["from_lane"], self._links["to_lane"]
        starts = self.points(before, self._length[before])
        return np.array([starts, self.points(after, np.zeros(len(after)))])

    def points(self, lane: Indices, pos: Floats) -> Floats:
        """A row each for x, y and z."""
        along = self._start[lane] + pos * self._stretch[lane]
        points = np.empty((3, len(lane)))
        self._interpolate(self._axis, self._coordinates, self._first[lane], along, points)
        return points

    def poses(self, lane: Indices, pos: Floats, length: Floats) -> Poses:
        """Of vehicles with their front at `pos`. As in SUMO, they point from back to front."""
        pos = np.clip(pos, 0.0, self._length[lane])
        back = np.maximum(pos - length, 0.0)
        ahead = np.minimum(np.maximum(pos, back + 0.1), self._length[lane])
        east, north, up = self.points(lane, ahead) - self.points(lane, back)
        angle = np.degrees(np.arctan2(east, north)).round(6) % 360
        x, y, z = self.points(lane, pos)
        return Poses(x, y, z, angle, np.degrees(np.arctan2(up, np.hypot(east, north))).round(6) + 0)
