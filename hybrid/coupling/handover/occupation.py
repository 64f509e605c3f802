"""Tells SUMO's drivers how full the macro lanes ahead of them are.

They change lanes the earlier, the more of the way ahead other vehicles take up. TraCI cannot set
that sum. But a lane adds a vehicle's length and gap when it comes, and subtracts them when it goes.
So an occupancy proxy whose gap changes in between leaves the difference behind. That is a fault
which SUMO knows of (eclipse-sumo/sumo issue 13024), so each run checks that it is still there.

SUMO forgets it when one of its own vehicles drives off and leaves the lane empty. To notice that,
the proxy's length changes too, by a trace that can be read back from the lane's occupancy.
"""

import numpy as np

from hybrid.coupling.handover.devices import STATEFUL
from hybrid.coupling.handover.registry import Registry
from hybrid.macro.terms import MOST_EDGES
from hybrid.micro.own_ids import PROXY, TRACE
from hybrid.record.vehicles import CARRIED
from hybrid.scenario.regions import Sections

PROXY_LENGTH = 0.001  # m
SAMPLE_EVERY = 7.0  # s; prime, so that it does not beat with signal cycles
NEW_WEIGHT = 0.15  # of a sample in the running mean
LEAST_METRES, LEAST_SHARE = 20.0, 0.2  # the smallest change worth telling
EMPTY = 1.0  # m; it is also worth telling that a lane has become so


class Occupation:
    def __init__(self, registry: Registry) -> None:
        self._network = network = registry.scenario.network
        self._api, self._traffic, self._registry = registry.api, registry.traffic, registry
        self._told, self._mean = np.zeros((2, len(network.lanes)))  # m, by lane
        self._in_view, self._has_entry = np.zeros((2, len(network.lanes)), bool)
        self._next_sample = -np.inf
        self._has_type, self._works = False, True

    def set_sections(self, sections: Sections, now: float) -> None:
        """Find the macro lanes that SUMO's drivers can look ahead to."""
        edges, (origins, goals) = self._network.edges, self._network.link_edges
        lane_edge, has_exit = self._network.lanes["edge"], sections.stop < edges["length"]
        ahead = (edges["is_road"] & ~sections.macro) | has_exit
        for _ in range(MOST_EDGES + 1):
            ahead[goals[ahead[origins]]] = True
        # A lane with an exit would keep forgetting, and a trigger would act on the proxy.
        suitable = sections.macro & ~has_exit & ~self._traffic.roads.watched
        self._in_view = (ahead & suitable & self._works)[lane_edge]
        self._has_entry = (sections.start > 0)[lane_edge]
        self._next_sample = -np.inf if self._in_view.any() else np.inf
        self._mean *= self._in_view
        for lane in np.flatnonzero(~self._in_view & (self._told > EMPTY)).tolist():
            if self._read_back(lane):
                self._fill(lane, now)

    def update(self, now: float, has_ghosts: bool) -> None:
        if now < self._next_sample:
            return
        self._next_sample = now + SAMPLE_EVERY
        mean, told = self._mean, self._told
        mean += NEW_WEIGHT * (self._traffic.view.lane_loads() * self._in_view - mean)
        noticeable = np.maximum(LEAST_METRES, LEAST_SHARE * mean)
        noticeable[(mean <= EMPTY) & (told > EMPTY)] = 0.0
        may_be_forgotten = (told > EMPTY) & (self._has_entry | has_ghosts)
        for lane in np.flatnonzero(may_be_forgotten | (abs(mean - told) > noticeable)).tolist():
            if self._read_back(lane) and abs(mean[lane] - told[lane]) > noticeable[lane]:
                self._fill(lane, now)

    def _read_back(self, lane: int) -> bool:
        """False while a vehicle that is partly on the lane hides the trace."""
        lanes, name = self._api.lane, self._network.lane_ids[lane]
        trace = lanes.getLastStepOccupancy(name) * self._network.lane_lengths[lane]
        if count := lanes.getLastStepVehicleNumber(name):
            trace -= count * lanes.getLastStepLength(name)
        if is_readable := abs(trace) < PROXY_LENGTH / 10:
            self._told[lane] = trace / TRACE
        return bool(is_readable)

    def _add_type(self) -> None:
        # To copy the default type would bar a later route file from redefining it.
        types = self._api.vehicletype
        known = set(types.getIDList())
        in_use = (vtype.name for vtype in self._registry.vtypes.by_index if vtype.name in known)
        source = next(in_use, "DEFAULT_VEHTYPE")
        self._registry.devices.copy_type(source, PROXY, CARRIED, [*CARRIED, *STATEFUL])
        self._has_type = True

    def _resize(self, metres: float) -> None:
        self._api.vehicletype.setMinGap(PROXY, metres)
        self._api.vehicletype.setLength(PROXY, PROXY_LENGTH + TRACE * metres)

    def _fill(self, lane: int, now: float) -> None:
        if not self._works:
            return
        if is_first := not self._has_type:
            self._add_type()
        vehicle, network, registry = self._api.vehicle, self._network, self._registry
        change = self._mean.item(lane) - self._told.item(lane)
        route = registry.routes.lend([network.edge_ids[network.lanes["edge"][lane]]])
        self._resize(max(change, 0.0))
        vehicle.add(PROXY, route, PROXY)
        vehicle.moveTo(
            PROXY, network.lane_ids[lane], self._network.lane_lengths[lane]
        )  # past detectors
        self._resize(max(-change, 0.0))
        registry.remove(PROXY)
        registry.routes.take_back(route)
        registry.counting.reloaded += 1
        self._told[lane] = self._mean[lane]
        for observer in registry.observers:
            observer.proxy_visited(lane, now)
        if is_first:
            self._check(lane)

    def _check(self, lane: int) -> None:
        """The first proxy shows whether this SUMO still has the fault. If not, it did no harm."""
        expected = self._told.item(lane)
        if not (self._read_back(lane) and abs(self._told[lane] - expected) < EMPTY):
            self._works, self._next_sample = False, np.inf
            for observer in self._registry.observers:
                observer.warn(
                    "this SUMO cannot be told how full the macro lanes are, so drivers in the focus"
                    " choose their lanes as if those were empty"
                )
