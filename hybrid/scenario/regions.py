"""Where the boundaries between the levels lie.

A junction that touches a micro road belongs to SUMO, with all its traffic. The macro edges that
meet there lend it an apron: the stretch in which drivers brake, yield and change lanes.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hybrid.scenario.net import Network
from hybrid.scenario.selection import EdgeMask

BRAKING = 4.0  # m/s², gentle enough for trucks
APPROACH_SECONDS = 8.0  # of driving in SUMO before a micro junction, where the edge is long enough
DEPARTURE_SECONDS = 3.0  # and after it
ISLAND_SECONDS = 6.0  # of driving, at least, between two boundaries on one edge
SHORTEST_APRON = 20.0  # m, a long vehicle
SHORTEST_SECTION = 10.0  # m


@dataclass(frozen=True)
class Sections:
    """By edge: whether the continuum carries it, and from which metre to which."""

    macro: EdgeMask
    start: NDArray[np.float64]
    stop: NDArray[np.float64]

    def holds(self, edge: int, pos: float) -> bool:
        return bool(self.macro[edge] and self.start[edge] <= pos <= self.stop[edge])

    def differs_from(self, other: "Sections") -> EdgeMask:
        moved = (self.start != other.start) | (self.stop != other.stop)
        differs: EdgeMask = (self.macro != other.macro) | (self.macro & moved)
        return differs


def shortest_with_apron(network: Network) -> NDArray[np.float64]:
    """By edge, the length below which SUMO needs all of it to run a junction at either end."""
    speed = network.edges["speed"]
    before = np.maximum(speed**2 / (2 * BRAKING), SHORTEST_APRON) + SHORTEST_SECTION
    return np.asarray(np.maximum(before, SHORTEST_APRON + speed), np.float64)


def place_boundaries(
    network: Network, wanted_macro: EdgeMask, micro_junctions: NDArray[np.bool_] | None = None
) -> Sections:
    """Edges too short for their aprons stay micro as a whole."""
    edges = network.edges
    length, speed = edges["length"], edges["speed"]
    stopping = np.maximum(speed**2 / (2 * BRAKING), SHORTEST_APRON)
    macro = wanted_macro & edges["is_road"]
    while True:
        micro = edges[edges["is_road"] & ~macro]
        in_sumo = np.zeros(len(network.junction_ids), bool)
        if micro_junctions is not None:
            in_sumo |= micro_junctions
        in_sumo[micro["from_junction"]] = in_sumo[micro["to_junction"]] = True
        entry, exit_ = in_sumo[edges["from_junction"]], in_sumo[edges["to_junction"]]
        # SUMO's vehicles are seen once a second, so a section must be too long to jump.
        shortest_section = np.where(entry, np.maximum(speed, SHORTEST_SECTION), SHORTEST_SECTION)
        # Between two boundaries, a short one would only disturb the traffic and save no time.
        shortest_section = np.where(
            entry & exit_, ISLAND_SECONDS * speed + SHORTEST_SECTION, shortest_section
        )
        spare = length - entry * SHORTEST_APRON - exit_ * stopping - shortest_section
        too_short = macro & (entry | exit_) & (spare < 0)
        if not too_short.any():
            break
        macro = macro & ~too_short
    more_entry = entry * np.maximum(DEPARTURE_SECONDS * speed - SHORTEST_APRON, 0)
    more_exit = exit_ * np.maximum(APPROACH_SECONDS * speed - stopping, 0)
    granted = np.clip(spare / np.maximum(more_entry + more_exit, 1e-9), 0, 1)
    start = entry * SHORTEST_APRON + granted * more_entry
    stop = length - exit_ * stopping - granted * more_exit
    return Sections(macro, np.where(macro, start, 0.0), np.where(macro, stop, length))


def join_junctions(network: Network, joining: EdgeMask) -> NDArray[np.int64]:
    """By junction, a number that it shares with all those that these edges connect it to."""
    starts, ends = (network.edges[end][joining] for end in ("from_junction", "to_junction"))
    label = np.arange(len(network.junction_ids))
    while not np.array_equal(first := label[starts], second := label[ends]):
        np.minimum.at(label, np.maximum(first, second), np.minimum(first, second))
        while not np.array_equal(label, lower := label[label]):
            label = lower
    return np.unique(label, return_inverse=True)[1]


def connected_regions(network: Network, chosen: EdgeMask) -> list[list[int]]:
    """The chosen edges, grouped by the junctions that join them."""
    labels = join_junctions(network, chosen)[network.edges["from_junction"]].tolist()
    regions: dict[int, list[int]] = {}
    for edge in np.flatnonzero(chosen).tolist():
        regions.setdefault(labels[edge], []).append(edge)
    return list(regions.values())
