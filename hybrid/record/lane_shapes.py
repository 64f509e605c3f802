"""Where on the map a position on a lane lies."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.scenario.net import Network


class Poses(NamedTuple):
    x: Floats
    y: Floats
    z: Floats
    angle: Floats  # degrees clockwise from north
    slope: Floats  # degrees


class LaneShapes:
    """All shapes are laid end to end on one axis, so one interpolation serves every lane."""

    def __init__(self, network: Network) -> None:
        self._links = network.connections
        self._coordinates = np.column_stack([network.points, network.heights]).T.copy()
        steps = np.linalg.norm(np.diff(self._coordinates), axis=0)
        self._axis = np.append(0.0, np.cumsum(np.maximum(steps, 1e-6)))
        first = network.lanes["first_point"]
        self._start = self._axis[first]
        drawn = self._axis[first + network.lanes["point_count"] - 1] - self._start
        self._length = network.edges["length"][network.lanes["edge"]]
        self._stretch = drawn / np.maximum(self._length, 1e-9)  # a lane may state another length

    @cached_property
    def link_ends(self) -> Floats:
        """Where connections start and where they end, by coordinate and connection."""
        before, after = self._links["from_lane"], self._links["to_lane"]
        starts = self.points(before, self._length[before])
        return np.array([starts, self.points(after, np.zeros(len(after)))])

    def points(self, lane: Indices, pos: Floats) -> Floats:
        """A row each for x, y and z."""
        along = self._start[lane] + pos * self._stretch[lane]
        return np.array([np.interp(along, self._axis, values) for values in self._coordinates])

    def poses(self, lane: Indices, pos: Floats, length: Floats) -> Poses:
        """Of vehicles with their front at `pos`. As in SUMO, they point from back to front."""
        pos = np.clip(pos, 0.0, self._length[lane])
        back = np.maximum(pos - length, 0.0)
        ahead = np.minimum(np.maximum(pos, back + 0.1), self._length[lane])
        east, north, up = self.points(lane, ahead) - self.points(lane, back)
        angle = np.degrees(np.arctan2(east, north)).round(6) % 360
        x, y, z = self.points(lane, pos)
        return Poses(x, y, z, angle, np.degrees(np.arctan2(up, np.hypot(east, north))).round(6) + 0)
