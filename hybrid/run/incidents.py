"""Cuts the capacity of edges for a while, through a speed limit, which both levels honour."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hybrid.coupling.coordinator import Coordinator
from hybrid.coupling.levels.switcher import Switcher
from hybrid.jit import Floats
from hybrid.macro.terms import FULL_DAWDLING, PROBE_SPEEDS
from hybrid.scenario.selection import EdgeMask

SPEED_STEPS = 400


class Cut(NamedTuple):
    edges: EdgeMask
    end: float
    limits: dict[int, float]  # m/s, by lane


class Incidents:
    def __init__(self, coordinator: Coordinator, switcher: Switcher) -> None:
        self._coordinator, self._switcher = coordinator, switcher
        self._network = coordinator.scenario.network
        self._cuts: list[Cut] = []
        self._usual: dict[int, float] = {}  # the limits of the lanes that are cut now

    def add(self, edges: EdgeMask, share: float, duration: float) -> None:
        """Leave these edges `share` of their capacity."""
        coordinator, network = self._coordinator, self._network
        lanes = np.flatnonzero(edges[network.lanes["edge"]]).tolist()
        for lane in lanes:
            self._usual.setdefault(lane, coordinator.api.lane.getMaxSpeed(network.lane_ids[lane]))
        drivers, limits = self._drivers(), {}
        for usual in {self._usual[lane] for lane in lanes}:
            speeds = np.linspace(0.0, usual, SPEED_STEPS)
            flows = np.maximum.accumulate(self._capacities(drivers, speeds))
            limits[usual] = float(np.interp(share * flows[-1], flows, speeds))
        by_lane = {lane: limits[self._usual[lane]] for lane in lanes}
        self._cuts.append(Cut(edges, coordinator.time + duration, by_lane))
        self._apply()

    def update(self) -> None:
        """Call after each step."""
        lasting = [cut for cut in self._cuts if cut.end > self._coordinator.time + 1e-6]
        if len(lasting) < len(self._cuts):
            self._cuts = lasting
            self._apply()

    def _drivers(self) -> list[tuple[int, float]]:
        """The type and speed factor of everyone on the road."""
        registry, vehicle = self._coordinator.registry, self._coordinator.api.vehicle
        drivers = [(one.vtype, one.speed_factor) for one in registry.by_id.values()]
        for name in vehicle.getIDList():
            drivers.append((registry.vtypes[vehicle.getTypeID(name)], vehicle.getSpeedFactor(name)))
        on_road = [(vtype.index, factor) for vtype, factor in drivers if vtype.on_road]
        return on_road or [(registry.vtypes["DEFAULT_VEHTYPE"].index, 1.0)]

    def _capacities(self, drivers: Sequence[tuple[int, float]], limits: Floats) -> Floats:
        """In veh/s of one lane: one vehicle per time gap plus the time to cover its spacing."""
        factor = np.mean([factor for _, factor in drivers])
        headway = np.zeros(len(limits))
        for index, count in Counter(vtype for vtype, _ in drivers).items():
            vtype = self._coordinator.vtypes[index]
            desired = np.minimum(limits, vtype.behaviour.desired_speed) * factor
            desired = np.minimum(desired, vtype.max_speed)
            dawdling = np.interp(desired, PROBE_SPEEDS, vtype.behaviour.dawdling)
            speed = desired - dawdling * np.minimum(desired / FULL_DAWDLING, 1.0)
            gap = np.interp(speed, PROBE_SPEEDS, vtype.behaviour.queue_gap)
            headway += count * (gap + (vtype.length + vtype.min_gap) / np.maximum(speed, 1e-9))
        return len(drivers) / headway

    def _apply(self) -> None:
        """Where cuts overlap, the deepest holds."""
        coordinator, lanes = self._coordinator, list(self._usual)
        if self._switcher.has_policy:
            edges = np.zeros(len(self._network.edges), bool)
            for cut in self._cuts:
                edges |= cut.edges
            self._switcher.interest.hold(edges, "interest: incident")
            self._switcher.attend_to_interest()
        for lane in lanes:
            limits = [cut.limits[lane] for cut in self._cuts if lane in cut.limits]
            limit = min(limits) if limits else self._usual.pop(lane)
            coordinator.api.lane.setMaxSpeed(self._network.lane_ids[lane], limit)
        coordinator.triggers.read_lanes(lanes)
