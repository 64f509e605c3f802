"""One grid of cells over all edges, on which the traffic of both levels is counted alike."""

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import Indices
from hybrid.record.run_record import RunRecord
from hybrid.scenario.net import Network
from hybrid.scenario.regions import Sections
from hybrid.scenario.selection import EdgeMask

CELL_LENGTH = 50.0  # m, roughly
SHAPE_POINTS = 4  # per cell
ROUNDING = 1e-5


class Cells:
    """An edge's cells are equally long, and span all its lanes."""

    def __init__(self, network: Network) -> None:
        self._network = network
        lengths = network.edges["length"]
        self._counts = np.maximum(np.rint(lengths / CELL_LENGTH), 1).astype(np.int64)
        self._first = np.cumsum(self._counts) - self._counts
        self.edge: Indices = np.repeat(np.arange(len(lengths)), self._counts)
        self.length: Floats = (lengths / self._counts)[self.edge]
        self.start: Floats = (np.arange(len(self.edge)) - self._first[self.edge]) * self.length

    def shapes(self) -> Floats:
        """x and y along the middle of the road, by cell and point."""
        network = self._network
        edges = network.edges[self.edge]
        metres = self.start[:, None] + self.length[:, None] * np.linspace(0, 1, SHAPE_POINTS)
        shares = metres / edges["length"][:, None]
        along = np.append(0.0, np.cumsum(np.hypot(*np.diff(network.points, axis=0).T)))
        sides = []
        for lane in (edges["first_lane"], edges["first_lane"] + edges["lane_count"] - 1):
            first = network.lanes["first_point"][lane]
            begin, end = along[first], along[first + network.lanes["point_count"][lane] - 1]
            places = begin[:, None] + shares * (end - begin)[:, None]
            sides.append(np.dstack([np.interp(places, along, axis) for axis in network.points.T]))
        return np.asarray(np.mean(sides, axis=0))

    def in_continuum(self, sections: Sections) -> EdgeMask:
        middle, edge = self.start + self.length / 2, self.edge
        inside = (sections.start[edge] <= middle) & (middle <= sections.stop[edge])
        return np.asarray(sections.macro[edge] & inside)

    def count(self, run: RunRecord) -> Floats:
        """Two rows by cell: the vehicles there now, and the sum of their speeds."""
        edges, rear, front, speed = np.hstack([self._in_macro(run), self._in_sumo(run)])
        edge, size = edges.astype(np.int64), len(self.edge)
        first, last = self._first[edge], self._counts[edge] - 1e-3
        # In cells. Each vehicle is spread evenly from `low` to `high`.
        low, high = (first + np.clip(pos / self.length[first], 0, last) for pos in (rear, front))
        high = np.maximum(high, low + 5e-4)
        rises = np.zeros((2, size + 1))
        for place, sign in ((low, 1), (high, -1)):
            cell, part = place.astype(np.int64), place % 1
            for row, weight in zip(
                rises, (sign / (high - low), sign * speed / (high - low)), strict=True
            ):
                row += np.bincount(cell, weight * (1 - part), size + 1)
                row += np.bincount(cell + 1, weight * part, size + 1)
        sums = rises.cumsum(axis=1)[:, :-1]
        return np.where(sums > ROUNDING, sums, 0.0)

    def _in_macro(self, run: RunRecord) -> Floats:
        """Rows of edge, rear, front and speed, by vehicle."""
        cars = run.macro.locate()
        edges = self._network.lanes["edge"][cars.lane]
        return np.array([edges, *run.macro.uncertainty(cars), cars.speed])

    def _in_sumo(self, run: RunRecord) -> Floats:
        vehicle, index, rows = run.api.vehicle, self._network.edge_index, []
        for name in vehicle.getIDList():
            road = vehicle.getLaneID(name).rpartition("_")[0]  # empty while it is parked
            if road in index:
                rows.append((index[road], vehicle.getLanePosition(name), vehicle.getSpeed(name)))
            elif road:  # on a junction: as in the continuum, it counts for the edge ahead
                ahead = vehicle.getRoute(name)[vehicle.getRouteIndex(name) :][:2][-1]
                if ahead in index:
                    rows.append((index[ahead], 0.0, vehicle.getSpeed(name)))
        return np.reshape(rows, (-1, 3)).T[[0, 1, 1, 2]]
