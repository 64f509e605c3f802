"""A scenario's roads as SUMO's router sees them, for one vehicle class at a time.

The nodes are the edges, and then a source and a sink for each zone.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hybrid.jit import Floats
from hybrid.routing.landmarks import landmark_table
from hybrid.routing.search import ARC, STRETCH, Graph
from hybrid.scenario.net import ALL_CLASSES, CLASS_BITS
from hybrid.scenario.scenario import Scenario
from hybrid.scenario.zones import zones_of

CRAWL = 0.001  # m/s, the least speed that SUMO divides by


class Roadmap:
    def __init__(self, scenario: Scenario) -> None:
        self._class_limits, self._network = scenario.class_limits(), scenario.network
        network, options, zones = scenario.network, scenario.options, zones_of(scenario)
        self.edge_count = len(network.edges)
        self.node_count = self.edge_count + 2 * len(zones)
        self.limits: Floats = network.lanes["speed"].copy()  # by lane, as they are now
        self.permissions: NDArray[np.int64] = network.lanes["permissions"].copy()
        links, inside = network.connections, network.internal_edges
        ends = [network.lanes["edge"][links[end]].astype(int) for end in ("from_lane", "to_lane")]
        # Of the connections between two edges, the first gives the way across the junction.
        turns, first, self._turn_of_link = np.unique(
            ends[0] * self.node_count + ends[1], return_index=True, return_inverse=True
        )
        connectors = [
            arc
            for zone in zones.values()
            for arc in (
                *((zone.source, edge) for edge in zone.sources),
                *((edge, zone.sink) for edge in zone.sinks),
            )
        ]
        pairs = np.vstack([np.array(divmod(turns, self.node_count)).T, *connectors])
        self._origins, self._goals = pairs.T.astype(np.int32)
        self._vias = np.full(len(pairs), -1)
        if not options.flag("no-internal-links"):
            self._vias[: len(turns)] = self._as_stretch(links["via"][first])
        self._stretches = np.zeros(self.node_count + len(inside), STRETCH)
        self._stretches["length"][: self.edge_count] = network.edges["length"]
        self._stretches["following"] = -1
        own = self._stretches[self.node_count :]
        own["length"], own["following"] = inside["length"], self._as_stretch(inside["following"])
        penalties = (options.number(f"weights.{name}-penalty") for name in ("turnaround", "minor"))
        own["penalty"] = inside["yields"] * np.where(inside["turns_around"], *penalties)

    def _as_stretch(self, internal_edges: NDArray[Any]) -> NDArray[Any]:
        return np.where(internal_edges >= 0, internal_edges + self.node_count, -1)

    def times_at(self, speeds: Floats) -> Floats:
        """By stretch, from the speeds on the edges and then on the internal edges."""
        zones = np.ones(self.node_count - self.edge_count)
        speeds = np.concatenate([speeds[: self.edge_count], zones, speeds[self.edge_count :]])
        return np.asarray(self._stretches["length"] / np.maximum(speeds, CRAWL))

    def open_nodes(self, vehicle_class: str) -> NDArray[np.bool_]:
        lanes = self.permissions & CLASS_BITS.get(vehicle_class, ALL_CLASSES) != 0
        is_open = np.ones(self.node_count, bool)
        is_open[: self.edge_count] = np.bincount(self._network.lanes["edge"], lanes) > 0
        return is_open

    def graph(self, vehicle_class: str) -> Graph:
        links, network = self._network.connections, self._network
        order = np.argsort(self._origins, kind="stable")

        def usable(permissions: NDArray[np.int64]) -> NDArray[np.intp]:
            allowed = permissions[links["from_lane"]] & permissions[links["to_lane"]]
            allowed &= links["permissions"] & CLASS_BITS.get(vehicle_class, ALL_CLASSES)
            turns = np.bincount(self._turn_of_link, allowed != 0) > 0
            is_open = self.open_nodes(vehicle_class)
            fits = is_open[self._origins] & is_open[self._goals]
            fits[: len(turns)] = turns
            return np.asarray(order[fits[order]])

        # Closures and lowered limits leave the bounds of the plain net valid, and those are stored.
        widest = usable(self.permissions | network.lanes["permissions"])
        fastest = self._for_class(vehicle_class, np.maximum(self.limits, network.lanes["speed"]))
        least = np.append(fastest["limit_time"] + fastest["penalty"], 0.0)
        seconds, via = least[self._goals[widest]], self._vias[widest]
        while (via >= 0).any():
            seconds, via = seconds + least[via], np.where(via >= 0, fastest["following"][via], -1)
        table = landmark_table(self.node_count, self._origins[widest], self._goals[widest], seconds)
        own = usable(self.permissions)
        arcs = np.zeros(len(own), ARC)
        arcs["to"], arcs["via"] = self._goals[own], self._vias[own]
        first = np.searchsorted(self._origins[own], np.arange(self.node_count + 1))
        return Graph(
            self._for_class(vehicle_class, self.limits), first.astype(np.int32), arcs, table
        )

    @property
    def arc_count(self) -> int:
        return len(self._origins)

    def _for_class(self, vehicle_class: str, limits: Floats) -> Any:
        """The stretches, with their times at the limit of the first lane."""
        network, stretches = self._network, self._stretches.copy()
        speeds, first_lanes = np.ones(len(stretches)), network.edges["first_lane"]
        speeds[self.node_count :] = network.internal_edges["speed"]
        restricted = np.full(self.edge_count, np.nan)
        by_edge = self._class_limits.get(vehicle_class, {})
        restricted[list(by_edge)] = list(by_edge.values())
        own, now = restricted, limits[first_lanes]
        # A speed sign lowers a class's limit too.
        own = np.where(now != network.lanes["speed"][first_lanes], np.minimum(own, now), own)
        speeds[: self.edge_count] = np.where(np.isnan(own), now, own)
        stretches["limit_time"] = stretches["length"] / np.maximum(speeds, CRAWL)
        return stretches
