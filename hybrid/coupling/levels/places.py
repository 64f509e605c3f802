"""The junctions and stretches of road that are checked, or kept in SUMO, as a whole.

A place is one junction, or several that belong together: those with hardly any road between them,
and the two ends of a stretch on which streams merge or weave.
"""

import numpy as np

from hybrid.jit import Floats
from hybrid.macro.terms import CAR_SPACING, Indices
from hybrid.scenario.net import CLASS_BITS, Network
from hybrid.scenario.regions import (
    APPROACH_SECONDS,
    DEPARTURE_SECONDS,
    join_junctions,
    shortest_with_apron,
)

FAST = 16.0  # m/s, above which roads merge and weave rather than cross
LONGEST_STRETCH = 600.0  # m
CROSSING = 2.0  # s on a junction
SHARP_DROP = 0.75  # of the limit


def _pairs(first: Indices, second: Indices, size: int) -> tuple[Indices, Indices]:
    return np.divmod(np.unique(first.astype(np.int64) * size + second), size)


class Places:
    """Arrays are by edge unless their comment says otherwise."""

    def __init__(self, network: Network) -> None:
        edges, links, lanes = network.edges, network.connections, network.lanes
        size, self.length, self.speed = len(edges), edges["length"], edges["speed"]
        for_cars = lanes["permissions"] & CLASS_BITS["passenger"] != 0
        self.lanes = np.maximum(np.bincount(lanes["edge"], for_cars, size), 1)
        origin, goal = network.link_edges
        is_driven = for_cars[links["from_lane"]] & for_cars[links["to_lane"]]
        is_driven &= edges["from_junction"][origin] != edges["to_junction"][goal]  # no U-turn
        self.movements = _pairs(origin[is_driven], goal[is_driven], size)

        def count(members: Indices) -> Indices:
            return np.bincount(members, minlength=size)

        self.is_signalled = count(origin[links["signal"] >= 0]) > 0
        is_minor = is_driven & (links["signal"] < 0) & np.isin(links["state"], list(b"msw="))
        own = np.repeat(np.arange(len(links)), links["foe_count"])
        foe = network.foes[is_minor[own]]
        self.conflicts = _pairs(origin[own[is_minor[own]]], origin[foe], size)  # minor, major
        self.yields = count(self.conflicts[0]) > 0

        is_fast, is_short = self.speed > FAST, self.length < LONGEST_STRETCH
        onward = count(lanes["edge"][np.unique(links["from_lane"][is_driven])])
        is_last = onward == 0  # nothing holds up those who leave the net
        onward = np.where(is_last, self.lanes, onward)
        zips = count(origin[links["state"] == ord("Z")]) > 0
        narrows = (onward < self.lanes) & (is_fast | ~self.is_signalled)
        self.is_fast, self.is_road = is_fast, edges["is_road"]
        self.weaves = is_fast & is_short & (self.lanes > 1) & ~self.is_signalled
        self.weaves &= (count(self.movements[0]) > 1) & (count(self.movements[1]) > 1)
        self.exit_speed = np.where(is_last, self.speed, 0.0)
        np.maximum.at(self.exit_speed, self.movements[0], self.speed[self.movements[1]])
        slows = is_fast & (self.exit_speed < SHARP_DROP * self.speed)
        self.merges = (narrows | zips | slows | self.weaves) & ~self.yields
        # The lanes that must carry an edge's flow where it merges.
        self.through_lanes = np.maximum(
            np.minimum(onward, self.lanes - self.weaves) - 0.5 * zips, 0.5
        )

        self.inner = self.length < shortest_with_apron(network)
        self.inner |= is_fast & is_short & (narrows | self.weaves)
        self.inner &= edges["is_road"]
        self.of_junction = join_junctions(network, self.inner)  # by junction
        self.count = int(self.of_junction.max(initial=-1)) + 1
        self.before = self.of_junction[edges["from_junction"]]
        self.after = self.of_junction[edges["to_junction"]]
        kinds = [self.is_signalled, self.yields, self.merges, is_fast]
        self.kind = np.select(kinds, list(range(1, len(kinds) + 1)), 0)
        # The parts of an edge that SUMO gets with the place at its end, or at its start.
        length = np.maximum(self.length, 0.1)
        self.approach = np.where(
            self.inner, 1, np.minimum(APPROACH_SECONDS * self.speed / length, 1)
        )
        self.departure = ~self.inner * np.minimum(DEPARTURE_SECONDS * self.speed / length, 1)

    def aprons(self, vehicles: Floats, queued: Floats, flow: Floats) -> Floats:
        """By place, the vehicles that SUMO needs in order to run its junctions."""
        storage = np.where(
            self.inner, np.inf, self.approach * self.length * self.lanes / CAR_SPACING
        )
        before = (vehicles - queued) * self.approach + np.minimum(queued, storage)
        return self.at_end(before + CROSSING * flow) + self.at_start(vehicles * self.departure)

    def sharing_capacity(self, edges: Indices) -> tuple[Indices, Indices]:
        """Pairs of an index into `edges` and an edge after that one, which may limit it."""
        origins, goals = self.movements
        is_open = self.is_fast & ~self.is_signalled & ~self.yields
        shares = self.inner[goals] | (
            is_open[origins] & (self.lanes[goals] >= self.lanes[origins] - 1)
        )
        pairs = np.flatnonzero(shares & np.isin(origins, edges))
        return np.searchsorted(edges, origins[pairs]), goals[pairs]

    def at_end(self, values: Floats) -> Floats:
        """By place, the sum over the edges that lead to it or lie in it."""
        return np.asarray(np.bincount(self.after, values, self.count), np.float64)

    def at_start(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self.before, values, self.count), np.float64)
