"""Divides a net into zones. A partition gives each edge the number of its zone, from 0."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from hybrid.errors import HybridError
from hybrid.jit import Floats
from hybrid.macro.terms import CAR_SPACING, Indices
from hybrid.scenario.net import Network
from hybrid.scenario.selection import select

BORDER_COST = 0.15  # of one edge across a border, in units of the net's mean occupancy
LEAST_JUNCTIONS = 4  # of a found zone: one block


def given_zones(network: Network, selections: Sequence[str]) -> Indices:
    """The edges that no selection names come first, if there are any."""
    zone_of = np.zeros(len(network.edges), np.int64)
    for number, selection in enumerate(selections, 1):
        chosen = select(network, selection)
        if not chosen.any():
            raise HybridError(f"--zone {selection}: a zone needs at least one edge")
        if zone_of[chosen].any():
            name = network.edge_ids[int(np.argmax(chosen & (zone_of > 0)))]
            raise HybridError(f"--zone {selection}: the edge {name!r} is in an earlier zone too")
        zone_of[chosen] = number
    return np.asarray(zone_of - zone_of.min())


def storage(network: Network) -> Floats:
    """By edge, the cars that it holds at a standstill."""
    edges = network.edges
    return np.asarray(edges["is_road"] * edges["lane_count"] * edges["length"] / CAR_SPACING)


def found_zones(network: Network, vehicles: Floats, production: Floats) -> Indices:
    """The crowded areas, from the largest down, after the rest. Both arrays are by time and edge.

    A minimum cut parts the junctions that are fuller than the net's mean from the others, and
    pays for each edge on the border, which keeps the zones compact.
    """
    # Later, queues have spread from where the trouble began to everywhere.
    onset = vehicles[: int(np.argmax(production.sum(axis=1))) + 1].sum(axis=0)
    room, edges = storage(network), network.edges
    roads = np.flatnonzero(room)
    start, end = edges["from_junction"][roads], edges["to_junction"][roads]
    occupancy = (onset[roads] / room[roads]).clip(max=len(vehicles)) * room.sum() / onset.sum()
    graph = nx.DiGraph()
    graph.add_nodes_from(["crowded", "free"])
    approaches = np.bincount(end, minlength=len(network.junction_ids))
    excess = np.bincount(end, occupancy, len(approaches)) / np.maximum(approaches, 1) - 1
    for junction, value in enumerate(excess.tolist()):
        ends = ("crowded", junction) if value > 0 else (junction, "free")
        graph.add_edge(*ends, capacity=round(1000 * abs(value)))  # flows in floats go astray
    streets = nx.Graph(list(zip(start.tolist(), end.tolist(), strict=True)))
    graph.add_edges_from(streets.to_directed().edges, capacity=round(1000 * BORDER_COST))
    _, (crowded, _) = nx.minimum_cut(graph, "crowded", "free")
    areas = sorted(map(sorted, nx.connected_components(streets.subgraph(crowded))))
    areas = sorted((a for a in areas if len(a) >= LEAST_JUNCTIONS), key=len, reverse=True)
    zone_of = np.zeros(len(edges), np.int64)
    for number, area in enumerate(areas, 1):
        zone_of[np.isin(edges["from_junction"], area) & np.isin(edges["to_junction"], area)] = (
            number
        )
    return np.asarray(zone_of - zone_of.min())
