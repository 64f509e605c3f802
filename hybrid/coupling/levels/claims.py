"""What moves through the net and needs SUMO wherever it is at the moment."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.handover.ghosts import TWO_WHEELER_WIDTH
from hybrid.scenario.net import CLASS_BITS, ROAD_BITS, Network

LOOK_EVERY = 5.0  # s
BACKLOG = 5  # vehicles, which take as long to depart as a bus may be early
WALKING = 2  # TraCI's type of stage


class Claim(NamedTuple):
    edges: Sequence[int]
    seconds: float
    reason: str


def _without_sidewalk(network: Network) -> dict[str, int]:
    """The edges on which people walk among vehicles. They take the first lane that they may."""
    permissions, on_foot, edge = (
        network.lanes["permissions"],
        CLASS_BITS["pedestrian"],
        network.lanes["edge"],
    )
    open_lanes = np.flatnonzero(permissions & on_foot)
    edges, first = np.unique(edge[open_lanes], return_index=True)
    is_shared = (permissions[open_lanes[first]] & ROAD_BITS != 0) & ~np.isin(
        edges, edge[permissions == on_foot]
    )
    return {network.edge_ids[edge]: edge for edge in edges[is_shared].tolist()}


class Claims:
    def __init__(self, coordinator: Coordinator) -> None:
        self._coordinator, self._api, scenario = coordinator, coordinator.api, coordinator.scenario
        self._network, options = scenario.network, scenario.options
        interacts = options.text("pedestrian.model") != "nonInteracting"
        self._shared = _without_sidewalk(self._network) if interacts else {}
        self._has_sublanes = options.number("lateral-resolution") > 0
        self._next_look = -np.inf
        self._overloaded: list[int] = []

    def current(self) -> Iterator[Claim]:
        coordinator = self._coordinator
        if unchecked := coordinator.aggregation.unchecked:
            yield Claim(sorted(unchecked), 120.0, "vehicles are inserted without all checks")
            unchecked.clear()
        if awaited := coordinator.triggers.crossings.awaited:
            yield Claim(sorted(awaited), 120.0, "people wait for a gap in the traffic")
            awaited.clear()
        if coordinator.time >= self._next_look:
            self._next_look = coordinator.time + LOOK_EVERY
            if self._shared and (walked := self._walked_on()):
                yield Claim(walked, 60.0, "people walk on the road")
            if overloaded := self._overloaded_entries():
                yield Claim(overloaded, 60.0, "vehicles that stay in SUMO must wait their turn")
            if self._has_sublanes:
                yield Claim(self._ridden_abreast(), 120.0, "two-wheelers ride side by side")

    def _overloaded_entries(self) -> list[int]:
        """SUMO finds a macro lane empty, and would insert its own ahead of those who wait."""
        coordinator, names = self._coordinator, self._network.edge_ids
        pending = self._api.edge.getPendingVehicles
        overloaded = [edge for edge in self._overloaded if len(pending(names[edge])) > 1]
        if (entries := coordinator.aggregation.ghost_entries) and coordinator.macro.waiting:
            backlogs = coordinator.macro.backlogs()
            overloaded += [edge for edge in sorted(entries) if backlogs[edge] >= BACKLOG]
        self._overloaded = overloaded
        return overloaded

    def _walked_on(self) -> list[int]:
        person = self._api.person
        return [
            edge
            for name in person.getIDList()
            if (edge := self._shared.get(person.getRoadID(name))) is not None
            and person.getStage(name).type == WALKING
        ]

    def _ridden_abreast(self) -> list[int]:
        vehicle, network, riders = self._api.vehicle, self._network, Counter[int]()
        for name in vehicle.getIDList():
            if vehicle.getWidth(name) <= TWO_WHEELER_WIDTH:
                lane = network.lane_index.get(vehicle.getLaneID(name))
                if (
                    lane is not None
                    and network.lanes["permissions"][lane] & CLASS_BITS["passenger"]
                ):
                    riders[int(network.lanes["edge"][lane])] += 1
        return [edge for edge, count in riders.items() if count > 1]
